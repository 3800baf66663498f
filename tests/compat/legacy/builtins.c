/* <builtins.h>, and the small things that other headers add. */
#define __NEW_STARLET 1
#include <accdef.h>
#include <builtins.h>
#include <errno.h>
#include <errnodef.h>
#include <pthread.h>
#include <reentrancy.h>
#include <stdarg.h>
#include <time.h>
#include "check.h"

ACCDEF message;
fd_set descriptors;
int errors[] = {EPROCLIM, EFAIL, C$_SIGPIPE, C$_ENOENT};

struct entry { struct entry *next, *previous; };
struct relative { int next, previous; } _align(QUADWORD) header, entries[2][2000];
static int lock, total;

static void absolute_queues(void)
{
    struct entry head = {&head, &head}, a, b, *taken;

    CHECK(__PAL_INSQUEL(&head, &a) == 1 && __PAL_INSQUEL_D(&head.previous, &b) == 0);
    CHECK(head.next == &a && a.next == &b && b.next == &head && head.previous == &b);
    CHECK(__PAL_REMQUEL(head.next, &taken) == 1 && taken == &a && b.previous == &head);
    CHECK(__PAL_REMQUEL_D(&head, &taken) == 0 && taken == &b);
    CHECK(__PAL_REMQUEL(head.next, &taken) == -1 && head.next == &head);
    _INSQUE(&a, &head);
    CHECK(head.next == &a);
    _REMQUE(head.next, &taken);
    CHECK(taken == &a && head.next == &head);
}

static void relative_queues(void)
{
    struct relative *a = entries[0], *b = a + 1, *c = a + 2, *taken;

    CHECK(__PAL_INSQTIL(&header, b) == 1 && __PAL_INSQHIL(&header, a) == 0);
    CHECK(__PAL_INSQTIL(&header, c) == 0 && (char *) &header + header.next == (char *) a);
    header.next |= 1;
    CHECK(__PAL_REMQHIL(&header, &taken) == -1 && (header.next & 1));
    header.next &= ~1;
    CHECK(__PAL_REMQTIL(&header, &taken) == 1 && taken == c);
    CHECK(__PAL_REMQHIL(&header, &taken) == 1 && taken == a);
    CHECK(__PAL_REMQHIL(&header, &taken) == 2 && taken == b);
    CHECK(__PAL_REMQHIL(&header, &taken) == 0 && header.next == 0 && header.previous == 0);
}

static void *contend(void *own)
{
    int i;

    for (i = 0; i < 2000; i++) {
        while (__PAL_INSQTIL(&header, (struct relative *) own + i) < 0) sched_yield();
        __LOCK_LONG(&lock);
        total++;
        __UNLOCK_LONG(&lock);
    }
    return 0;
}

static void interlocks(void)
{
    unsigned char bits[2] = {0, 0};
    int semaphore = 1, count = 0;
    pthread_t other;
    void *taken;

    CHECK(!__TESTBITSSI(bits, 9) && __TESTBITSSI(bits, 9) && bits[1] == 2);
    CHECK(!__TESTBITCCI(bits, 9) && __TESTBITCCI(bits, 9) && bits[1] == 0);
    CHECK(__ACQUIRE_SEM_LONG(&semaphore) && !__ACQUIRE_SEM_LONG_RETRY(&semaphore, 3));
    __RELEASE_SEM_LONG(&semaphore);
    CHECK(__ADD_ATOMIC_LONG(&semaphore, 2, 5) && semaphore == 3);
    CHECK(__LOCK_LONG(&lock) && !__LOCK_LONG_RETRY(&lock, 2));
    __UNLOCK_LONG(&lock);

    if (sizeof (void *) == 4) return;  /* The emulator may not run threads. */
    CHECK(pthread_create(&other, 0, contend, entries[0]) == 0);
    contend(entries[1]);
    pthread_join(other, 0);
    while (__PAL_REMQHIL(&header, &taken) > 0) count++;
    CHECK(count == 4000 && total == 4000);
}

static int first_of(int count, ...)
{
    va_list list;

    va_start(list, count);
    count = va_arg(list, int);
    va_end((void *) list);
    return count;
}

main()
{
    unsigned __int64 day_two = (40587 + 1) * 864000000000ULL, early = 1;

    absolute_queues();
    relative_queues();
    interlocks();
    CHECK(_popcnt(0xF0F) == 8 && _leadz(1) == 63 && _trailz(0) == 64);
    CHECK(__UMULH(~0ULL, ~0ULL) == ~1ULL && first_of(1, 7) == 7);
    CHECK(decc$fix_time(&day_two) == 86400 && decc$fix_time(&early) == -1U);
    CHECK(decc$match_wild("LOGIN.COM", "L%G*.COM") && !decc$match_wild("A", "B*"));
    CHECK(decc$set_reentrancy(C$C_AST) == C$C_MULTITHREAD);
}
