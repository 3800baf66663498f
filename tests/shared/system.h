// A shared system of the test's own, and what the tests of it have in common.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "base/ids.h"
#include "base/status.h"
#include "protocol/transport/directory.h"

#define SKIP_UNLESS_ROOT() \
  if (!starlet::testing::CanBeOtherUsers()) GTEST_SKIP() << "only root can run as other users"

namespace starlet {

void PrintTo(Status status, std::ostream* out);

namespace testing {

using ::testing::HasSubstr;
using ::testing::Not;

// No account has these numbers.
inline constexpr uid_t kAlice = 61001;
inline constexpr uid_t kBob = 61002;
inline constexpr uid_t kCarol = 61003;

bool CanBeOtherUsers();

// Polls for up to half a minute.
bool Eventually(const std::function<bool()>& holds);

char StateOf(Pid process);  // As ps shows it.
void WriteFile(const std::string& path, std::string_view text, int mode = 0644);

// Runs a shell command, with Starlet's programs on its path.
struct Ran {
  int code = 0;
  std::string output;  // And errors.
};
Ran Shell(const std::string& command);

// A temporary directory that every user can reach.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { protocol::SystemDirectory(path_).Remove(); }

  std::string operator/(const std::string& name) const { return path_ + '/' + name; }

 private:
  std::string path_ = "/tmp/starlet-test-XXXXXX";
};

class System {
 public:
  // `prepare` runs in each executive's process, before it executes starletd.
  explicit System(std::string_view settings = "", std::vector<std::string> options = {},
                  std::function<void()> prepare = {});
  System(const System&) = delete;
  System& operator=(const System&) = delete;
  ~System();

  void Start();
  void Kill(int signal = SIGKILL);

  const Scratch& scratch() const { return scratch_; }
  const protocol::SystemDirectory& directory() const { return directory_; }
  Pid executive() const { return executive_; }
  std::string log() const;
  std::size_t descriptors() const;

 private:
  const Scratch scratch_;
  const protocol::SystemDirectory directory_{scratch_ / "system"};
  std::vector<std::string> command_;
  const std::function<void()> prepare_;
  Pid executive_ = kNobody;
};

}  // namespace testing
}  // namespace starlet
