#!/bin/bash
# programs.sh COMPILER RECORDER [OPTION...]: builds and runs this folder's programs in each dialect.
set -euo pipefail
# shellcheck source=tests/headers/compiler.sh
source "$(dirname "$0")/compiler.sh"
recorder=$2
options=("${@:3}")

# Some kernels cannot run 32-bit programs.
emulator=()
echo 'int main(void) { return 0; }' | compile "${options[@]}" -xc - -o program
if ! ./program 2>/dev/null; then
  command -v qemu-i386 >/dev/null || exit 77
  emulator=(qemu-i386)
fi

# Programs must stay free of -pedantic's warnings, but for those about `$` and quadwords.
options+=(-pedantic -Wno-long-long)
[[ $compiler != clang ]] || options+=(-Wno-dollar-in-identifier-extension
  -Wno-unknown-warning-option -Wno-strict-prototypes -Wno-deprecated-non-prototype)

run() {
  compile "${options[@]}" "${@:2}" "$here/$1" -o program \
    -xnone "$recorder" -Wl,-rpath,"${recorder%/*}"
  "${emulator[@]}" ./program
}

for program in calls.c layouts.c; do
  run $program -O0 -std=c89
  run $program -O2 -std=c11 -D__NEW_STARLET
  run $program -O0 -std=c2x
  run $program -O0 -xc++ -std=c++98 -D__NEW_STARLET
  run $program -O2 -xc++ -std=c++20
done
for style in -U__NEW_STARLET -D__NEW_STARLET; do
  run routine_arguments.c -std=c89 $style
  run routine_arguments.c -std=c2x $style -Wno-pedantic
done
run own_prototypes.c -std=c89
[[ $compiler == clang ]] || run own_prototypes.c -std=c2x
