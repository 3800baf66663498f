#!/bin/bash
# Stands for each command with which scripts/prepare looks at or changes a machine, by the name that
# it is run as. The machine is the current directory:
#
#   available   a line for each package: its name, and then any of +DEPENDENCY, -CONFLICT, /FILE
#               and `fails`
#   installed   a line for each name
#   enabled/    a file for each service; running/ too
#   changes     each command that needed root
set -euo pipefail

words_of() {
  awk -v name="$1" '$1 == name { $1 = ""; print; found = 1 } END { exit !found }' available
}

install_package() {
  local words word
  words=$(words_of "$1") || { echo "E: Unable to locate package $1" >&2 && exit 100; }
  $simulate || echo "$1" >>installed
  for word in $words; do
    case $word in
      +*) install_package "${word#+}" ;;
      -*)
        grep -qxF -- "${word#-}" installed || continue
        echo "Remv ${word#-} [1.0]"
        $simulate || sed -i "/^${word#-}\$/d" installed
        ;;
      /*) $simulate || touch {enabled,running}/"${word##*/}" ;;
      fails) $simulate || exit 100 ;;
    esac
  done
}

case "${0##*/} $*" in
  sudo*) exec "$@" ;;
  "dpkg-query -W"*) sed 's/^/installed /' installed ;;
  "dpkg-query -L"*) words_of "$2" | tr ' ' '\n' | grep ^/ ;;
  "apt-get update"*) echo update >>changes ;;
  "apt-get install"*)
    [[ $* == *--simulate* ]] && simulate=true || simulate=false
    $simulate || echo "$*" >>changes
    for word in "${@:2}"; do [[ $word == -* ]] || install_package "$word"; done
    ;;
  "systemctl is-active"*) [[ -e running/${*: -1} ]] ;;
  "systemctl disable"* | "deb-systemd-helper disable"*) rm "enabled/${*: -1}" ;;
  "systemctl stop"*) rm "running/$2" ;;
  "update-rc.d "*" disable") rm "enabled/$1" ;;
  "invoke-rc.d "*" stop") rm "running/$1" ;;
  *) echo "unexpected: ${0##*/} $*" >&2 && exit 99 ;;
esac
