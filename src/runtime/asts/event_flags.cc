#include "runtime/asts/event_flags.h"

#include <statedef.h>

#include "protocol/requests/flags.h"
#include "runtime/asts/completion.h"

namespace starlet {

Result<std::uint32_t> ChangeOtherFlag(Flag flag, std::optional<bool> value) {
  if (flag == Flag::kNone) return BitOf(flag);
  return Call(protocol::ChangeCommonFlag{flag, value});
}

// VMS shows the flags that are waited for as the clear bits of a mask.
Status WaitForFlags(Flag flag, FlagWait wait) {
  if (flag == Flag::kNone) return kNormal;
  if (IsLocal(flag)) {
    WaitUntil(SCH$C_LEF, ~wait.mask,
              [&] { return wait.SatisfiedBy(Page().event_flags[FlagClusterOf(flag)]); });
    return kNormal;
  }
  return Call(protocol::AwaitCommonFlags{flag, wait}, {SCH$C_CEF, ~wait.mask});
}

}  // namespace starlet
