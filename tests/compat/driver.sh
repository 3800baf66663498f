#!/bin/bash
# driver.sh BUILD CASE: starlet-cc as a command. Each test_ function is a case.
# shellcheck disable=SC2016 # C's names have dollar signs.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/common.sh"

test_status_of_main_and_exit() {
  cat >end.c <<'END'
#include <stdlib.h>
#include <unistd.h>
main(int argc, char **argv) {
  int status = strtol(argv[2], 0, 0);
  switch (argv[1][0]) {
    case 'r': return status;
    case 'e': exit(status);
    case 's': sys$exit(status);
    case '_': _exit(status);
    case 'F': exit(EXIT_FAILURE);
    case 'p': printf("before\n"); exit(status);
  }
}
END
  compile -w end.c -o end
  for way in return exit sys\$exit; do
    for success in 0 1 3 9; do expect 0 "" run ./end "$way" "$success"; done
    expect 4 "%SYSTEM-F-ABORT, abort" run ./end "$way" 44
    expect 1 "%SYSTEM-W-NONEXPR, nonexistent process" run ./end "$way" 2280
    expect 4 "" run ./end "$way" 0x1000002C
  done
  expect 0 "" run ./end off-the-end 44
  expect 0 "" run ./end _exit 1
  expect 2 "" run ./end FAILURE 0
  expect 4 $'before\n%SYSTEM-F-ABORT, abort' run ./end print 44

  compile -w -D_POSIX_EXIT end.c -o end
  expect 1 "" run ./end exit 1
  expect 44 "" run ./end exit 44

  cat >parent.c <<'END'
#include <stdlib.h>
int main(int argc, char** argv) { return printf("%d", WEXITSTATUS(system(argv[1]))) < 0; }
END
  compile -w -D_POSIX_EXIT parent.c -o parent
  for code in 0 1 3 44; do
    expect 0 "$code" run dcl -c "END := \$[]END"$'\n'"P := \$[]PARENT"$'\n'"P \"END exit $code\""
  done
}

test_unhandled_fault_is_traced_to_its_line() {
  printf '%s\n' '#module CRASH' 'int *nowhere;' 'int peek() {' '  return *nowhere;' '}' \
    'main() { peek(); }' >crash.c
  compile -w -fno-sanitize=undefined crash.c -o crash
  expect 4 "%SYSTEM-F-ACCVIO, *peek* 4 *main* 6 *" run ./crash
}

test_source_as_it_arrives() {
  local text='#include stdio\n\f\n#define TWO \\\n  2\nmain() { printf("%%d %%d", TWO * __LINE__,'
  text+=' (int)sizeof "caf\351"); } /* \251 */\n'
  # shellcheck disable=SC2059 # The text has escapes.
  printf "$text" >plain.c
  sed 's/$/\r/' plain.c >crlf.c
  { cat crlf.c && printf '\032'; } >'PROG.C;3'
  echo 'an older version' >'PROG.C;2'
  { printf '\357\273\277' && cat plain.c; } >bom.c
  tr '\n' '\r' <plain.c >cr.c
  for source in plain.c crlf.c 'PROG.C;3' prog.c bom.c cr.c; do
    compile -w "$source" -o program
    expect 0 "10 5" run ./program
  done
  compile -w -c 'PROG.C;3'
  [[ -f PROG.o ]] || fail "no PROG.o"

  echo 'main() { puts("wide"); }' | iconv -t UTF-16 >wide.c
  printf '\010\000main() {\017\000puts("record");\000\001\000}\000' >records.c
  for source in wide:wide records:record; do
    compile -w "${source%:*}.c" -o program
    expect 0 "${source#*:}" run ./program
  done
}

test_headers_by_their_vms_names() {
  mkdir -p SRC INC LIBRARY
  printf '#define ONE 1\r\n\032' >'INC/ONE.H;7'
  printf '#include "nested"\n' >LIBRARY/TWO.H
  printf '#define TWO 2\n' >LIBRARY/NESTED.H
  printf '#define THREE 3\n' >INC/THREE.H
  printf '%s\n' '#include "[.inc]one.h"' '#include "APP_LIBRARY:two.h"' '#include three' \
    'int sum[ONE + TWO + THREE == 6 ? 1 : -1];' >SRC/MAIN.C
  APP_LIBRARY=$PWD/LIBRARY expect 0 "" compile -IINC -c SRC/MAIN.C
  echo '#include fibredef' >missing.c
  expect 1 "*missing.c:1*fibredef.h*" compile -c missing.c
}

