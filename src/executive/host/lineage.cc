// Whose child a Linux process is, and which users it could act as.

#include <algorithm>
#include <array>

#include "executive/host/linux_host.h"
#include "os/proc.h"

namespace starlet::host {
namespace {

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

}  // namespace

Status LinuxHost::CheckGift(Pid giver, Pid child, std::array<Pid, 2> parents) {
  const Lineage giving = TRY(LineageOf(giver));
  const Lineage given = TRY(LineageOf(child));
  const auto shared = [&](std::uint64_t user) {
    return giving.users[1] == Number(kRoot) ||
           std::count(giving.users.begin(), giving.users.end(), user) > 0;
  };
  const bool own = given.parent != kNobody &&
                   std::count(parents.begin(), parents.end(), given.parent) > 0 &&
                   std::all_of(given.users.begin(), given.users.end(), shared);
  return own ? kNormal : kNoPriv;
}

}  // namespace starlet::host
