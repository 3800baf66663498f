// What the integration tests have in common. Each runs under its own `starlet run`.
#pragma once

#include <capdef.h>
#include <descrip.h>
#include <dvidef.h>
#include <efndef.h>
#include <gtest/gtest.h>
#include <iodef.h>
#include <iosbdef.h>
#include <jpidef.h>
#include <ssdef.h>
#include <starlet.h>
#include <statedef.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstring>
#include <functional>
#include <string>
#include <thread>

#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet {

using namespace std::chrono_literals;
using Mask = std::uint64_t;

inline bool Eventually(const std::function<bool()>& holds) {
  for (const Ticks deadline = Uptime() + 60s; Uptime() < deadline; usleep(1000)) {
    if (holds()) return true;
  }
  return false;
}

class Text {
 public:
  Text(std::string text) : text_(std::move(text)) {}
  void* get() {
    descriptor_ = {static_cast<unsigned short>(text_.size()), DSC$K_DTYPE_T, DSC$K_CLASS_S,
                   text_.data()};
    return &descriptor_;
  }

 private:
  std::string text_;
  dsc$descriptor_s descriptor_{};
};

struct ItemEntry {
  std::uint16_t length;
  std::uint16_t code;
  void* buffer;
  void* return_length;
};

// A longword item, or -1 if there is no such process.
inline std::int64_t Jpi(unsigned pid, std::uint16_t code) {
  std::uint32_t value = 0;
  ItemEntry items[] = {{sizeof value, code, &value}, {}};
  return sys$getjpiw(EFN$C_ENF, &pid, 0, items) == SS$_NORMAL ? std::int64_t{value} : -1;
}

inline int SetAffinity(unsigned pid, Mask cpus, Mask flags = 0) {
  Mask all = ~Mask{0};
  return sys$process_affinity(&pid, 0, &all, &cpus, 0, &flags);
}

inline Mask VmsAffinity(unsigned pid) {
  Mask cpus = 0;
  EXPECT_EQ(sys$process_affinity(&pid, 0, 0, 0, &cpus, 0), SS$_NORMAL);
  return cpus;
}

inline Mask LinuxAffinity(unsigned thread) {
  Mask cpus = 0;
  std::memcpy(&cpus, os::AffinityOf(Pid{thread}).bytes().data(), sizeof cpus);
  return cpus;
}

// The letter that ps shows, or 0 if it has gone.
inline char LinuxState(unsigned thread) {
  return os::ReadStat(Pid{thread}).value_or(os::Stat()).state;
}

// Returns the PID, or 0. The streams are omitted if they are empty.
inline unsigned Create(const std::string& image, unsigned flags = 0, const std::string& input = "",
                       const std::string& output = "", unsigned mailbox_unit = 0,
                       unsigned priority = 4) {
  unsigned pid = 0;
  EXPECT_EQ(sys$creprc(&pid, Text(image).get(), Text(input).get(), Text(output).get(), 0, 0, 0, 0,
                       priority, 0, mailbox_unit, flags),
            SS$_NORMAL);
  return pid;
}

// A program that is not linked with the library, and never ends.
inline unsigned CreateSleeper(unsigned flags = 0, unsigned priority = 4) {
  unsigned short channel = 0;
  EXPECT_EQ(sys$crembx(0, &channel, 0, 0, 0, 0, Text("SILENCE").get()), SS$_NORMAL);
  // A detached process would not see the name.
  unsigned unit = 0;
  ItemEntry items[] = {{sizeof unit, DVI$_UNIT, &unit}, {}};
  EXPECT_EQ(sys$getdviw(EFN$C_ENF, channel, 0, items), SS$_NORMAL);
  const unsigned pid =
      Create("/bin/cat", flags, "_MBA" + std::to_string(unit) + ':', "", 0, priority);
  EXPECT_TRUE(Eventually([&] {
    const os::Stat stat = os::ReadStat(Pid{pid}).value_or(os::Stat());
    return stat.command == "cat" && stat.state == 'S';
  }));
  return pid;
}

// A value that forked children share with their parent.
template <typename T>
T& MakeShared() {
  return *new (mmap(nullptr, sizeof(T), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0))
      T();
}

// A forked child, which is a VMS process of its own by the time that this returns.
inline unsigned Fork(const std::function<void()>& body) {
  std::fflush(nullptr);
  const int child = fork();
  if (child == 0) {
    sys$setrwm(0);
    body();
    std::fflush(nullptr);
    _exit(testing::Test::HasFailure());
  }
  // It may have ended already.
  EXPECT_TRUE(
      Eventually([child] { return Jpi(child, JPI$_PID) == child || LinuxState(child) == 'Z'; }));
  return child;
}

// A PID of 0 or -1, left by an earlier failure, would reach far more than one process.
inline void Signal(unsigned pid, int number) {
  ASSERT_GT(static_cast<int>(pid), 1);
  kill(static_cast<int>(pid), number);
}

inline int WaitStatusOf(unsigned child) {
  int status = -1;
  TEMP_FAILURE_RETRY(waitpid(static_cast<int>(child), &status, 0));
  return status;
}

// What a shell command prints, and then its exit code in brackets.
inline std::string Shell(const std::string& command) {
  std::FILE* pipe = popen(("(" + command + ") 2>&1; echo [$?]").c_str(), "re");
  std::string output = os::ReadAll(fileno(pipe)).value_or("");
  pclose(pipe);
  return output;
}

// Of the system that the environment leads to.
inline unsigned Executive() {
  return static_cast<unsigned>(os::NumberAfter(Shell(STARLET " status"), "Executive:"));
}

inline bool Mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

// A path in the private system's directory, which goes when the test does.
inline std::string Scratch(const std::string& name) {
  static const std::string directory = std::getenv("STARLET_SYSTEM");
  return directory + '/' + name;
}

// For a test that needs two real CPUs. The first is the primary.
class TwoCpus : public testing::Test {
 protected:
  void SetUp() override {
    if (std::popcount(all) < 2) GTEST_SKIP() << "this machine has one CPU";
  }

  const Mask all = LinuxAffinity(0);
  const Mask first = all & -all;
  const Mask second = (all ^ first) & -(all ^ first);
};

// A thread that counts, in a loop that calls nothing.
class Counter {
 public:
  Counter() {
    EXPECT_TRUE(Eventually([this] { return id != 0; }));
  }
  ~Counter() {
    done_ = true;
    thread_.join();
  }

  bool Advances() const {
    const std::uint64_t from = count;
    return Eventually([&] { return count != from; });
  }

  std::atomic<std::uint64_t> count = 0;
  std::atomic<unsigned> id = 0;

 private:
  std::atomic<bool> done_ = false;
  std::thread thread_{[this] {
    id = gettid();
    while (!done_) ++count;
  }};
};

}  // namespace starlet