test_diagnostics_and_debugging_keep_their_lines() {
  printf '%s\n' '#include ssdef' '#pragma message disable PTRMISMATCH' 'globalvalue SS$_ABORT;' \
    'int f(void) {' '  return sys$wake(0,' '    0) +' '    undeclared;' '}' >'BAD.C;1'
  expect 1 "*BAD.C;1:7:*undeclared*" compile -c 'BAD.C;1'

  sed 's/undeclared/1/' 'BAD.C;1' >good.c
  mkdir intermediates
  TMPDIR=$PWD/intermediates compile -g -c good.c
  expect 0 "*good.c* 4 *" objdump --dwarf=decodedline good.o
  ! grep -qF "$PWD/intermediates" good.o || fail "the object names a scratch file"
}

test_pragma_message_silences_a_warning() {
  echo 'char *f(int *p) { return p; }' >body.h
  echo '#include "body.h"' >loud.c
  printf '%s\n' '#pragma message disable (PTRMISMATCH)' '#include "body.h"' >quiet.c
  printf '%s\n' '#pragma message save' '#pragma message disable ptrmismatch' \
    '#pragma message restore' '#include "body.h"' >restored.c
  expect 0 "*incompatible*" compile -c loud.c
  expect 0 "" compile -Wall -Werror -c quiet.c
  expect 0 "*incompatible*" compile -c restored.c
}

test_clean_code_gets_no_warning() {
  printf '%s\n' '#include <starlet.h>' '#include <stdio.h>' '#include <stdlib.h>' \
    '#include <descrip.h>' '#include <jpidef.h>' '#include <lib$routines.h>' \
    'extern int other(int, ...);' 'int main(void) {' '  int pid;' \
    '  lib$getjpi(&JPI$_PID, NULL, NULL, &pid);' '  if (!fopen("a", "r", "shr=get")) exit(2);' \
    '  return sys$hiber() + other(pid, 2);' '}' >clean.c
  for standard in c89 c99 gnu17; do
    expect 0 "" compile -std=$standard -O2 -Wall -Wextra -Werror -c clean.c
  done
}

test_c23_may_be_asked_for() {
  printf '%s\n' '#include <starlet.h>' 'static int seen;' 'static void ast(int it) { seen = it; }' \
    'int main(void) { sys$dclast(ast, 7); (sys$dclast)(ast, seen + 1UL, 0);' \
    '  return seen == 8 ? 1 : 44; }' >new.c
  expect 0 "" compile -std=gnu2x -Wall -Werror new.c -o new
  expect 0 "" run ./new
}

test_what_is_not_supported_is_named() {
  echo 'main() {}' >empty.c
  for option in /FLOAT=G_FLOAT /g_float -D__G_FLOAT; do
    expect 1 "*G_FLOAT is not supported*" compile "$option" empty.c
  done
  expect 1 "*D_FLOAT is not supported*" compile -mfloat=d_float empty.c
  expect 1 "*/LIST: DCL qualifiers*" compile /LIST empty.c
  expect 1 "*-static is not supported*" compile -static empty.c
  expect 1 "*absent.c: No such file*" compile absent.c
  expect 1 "*both the input and the output*" compile empty.c -o empty.c
  STARLET_CC=no-such-cc expect 1 "*no-such-cc*STARLET_CC*" compile empty.c
  STARLET_CC=starlet-cc expect 1 "*starlet-cc itself*" compile empty.c

  refuses() {
    printf '\n%s\n' "$1" >refused.c
    expect 1 "*refused.c:2*$2*" compile -c refused.c
  }
  refuses '#dictionary "CDD$TOP.RECORD"' "Common Data Dictionary"
  refuses '#include <c_asm.h>' "Alpha instructions"
  refuses 'void f(void) { __PAL_HALT(); }' "__PAL_HALT is not supported"
  refuses '#pragma extern_model nonsense' "nonsense"
  refuses 'variant_struct { int a; } alone;' "variant_struct"
}

