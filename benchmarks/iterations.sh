#!/usr/bin/env bash
# Times whole EM iterations through the command, on the data of the JMH benchmark's size.
# Usage: benchmarks/iterations.sh [OPTION of mom fit]...
# Each figure is the processor time that a long fit takes beyond a short one, which leaves out
# start-up and compilation, in nanoseconds per observation, restart and iteration.
set -euo pipefail

mom=$(dirname "$0")/../submit/mom
length=1472
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
awk -v n=$length 'BEGIN { srand(1); print "symbol"; while (n--) print "s" int(5 * rand()) }' \
  >"$scratch/symbols.csv"

seconds() {
  local TIMEFORMAT='%U %S'
  { time "$mom" fit --input "$scratch/symbols.csv" --header --encode category --plain --tolerance 0 \
    --threads 1 --no-report --no-regimes --output "$scratch/run" --overwrite "$@" \
    >"$scratch/log" 2>&1; } 2>&1 || { cat "$scratch/log" >&2 && exit 1; }
}

# Counted, because a fit also has short runs for its prior unless --prior is 0, and a restart may end early.
iterations() {
  awk -F, 'NR == 1 { while ($(++column) != "iterations"); next } { sum += $column } END { print sum }' \
    "$scratch/run/restarts.csv"
}

# The first fit builds the jar and its archive of classes.
seconds --restarts 1 >/dev/null
echo 'states restarts nanoseconds'
while read -r states restarts short; do
  fit=(--states "$states" --restarts "$restarts" "$@")
  before="$(seconds "${fit[@]}" --max-iterations "$short") $(iterations)"
  after="$(seconds "${fit[@]}" --max-iterations $((4 * short))) $(iterations)"
  awk -v name="$states $restarts" -v n=$length \
    '{ printf "%s %.1f\n", name, 1e9 * ($4 + $5 - $1 - $2) / ($6 - $3) / n }' <<<"$before $after"
done <<'CASES'
2 32 20000
4 32 8000
8 32 1600
16 32 400
2 1 200000
4 1 70000
8 1 35000
16 1 14000
CASES
