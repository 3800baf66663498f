#!/bin/bash
# What the checks of an installed Starlet share. They work in $scratch.
set -euo pipefail

scratch=$(realpath "$(mktemp -d)")
trap 'rm -rf "$scratch"' EXIT
unset LD_LIBRARY_PATH PKG_CONFIG_PATH DESTDIR

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

quietly() {
  "$@" >"$scratch/log" 2>&1 || fail "$*"$'\n'"$(cat "$scratch/log")"
}

eventually() {
  local deadline=$((SECONDS + 60))
  until "$@" >"$scratch/log" 2>&1; do
    ((SECONDS < deadline)) || fail "$*"$'\n'"$(cat "$scratch/log")"
    sleep 0.05
  done
}

timed() {
  local start=$SECONDS
  "$@"
  echo "$* passed in $((SECONDS - start)) s"
}

# expect_library_of TREE PROGRAM
expect_library_of() {
  [[ $(ldd "$2" | awk '/libstarlet/ { print $3 }' | xargs -d '\n' realpath) == "$1"/lib/* ]] ||
    fail "$2 does not load the library in $1"
}

# run_from TREE PROGRAM: the program loads the library in the tree, and succeeds in a personal
# system that it starts for itself.
run_from() (
  local tree=$1 program=$2 status=0
  STARLET_SYSTEM=$(mktemp -d -p "$scratch")
  export STARLET_SYSTEM
  cd /
  expect_library_of "$tree" "$program"
  timeout 120 "$program" >"$STARLET_SYSTEM/output" 2>&1 || status=$?
  ((status == 0)) || fail "$program ended with $status: $(cat "$STARLET_SYSTEM"/{output,log})"
  # The executive holds this until it has stopped, which it does when it is idle.
  flock --timeout 60 "$STARLET_SYSTEM/lock" true || fail "the executive has not stopped"
)

# build_with_pkg_config TREE PROGRAM: compiles the demo that is installed in the tree.
build_with_pkg_config() {
  local flags
  read -ra flags < <(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs starlet)
  # shellcheck disable=SC2086  # CFLAGS is a list of words.
  "${CC:-cc}" ${CFLAGS:-} "$1/share/starlet/examples/demo.c" "${flags[@]}" -o "$2"
}
