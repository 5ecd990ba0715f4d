#!/usr/bin/env bash
# Recomputes the tables in tests/reference with PARI/GP alone: all of them, or those named.
# The first columns of a row name its case; to add one, append those and run this.
set -euo pipefail
cd "$(dirname "$0")"

declare -A keys=([fields]=1 [bounds]=2 [delta]=1 [class-groups]=2 [over]=2 [descent]=2 [descent-over]=2)
(($#)) || set -- "${!keys[@]}"
for table; do
  path=../../tests/reference/$table.csv
  job="regenerate(\"$path\", ${keys[$table]}, ${table//-/_}_row)"
  # gp goes on after an error, and would end with status 0.
  rows=$(echo "iferr($job, problem, warning(problem); quit(1))" |
    gp -q -f -D parisizemax=8G -D debugmem=0 permissible.gp reference.gp)
  echo "$rows" > "$path"
done
