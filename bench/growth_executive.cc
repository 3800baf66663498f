// The collections that the executive keeps.

#include <lckdef.h>
#include <lksbdef.h>
#include <lnmdef.h>

#include <atomic>
#include <deque>
#include <thread>

#include "growth.h"

namespace starlet::bench {
namespace {

void Define(void* table, void* name) {
  char value[] = "X";
  ItemEntry items[] = {{1, LNM$_STRING, value}, {}};
  Must(sys$crelnm(0, table, name, 0, items));
}

const Collection kNames("Logical names", 8000, [](Trial& trial) {
  Text table("LNM$SYSTEM");
  trial.Each("define", [&](int n) { Define(table.get(), Text("N", n).get()); });
  trial.Each("translate", [&](int n) { Must(sys$trnlnm(0, table.get(), Text("N", n).get())); });
  trial.Each("delete", [&](int n) { Must(sys$dellnm(table.get(), Text("N", n).get())); });
});

const Collection kTables("Logical name tables", 4000, [](Trial& trial) {
  Text directory("LNM$SYSTEM_DIRECTORY");
  trial.Each("create",
             [&](int n) { Must(sys$crelnt(0, 0, 0, 0, 0, Text("T", n).get(), directory.get())); });
  trial.Each("define in", [](int n) { Define(Text("T", n).get(), Text("N").get()); });
  trial.Each("delete", [&](int n) { Must(sys$dellnm(directory.get(), Text("T", n).get())); });
});

void SetTimer(int n) { Must(sys$setimr(EFN$C_ENF, &kAnHour, 0, n + 1)); }

const Collection kTimers("Timers", 8000, [](Trial& trial) {
  trial.Each("set", SetTimer);
  trial.Each("cancel", [&](int n) { Must(sys$cantim(trial.count - n)); });
  for (int n = 0; n < trial.count; ++n) SetTimer(n);
  trial.Once("cancel all", [] { Must(sys$cantim(0)); });
});

const Collection kWakes("Scheduled wakes", 8000, [](Trial& trial) {
  trial.Each("schedule", [](int) { Must(sys$schdwk(0, 0, &kAnHour)); });
  trial.Once("cancel all", [] { Must(sys$canwak()); });
});

std::uint16_t RoomyMailbox(void* name = nullptr) {
  std::uint16_t channel = 0;
  Must(sys$crembx(0, &channel, 16, 1 << 20, 0, 0, name));
  return channel;
}

auto Queuer(std::uint16_t channel, unsigned function) {
  return [=](int) {
    static char message[16];
    Must(sys$qio(EFN$C_ENF, channel, function, 0, 0, 0, message, sizeof message));
  };
}

const Collection kMessages("Messages", 8000, [](Trial& trial) {
  const std::uint16_t channel = RoomyMailbox();
  trial.Each("write", Queuer(channel, IO$_WRITEVBLK | IO$M_NOW));
  trial.Each("read", Queuer(channel, IO$_READVBLK));
});

template <unsigned kWaits, unsigned kCompletes>
void PendingIo(Trial& trial) {
  const std::uint16_t channel = RoomyMailbox();
  trial.Each("queue", Queuer(channel, kWaits));
  trial.Each("complete", Queuer(channel, kCompletes));
  for (int n = 0; n < trial.count; ++n) Queuer(channel, kWaits)(n);
  trial.Once("cancel all", [&] { Must(sys$cancel(channel)); });
}
const Collection kReads("Pending reads", 4000, PendingIo<IO$_READVBLK, IO$_WRITEVBLK | IO$M_NOW>);
const Collection kWrites("Pending writes", 4000, PendingIo<IO$_WRITEVBLK, IO$_READVBLK>);

const Collection kAttentions("Attention ASTs", 4000, [](Trial& trial) {
  const std::uint16_t channel = RoomyMailbox();
  void (*const routine)() = [] {};
  trial.Each("ask", [&](int n) {
    Must(sys$qio(EFN$C_ENF, channel, IO$_SETMODE | IO$M_WRTATTN, 0, 0, 0, routine, n));
  });
  trial.Once("deliver all", [&] { Queuer(channel, IO$_WRITEVBLK | IO$M_NOW)(0); });
});

const Collection kMailboxes("Mailboxes", 4000, [](Trial& trial) {
  std::vector<std::uint16_t> channels(trial.count);
  trial.Each("create", [&](int n) { Must(sys$crembx(0, &channels[n], 16, 16)); });
  trial.Each("delete", [&](int n) { Must(sys$dassgn(channels[n])); });
});

const Collection kChannels("Channels to one mailbox", 4000, [](Trial& trial) {
  std::vector<std::uint16_t> channels(trial.count);
  Text name("BOX");
  RoomyMailbox(name.get());
  trial.Each("assign", [&](int n) { Must(sys$assign(name.get(), &channels[n])); });
  trial.Each("queue a read", [&](int n) { Queuer(channels[n], IO$_READVBLK)(n); });
  trial.Each("deassign", [&](int n) { Must(sys$dassgn(channels[n])); });
});

constexpr unsigned kCommonFlag = 64;

const Collection kClusters("Flag clusters", 4000, [](Trial& trial) {
  trial.Each("create", [](int n) { Must(sys$ascefc(kCommonFlag, Text("C", n).get(), 0, 1)); });
  trial.Each("delete", [](int n) { Must(sys$dlcefc(Text("C", n).get())); });
});

// Each waits once it has said so, which is as near as can be told.
const Collection kWaiters("Threads that wait for a common flag", 1000, [](Trial& trial) {
  Must(sys$ascefc(kCommonFlag, Text("C").get()));
  std::vector<std::thread> threads;
  std::atomic<int> started = 0;
  trial.Each("wait", [&](int n) {
    threads.emplace_back([&] {
      ++started;
      started.notify_one();
      Must(sys$waitfr(kCommonFlag));
    });
    started.wait(n);
  });
  trial.Once("release all", [&] {
    Must(sys$setef(kCommonFlag));
    for (std::thread& thread : threads) thread.join();
  });
});

const Collection kThreads("Threads", 1000, [](Trial& trial) {
  std::vector<unsigned> ids(trial.count);
  std::atomic<int> started = 0;
  trial.Each("start and bind", [&](int n) {
    std::thread([&, n] {
      ids[n] = gettid();
      Must(SetAffinity(0, TwoMasks()[1]));
      ++started;
      started.notify_one();
      for (;;) pause();
    }).detach();
    started.wait(n);
  });
  trial.Each("bind again", [&](int n) { Must(SetAffinity(ids[n], TwoMasks()[0])); });
  trial.Each("describe", [&](int n) { Must(ReadNameAndMasks(ids[n])); });
});

const Collection kResources("Locks, each on its own resource", 8000, [](Trial& trial) {
  std::vector<LKSB> locks(trial.count);
  trial.Each("take", [&](int n) {
    Must(sys$enqw(EFN$C_ENF, LCK$K_EXMODE, &locks[n], 0, Text("R", n).get()));
  });
  trial.Each("release", [&](int n) { Must(sys$deq(locks[n].lksb$l_lkid)); });
});

// Readers share it, and writers wait for it.
template <unsigned kMode>
void LocksOnOneResource(Trial& trial) {
  std::vector<LKSB> locks(trial.count);
  trial.Each("ask", [&](int n) { Must(sys$enq(EFN$C_ENF, kMode, &locks[n], 0, Text("R").get())); });
  trial.Each("release", [&](int n) { Must(sys$deq(locks[n].lksb$l_lkid)); });
}
const Collection kReaders("Locks that share a resource", 8000, LocksOnOneResource<LCK$K_PRMODE>);
const Collection kWriters("Locks that wait for a resource", 8000, LocksOnOneResource<LCK$K_EXMODE>);

const Collection kSubprocesses("Subprocesses", 1000, [](Trial& trial) {
  std::deque<Sleeper> sleepers;
  trial.Each("create", [&](int) { sleepers.emplace_back(); });
  trial.Each("delete", [&](int) { sleepers.pop_front(); });
});

}  // namespace
}  // namespace starlet::bench
