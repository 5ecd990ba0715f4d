#!/usr/bin/env bash
# Recomputes the tables in tests/reference with PARI/GP alone: all of them, or those named,
# as in `regenerate.sh fields families/quartic-counts`.
# The first columns of a row name its case; to add one, append those and run this.
# The header of families.gp says how much of the tables in families/ is recomputed.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")"

tables=../../tests/reference
declare -A keys=([fields]=1 [bounds]=2 [delta]=1 [class-groups]=2 [over]=2 [descent]=2 [descent-over]=2
  [orders-any]=3 [orders-quadratic]=2 [uniform]=2 [uniform-any]=2)
(($#)) || set -- "${!keys[@]}" $(cd $tables && echo families/*.csv)
for table in "${@%.csv}"; do
  path=$tables/$table.csv
  name=$(basename "${table//-/_}")
  if [[ $table == families/* ]]; then
    program=families.gp job="regeneratefamily(\"$path\", $name)"
  else
    program=reference.gp job="regenerate(\"$path\", ${keys[$table]}, ${name}_row)"
    [[ $table != orders* && $table != uniform* ]] || program+=" ${table%-*}.gp"
  fi
  # gp goes on after an error, and would end with status 0.
  rows=$(echo "iferr($job, problem, warning(problem); quit(1))" |
    gp -q -f -D parisizemax=8G -D debugmem=0 permissible.gp $program)
  echo "$rows" > "$path"
done
