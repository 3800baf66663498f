#!/bin/bash
# check.sh BUILD CASE: `starlet check`. Each test_ function is a case.
# shellcheck disable=SC2016 # C's names have dollar signs.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/common.sh"

test_report() {
  cp -r "$here/legacy/tree" .
  starlet check tree >report && fail "nothing was missing"
  diff -u "$here/legacy/tree.expected" report
}

test_a_build_is_followed_as_dcl_and_mms_would() {
  cp -r "$here/legacy/application" .
  starlet check application >report && fail "nothing was missing"
  diff -u "$here/legacy/application.expected" report
  cd application
  expect 1 "*BUILD.COM:16: missing: MACRO*MAIN.C:9: missing*" starlet check build.com
  expect 1 "*dos/screen.c:1: missing: conio.h*" starlet check . dos/screen.c
}

test_the_architecture_decides_the_branch() {
  printf '$ if f$getsyi("arch_name") .eqs. "IA64" then macro a\n$ cc a\n' >build.com
  printf '#ifdef __ALPHA\n#include <c_asm.h>\n#endif\n' >a.c
  expect 0 "*0 missing*" starlet check .
  expect 1 "*1 missing: MACRO*" starlet check --architecture=IA64 .
  expect 1 "*1 missing: c_asm.h*" starlet check --architecture=Alpha .
}

test_a_loop_compiles_every_file_of_its_directory() {
  printf '%s\n' '$ n = 0' '$ next: name = f$element(n, ",", "a,b")' '$ if name .eqs. "," then exit' \
    "$ cc/define=LOOPED 'name'" '$ n = n + 1' '$ goto next' >build.com
  echo 'int a;' >a.c
  printf '#ifdef LOOPED\nint b = undeclared;\n#endif\n' >b.c
  expect 1 "b.c:2: missing: undeclared: the compiler says*" starlet check .
}

test_a_description_is_accounted_for_even_if_it_is_not_read() {
  echo '$ mms' >build.com
  echo '#include <lostdef.h>' >a.c
  expect 1 "a.c:1: missing: lostdef.h*" starlet check build.com
  touch descrip.mms
  expect 0 "build.com:1: partly supported: MMS: it builds by descrip.mms*" starlet check build.com
}

test_an_item_list_of_longwords_needs_m32() {
  cat >list.c <<'END'
struct test { unsigned short size, item; unsigned operand, how; } tests[2];
f() { unsigned scan = 0; return sys$process_scan(&scan, tests); }
END
  expect 0 "*list.c:2: needs -m32: tests*" starlet check list.c
}

test_json_says_the_same() {
  cp -r "$here/legacy/tree" .
  echo 'f() { sys$hiber(); }' >$'tree/"odd\\\351.c'
  starlet check --json tree >report && fail "nothing was missing"
  python3 - <<'END'
import json
report = json.load(open("report"))
assert {"file": "tree/src/MONITOR.C", "line": 35, "kind": "routine", "name": "sys$open",
        "status": "supported", "note": ""} in report["findings"]
assert report["findings"][0]["file"] == 'tree/"odd\\\xe9.c'
assert report["summary"] == {"files": 3, "supported": 12, "partial": 0, "missing": 4, "needs_m32": 9}
END
}

test_agrees_with_the_support_page() {
  sed -n 's/^| `\([a-z]*$[a-z0-9_]*\)` .*/\1();/p' "$here/../../docs/reference/support.md" >calls
  { echo 'f() {' && cat calls && echo '}'; } >all.c
  starlet check all.c >report
  [[ $(grep -c '^all.c:.*supported: ' report) == "$(wc -l <calls)" ]] || fail "$(cat report)"
  [[ $(grep -c '^all.c:.*partly' report) == "$(grep -c Partly: "$here/../../docs/reference/support.md")" ]] ||
    fail "$(cat report)"
}

test_only_the_highest_version_is_read() {
  mkdir disk
  echo 'f() { sys$gone(); }' >'disk/A.C;9'
  printf '\r\nf() { sys$hiber(); }\r\n\032' >'disk/A.C;10'
  expect 0 'disk/A.C;10:2: supported: sys$hiber*Checked 1 file*' starlet check disk
  expect 0 'disk/A.C;10:2: *' starlet check disk/a.c
  expect 1 '*missing: sys$gone*' starlet check 'disk/A.C;9'
}

test_needing_m32_is_not_a_failure() {
  expect 0 "*longwords.c:*: needs -m32: pid*needs -m32: status*" \
    starlet check "$here/legacy/longwords.c"
  expect 0 "* 0 needs -m32" starlet check "$here/legacy/habits.c"
}

test_an_address_range_of_pointers_needs_m32() {
  cat >ranges.c <<'END'
typedef struct { char *low, *high; } PAIR;
struct tagged { void* low; void* high; };
f() {
  unsigned longwords[2];
  struct { unsigned low, high; } pair_of_longwords;
  char* array[2];
  PAIR named;
  struct tagged tagged;
  sys$cretva(longwords, &pair_of_longwords);
  sys$expreg(1, array);
  sys$deltva(&named, &tagged);
}
END
  expect 0 "*needs -m32: array*needs -m32: named*needs -m32: tagged* 3 needs -m32: *" \
    starlet check ranges.c
}

test_bad_command_lines() {
  expect 2 "*name a source file*" starlet check
  expect 2 "*absent: no such file*" starlet check absent
  expect 2 "*no .c or .h file*" starlet check .
  expect 2 "*--jsno is not an option*" starlet check --jsno .
  expect 0 "Usage: starlet check*" starlet check --help
}

"test_$2"
