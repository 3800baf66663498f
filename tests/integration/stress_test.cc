#include <random>

#include "os/signals.h"
#include "support.h"

namespace starlet {
namespace {

// Allocates, fills, prints and checks a block. Each line holds a number twice.
void UseTheCLibrary(std::FILE* stream, char who, int number) {
  const std::size_t size = 16 + number * 37U % 5000;
  auto* block = static_cast<char*>(std::malloc(size));
  std::memset(block, who, size);
  std::fprintf(stream, "%c %d %d\n", block[size - 1], number, number);
  std::free(block);
}

TEST(Stress, TenThousandAstsShareMallocAndStdioWithTheMainLine) {
  constexpr int kAsts = 10'000;
  constexpr int kAtOnce = 10;
  static std::FILE* stream = std::fopen(Scratch("lines").c_str(), "w+");
  static std::atomic<int> taken = 0;
  static std::int64_t soon = -Ticks(200us).count();
  static void (*const ast)() = [] {
    UseTheCLibrary(stream, 'A', taken);
    if (++taken + kAtOnce <= kAsts) sys$setimr(EFN$C_ENF, &soon, ast, 0, 0);
  };
  sys$setast(0);
  for (int timer = 0; timer < kAtOnce; ++timer)
    ASSERT_EQ(sys$setimr(EFN$C_ENF, &soon, ast, 0, 0), SS$_NORMAL);
  sys$setast(1);

  // Most of the main line's output is thrown away, or it would fill the disk.
  std::FILE* null = std::fopen("/dev/null", "w");
  int printed = 0;
  while (taken < kAsts) {
    printed < 100 * taken ? UseTheCLibrary(stream, 'M', printed++)
                          : UseTheCLibrary(null, 'M', printed);
  }
  std::fclose(null);

  std::rewind(stream);
  int next[2] = {};
  char line[64];
  while (std::fgets(line, sizeof line, stream) != nullptr) {
    const int number = next[line[0] == 'A']++;
    char expected[sizeof line];
    std::snprintf(expected, sizeof expected, "%c %d %d\n", line[0] == 'A' ? 'A' : 'M', number,
                  number);
    ASSERT_STREQ(line, expected);
  }
  EXPECT_EQ(next[0], printed);
  EXPECT_EQ(next[1], kAsts);
}

TEST(Stress, SuspensionLosesNoMessageAndKeepsTheirOrder) {
  constexpr unsigned kWriters = 4;
#ifdef __SANITIZE_ADDRESS__
  constexpr unsigned kEach = 2'500;  // That build is ten times slower.
#else
  constexpr unsigned kEach = 25'000;
#endif
  struct Message {
    unsigned writer, number;
  };
  const auto assign = [] {
    unsigned short channel = 0;
    EXPECT_EQ(
        sys$crembx(1, &channel, sizeof(Message), 8 * sizeof(Message), 0, 0, Text("SMALL").get()),
        SS$_NORMAL);
    return channel;
  };
  auto& received = MakeShared<std::atomic<unsigned>>();
  std::vector<unsigned> processes{Fork([&] {
    const unsigned short channel = assign();
    unsigned next[kWriters] = {};
    IOSB iosb{};
    for (Message message{}; received < kWriters * kEach; ++received) {
      ASSERT_EQ(sys$qiow(0, channel, IO$_READVBLK, &iosb, 0, 0, &message, sizeof message),
                SS$_NORMAL);
      ASSERT_EQ(iosb.iosb$w_status, SS$_NORMAL);
      ASSERT_EQ(message.number, next[message.writer % kWriters]++);
    }
    sys$qiow(0, channel, IO$_READVBLK | IO$M_NOW, &iosb, 0, 0, next, sizeof next);
    EXPECT_EQ(iosb.iosb$w_status, SS$_ENDOFFILE);
  })};
  for (unsigned writer = 0; writer < kWriters; ++writer) {
    processes.push_back(Fork([&] {
      const unsigned short channel = assign();
      for (Message message{writer, 0}; message.number < kEach; ++message.number) {
        const unsigned function = IO$_WRITEVBLK | (writer % 2 == 0 ? IO$M_NOW : 0);
        ASSERT_EQ(sys$qiow(0, channel, function, 0, 0, 0, &message, sizeof message), SS$_NORMAL);
      }
    }));
  }

  std::mt19937 random(1);
  int suspensions = 0;
  while (LinuxState(processes.front()) != 'Z') {
    unsigned victim = processes[random() % processes.size()];
    suspensions += sys$suspnd(&victim) == SS$_NORMAL;
    usleep(static_cast<useconds_t>(random() % 500));
    sys$resume(&victim);
    usleep(static_cast<useconds_t>(random() % 2000));
  }
  ASSERT_EQ(received, kWriters * kEach);
  EXPECT_GT(suspensions, 10);
  for (const unsigned process : processes) EXPECT_EQ(WaitStatusOf(process), 0);
}

// An image offers its trays at its 32nd request. Here that is the one to find the executive gone.
TEST(Stress, TraysThatAreOfferedToANewExecutiveLoseNoAnswer) {
  for (int earlier = 29; earlier <= 33; ++earlier) {
    const unsigned image = Fork([earlier] {
      const sigset_t interrupts = os::SignalSet({SIGURG});
      sigprocmask(SIG_BLOCK, &interrupts, nullptr);
      alarm(30);
      for (int request = 0; request < earlier + 200; ++request) {
        if (request == earlier) {
          const unsigned executive = Executive();
          ASSERT_EQ(kill(static_cast<int>(executive), SIGKILL), 0);
          ASSERT_TRUE(Eventually([=] { return kill(static_cast<int>(executive), 0) != 0; }));
        }
        ASSERT_EQ(sys$canwak(), SS$_NORMAL);
      }
    });
    ASSERT_EQ(WaitStatusOf(image), 0) << "after " << earlier << " requests";
  }
}

}  // namespace
}  // namespace starlet
