#!/bin/bash
# natively.sh PROGRAM: runs a 32-bit program, or exits with 77 if that would take an emulator, whose
# threads and signals are not Linux's.
set -euo pipefail
emulator=$("$(dirname "$0")/../compat/emulator.sh" "$1")
[[ -z $emulator ]] || exit 77
exec "$1"
