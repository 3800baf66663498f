#!/bin/bash
# run.sh SOURCE BUILD TODAY [PATTERN]: upgrades a running system from the release that is built in
# BUILD to the tree TODAY, once for each case. The cases are built as a user of that release did.
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/packaging/common.sh
source "$here/../../packaging/common.sh"

mkdir "$scratch"/{released,today}
cp -a "$2"/{bin,lib,libexec} "$scratch/released"
cp -a "$3"/{bin,lib,libexec} "$scratch/today"
headers=$(realpath "$1/include/starlet")
cd "$scratch"
cp -al released installed

cat >starlet.toml <<END
[[account]]
user = $EUID
username = "TESTER"
uic = "[1,4]"
authorized_privileges = ["ALL"]
default_privileges = ["ALL"]
END
chmod 644 starlet.toml

compile() {
  "${CC:-cc}" -std=gnu11 -D_GNU_SOURCE -Wall -Werror -I "$headers" -I "$here/../../runner" "$@"
}
compile -c "$here"/*.c "$here/../../runner/runner.c"
objcopy --localize-symbol main runner.o checks.o
link=(installation.o vms.o -L installed/lib -lstarlet "-Wl,-rpath,$scratch/installed/lib")
compile -o peer peer.o checks.o "${link[@]}"
compile -o cases state.o requests.o runner.o "${link[@]}"
./cases "${@:4}" </dev/null
