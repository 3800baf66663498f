/* What ISO C forbids, and DEC C takes with at most a warning. */
#include "check.h"

#define POINTED(record) &##record
#define FIELD(pointer, name) pointer##->##name
#define FIRST(record) record##.first

typedef unsigned short WORD;
struct pair { int first, second; };

extern int hidden[];
int twice(int);
int narrow();

static void casts(void)
{
    int numbers[3] = {1, 2, 3};
    struct { void *at; } cursor;
    char *p = (char *) numbers;
    long address;

    CHECK(*((int *) p)++ == 1 && *++((int *) p) == 3);
    (int *) p -= 2;
    CHECK(p == (char *) numbers);
    (char *) address = p;
    if (address) (int *) cursor.at = numbers + 1;
    *(int *) (char *) cursor.at = 7;
    *((int *) p) = 5;
    ++((struct pair *) p)->second;
    CHECK(address == (long) numbers && numbers[0] == 5 && numbers[1] == 8);
}

main()
{
    static void inner(), other(int);
    register struct pair pair = {1, 2};
    register count = 0;
    int *where = &count;

    casts();
    inner(where);
    other(0);
    CHECK(count == 1 && twice(hidden[1]) == 8 && narrow(0x10002, 1.5) == 3);
    CHECK(FIELD((POINTED(pair)), second) == 2 && FIRST(pair) == 1);
    switch (count) {
    case 0: CHECK(0);
    default:
    }
}

static int hidden[] = {3, 4};
static int twice(int n) { return 2 * n; }
int narrow(WORD word, float real) { return word * real; }
static void inner(where) int *where; { ++*where; }
static void other(int unused) {}
