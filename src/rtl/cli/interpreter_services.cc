// What an image asks of its command interpreter: control keys, the common area, the next command,
// and the terminal for another process.
#include <absl/cleanup/cleanup.h>
#include <lib$routines.h>
#include <libclidef.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "os/proc.h"
#include "os/signals.h"
#include "protocol/requests/names.h"
#include "protocol/transport/dcl_context.h"
#include "rtl/string_argument.h"
#include "runtime/image/image_exit.h"
#include "runtime/image/image_local.h"
#include "runtime/image/kept_values.h"
#include "runtime/link/attachment.h"
#include "runtime/terminal/control_keys.h"
#include "runtime/terminal/line.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr std::uint32_t kControlKeys = LIB$M_CLI_CTRLT | LIB$M_CLI_CTRLY;
constexpr std::size_t kCommonSize = 252;

// The old mask has those that were enabled.
template <bool kEnables>
Status ChangeControlKeys(Caller<std::uint32_t> mask, Caller<std::uint32_t> old_mask) {
  const std::uint32_t keys = TRY(mask.Read());
  if ((keys & ~kControlKeys) != 0) return kInvalidArgument;
  const auto before = static_cast<std::uint32_t>(
      ParseUnsigned(KeptValue(protocol::kDisabledControlKeys)).value_or(0));
  TRY(old_mask.WriteIfGiven(kControlKeys & ~before));
  const std::uint32_t after = kEnables ? before & ~keys : before | keys;
  if ((keys & LIB$M_CLI_CTRLY) != 0 && CurrentMode() == AccessMode::kUser)
    IgnoreUnwantedControlC(!kEnables);
  return after == before
             ? kNormal
             : KeepValue(protocol::kDisabledControlKeys, after == 0 ? "" : std::to_string(after));
}

Status PutCommon(StringArgument source, Caller<std::uint16_t> length) {
  const std::string_view text = TRY(source.View());
  const std::string_view kept = text.substr(0, kCommonSize);
  TRY(length.WriteIfGiven(static_cast<std::uint16_t>(kept.size())));
  TRY(KeepValue(protocol::kCommonArea, kept));
  return kept.size() < text.size() ? kTruncated : kNormal;
}

Status GetCommon(StringArgument result, Caller<std::uint16_t> length) {
  return result.Store(KeptValue(protocol::kCommonArea), length);
}

Status EndWithCommand(const std::string& command) {
  if (command.size() > protocol::kLongestSymbolValue ||
      command.find_first_of("\r\n") != command.npos)
    return kInvalidArgument;
  if (!Call(protocol::Translate{protocol::NameOfContext()}).ok()) return Status{LIB$_NOCLI};
  TRY(KeepValue(protocol::kNextCommand, command));
  ExitImage(kNormal);
}

Status DoCommand(StringArgument command) {
  return EndWithCommand(std::string(TRY(command.View())));
}

Status RunProgram(StringArgument program) {
  return EndWithCommand("RUN " + std::string(TRY(program.View())));
}

// The process that has the terminal is the one whose group is in the foreground. This one has it
// back when ATTACH gives it, or when the other has ended.
Status AttachTerminal(Caller<Pid> process) {
  const Pid other = TRY(process.Read());
  const int terminal = DescriptorOfUnit(UnitOfCommandInput());
  const pid_t group = other == kNobody ? -1 : getpgid(os::Native(other));
  if (group < 0) return kNonExpr;
  const bool is_waiting = Call(protocol::Translate{protocol::NameOfAttachable(other)}).ok();
  if (!is_waiting || group == getpgrp() || tcgetpgrp(terminal) != getpgrp())
    return Status{LIB$_ATTREQREF};

  const NameQuery own = protocol::NameOfAttachable(ThisProcess());
  TRY(Call(protocol::CreateName{own, {{"TT"}}}));
  sigset_t before;
  const sigset_t stops = os::SignalSet({SIGTTOU});
  pthread_sigmask(SIG_BLOCK, &stops, &before);
  const absl::Cleanup leave = [&] {
    tcsetpgrp(terminal, getpgrp());
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    Call(protocol::DeleteName{own}).Ignore();
  };
  std::fflush(stdout);
  if (tcsetpgrp(terminal, group) != 0) return Status{LIB$_ATTREQREF};
  kill(os::Native(other), protocol::kAttachSignal);
  constexpr float kSecondsBetweenLooks = 0.05F;
  for (pid_t holder = group; holder > 0 && holder != getpgrp() && kill(-holder, 0) == 0;
       holder = tcgetpgrp(terminal)) {
    lib$wait(&kSecondsBetweenLooks);
  }
  return kNormal;
}

}  // namespace

STARLET_ROUTINE(lib$attach, AttachTerminal);
STARLET_ROUTINE(lib$disable_ctrl, ChangeControlKeys<false>);
STARLET_ROUTINE(lib$do_command, DoCommand);
STARLET_ROUTINE(lib$enable_ctrl, ChangeControlKeys<true>);
STARLET_ROUTINE(lib$get_common, GetCommon);
STARLET_ROUTINE(lib$put_common, PutCommon);
STARLET_ROUTINE(lib$run_program, RunProgram);

}  // namespace starlet
