#!/bin/bash
# both_sizes.sh BUILD: a 32-bit program and a 64-bit one each create and control the other, and
# share a global section with it.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/common.sh"

compile -w -m32 "$here/legacy/parent_and_child.c" -o narrow
compile -w "$here/legacy/parent_and_child.c" -o wide
emulator=$("$here/emulator.sh" narrow)
expect 0 "the child's pointers have 4 bytes" run ./wide ./narrow
expect 0 "the child's pointers have 8 bytes" run ${emulator:+"$emulator"} ./narrow ./wide

compile -w -m32 "$here/legacy/shared_section.c" -o narrow
compile -w "$here/legacy/shared_section.c" -o wide
expect 0 "a 32-bit program answered" run ./wide ./narrow
expect 0 "a 64-bit program answered" run ${emulator:+"$emulator"} ./narrow ./wide
