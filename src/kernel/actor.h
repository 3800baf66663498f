#pragma once

#include "model/events.h"
#include "model/process.h"

namespace starlet::kernel {

// Who makes a call. A rule decides what is allowed from the identity and privileges here, so the
// caller need not be in this database.
struct Actor {
  Identity identity;
  Privileges privileges;
  UserId user{};

  // These three are nobody unless the caller is an image of this system.
  Pid process = kNobody;
  Pid image = kNobody;
  Pid thread = kNobody;

  AccessMode mode = AccessMode::kUser;
  bool may_wait = true;  // Resource wait mode.
  Token deferral{};      // What the request is known by, if its rule defers it.

  Status Require(Privileges all) const { return privileges.HasAll(all) ? kNormal : kNoPriv; }
  Status RequireAny(Privileges any) const { return privileges.HasAny(any) ? kNormal : kNoPriv; }
};

}  // namespace starlet::kernel
