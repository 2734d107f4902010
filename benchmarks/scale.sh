#!/usr/bin/env bash
# Times whole fits of simulated assets and prints a CSV row for each:
#   benchmarks/scale.sh [ASSETS [DAYS [OPTION_OF_FIT...]]]
# It fits ASSETS (500) and ten times as many in-process, then the larger set on one and two executors.
# "job_s" is run.json's total, which leaves out the start of the JVM and of Spark's driver; "train_s"
# also leaves out reading, writing and the executors' start. "peak_mb" adds up the resident memory
# of all processes, sampled four times a second.
set -euo pipefail

assets=${1:-500}
days=${2:-2500}
options=("${@:3}")
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
mom=$here/../submit/mom
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The resident kilobytes of a process and all its descendants.
resident() {
  ps -A -o pid=,ppid=,rss= | awk -v root="$1" '
    { parent[$1] = $2; rss[$1] = $3 }
    END {
      for (pid in rss) {
        for (p = pid; p != root && p in parent; p = parent[p]);
        if (p == root) sum += rss[pid]
      }
      print sum + 0
    }'
}

timing() { sed -n "/\"timings\"/,/}/s/.*\"$1\" *: *\([0-9.]*\).*/\1/p" "$scratch/run/run.json"; }

measure() {
  local name=$1 count=$2 began=$EPOCHREALTIME peak=0 now
  "$mom" fit --input "$scratch/$count.csv" --value value --output "$scratch/run" \
    "${@:3}" "${options[@]}" 2>"$scratch/log" &
  local job=$!
  while kill -0 "$job" 2>/dev/null; do
    now=$(resident "$job")
    ((now <= peak)) || peak=$now
    sleep 0.25
  done
  wait "$job" || { cat "$scratch/log" >&2 && exit 1; }
  local tenths=$(((${EPOCHREALTIME//[!0-9]/} - ${began//[!0-9]/}) / 100000))
  echo "$name,$count,$days,$((tenths / 10)).$((tenths % 10)),$(timing total),$(timing train),$((peak / 1024))"
  rm -rf "$scratch/run"
}

large=$((assets * 10))
for count in "$assets" "$large"; do
  "$mom" simulate --model "$here/calm-and-wild.json" --length "$days" --series "$count" >"$scratch/$count.csv"
done

# The first fit with a new jar also stores its classes.
measure warm-up "$assets" >/dev/null

echo "setup,assets,days,wall_s,job_s,train_s,peak_mb"
measure "2 threads" "$assets" --threads 2
measure "2 threads" "$large" --threads 2
measure "1 executor" "$large" --plan task --master 'local-cluster[1,1,2048]' --conf spark.executor.memory=2g
measure "2 executors" "$large" --plan task --master 'local-cluster[2,1,2048]' --conf spark.executor.memory=2g
