#!/usr/bin/env bash
# Time and peak memory of the release binary, on large jobs and with one thread or two.
# Each time is the least of three runs. Needs GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --release --quiet

measure() {
  for _ in 1 2 3; do
    start=$(date +%s%N)
    kilobytes=$(command time -f %M target/release/k3brauer --quiet "$@" 2>&1 > /dev/null)
    echo "$(($(date +%s%N) - start)) $kilobytes"
  done | sort -n | awk -v job="$*" 'NR == 1 { printf "| `%s` | %.3f s | %.0f MB |\n", job, $1 / 1e9, $2 / 1024 }'
}

measure bound Qi
for field in Qi "[5,13,41]" Qzeta44; do
  for degree in 1e18 1e30; do measure bound "$field" --degree $degree; done
done
measure bound Qzeta12 --relative-degree 735134400
measure bound Qi --degree 1..1000
for field in Qi Qzeta60 Qzeta44; do measure bound $field --degree 735134400; done
measure groups Qi --degree 1e6
measure groups Qzeta8 --degree 1e6
measure groups Qi --degree 1e6 --rung image
for degree in 720720 735134400; do measure uniform --degree $degree; done
measure sweep orders --max-disc 1e7 --rung image
measure bound Qzeta8 --over "x^8-2"
measure field -999999999995
measure constants --delta 1e-9
for degree in 1e7 1e8 1e9; do measure ideals Qi --degree $degree --count; done
for flags in "1e5" "1e6" "1e6 --unsorted"; do
  # shellcheck disable=SC2086
  for threads in 1 2; do measure ideals Qi --format csv --degree $flags --threads $threads; done
done
for size in 1e8 1e9; do
  for threads in 1 2; do measure sweep quadratic --max-disc $size --threads $threads; done
done
for threads in 1 2; do measure sweep quadratic --max-disc 1e9 --rung image --threads $threads; done
for job in "quartic --max-disc 3e5" "quartic --max-disc 1e9 --degree 1..2" \
  "abelian --max-conductor 1e4" "abelian --complete --rung image" "quadratic --complete --degree 1..20"; do
  # shellcheck disable=SC2086
  for threads in 1 2; do measure sweep $job --threads $threads; done
done

shards=$(mktemp -d)
trap 'rm -r "$shards"' EXIT
for shard in 1 2 3 4; do
  target/release/k3brauer sweep quadratic --max-disc 2e5 --degree 1..16 --shard $shard/4 \
    --out "$shards/part$shard.jsonl" > /dev/null
done
du -ch "$shards"/part* | tail -n 1
measure merge "$shards"/part*.jsonl --out "$shards/all.jsonl" --export "$shards/rows.csv" --plot "$shards/all.svg"
