#!/bin/bash
# programs.sh BUILD NAME [OPTION...]: builds legacy/NAME.c and its other parts, and runs it.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/common.sh"

compile -w "$here/legacy/$2".*c "${@:3}" -o program
[[ " $* " != *" -m32 "* ]] || "$here/emulator.sh" program >/dev/null
expect 0 "" run ./program
