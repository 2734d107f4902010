#!/usr/bin/env bash
# Fits many short assets from Parquet to Parquet on two executors, and prints a CSV row of the
# driver's cost for each number of assets. It needs Linux.
#   benchmarks/driver.sh ['ASSETS...' [DAYS [OPTION_OF_FIT...]]]
# The driver holds the most at the end, so it is made to collect its garbage twice while it writes.
# "live_mb" is the most that survived, and "driver_cpu_s" leaves those collections out. "peak_mb" is
# resident memory.
set -euo pipefail

read -r -a counts <<<"${1:-12500 25000 50000}"
days=${2:-100}
options=("${@:3}")
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
mom=$here/../submit/mom
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

quietly() { "$@" 2>"$scratch/log" || { cat "$scratch/log" >&2 && exit 1; }; }

# The regimes of a run begin with the input's columns, so they serve as prices in Parquet.
simulate() {
  "$mom" simulate --model "$here/calm-and-wild.json" --length "$days" --series "$1" >"$scratch/prices.csv"
  quietly "$mom" apply --model "$here/calm-and-wild.json" --input "$scratch/prices.csv" --value value \
    --output "$scratch/prices" --overwrite --format parquet --no-report --horizon 1
}

measure() {
  local began=$SECONDS ticks=0 peak=0 sample awaited=(summary.parquet series.jsonl)
  # The launcher replaces itself by the driver, so both have one process id.
  SPARK_SUBMIT_OPTS="-Xlog:gc,gc+cpu:file=$scratch/gc:none:filecount=0" "$mom" fit \
    --input "$scratch/prices/regimes.parquet" --id id --time time --value value \
    --output "$scratch/run" --overwrite --format parquet --master 'local-cluster[2,1,2048]' \
    --conf spark.executor.memory=2g "${options[@]}" 2>"$scratch/log" &
  local driver=$!
  while sample=$(awk 'NR == 1 { ticks = $14 + $15 } /^VmHWM/ { print ticks, $2; found = 1 }
      END { exit !found }' "/proc/$driver/stat" "/proc/$driver/status" 2>/dev/null); do
    read -r ticks peak <<<"$sample"
    if ((${#awaited[@]} > 0)) && compgen -G "$scratch/.run.mom/new-*/${awaited[0]}" >/dev/null; then
      "${JAVA_HOME:+$JAVA_HOME/bin/}jcmd" "$driver" GC.run >/dev/null || true
      awaited=("${awaited[@]:1}")
    fi
    sleep 0.25
  done
  wait "$driver" || { cat "$scratch/log" >&2 && exit 1; }
  awk -v row="$1,$days,$((SECONDS - began))" -v cpu="$((ticks / $(getconf CLK_TCK)))" -v peak="$peak" '
    /Pause Full \(Diagnostic Command/ { forced = $1; split($6, sizes, /[M>]/); if (sizes[3] > live) live = sizes[3] }
    /User=/ && $1 == forced { split($0, times, /[= ]/); cpu -= times[3] + times[5] }
    END { printf "%s,%d,%d,%d\n", row, cpu, live, peak / 1024 }' "$scratch/gc"
}

echo "assets,days,wall_s,driver_cpu_s,live_mb,peak_mb"
for count in "${counts[@]}"; do
  simulate "$count"
  measure "$count"
done
