// Global sections through the library, held to what Linux says and does.
#include <prvdef.h>
#include <secdef.h>
#include <sys/resource.h>
#include <vadef.h>

#include <filesystem>

#include "support.h"

namespace starlet {
namespace {

struct SectionRange {
  unsigned start = 0;
  unsigned end = 0;

  volatile char* bytes() const { return reinterpret_cast<char*>(std::uintptr_t{start}); }
};

int CreateSection(const char* name, unsigned pagelets, SectionRange& mapped) {
  SectionRange p0;
  return sys$crmpsc(&p0, &mapped, 0, SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG, Text(name).get(), 0,
                    0, 0, pagelets);
}

int MapToRead(const char* name, SectionRange& mapped) {
  SectionRange p0;
  return sys$mgblsc(&p0, &mapped, 0, SEC$M_EXPREG, Text(name).get());
}

std::size_t SectionFiles() {
  const std::filesystem::directory_iterator files(Scratch("sections"));
  return std::distance(begin(files), end(files));
}

TEST(Section, AReadOnlyMappingIsSharedAndCannotBeMadeWritable) {
  SectionRange writable, readable;
  ASSERT_EQ(CreateSection("S", 16, writable), SS$_CREATED);
  const auto descriptors = os::NumbersIn("/proc/self/fd");
  ASSERT_EQ(MapToRead("S", readable), SS$_NORMAL);
  EXPECT_EQ(os::NumbersIn("/proc/self/fd"), descriptors);

  char line[64];
  std::snprintf(line, sizeof line, "%x-%x r--s 00000000", readable.start, readable.end + 1);
  EXPECT_TRUE(Mentions(os::ReadFile("/proc/self/maps").value_or(""), line));
  EXPECT_NE(mprotect(const_cast<char*>(readable.bytes()), 8192, PROT_READ | PROT_WRITE), 0);
  const int ending = WaitStatusOf(Fork([&] {
    std::signal(SIGSEGV, [](int) { _exit(42); });
    *readable.bytes() = 1;
  }));
  EXPECT_EQ(WEXITSTATUS(ending), 42);
}

TEST(Section, IsNeverMappedOverAForeignMapping) {
  SectionRange mapped;
  ASSERT_EQ(CreateSection("S", 16, mapped), SS$_CREATED);
  SectionRange next{mapped.end + 1, mapped.end + 8192};
  ASSERT_NE(mmap(const_cast<char*>(next.bytes()), 4096, PROT_READ | PROT_WRITE,
                 MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0),
            MAP_FAILED);
  *next.bytes() = 'f';
  EXPECT_EQ(sys$mgblsc(&next, 0, 0, 0, Text("S").get()), SS$_PAGOWNVIO);
  EXPECT_EQ(MapToRead("S", mapped), SS$_NORMAL);
  EXPECT_EQ(mapped.start, next.end + 1);
  EXPECT_EQ(*next.bytes(), 'f');
}

TEST(Section, AForkedChildSharesThePagesButDoesNotHoldTheSection) {
  SectionRange mapped, again;
  ASSERT_EQ(CreateSection("S", 16, mapped), SS$_CREATED);
  EXPECT_EQ(WaitStatusOf(Fork([&] {
              *mapped.bytes() = 'c';
              EXPECT_EQ(CreateSection("OWN", 16, again), SS$_CREATED);
              EXPECT_EQ(sys$deltva(&mapped), SS$_NORMAL);
              EXPECT_EQ(MapToRead("OWN", again), SS$_NORMAL);
            })),
            0);
  ASSERT_EQ(MapToRead("S", again), SS$_NORMAL);
  EXPECT_EQ(*again.bytes(), 'c');
}

TEST(Section, GoesWhenItsImageIsKilledOrExecutesAnother) {
  SectionRange mapped;
  std::atomic<bool>& made = MakeShared<std::atomic<bool>>();
  for (const bool executes : {false, true}) {
    made = false;
    const unsigned child = Fork([&] {
      made = CreateSection("S", 16, mapped) == SS$_CREATED;
      executes ? execl("/bin/sleep", "sleep", "300", nullptr) : sys$hiber();
    });
    EXPECT_TRUE(Eventually([&] { return made.load(); }));
    if (!executes) Signal(child, SIGKILL);
    EXPECT_TRUE(Eventually([] { return SectionFiles() == 0; }));
    Signal(child, SIGKILL);
    WaitStatusOf(child);
  }
}

TEST(Section, AProgramWithNoDescriptorToSpareIsRefusedAndLeavesNone) {
  SectionRange mapped;
  ASSERT_EQ(CreateSection("FIRST", 16, mapped), SS$_CREATED);
  EXPECT_EQ(WaitStatusOf(Fork([&] {
              rlimit limit{};
              getrlimit(RLIMIT_NOFILE, &limit);
              const rlimit none{0, limit.rlim_max};
              setrlimit(RLIMIT_NOFILE, &none);
              const int status = CreateSection("S", 16, mapped);
              setrlimit(RLIMIT_NOFILE, &limit);
              EXPECT_EQ(status, SS$_EXQUOTA);
              EXPECT_EQ(SectionFiles(), 1U);
            })),
            0);
}

TEST(Section, AResidentOneIsLockedAndNeedsPswapm) {
  const auto locked = [] { return os::NumberAfter(*os::ReadFile("/proc/self/status"), "VmLck:"); };
  std::uint64_t p2 = VA$C_P2, length = 0;
  char* pages = nullptr;
  const auto create = [&](const char* name) {
    return sys$crmpsc_gdzro_64(Text(name).get(), 0, 0, 16384, &p2, 0, 0, SEC$M_EXPREG, &pages,
                               &length);
  };
  const std::uint64_t before = locked();
  ASSERT_EQ(create("S"), SS$_CREATED);
  EXPECT_EQ(sys$lckpag_64(pages, length, 0, &pages, &length), SS$_WASCLR);
  EXPECT_EQ(sys$ulkpag_64(pages, length, 0, &pages, &length), SS$_WASSET);
  EXPECT_EQ(locked(), before + 16);

  std::uint64_t pswapm = PRV$M_PSWAPM;
  ASSERT_EQ(sys$setprv(0, &pswapm), SS$_NORMAL);
  EXPECT_EQ(create("T"), SS$_NOMEMRESID);
}

TEST(Section, AFullFileSystemIsARefusalAndNeverSigbus) {
  const std::string small = Scratch("small");
  const std::string mount = "mount -t tmpfs -o size=8m,mode=700 none " + small;
  if (Shell("mkdir " + small + " && unshare -rm " + mount) != "[0]\n") {
    GTEST_SKIP() << "no file system can be mounted";
  }
  EXPECT_EQ(Shell("unshare -rm sh -c '" + mount + " && XDG_RUNTIME_DIR=" + small +
                  " " STARLET " run -- " SECTION_FILLER "'"),
            "[0]\n");
}

}  // namespace
}  // namespace starlet
