#!/usr/bin/env bash
# Kills one leader and has the next resign, and checks that the candidates follow in order.
# Usage: leader_test.sh LEADER STARLET
set -euo pipefail
leader=$1 starlet=$2

expect() {
  read -r -t 30 line <&"$output" || line="nothing"
  [[ $line == "$1" ]] && return
  echo "FAILED: expected '$1', and got '$line'" >&2
  exit 1
}

# The pipes go with the private system's directory.
mkfifo "$STARLET_SYSTEM"/{output,input0,input1,input2}
exec {output}<>"$STARLET_SYSTEM/output"
pids=() feeders=()
trap 'kill "${feeders[@]}" 2>/dev/null || true' EXIT
for i in 0 1 2; do
  "$leader" <"$STARLET_SYSTEM/input$i" >&"$output" &
  pids+=($!)
  sleep 120 >"$STARLET_SYSTEM/input$i" &
  feeders+=($!)
  expect "${pids[i]} is standing"
  ((i > 0)) || expect "${pids[0]} leads in term 1"
done

"$starlet" status | grep -E "^    blocked by ${pids[0]}\b.*, which holds EX"

kill -9 "${pids[0]}"
expect "${pids[1]} leads in term 2; the last leader died"
kill "${feeders[1]}"
expect "${pids[2]} leads in term 3"
wait "${pids[1]}"
kill "${feeders[2]}"
wait "${pids[2]}"
