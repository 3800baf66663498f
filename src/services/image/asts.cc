// $DCLAST, $SETAST, $CLRAST, $CMEXEC and $CMKRNL.

#include "runtime/asts/asts.h"

#include <array>

#include "protocol/requests/process.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"

namespace starlet {
namespace {

Status DeclareAst(Address astadr, std::uintptr_t astprm, std::uint32_t acmode) {
  TRY(ProbeRead(astadr, 1));
  TRY(Attach());
  if (!HasAstQuota()) return kExQuota;
  QueueAst(AstFor(astadr, astprm, Maximize(ModeOf(acmode), CurrentMode())));
  return kNormal;
}

Status SetAstEnable(bool enable) {
  TRY(Attach());
  return WasSetIf(EnableAsts(enable));
}

// The list is a count and then the arguments, each the size of a pointer.
template <AccessMode kMode>
Status ChangeMode(Address routin, Address arglst) {
  std::array<std::uintptr_t, kMostRoutineArguments> arguments{};
  const std::size_t count = TRY(Caller<std::uint8_t>(arglst).ReadOr(0));
  if (count > arguments.size()) return Status{SS$_TOO_MANY_ARGS};
  TRY(CopyIn(arguments.data(), arglst + sizeof(Address), count * sizeof(Address)));
  TRY(ProbeRead(routin, 1));
  TRY(Call(protocol::EnterMode{kMode}));
  const InMode inner(std::min(kMode, CurrentMode()));
  return CallRoutine(routin, arguments);
}

}  // namespace

STARLET_ROUTINE(sys$dclast, DeclareAst);
STARLET_ROUTINE(sys$setast, SetAstEnable);
STARLET_ROUTINE(sys$clrast, ClearAstActive);
STARLET_ROUTINE(sys$cmexec, ChangeMode<AccessMode::kExecutive>);
STARLET_ROUTINE(sys$cmkrnl, ChangeMode<AccessMode::kKernel>);

}  // namespace starlet
