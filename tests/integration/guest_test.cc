// The library is a guest in someone else's program.

#include <fcntl.h>
#include <syidef.h>

#include "support.h"

namespace starlet {
namespace {

TEST(Guest, StartsNothingUntilItIsCalled) {
  const std::string system = Scratch("unused");
  EXPECT_EQ(Shell("STARLET_SYSTEM=" + system + " " PROBE " idle"), "[0]\n");
  EXPECT_NE(access(system.c_str(), F_OK), 0);
}

TEST(Guest, KeepsErrnoAndStartsNoThread) {
  unsigned nobody = 0x00FFFFF0;
  const std::size_t threads = os::ThreadsOf(os::PidOf(getpid())).size();
  errno = EDOM;
  const int status = sys$resume(&nobody);
  EXPECT_EQ(errno, EDOM);
  EXPECT_EQ(status, SS$_NONEXPR);
  EXPECT_EQ(os::ThreadsOf(os::PidOf(getpid())).size(), threads);
}

TEST(Guest, KeepsItsDescriptorsOffTheStandardOnesAndOutOfOtherPrograms) {
  const int child = fork();
  if (child == 0) {
    close_range(0, ~0U, 0);
    bool right = Create("/bin/true") != 0;
    for (int fd = 0; fd < 100; ++fd) {
      const int flags = fcntl(fd, F_GETFD);
      right &= flags < 0 || (fd > STDERR_FILENO && (flags & FD_CLOEXEC));
    }
    _exit(!right);
  }
  EXPECT_EQ(WaitStatusOf(child), 0);
}

TEST(Guest, MakesAForkedChildAProcessOfItsOwn) {
  ASSERT_EQ(sys$setprn(Text("PARENT").get()), SS$_NORMAL);
  ASSERT_EQ(sys$setef(5), SS$_WASCLR);
  const unsigned child = Fork([] {
    EXPECT_EQ(Jpi(0, JPI$_PID), getpid());
    EXPECT_EQ(sys$clref(5), SS$_WASCLR);
    EXPECT_EQ(sys$wake(0, Text("PARENT").get()), SS$_NORMAL);
  });
  EXPECT_EQ(sys$hiber(), SS$_NORMAL);
  EXPECT_EQ(WaitStatusOf(child), 0);
  EXPECT_EQ(sys$clref(5), SS$_WASSET);
}

TEST(Guest, PassesOnSomeoneElsesSigurg) {
  static volatile std::sig_atomic_t caught = 0;
  std::signal(SIGURG, [](int) { caught = 1; });
  ASSERT_EQ(sys$setef(1), SS$_WASCLR);
  raise(SIGURG);
  EXPECT_EQ(caught, 1);
}

TEST(Guest, AnswersABadAddressWithAccvio) {
  const auto size = static_cast<std::size_t>(getpagesize());
  char* pages =
      static_cast<char*>(mmap(nullptr, 2 * size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  ASSERT_EQ(mprotect(pages + size, size, PROT_NONE), 0);
  char* const read_only = pages;
  char* const straddling = pages + size - 2;
  for (char* bad : {read_only, straddling, pages + size}) {
    ItemEntry items[] = {{4, SYI$_ACTIVECPU_CNT, bad}, {}};
    EXPECT_EQ(sys$getsyiw(EFN$C_ENF, 0, 0, items), SS$_ACCVIO);
    EXPECT_EQ(sys$process_affinity(0, 0, 0, 0, bad, 0), SS$_ACCVIO);
    EXPECT_EQ(sys$resume(bad), SS$_ACCVIO);
    EXPECT_EQ(sys$creprc(bad), SS$_ACCVIO);
  }
  EXPECT_EQ(sys$getsyiw(EFN$C_ENF, 0, 0, straddling), SS$_ACCVIO);
  EXPECT_EQ(sys$getsyiw(EFN$C_ENF, 0, 0, pages + size - 4), SS$_NORMAL);
  EXPECT_EQ(sys$suspnd(0, straddling), SS$_ACCVIO);
}

}  // namespace
}  // namespace starlet
