#!/bin/bash
# start_up.sh BUILD CASE: what happens before main. Each test_ function is a case.
# shellcheck disable=SC2016 # C's and DCL's names have dollar signs.
# shellcheck source=tests/compat/common.sh
source "$(dirname "$0")/common.sh"

test_a_shareable_image_is_initialized_first() {
  cat >shared.c <<'END'
int ready;
static void prepare() { ready = 1; }
globaldef {"LIB$INITIALIZE"} void (*entry)() = prepare;
END
  cat >main.c <<'END'
extern int ready;
static void report() { printf("ready %d", ready); }
globaldef {"LIB$INITIALIZE"} void (*own_entry)() = report;
main() {}
END
  compile -w -shared -fPIC shared.c -o libshared.so
  compile -w main.c ./libshared.so -o program
  expect 0 "ready 1" run ./program
}

test_a_program_can_ask_for_the_case_of_its_arguments() {
  cat >echo.c <<'END'
static void ask() { decc$feature_set("DECC$ARGV_PARSE_STYLE", 1, 1); }
globaldef {"LIB$INITIALIZE"} void (*entry)() = ask;
main(int argc, char **argv) { printf("%s %s %s\n", argv[1], argv[2], argv[3]); }
END
  compile -w echo.c -o echo.exe
  local command='echo One "tWo" thREE'
  expect 0 $'one tWo three\nOne tWo thREE' run dcl -c "$(
    printf '%s\n' 'echo := $[]echo' "$command" 'SET PROCESS/PARSE_STYLE=EXTENDED' "$command"
  )"
}

test_a_logical_name_that_cannot_be_honored_says_so() {
  echo 'main() { return decc$feature_get("DECC$UNIX_LEVEL", 1) == 0 ? 1 : 2; }' >level.c
  compile -w level.c -o level
  expect 0 'DECC$UNIX_LEVEL cannot be 30 on Linux' run env 'DECC$UNIX_LEVEL=30' ./level
}

"test_$2"
