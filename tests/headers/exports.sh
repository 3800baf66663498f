#!/bin/bash
# exports.sh LIBRARY: the library exports, each with a version, the three entries of each listed
# routine, and the extensions and RMS prototypes that a header declares.
set -euo pipefail
export LC_ALL=C
root=$(dirname "$0")/../..

exported=$(nm --dynamic --defined-only --format=just-symbols "$1" |
  sed -E '/^STARLET_[0-9]+$/d; s/@@STARLET_[0-9]+$/@@STARLET_n/' | sort)
routines=$(sed -nE 's/^(\w+\$\w+)\(.*/\1\n\U\1\E\n\1\x24counted/p' "$root/tools/routines.txt")
extensions=$(grep -rhoE '\b(starlet[$]|cc[$]rms_)\w+' "$root/include")

versioned() { printf '%s\n' "$@" | sed 's/$/@@STARLET_n/' | sort -u; }

faults=$(
  comm -23 <(echo "$exported") <(versioned "$routines" "$extensions") | sed 's/^/not public: /'
  comm -13 <(echo "$exported") <(versioned "$routines") | sed 's/^/not exported: /'
)
echo "${faults:-$(wc -l <<<"$exported") names, all public}"
[[ -z $faults ]]
