/* The load. Each worker does what its process name says, for ever. */

#include <capdef.h>
#include <efndef.h>
#include <fcntl.h>
#include <iodef.h>
#include <iosbdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "soak.h"

struct Record* record;

void MapRecord(void) {
  char path[4096];
  snprintf(path, sizeof path, "%s/soak", getenv("STARLET_SYSTEM"));
  const int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (ftruncate(file, sizeof *record) != 0) Fail("cannot make the record", file);
  void* mapped = mmap(NULL, sizeof *record, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (mapped == MAP_FAILED) Fail("cannot map the record", file);
  record = mapped;
  ShareFailure(&record->failed);
  close(file);
}

const char* MailboxName(enum Mailbox mailbox) { return mailbox == kKept ? "KEPT" : "RISKY"; }

int Transfer(unsigned short channel, unsigned function, void* buffer, unsigned size) {
  IOSB block;
  MUST(sys$qiow(EFN$C_ENF, channel, function, &block, 0, 0, buffer, size, 0, 0, 0, 0));
  return block.iosb$w_status;
}

static unsigned short ChannelTo(enum Mailbox mailbox) {
  unsigned short channel = 0;
  MUST(sys$assign(TEXT(MailboxName(mailbox)), &channel, 0, 0));
  return channel;
}

/* One write in four waits for its reader. */
static void Write(void) {
  const unsigned short channels[kMailboxes] = {ChannelTo(kKept), ChannelTo(kRisky)};
  for (unsigned number = 0; (number = record->messages++) < kMostMessages;) {
    record->written[number] = kBeingWritten;
    MUST(Transfer(channels[number % kMailboxes], IO$_WRITEVBLK | (random() % 4 ? IO$M_NOW : 0),
                  &number, sizeof number));
    record->written[number] = kWritten;
  }
}

static void Read(enum Mailbox mailbox) {
  for (const unsigned short channel = ChannelTo(mailbox);; ++record->reads[mailbox]) {
    unsigned number = kMostMessages;
    MUST(Transfer(channel, IO$_READVBLK, &number, sizeof number));
    if (number >= kMostMessages || number % kMailboxes != mailbox) Fail("stray message", number);
    ++record->times_read[number];
  }
}

/* It is likely to be killed while it has a subprocess, perhaps a suspended one. */
static void Own(void) {
  for (;;) {
    unsigned pid = 0;
    MUST(sys$creprc(&pid, TEXT(getenv("SOAK_IMAGE")), 0, 0, 0, 0, 0, 0, 4, 0, 0, 0));
    MUST(sys$suspnd(&pid, 0, 0));
    Dawdle(4000);
    MUST(sys$resume(&pid, 0));
    Dawdle(4000);
    MUST(sys$delprc(&pid, 0));
  }
}

/* It takes and gives back a little of everything else. */
static void Churn(void) {
  for (;; Dawdle(500)) {
    unsigned short channel = 0;
    long long soon = -1000;
    long long late = -36000000000;
    unsigned long long all = CAP$K_ALL_CPU_ADD;
    unsigned long long one = 1ULL << random() % 4;
    MUST(sys$crembx(0, &channel, 0, 0, 0, 0, 0));
    MUST(sys$ascefc(64, TEXT("SOAK"), 0, 0));
    MUST(sys$setimr(1, (void*)&late, 0, 1, 0));
    MUST(sys$setimr(64, (void*)&soon, 0, 2, 0));
    MUST(sys$process_affinity(0, 0, (void*)&all, (void*)&one, 0, 0));
    MUST(sys$waitfr(64));
    MUST(sys$cantim(1, 0));
    MUST(sys$dacefc(64));
    MUST(sys$dassgn(channel));
  }
}

void Work(const char* name) {
  srandom((unsigned)getpid());
  if (strncmp(name, "WRITER", 6) == 0) Write();
  if (strcmp(name, "KEEPER") == 0) Read(kKept);
  if (strcmp(name, "READER") == 0) Read(kRisky);
  if (strcmp(name, "OWNER") == 0) Own();
  if (strcmp(name, "CHURNER") == 0) Churn();
  for (;;) sys$hiber();
}
