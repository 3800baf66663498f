#!/bin/bash
# scripts/prepare, on a mock machine. No real package manager is on its path.
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/packaging/common.sh
source "$here/common.sh"
cd "$scratch"

mkdir bin scripts
cp "$here/../../scripts/prepare" scripts
printf '%s\n' '# A comment.' g++ 'g++-multilib   the 32-bit library' >scripts/packages
for tool in apt-get deb-systemd-helper dpkg-query invoke-rc.d sudo systemctl update-rc.d; do
  ln -s "$here/mock_apt.sh" "bin/$tool"
done
for tool in awk bash comm dirname echo env grep rm sed sort touch tr xargs; do
  ln -s "$(type -P $tool)" bin
done
cat >available <<END
g++
g++-multilib +gcc-multilib
gcc-multilib -gcc-arm -gcc-mips
rival -g++
client +daemon
daemon /lib/systemd/system/daemon.service /usr/lib/systemd/system/daemon.socket /etc/init.d/daemon
broken +daemon fails
END

# machine PACKAGE...: has these, and one service of the user's own.
machine() {
  rm -rf enabled running
  mkdir enabled running
  touch {enabled,running}/own.service
  printf '%s\n' "$@" >installed
  : >changes
}

# prepare CODE PATTERN [PACKAGE...]: it exits with CODE, and all that it writes matches.
prepare() {
  local code=0 output
  output=$(PATH=$PWD/bin scripts/prepare "${@:3}" 2>&1) || code=$?
  # shellcheck disable=SC2053 # The pattern is meant as one.
  [[ $code == "$1" && $output == $2 ]] || fail "line ${BASH_LINENO[0]}: got $code and '$output'"
}

# expect WORDS COMMAND...
expect() {
  local found
  found=$("${@:2}" | xargs)
  [[ $found == "$1" ]] || fail "line ${BASH_LINENO[0]}: '${*:2}' gave '$found', not '$1'"
}

what_is_missing_is_installed_once() {
  machine g++
  prepare 0 "Installing g++-multilib"
  expect "g++ g++-multilib gcc-multilib" cat installed
  grep -q -- --no-remove changes || fail "apt was free to remove packages"
  : >changes
  prepare 0 ""
  expect "" cat changes
}

an_optional_package_gives_way() {
  local refusal="Not installing g++-multilib: it conflicts with gcc-arm gcc-mips."
  refusal+=" Going on without the 32-bit library."
  machine gcc-arm gcc-mips
  prepare 0 "$refusal"$'\nInstalling g++'
  expect "gcc-arm gcc-mips g++" cat installed
  : >changes
  prepare 0 "$refusal"
  expect "" cat changes
}

a_required_package_stops_everything() {
  machine g++ gcc-arm
  prepare 1 "*Starlet needs rival, but it conflicts with g++.*" client rival
  prepare 1 "Starlet needs g++-multilib, but it conflicts with gcc-arm.*" g++-multilib
  prepare 1 "*Starlet needs absent, but *Unable to locate package absent*" absent
  expect "g++ gcc-arm" cat installed
}

new_services_are_left_off() {
  machine g++ g++-multilib
  prepare 0 "Installing client*Disabling daemon.service, which came with daemon*" client
  expect own.service ls enabled
  expect own.service ls running

  machine g++ g++-multilib
  prepare 100 "*" broken
  expect own.service ls enabled

  machine g++ g++-multilib
  rm bin/systemctl
  prepare 0 "*" client
  expect own.service ls enabled
}

timed what_is_missing_is_installed_once
timed an_optional_package_gives_way
timed a_required_package_stops_everything
timed new_services_are_left_off
