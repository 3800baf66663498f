// From a packet to its answer.

#include <absl/strings/str_cat.h>
#include <cxxabi.h>
#include <unistd.h>

#include <cstdlib>
#include <typeinfo>

#include "executive/connections/connections.h"
#include "text/messages.h"

namespace starlet::executive {
namespace {

constexpr std::size_t kMostStuckDescriptors = 1024;

bool IsForWantOfPrivilege(Status status) {
  constexpr std::uint32_t kRefusals[] = {SS$_NOPRIV,   SS$_NOCMKRNL, SS$_NOLOG_IO, SS$_NOSYSPRV,
                                         SS$_NOGRPPRV, SS$_NOPRMGBL, SS$_NOSYSGBL, SS$_NOMEMRESID};
  return std::count(std::begin(kRefusals), std::end(kRefusals), status.value()) > 0;
}

// As in "Suspend: %SYSTEM-F-NOPRIV, ...".
std::string DescribeRefusal(const std::type_info& request, Status status) {
  const std::unique_ptr<char, decltype(&std::free)> name(
      abi::__cxa_demangle(request.name(), nullptr, nullptr, nullptr), std::free);
  const std::string full = name ? name.get() : request.name();
  return absl::StrCat(full.substr(full.rfind(':') + 1), ": ", MessageFor(status));
}

}  // namespace

void Connections::Receive(Session& session) {
  // Only descriptors that will not close can bring a user to this.
  if (IsOverLimit(session.user(), kMostStuckDescriptors)) {
    Note(session, "the user has sent too many descriptors");
    return HangUp(session);
  }
  os::Packet packet = os::ReceivePacket(session.socket(), buffer_, os::Blocking::kNo);
  if (packet.result == os::Transfer::kWouldBlock) return;
  MappedPage page = TakeAttached(session, std::move(packet.attached));
  if (packet.result == os::Transfer::kClosed) return HangUp(session);
  if (!Vet(session, packet)) return;
  if (session.trays() != nullptr) trays_.NoteRequest(session);
  Answer(session, packet.bytes, std::move(page));
}

void Connections::ServeCollected() {
  std::array<char, protocol::Tray::kCapacity> packet;
  while (const std::optional<TrayWatch::Request> request = trays_.Next(packet)) {
    if (VetUser(request->session)) Answer(request->session, request->packet, nullptr);
  }
}

void Connections::Answer(Session& session, std::string_view packet, MappedPage page) {
  // A request that came upon a process which has become another user is tried again without it.
  const int socket = session.socket();
  Served served{};
  while ((served = Serve(session, packet, std::exchange(page, nullptr))) == Served::kTryAgain) {
    BuryTheDead();
    if (SessionAt(socket) == nullptr) return;
  }
  session.pace.last_answer = Uptime();
  if (served == Served::kAnswered) return Deliver(session, /*ring=*/false);
  Note(session, "its packet makes no sense");
  HangUp(session);
}

// A client attaches its page to its hello, and its trays later.
MappedPage Connections::TakeAttached(Session& session, std::vector<os::Fd> attached) {
  if (attached.size() == 1) {
    const int file = attached.front().get();
    if (session.page() == nullptr) {
      if (MappedPage page = MapPage(file)) return page;
    } else if (session.MapTrays(file)) {
      return nullptr;
    }
  }
  for (os::Fd& other : attached) descriptors_.CloseElsewhere(session.user(), std::move(other));
  return nullptr;
}

Connections::Served Connections::Serve(Session& session, std::string_view packet, MappedPage page) {
  protocol::Reader reader(packet);
  const auto envelope = reader.Next<protocol::Envelope>();
  const auto id = reader.Next<std::uint16_t>();
  if (!reader.ok()) return Served::kSenseless;

  if (!session.has_joined()) {
    const auto hello = protocol::Decode<protocol::Hello>(reader.rest());
    if (id != protocol::Hello::kTraits.id || !hello) return Served::kSenseless;
    const Result<protocol::Welcome> welcome = Greet(session, *hello, std::move(page));
    session.Welcome({welcome.status(), protocol::Encode(welcome.value_or({}))});
    return Served::kAnswered;
  }
  if (std::optional<protocol::Answer> answer = ServeItself(session, id)) {
    session.Reply({*std::move(answer)});
    return Served::kAnswered;
  }

  const std::unique_ptr<kernel::Request> request = pipeline_.rules().Decode(id, reader.rest());
  if (!request) return Served::kSenseless;
  kernel::Response response;
  if (const kernel::Actor* observer = session.observer()) {
    BuryTheDead();  // A launcher reports a death that the poller may not have yet.
    response = pipeline_.ServeObserver(*observer, *request);
  } else {
    const Pid pid = session.pid();
    response =
        pipeline_.ServeImage({pid, envelope, session.LastEventTaken(), IsBooter(pid)}, *request);
  }
  const Status status = response.answer.status;
  if (status == kNoPriv && !host_.disowned().empty()) return Served::kTryAgain;
  if (is_shared_ && IsForWantOfPrivilege(status))
    Note(session, DescribeRefusal(request->kind(), status));
  session.Reply(std::move(response));
  return Served::kAnswered;
}

// Nothing, if the request is one for the kernel.
std::optional<protocol::Answer> Connections::ServeItself(const Session& session, std::uint16_t id) {
  const bool is_observer = session.observer() != nullptr;
  switch (id) {
    case protocol::Hello::kTraits.id:
      return {{kBadParam}};
    case protocol::OfferTrays::kTraits.id:
      return {{session.trays() != nullptr ? kNormal : kBadParam}};
    case protocol::DescribeSystem::kTraits.id:
      if (!is_observer) return {{kBadParam}};
      return {{kNormal, protocol::Encode(loop_.Describe())}};
    case protocol::StopSystem::kTraits.id:
      if (!is_observer) return {{kBadParam}};
      if (session.user() != UserId{geteuid()}) {
        Note(session, DescribeRefusal(typeid(protocol::StopSystem), kNoPriv));
        return {{kNoPriv}};
      }
      loop_.ShutDown();
      return {{kNormal}};
    default:
      return std::nullopt;
  }
}

}  // namespace starlet::executive
