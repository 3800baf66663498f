#include "protocol/transport/connection.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "os/installation.h"
#include "os/proc.h"
#include "os/spawn.h"

namespace starlet::protocol {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kPatience = 1800ms;

// With a descriptor of -1, this only sleeps.
bool AwaitInput(int fd, Ticks deadline) {
  for (pollfd wanted{fd, POLLIN};;) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Uptime()).count();
    const int ready = poll(&wanted, 1, static_cast<int>(std::max<std::int64_t>(left, 0)));
    if (ready >= 0 || errno != EINTR) return ready > 0;
  }
}

enum class Start { kTried, kUnderWay, kImpossible };

// Of all who find no executive, the one that gets the lock starts it, and hands the lock on.
Start StartPersonalExecutive(const SystemDirectory& directory, Ticks deadline) {
  if (access(directory.managed().c_str(), F_OK) == 0) return Start::kUnderWay;
  mkdir(directory.path().c_str(), 0700);
  if (directory.Objection()) return Start::kImpossible;
  const os::Fd lock = directory.Lock();
  if (!lock) return errno == EWOULDBLOCK ? Start::kUnderWay : Start::kImpossible;

  const os::Fd log = os::Open(directory.log(), O_WRONLY | O_CREAT | O_APPEND, 0600);
  auto [ready, announcer] = os::MakePipe();
  const std::string program = os::InstalledPath(os::kExecutivePath);
  const int descriptors[] = {lock.get(), announcer.get(), log.get()};
  if (!os::Spawn({program, "--personal", directory.path()}, descriptors, os::Parent::kNone)) {
    return Start::kImpossible;
  }
  announcer = {};
  const bool started = AwaitInput(ready.get(), deadline) && os::AwaitByte(ready.get());
  return started ? Start::kTried : Start::kImpossible;
}

}  // namespace

Result<Delivery> Connection::Open(const SystemDirectory& directory, const Hello& hello,
                                  IfAbsent if_absent, int page) {
  if (!buffer_) buffer_ = std::make_unique_for_overwrite<char[]>(kLongestPacket);
  const Ticks deadline = Uptime() + kPatience;
  for (Ticks pause = 1ms; !directory.Objection() && Uptime() < deadline;
       pause = std::min<Ticks>(2 * pause, 20ms)) {
    socket_ = os::KeptFd(directory.Connect());
    if (is_open() && Send({}, EncodeRequest(hello), page) &&
        AwaitInput(socket_.checked(), deadline)) {
      if (std::optional<Delivery> delivery = Receive(os::Blocking::kYes); delivery) {
        const Status status = delivery->answer.value_or(Answer{kUnreachable}).status;
        if (status.ok()) return *std::move(delivery);
        Close();
        return status;
      }
    }
    Close();
    if (if_absent == IfAbsent::kFail) break;
    const Start start = if_absent == IfAbsent::kStart ? StartPersonalExecutive(directory, deadline)
                                                      : Start::kUnderWay;
    if (start == Start::kImpossible) break;
    if (start == Start::kUnderWay) AwaitInput(-1, std::min(Uptime() + pause, deadline));
  }
  return kUnreachable;
}

bool Connection::Send(const Envelope& envelope, std::string_view request, int attached) {
  const std::span<const int> descriptors(&attached, attached >= 0 ? 1 : 0);
  const std::string packet = Encode(envelope).append(request);
  just_sent_ = socket_.Check() >= 0 && os::SendPacket(socket_.checked(), packet, os::Blocking::kYes,
                                                      descriptors) == os::Transfer::kDone;
  if (!just_sent_) Close();
  return is_open();
}

std::optional<Delivery> Connection::Receive(os::Blocking blocking) {
  if (!std::exchange(just_sent_, false) && socket_.Check() < 0) return std::nullopt;
  const os::Packet packet =
      os::ReceivePacket(socket_.checked(), {buffer_.get(), kLongestPacket}, blocking);
  if (packet.result == os::Transfer::kWouldBlock) return std::nullopt;
  std::optional<Delivery> delivery = Decode<Delivery>(packet.bytes);
  if (!delivery) Close();
  return delivery;
}

Answer Observer::Exchange(std::string_view request) {
  for (int attempt = 0; attempt < 4; ++attempt) {
    if (!connection_.is_open()) {
      // It has no page and takes no event, so it can describe and stop an older executive too.
      const Hello hello{kOldestProtocol, os::PidOf(getpid()), Client::kObserver};
      const Result<Delivery> welcome = connection_.Open(directory_, hello, if_absent_);
      if (!welcome.ok()) return {welcome.status()};
    }
    if (!connection_.Send({}, request)) continue;
    std::optional<Delivery> delivery = connection_.Receive(os::Blocking::kYes);
    if (delivery && delivery->answer) return *std::move(delivery->answer);
  }
  return {kUnreachable};
}

}  // namespace starlet::protocol
