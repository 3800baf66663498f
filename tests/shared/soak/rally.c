/* Two processes pass a number back and forth with nothing else going on, which is when their
 * packets go by the trays. They and the executive are stopped and killed in mid-stroke. */

#include <iodef.h>
#include <signal.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "soak.h"

enum { kNoNumber = 0 };

static unsigned short Open(const char* name) {
  unsigned short channel = 0;
  MUST(sys$crembx(1, &channel, sizeof(unsigned), 0, 0, 0, TEXT(name)));
  return channel;
}

static void Close(unsigned short channel) {
  MUST(sys$delmbx(channel));
  MUST(sys$dassgn(channel));
}

static unsigned Get(unsigned short channel) {
  unsigned number = kNoNumber;
  MUST(Transfer(channel, IO$_READVBLK, &number, sizeof number));
  return number;
}

static void Put(unsigned short channel, unsigned number, unsigned modifiers) {
  MUST(Transfer(channel, IO$_WRITEVBLK | modifiers, &number, sizeof number));
}

static void Serve(unsigned short out, unsigned short back) {
  for (unsigned number = record->rally_read + 1;; ++number) {
    Put(out, number, IO$M_NOW);
    record->rally_written = number;
    if (Get(back) != number) Fail("the rally's answer is not", number);
  }
}

static void Return(unsigned short out, unsigned short back) {
  for (;;) {
    const unsigned number = Get(out);
    if (number == kNoNumber) continue;
    if (number != ++record->rally_read) Fail("the rally has lost or doubled", number);
    Put(back, number, IO$M_NOW);
  }
}

static pid_t Start(void (*play)(unsigned short out, unsigned short back)) {
  const pid_t player = fork();
  if (player < 0) Fail("cannot fork", player);
  if (player > 0) return player;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const unsigned short out = Open("RALLY_OUT");
  play(out, Open("RALLY_BACK"));
  _exit(1);
}

static void End(pid_t player) {
  kill(player, SIGKILL);
  waitpid(player, NULL, 0);
}

/* Returns the executive, at some moment when the rally has been going for a while. */
static pid_t InFullSwing(void) {
  pid_t executive = 0;
  AWAIT((executive = Executive()) > 0);
  const unsigned from = record->rally_read;
  AWAIT(record->rally_read > from + 50);
  Begin("an upset to pass");
  Dawdle(1000);
  return executive;
}

/* What the dead server was told it had written is there, and at most one more. */
static void Settle(unsigned short out, unsigned short back) {
  Put(out, kNoNumber, 0); /* This is read once all before it have been answered. */
  if (record->rally_read - record->rally_written > 1) Fail("the rally lost", record->rally_written);
  record->rally_written = record->rally_read;
  unsigned stale = kNoNumber;
  Transfer(back, IO$_READVBLK | IO$M_NOW, &stale, sizeof stale);
}

void Rally(unsigned upsets) {
  const unsigned short out = Open("RALLY_OUT");
  const unsigned short back = Open("RALLY_BACK");
  const pid_t returner = Start(Return);
  pid_t server = Start(Serve);
  for (unsigned upset = 0; upset < upsets; ++upset) {
    const pid_t executive = InFullSwing();
    const pid_t player = random() % 2 ? server : returner;
    switch (random() % 4) {
      case 0:
        kill(executive, SIGKILL);
        break;
      case 1:
        kill(executive, SIGSTOP);
        Dawdle(1000);
        kill(executive, SIGCONT);
        break;
      case 2:
        kill(player, SIGSTOP);
        if (random() % 2) kill(executive, SIGKILL);
        MUST(Transfer(out, IO$_SENSEMODE, NULL, 0)); /* Others are served meanwhile. */
        kill(player, SIGCONT);
        break;
      default:
        kill(executive, SIGKILL);
        End(server);
        Settle(out, back);
        server = Start(Serve);
    }
  }
  InFullSwing();
  End(server);
  Settle(out, back);
  End(returner);
  Close(out);
  Close(back);
  printf("a rally of %u strokes came through %u upsets\n", record->rally_read, upsets);
}
