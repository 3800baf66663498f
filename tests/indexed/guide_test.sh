#!/usr/bin/env bash
# Follows docs/guides/data-files.md, with the guide's own definition, commands and program.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/../compat/common.sh"
guide=$here/../../docs/guides/data-files.md

block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$guide"; }

# What VMS's side leaves: counted records, whose numbers hold a line feed and a Ctrl/Z.
part() { printf '\x16\x00%s%-12s%b\x00\x00\x00' "$@"; }
{
  part P00100 BOLT '\x0a'
  part P00200 NUT '\x63'
  part P00300 WASHER '\x00'
  part P00400 RIVET '\x1a'
} >PARTS.SEQ
block fdl | sed 's/$/\r/' >PARTS.FDL

block dcl >load.com
run dcl <load.com >load.log 2>&1 || fail "loading: $(<load.log)"
! grep -- '-[WEF]-' load.log || fail "loading gave a message"

block c >restock.c
block sh | sed "s|^starlet-cc|& ${build_flags[*]}|" >build_and_run.sh
expect 0 "$(block text)" run bash -e build_and_run.sh
expect 0 '' run bash -e build_and_run.sh # The updates were kept.
