// The address space services, held to what Linux says and does.
#include <prtdef.h>
#include <sys/resource.h>
#include <va_rangedef.h>
#include <vadef.h>

#include <array>
#include <random>
#include <span>

#include "support.h"

namespace starlet {
namespace {

constexpr unsigned kPage = 8192;

char* At(unsigned address) { return reinterpret_cast<char*>(std::uintptr_t{address}); }

VA_RANGE PageRange(unsigned start, unsigned count) { return {start, start + count * kPage - 1}; }

unsigned AddPages(unsigned count) {
  VA_RANGE added{};
  EXPECT_EQ(sys$expreg(count * 16, &added), SS$_NORMAL);
  return added.va_range$ps_start_va;
}

// What /proc/self/maps shows at an address, or -1 if nothing is mapped there.
int LinuxProtection(const void* address) {
  const auto sought = reinterpret_cast<std::uintptr_t>(address);
  for (const os::Mapping& mapping : os::MappingsOf(os::PidOf(getpid()))) {
    if (mapping.begin <= sought && sought < mapping.end) return mapping.protection;
  }
  return -1;
}

std::uint64_t LockedKilobytes() {
  return os::NumberAfter(os::ReadFile("/proc/self/status").value_or(""), "VmLck:");
}

char* MapForeign(unsigned address, std::size_t size) {
  void* mapped = mmap(At(address), size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0);
  EXPECT_EQ(mapped, At(address));
  return static_cast<char*>(std::memset(mapped, 'f', size));
}

TEST(Memory, AForeignMappingIsNeverReplacedOrDeleted) {
  const unsigned ours = AddPages(1);
  *At(ours) = 'o';
  const char* foreign = MapForeign(ours + 2 * kPage + 4096, 4096);
  VA_RANGE all = PageRange(ours, 4);
  EXPECT_EQ(sys$cretva(&all), SS$_PAGOWNVIO);
  EXPECT_EQ(sys$deltva(&all), SS$_PAGOWNVIO);
  EXPECT_EQ(*foreign, 'f');
  EXPECT_EQ(*At(ours), 'o');
  EXPECT_EQ(LinuxProtection(At(ours + kPage)), -1);

  EXPECT_EQ(AddPages(2), ours + 3 * kPage);
  EXPECT_EQ(*foreign, 'f');
}

TEST(Memory, ADeletedPageOfARegionStaysReserved) {
  std::uint64_t id = 0, length = 0;
  char *start = nullptr, *page = nullptr;
  ASSERT_EQ(sys$create_region_64(1ULL << 36, 0, 0, &id, &start, &length), SS$_NORMAL);
  ASSERT_EQ(sys$expreg_64(&id, kPage, 0, 0, &page, &length), SS$_NORMAL);
  EXPECT_EQ(LinuxProtection(page), PROT_READ | PROT_WRITE);
  EXPECT_EQ(sys$deltva_64(&id, page, kPage, 0, &page, &length), SS$_NORMAL);
  EXPECT_EQ(LinuxProtection(page), PROT_NONE);
  EXPECT_EQ(sys$delete_region_64(&id, 0, &page, &length), SS$_NORMAL);
  EXPECT_EQ(LinuxProtection(start), -1);
}

TEST(Memory, WritingAProtectedPageFaults) {
  const unsigned page = AddPages(1);
  VA_RANGE range = PageRange(page, 1);
  ASSERT_EQ(sys$setprt(&range, 0, 0, PRT$C_UR), SS$_NORMAL);
  const int ending = WaitStatusOf(Fork([page] {
    std::signal(SIGSEGV, [](int) { _exit(42); });
    *static_cast<volatile char*>(At(page + kPage - 1)) = 1;
  }));
  EXPECT_EQ(WEXITSTATUS(ending), 42);
}

TEST(Memory, CodeThatIsMadeWritableStillRuns) {
  auto* code = static_cast<char*>(
      mmap(nullptr, 3 * kPage, PROT_READ | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  char* page = nullptr;
  std::uint64_t length = 0;
  unsigned previous = 0;
  EXPECT_EQ(sys$setprt_64(code + kPage, 1, 0, PRT$C_UW, &page, &length, &previous), SS$_NORMAL);
  EXPECT_EQ(previous, PRT$C_UR);
  EXPECT_EQ(LinuxProtection(page), PROT_READ | PROT_WRITE | PROT_EXEC);
}

TEST(Memory, LinuxHoldsAPageWhileEitherLockDoes) {
  VA_RANGE both = PageRange(AddPages(2), 2);
  VA_RANGE first = PageRange(both.va_range$ps_start_va, 1);
  const std::uint64_t before = LockedKilobytes();
  EXPECT_EQ(sys$lkwset(&both), SS$_WASCLR);
  EXPECT_EQ(sys$lckpag(&first), SS$_WASCLR);
  EXPECT_EQ(LockedKilobytes(), before + 16);
  EXPECT_EQ(sys$ulwset(&both), SS$_WASSET);
  EXPECT_EQ(LockedKilobytes(), before + 8);
  EXPECT_EQ(sys$ulkpag(&both), SS$_WASCLR);
  EXPECT_EQ(LockedKilobytes(), before);
}

TEST(Memory, LinuxsLimitsAreRefusals) {
  EXPECT_EQ(WaitStatusOf(Fork([] {
              VA_RANGE pages = PageRange(AddPages(4), 4);
              const rlimit one_page{kPage, kPage};
              ASSERT_EQ(setrlimit(RLIMIT_MEMLOCK, &one_page), 0);
              ASSERT_TRUE(getuid() != 0 || seteuid(65534) == 0);
              EXPECT_EQ(sys$lkwset(&pages), SS$_LKWSETFUL);
              EXPECT_EQ(sys$lckpag(&pages), SS$_LCKPAGFUL);
              EXPECT_EQ(sys$ulwset(&pages), SS$_WASCLR);

              const rlim_t data =
                  os::NumberAfter(*os::ReadFile("/proc/self/status"), "VmData:") * 1024;
              const rlimit a_little_more{data + (64 << 20), data + (64 << 20)};
              ASSERT_EQ(setrlimit(RLIMIT_DATA, &a_little_more), 0);
              EXPECT_EQ(sys$expreg((128 << 20) / 512), SS$_EXQUOTA);
            })),
            0);
}

TEST(Memory, AForkedChildOwnsItsCopyOfThePagesButNoLock) {
  VA_RANGE page = PageRange(AddPages(1), 1);
  EXPECT_EQ(sys$lkwset(&page), SS$_WASCLR);
  EXPECT_EQ(WaitStatusOf(Fork([&] {
              EXPECT_EQ(sys$lkwset(&page), SS$_WASCLR);
              EXPECT_EQ(sys$deltva(&page), SS$_NORMAL);
              EXPECT_EQ(LinuxProtection(At(page.va_range$ps_start_va)), -1);
            })),
            0);
  EXPECT_EQ(sys$ulwset(&page), SS$_WASSET);
}

TEST(Memory, ThreadsGetPagesOfTheirOwn) {
  const auto work = [](char mark) {
    for (int i = 0; i < 500; ++i) {
      VA_RANGE page = PageRange(AddPages(1), 1);
      volatile char* byte = At(page.va_range$ps_start_va);
      ASSERT_EQ(*byte, 0);
      *byte = mark;
      std::this_thread::yield();
      ASSERT_EQ(*byte, mark);
      ASSERT_EQ(sys$deltva(&page), SS$_NORMAL);
    }
  };
  const std::jthread first(work, 'a'), second(work, 'b');
}

// Each page is modelled by its protection in Linux, or -1 where there is none.
TEST(Memory, RandomCallsLeaveLinuxAsAModelSays) {
  constexpr unsigned kCount = 24;
  const unsigned base = AddPages(kCount + 1);
  std::array<int, kCount> model;
  model.fill(PROT_READ | PROT_WRITE);
  std::mt19937 random(1);
  for (int step = 0; step < 400; ++step) {
    const auto first = static_cast<unsigned>(random() % kCount);
    const auto count = static_cast<unsigned>(1 + random() % std::min(6U, kCount - first));
    VA_RANGE range = PageRange(base + first * kPage, count);
    const std::span pages(&model[first], count);
    switch (random() % 3) {
      case 0:
        ASSERT_EQ(sys$cretva(&range), SS$_NORMAL);
        std::ranges::fill(pages, PROT_READ | PROT_WRITE);
        break;
      case 1:
        ASSERT_EQ(sys$deltva(&range), SS$_NORMAL);
        std::ranges::fill(pages, -1);
        break;
      default:
        const bool exist = std::ranges::count(pages, -1) == 0;
        ASSERT_EQ(sys$setprt(&range, 0, 0, PRT$C_UR), exist ? SS$_NORMAL : SS$_ACCVIO);
        if (exist) std::ranges::fill(pages, PROT_READ);
    }
    std::array<int, kCount> actual;
    actual.fill(-1);
    for (const os::Mapping& mapping : os::MappingsOf(os::PidOf(getpid()))) {
      for (unsigned i = 0; i < kCount; ++i) {
        const unsigned page = base + i * kPage;
        if (mapping.begin <= page && page + kPage <= mapping.end) actual[i] = mapping.protection;
      }
    }
    ASSERT_EQ(actual, model) << "step " << step;
  }
}

}  // namespace
}  // namespace starlet
