// Locks, and how their costs grow with their number.

#include <fcntl.h>
#include <lckdef.h>
#include <lkidef.h>
#include <lksbdef.h>
#include <sys/mman.h>

#include <deque>
#include <random>
#include <vector>

#include "rounds.h"

namespace starlet::bench {
namespace {

// Its name is a number.
int Enqueue(LKSB& lock, unsigned mode, std::uint64_t name) {
  dsc$descriptor_s descriptor{sizeof name, 0, 0, reinterpret_cast<char*>(&name)};
  return sys$enqw(EFN$C_ENF, mode, &lock, 0, &descriptor);
}

void Convert(LKSB& lock, unsigned mode, unsigned flags = 0) {
  Must(sys$enqw(EFN$C_ENF, mode, &lock, LCK$M_CONVERT | flags));
  Must(lock.lksb$w_status);
}

void ConvertUpAndDown(State& state) {
  LKSB lock;
  Must(Enqueue(lock, LCK$K_NLMODE, 0));
  while (state.KeepRunning()) {
    Convert(lock, LCK$K_EXMODE);
    Convert(lock, LCK$K_NLMODE);
  }
  Must(sys$deq(lock.lksb$l_lkid));
}
BENCHMARK(ConvertUpAndDown);

void LockAndUnlockFile(State& state) {
  const os::Fd file(memfd_create("lock", 0));
  struct flock lock = {.l_type = F_WRLCK}, unlock = {.l_type = F_UNLCK};
  while (state.KeepRunning()) {
    Must(fcntl(file.get(), F_OFD_SETLKW, &lock) == 0);
    Must(fcntl(file.get(), F_OFD_SETLKW, &unlock) == 0);
  }
}
BENCHMARK(LockAndUnlockFile);

void EnqueueAndDequeue(State& state) {
  for (LKSB lock; state.KeepRunning(); Must(sys$deq(lock.lksb$l_lkid))) {
    Must(Enqueue(lock, LCK$K_EXMODE, 0));
  }
}
BENCHMARK(EnqueueAndDequeue)->UseRealTime();

// Two processes each ask for the lock again before they let it go, so that there is always a
// waiter. A hand-over is then one's request, the other's release, and the wake-up.
void HandOver(State& state) {
  LKSB locks[2];
  unsigned turn = 0;
  const auto hand_over_and_back = [&] {
    LKSB& next = locks[++turn % 2];
    Must(sys$enq(1, LCK$K_EXMODE, &next, LCK$M_CONVERT));
    Convert(locks[~turn % 2], LCK$K_NLMODE);
    Must(sys$synch(1, &next));
    Must(next.lksb$w_status);
  };
  static std::uint64_t name = 0;
  ++name;
  const auto take_two = [&] {
    for (LKSB& lock : locks) Must(Enqueue(lock, LCK$K_NLMODE, name));
    Convert(locks[0], LCK$K_EXMODE);
  };
  take_two();
  const Partner other([&] {
    for (take_two();;) hand_over_and_back();
  });
  std::uint32_t converting = 0;
  ItemEntry items[] = {{sizeof converting, LKI$_CVTCOUNT, &converting}, {}};
  while (converting == 0) Must(sys$getlkiw(EFN$C_ENF, &locks[0].lksb$l_lkid, items));
  while (state.KeepRunningBatch(2)) hand_over_and_back();
  Must(sys$deq(0, 0, 0, LCK$M_DEQALL));
}
BENCHMARK(HandOver)->UseRealTime();

// Nanoseconds, but for the last.
struct LockFigures {
  double new_lock, replace, convert, describe, bytes_each;
};

// Each call is about a lock chosen at random, so that little of it is in any cache.
std::function<LockFigures()> HoldLocks(Pid executive, unsigned count) {
  LKSB lock;
  Must(Enqueue(lock, LCK$K_NLMODE, UINT64_MAX));
  const double empty = ResidentBytes(executive);
  std::vector<unsigned> ids;
  for (unsigned name = 0; name < count; ++name) {
    Must(Enqueue(lock, LCK$K_CRMODE, name));
    ids.push_back(lock.lksb$l_lkid);
  }
  const double bytes_each = (ResidentBytes(executive, "VmHWM:") - empty) / count;

  return [=, random = std::mt19937()]() mutable {
    const auto time_with_any = [&](const std::function<void(unsigned)>& call) {
      return TimeOf([&] {
        const auto name = static_cast<unsigned>(random() % count);
        lock.lksb$l_lkid = ids[name];
        call(name);
      });
    };
    std::uint32_t state = 0;
    ItemEntry items[] = {{sizeof state, LKI$_STATE, &state}, {}};
    return LockFigures{
        time_with_any([&](unsigned name) {
          Must(Enqueue(lock, LCK$K_EXMODE, count + name));
          Must(sys$deq(lock.lksb$l_lkid));
        }),
        time_with_any([&](unsigned name) {
          Must(sys$deq(ids[name]));
          Must(Enqueue(lock, LCK$K_CRMODE, name));
          ids[name] = lock.lksb$l_lkid;
        }),
        time_with_any([&](unsigned) {
          Convert(lock, LCK$K_EXMODE);
          Convert(lock, LCK$K_CRMODE);
        }),
        time_with_any([&](unsigned name) { Must(sys$getlkiw(EFN$C_ENF, &ids[name], items)); }),
        bytes_each};
  };
}

}  // namespace

void MeasureLockScale() {
  constexpr unsigned kCounts[] = {1000, 1'000'000};
  std::deque<Rounds<LockFigures>> sizes;
  for (const unsigned count : kCounts) {
    sizes.emplace_back(std::vector<std::string>(),
                       [count](Pid executive) { return HoldLocks(executive, count); });
  }
  TakeTurns(sizes);
  std::puts(
      "\n| Locks held | $ENQW a new one and $DEQ it | $DEQ any one and $ENQW it | Convert any one "
      "up and down | $GETLKIW of any one | Executive's peak memory, each |\n"
      "|---|---|---|---|---|---|");
  for (std::size_t index = 0; index < sizes.size(); ++index) {
    std::printf("| %u |", kCounts[index]);
    for (const auto which : {&LockFigures::new_lock, &LockFigures::replace, &LockFigures::convert,
                             &LockFigures::describe}) {
      sizes[index].PrintBeside(sizes.front(), which);
    }
    std::printf(" %.0f bytes |\n", sizes[index].Median(&LockFigures::bytes_each));
  }
}

}  // namespace starlet::bench