test_steps_of_cc() {
  echo 'globaldef int answer = ANSWER;' >data.c
  echo 'globalref answer; main() { printf("%d", answer); exit(1); }' >main.c
  expect 0 "*answer = 42*" compile -E -D ANSWER=42 data.c
  compile -S -DANSWER=42 data.c
  compile -w -c main.c data.s
  ar rc libapp.a main.o data.o
  echo "-L. -lapp -o 'the program'" >options
  compile @options
  expect 0 42 run './the program'

  compile -shared -fPIC -DANSWER=7 -x c - -o libdata.so <data.c
  compile main.o ./libdata.so
  expect 0 7 run ./a.out

  mkdir temporary
  TMPDIR=$PWD/temporary expect 1 "*" compile data.c
  rmdir temporary
}

write_project() {
  printf '#define GREETING "hello"\n' >'APP$DEFS.H'
  printf '%s\n' '#include "app$defs.h"' '#include stdio' \
    'main() { puts(GREETING); return sys$wake(); }' >app.c
}

# A header that is newer than all that was built.
change_header() {
  printf '#define GREETING "again"\n' >'APP$DEFS.H'
  touch -d '+1 minute' 'APP$DEFS.H'
}

test_make() {
  write_project
  printf '%s\n' 'override CFLAGS += -MMD -MP' 'app: app.o' '-include app.d' >Makefile
  make CC=starlet-cc LDFLAGS="${CFLAGS:-}"
  expect 0 hello run ./app
  make -q CC=starlet-cc
  change_header
  make CC=starlet-cc LDFLAGS="${CFLAGS:-}"
  expect 0 again run ./app
}

test_cmake() {
  write_project
  printf '%s\n' 'cmake_minimum_required(VERSION 3.25)' 'project(App C)' \
    'add_executable(app app.c)' >CMakeLists.txt
  CC=starlet-cc cmake -B out -G 'Unix Makefiles' -DCMAKE_BUILD_TYPE=Release
  cmake --build out
  expect 0 hello run out/app
  change_header
  cmake --build out
  expect 0 again run out/app
}

test_include_by_way_of_a_macro() {
  mkdir inc
  printf '#define SECOND QUOTE(INC/Second.H)\n#module first\n' >first.h
  echo '#define FOUND 1' >inc/second.h
  printf '%s\n' '#define QUOTE(name) #name' '#include FIRST' '#include SECOND' \
    '#define SYSTEM <STDIO.H>' '#include SYSTEM' 'int found[FOUND]; FILE* file;' >main.c
  expect 0 '' compile -c -DFIRST='"FIRST.H"' -MD main.c
  grep -q inc/second.h main.d || fail "the rules lack a header: $(cat main.d)"
  printf '#define NAME "ABSENT.H"\n#include NAME\n' >absent.c
  expect 1 '*absent.c:2*ABSENT.H*' compile -c absent.c
}

test_any_temporary_directory() {
  local name=$'a"b\\c,\n$d'
  mkdir "$name"
  echo 'int x;' >h.h
  echo '#include "h.h"' >main.c
  TMPDIR=$PWD/$name expect 0 '' compile -c main.c
  rmdir "$name"
}

test_architectures() {
  printf '%s\n' '#ifdef __ALPHA' 'is_alpha' '#endif' '#ifdef __ia64' 'is_ia64' '#endif' \
    '#if defined __x86_64__ && !defined __GNUC__ && __DECC_VMS_DEFAULTS' 'is_x86' '#endif' >main.c
  # shellcheck disable=SC2317 # expect calls it.
  named() { starlet-cc -E "$@" main.c | grep '^is_'; }
  expect 0 is_alpha named
  expect 0 is_ia64 named --architecture=ia64
  expect 0 is_x86 named --vms-defaults -m64
  expect 0 is_alpha named --vms-defaults -m64 --architecture=Alpha
  expect 1 '*must be x86_64, Alpha or IA64' starlet-cc --architecture=VAX main.c
}

"test_$2"
