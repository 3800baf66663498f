// A process that speaks the protocol directly, and does whatever the test tells it to.
#pragma once

#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

#include "protocol/image_page.h"
#include "protocol/requests/cpu.h"
#include "protocol/requests/mailboxes.h"
#include "protocol/requests/names.h"
#include "protocol/transport/connection.h"
#include "system.h"

namespace starlet::testing {

// What the puppet has, in its own process.
struct Hands {
  const protocol::SystemDirectory& directory;
  os::Fd socket;
  os::Fd page;

  void Connect() { socket = directory.Connect(); }
  bool Send(std::string_view packet, std::span<const int> attached = {}) const;
  bool SayHello(Pid pid, protocol::Client client = protocol::Client::kProgram);

  // The next answer, with the events before it. Its status is kUnreachable if none is coming.
  protocol::Delivery AwaitAnswer() const;
};

struct Casting {
  uid_t user = geteuid();
  std::vector<gid_t> groups;
  Pid pid = kNobody;  // To be given this PID, which takes root.
};

class Puppet {
 public:
  // It runs as the user, and has not yet connected.
  explicit Puppet(const System& system, const Casting& casting = {});
  Puppet(const Puppet&) = delete;
  Puppet& operator=(const Puppet&) = delete;
  ~Puppet();

  Pid pid() const { return pid_; }
  void Kill();

  // Runs `act(Hands&)` in the puppet. What it captures and returns is copied byte for byte.
  template <typename Act>
  auto Do(Act act) {
    using Returned = std::invoke_result_t<Act, Hands&>;
    static_assert(std::is_trivially_copyable_v<Act> && std::is_trivially_copyable_v<Returned>);
    const std::string reply = Pull(
        [](Hands& hands, std::string_view closure) {
          alignas(Act) char copy[sizeof(Act)];
          closure.copy(copy, sizeof copy);
          const Returned result = (*reinterpret_cast<Act*>(copy))(hands);
          return std::string(reinterpret_cast<const char*>(&result), sizeof result);
        },
        {reinterpret_cast<const char*>(&act), sizeof act});
    Returned result{};
    reply.copy(reinterpret_cast<char*>(&result), sizeof result);
    return result;
  }

  // Forks a child that has the puppet's descriptors and only waits. It is killed with the puppet.
  Pid Fork(Pid wanted = kNobody);

  // Connects, or connects again, and says hello.
  Status Join(protocol::Client client = protocol::Client::kProgram);

  template <typename R>
  protocol::ResultOf<R> Ask(const R& request, AccessMode mode = AccessMode::kUser) {
    last_packet_ = protocol::Encode(protocol::Envelope{++sequence_, pid_, mode, false}) +
                   protocol::EncodeRequest(request);
    return protocol::DecodeAnswer<R>(Repeat());
  }

  template <typename R>
  Status Try(const R& request, AccessMode mode = AccessMode::kUser) {
    return try_internal::StatusOf(Ask(request, mode));
  }

  protocol::Answer Repeat() { return Exchange(last_packet_); }
  protocol::Answer Exchange(std::string_view packet);

  ProcessReport Describe(Pid process = kNobody);

  // Mailboxes. The puppet's nth channel is Chan(n).
  Result<MailboxUnit> CreateMailbox(int channel, const MailboxSpec& spec = {});
  Status Write(int channel, std::string message);
  Result<std::string> Read(int channel);  // It does not wait.

 private:
  using String = std::string (*)(Hands&, std::string_view);
  std::string Pull(String string, std::string_view argument);

  Pid pid_ = kNobody;
  os::Fd strings_;
  std::vector<os::Fd> children_;
  std::uint32_t sequence_ = 0;
  std::string last_packet_;
  std::vector<Event> events_;  // That came with the last answer.
};

constexpr Channel Chan(int number) { return Channel{static_cast<std::uint16_t>(number * 16)}; }

inline protocol::CreateName Definition(const char* table, std::string name,
                                       std::string value = "X") {
  return {{table, std::move(name)}, {{std::move(value)}}};
}

inline protocol::ChangeAffinity Binding(Pid process, const CpuSet& cpus) {
  return {{process}, MaskChange<CpuSet>{~CpuSet(), cpus}};
}

}  // namespace starlet::testing
