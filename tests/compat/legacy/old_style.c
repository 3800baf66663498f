/* C as it was before the standard, which newer compilers refuse unless they are told otherwise. */
#include <ssdef.h>
#include <starlet.h>
#include <string.h>
#include "check.h"

int add(a, b);
int twice(n), thrice(n);
extern count;
static seen;

union word { char low; long all; };

int note(value) { seen = value; if (value) return; }
void ignore(value) { return value; }
ast(parameter) int parameter; { seen = parameter; }

static soil() { volatile char junk[256]; memset(junk, 0xFF, sizeof junk); }
static cleared() { union word w = {0}; return w.all == 0; }

main()
{
    int negate(n);
    static char text[] = "abc";
    int address = text;
    char *pointer = address;
    int *mismatched = text;
    void (*routine)() = ast;

    CHECK(add(2, 3) == 5 && twice(2) == 4 && thrice(2) == 6 && negate(1) == -1);
    CHECK(undeclared(4) == 4 && count == 3);
    CHECK(pointer == text && (char *)mismatched == text);
    note(5);
    ignore(6);
    CHECK(seen == 5);
    CHECK(sys$dclast(ast, 7, 0) == SS$_NORMAL && seen == 7);
    CHECK((sys$dclast)(routine, 8L, 0L) == SS$_NORMAL && seen == 8);
    soil();
    CHECK(cleared());
}

count = 3;
int add(a, b) { return a + b; }
static twice(n) { return 2 * n; }
thrice(n) register n; { return 3 * n; }
negate(n) { return -n; }
undeclared(n) { return n; }
