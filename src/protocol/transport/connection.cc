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
#include "protocol/transport/whereabouts.h"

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
Start StartPersonalExecutive(const SystemDirectory& name, const SystemDirectory& directory,
                             Ticks deadline) {
  if (access(directory.managed().c_str(), F_OK) == 0) return Start::kUnderWay;
  mkdir(directory.path().c_str(), 0700);
  if (directory.Objection()) return Start::kImpossible;
  const os::Fd lock = directory.Lock();
  if (!lock) return errno == EWOULDBLOCK ? Start::kUnderWay : Start::kImpossible;

  const os::Fd log = os::Open(directory.log(), O_WRONLY | O_CREAT | O_APPEND, 0600);
  auto [ready, announcer] = os::MakePipe();
  const std::string program = os::InstalledPath(os::kExecutivePath);
  const int descriptors[] = {lock.get(), announcer.get(), log.get()};
  if (!os::Spawn({program, "--personal", name.path()}, descriptors, os::Parent::kNone)) {
    return Start::kImpossible;
  }
  announcer = {};
  const bool started = AwaitInput(ready.get(), deadline) && os::AwaitByte(ready.get());
  return started ? Start::kTried : Start::kImpossible;
}

}  // namespace

os::Fd OpenView(const SystemDirectory& name) {
  for (const Ticks deadline = Uptime() + kPatience;; AwaitInput(-1, Uptime() + 5ms)) {
    const SystemDirectory directory = Locate(name);
    os::Fd view = os::Open(directory.view(), O_RDONLY);
    // Anyone might have made a directory in the place of one that has gone.
    struct stat64 about {};
    if (view && fstat64(view.get(), &about) == 0 && SystemDirectory::Trusts(about.st_uid)) {
      return view;
    }
    if (Uptime() > deadline || !Knock(name)) return {};
  }
}

Result<Delivery> Connection::Open(const SystemDirectory& name, const Hello& hello,
                                  IfAbsent if_absent, int page) {
  if (!buffer_) buffer_ = std::make_unique_for_overwrite<char[]>(kLongestPacket);
  const Ticks deadline = Uptime() + kPatience;
  for (Ticks pause = 1ms; Uptime() < deadline; pause = std::min<Ticks>(2 * pause, 20ms)) {
    const SystemDirectory directory = Locate(name);
    const bool is_usable = !directory.Objection();
    if (auto delivery = is_usable ? Greet(directory, hello, page, deadline) : std::nullopt) {
      const Status status = delivery->answer.value_or(Answer{kUnreachable}).status;
      if (status.ok()) return *std::move(delivery);
      Close();
      return status;
    }
    Close();
    Start start = Start::kUnderWay;
    if (!Knock(name)) {
      if (!is_usable || if_absent == IfAbsent::kFail) break;
      if (if_absent == IfAbsent::kStart) start = StartPersonalExecutive(name, directory, deadline);
    }
    if (start == Start::kImpossible) return directory.is_full() ? kDeviceFull : kUnreachable;
    if (start == Start::kUnderWay) AwaitInput(-1, std::min(Uptime() + pause, deadline));
  }
  return kUnreachable;
}

std::optional<Delivery> Connection::Greet(const SystemDirectory& directory, const Hello& hello,
                                          int page, Ticks deadline) {
  Close();
  socket_ = os::KeptFd(directory.Connect());
  const bool answered =
      Send({}, EncodeRequest(hello), page) && AwaitInput(socket_.checked(), deadline);
  return answered ? Receive(os::Blocking::kYes) : std::nullopt;
}

void Connection::Close() {
  socket_ = {};
  trays_.reset();
  received_ = 0;
}

void Connection::UseTrays(int file) {
  trays_ = std::make_unique<OwnTrays>(file);
  if (trays() != nullptr) OpenDeliveryTrays(*trays(), received_);
}

bool Connection::Send(const Envelope& envelope, std::string_view request, int attached) {
  const std::span<const int> descriptors(&attached, attached >= 0 ? 1 : 0);
  const std::string packet = Encode(envelope).append(request);
  sent_by_tray_ = trays() != nullptr && attached < 0 && SendByTray(*trays(), packet);
  if (sent_by_tray_) return true;
  just_sent_ = socket_.Check() >= 0 && os::SendPacket(socket_.checked(), packet, os::Blocking::kYes,
                                                      descriptors) == os::Transfer::kDone;
  if (!just_sent_) Close();
  return is_open();
}

std::optional<std::string_view> Connection::ReceiveBytes(os::Blocking blocking) {
  const bool is_checked = std::exchange(just_sent_, false);
  const std::span buffer(buffer_.get(), kLongestPacket);
  if (trays() != nullptr) {
    if (const auto bytes = ReceiveByTray(*trays(), received_, buffer, blocking)) return bytes;
  }
  if (!is_checked && socket_.Check() < 0) return std::nullopt;
  os::Packet packet = os::ReceivePacket(socket_.checked(), buffer, blocking);
  if (packet.result == os::Transfer::kWouldBlock) return std::nullopt;
  if (!packet.attached.empty()) enclosure_ = os::SetAside(std::move(packet.attached.front()));
  if (trays() != nullptr) NoteReceivedBySocket(*trays(), received_);
  return packet.bytes;
}

std::optional<Delivery> Connection::Receive(os::Blocking blocking) {
  const std::optional<std::string_view> bytes = ReceiveBytes(blocking);
  if (!bytes) return std::nullopt;
  ++received_;
  std::optional<Delivery> delivery = Decode<Delivery>(*bytes);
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
