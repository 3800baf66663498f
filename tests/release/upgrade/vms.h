/* Short forms of what the cases and their peers ask of the released library. */
#ifndef STARLET_TESTS_RELEASE_VMS_H
#define STARLET_TESTS_RELEASE_VMS_H

#include <descrip.h>
#include <efndef.h>
#include <iodef.h>
#include <iosbdef.h>
#include <jpidef.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/types.h>
#include <unistd.h>

#include "runner.h"

typedef unsigned long long Quad;

#define OK(call) CHECK_EQ(call, SS$_NORMAL)

/* The case's own time limit bounds the wait. */
#define EVENTUALLY(truth) \
  while (!(truth)) usleep(1000)

/* Arguments by reference, and by descriptor. */
#define QUAD(value) (&(Quad){value})
#define DELTA(milliseconds) QUAD(-10000ULL * (milliseconds))
#define TEXT(text) (&(struct dsc$descriptor_s[]){Describe(text)}[0])
struct dsc$descriptor_s Describe(const char* text);

/* An item list of one item. */
struct Item {
  unsigned short length, code;
  void* buffer;
  unsigned short* return_length;
};
#define ITEM(code, buffer, length) ((struct Item[]){{length, code, buffer}, {0}})

Quad Jpi(unsigned pid, unsigned short code);
Quad Affinity(unsigned pid);
Quad UsableCpus(void);
void Bind(unsigned pid, Quad cpus);

/* Each text lasts until the next call of the same function. */
unsigned short NewMailbox(const char* name);
unsigned short Assign(const char* name);
void Put(unsigned short channel, const char* message); /* Does not wait for a reader. */
const char* Await(unsigned short channel);
int IsEmpty(unsigned short channel);
void Define(const char* table, const char* name, const char* value);
const char* Translate(const char* table, const char* name); /* Empty if there is no such name. */

/* What Linux says. */
char LinuxState(pid_t process); /* As ps shows it, or a null character if it has gone. */
ino_t LoadedLibrary(void);

/* A subprocess that runs peer.c, with the library that is installed at the time. */
struct Peer {
  unsigned pid;
  unsigned short orders, replies, ending;
};
struct Peer StartPeer(const char* name, const char* tree);
const char* Ask(struct Peer peer, const char* order);
unsigned FinalStatus(unsigned short termination_mailbox);
unsigned Unit(unsigned short channel);

#endif
