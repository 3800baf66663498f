#include "executive/request_checks.h"

#include <algorithm>
#include <array>

#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet::executive {
namespace {

// As many as a VMS argument list holds.
constexpr std::size_t kMostSignalArguments = 255;

bool IsSound(const Ticket& ticket) {
  return ticket.flag == Flag::kNone || IsLocal(ticket.flag) || IsCommon(ticket.flag);
}

// Whatever is kept, or sent on to another process, must fit a packet.
bool IsSound(const protocol::SignalProcess& request) {
  return request.signal.arguments.size() <= kMostSignalArguments;
}

bool IsSound(const protocol::QueueIo& request) {
  const MailboxIo& io = request.io;
  return IsSound(io.ticket) && io.size <= kLongestMessage;
}

bool IsSound(const protocol::SetTimer& request) { return IsSound(request.spec.ticket); }

bool IsSound(const protocol::CreateProcess& request) {
  const auto& streams = request.spec.streams;
  return std::all_of(streams.begin(), streams.end(),
                     [](const std::string& name) { return name.size() <= LNM$C_NAMLENGTH; });
}

// The rules check every value of the rest.
bool IsSound(const auto& /*request*/) { return true; }

struct Lineage {
  Pid parent = kNobody;
  std::array<std::uint64_t, 3> users{};  // Real, effective and saved.
};

Result<Lineage> LineageOf(Pid process) {
  const std::optional<std::string> status = os::ReadFile(os::ProcPath(process, "status"));
  if (!status) return kNonExpr;
  const auto user = [&](int column) { return os::NumberAfter(*status, "Uid:", column); };
  return Lineage{Pid{static_cast<std::uint32_t>(os::NumberAfter(*status, "PPid:"))},
                 {user(0), user(1), user(2)}};
}

// The process must be a child of one of `parents`, and able to be no user that the sender cannot.
Status CheckChild(Pid sender, Pid child, std::array<Pid, 2> parents) {
  const Lineage giver = TRY(LineageOf(sender));
  const Lineage given = TRY(LineageOf(child));
  const auto shared = [&](std::uint64_t user) {
    return giver.users[1] == Number(kRoot) ||
           std::count(giver.users.begin(), giver.users.end(), user) > 0;
  };
  const bool own = given.parent != kNobody &&
                   std::count(parents.begin(), parents.end(), given.parent) > 0 &&
                   std::all_of(given.users.begin(), given.users.end(), shared);
  return own ? kNormal : kNoPriv;
}

}  // namespace

Status Screen(const kernel::Kernel& k, const kernel::Actor& actor,
              const protocol::Request& request) {
  if (!std::visit([](const auto& chosen) { return IsSound(chosen); }, request)) return kBadParam;

  // An image may claim a privileged mode only if it has been let into it.
  return IsPrivileged(actor.mode) && actor.mode < k.db.images[actor.image].innermost ? kNoPriv
                                                                                     : kNormal;
}

Status CheckGift(const kernel::Kernel& k, Pid sender, const protocol::Request& request) {
  if (const auto* creation = std::get_if<protocol::CreateProcess>(&request)) {
    return CheckChild(sender, creation->child, {creation->launcher});
  }
  if (const auto* adoption = std::get_if<protocol::Adopt>(&request)) {
    // A created process's relays are its siblings.
    const Pid launcher = k.db.processes[k.db.images[sender].process].launcher;
    return CheckChild(sender, adoption->child, {sender, launcher});
  }
  return kNormal;
}

}  // namespace starlet::executive
