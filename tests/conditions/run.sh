#!/bin/bash
# run.sh LIBRARY COMPILER [OPTION...]: builds this folder's cases in that way, and runs them.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
library=$1
compile=("${@:2}")
command -v "${compile[0]}" >/dev/null || exit 77

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The build does without libunwind where that is not installed.
compile+=("-DHAS_LIBUNWIND=$(grep -c 'libunwind.*[.]so' "$library" || true)")

sources=("$here"/*.c "$here/../runner/runner.c")
if [[ ${compile[0]} != *starlet-cc ]]; then
  sources+=("$here/cplusplus.cc")
  compile+=(-g1 -Wall -Wextra -Werror "-I$here/../../include/starlet")
  sources+=("$library" "-Wl,-rpath,${library%/*}" -lstdc++)
fi
"${compile[@]}" "${sources[@]}" -pthread -lm -o "$scratch/cases"
"$scratch/cases"
