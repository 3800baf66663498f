#include "kernel/mailboxes/termination_message.h"

#include <accdef.h>
#include <msgdef.h>

#include <algorithm>

#include "kernel/mailboxes/mailbox_io.h"
#include "kernel/process/images.h"

namespace starlet::kernel {
namespace {

struct [[gnu::packed]] TerminationMessage {
  std::uint16_t type = MSG$_DELPROC;
  std::uint16_t unused_word = 0;
  std::uint32_t final_status;
  Pid pid;
  std::uint32_t unused_longword = 0;
  Time end_time;
  std::array<char, AccountName::kLongest> account;
  std::array<char, Username::kLongest> username;
  std::uint32_t cpu_time;
  std::uint32_t page_faults;
  std::uint32_t page_file_peak;
  std::uint32_t working_set_peak;
  std::uint32_t buffered_io;
  std::uint32_t direct_io;
  std::uint32_t volumes = 0;
  Time login_time;
  Pid owner;
};
static_assert(sizeof(TerminationMessage) == ACC$K_TERMLEN);

}  // namespace

void SendTerminationMessage(Kernel& k, Pid pid) {
  const Process& process = k.db.processes[pid];
  if (process.profile.termination_mailbox == MailboxUnit{}) return;
  const Ending ending = process.ending.value_or(Ending{kAbort});
  const TerminationMessage message{
      .final_status = process.final_status.value_or(StatusAfter(process, ending.status)).value(),
      .pid = process.identity.pid,
      .end_time = LocalTime(k.host.UnixNow()),
      .account = process.profile.account.BlankFilled(),
      .username = process.identity.username.BlankFilled(),
      .cpu_time = static_cast<std::uint32_t>(ending.cpu_time.count()),
      .page_faults = ending.page_faults,
      .page_file_peak = ending.peak_pagelets,
      .working_set_peak = ending.peak_pagelets,
      .buffered_io = process.buffered_io,
      .direct_io = ending.direct_io,
      .login_time = LocalTime(process.identity.login_time),
      .owner = process.identity.owner};
  WriteOnBehalfOf(k, ActorOf(process), process.profile.termination_mailbox,
                  std::string(reinterpret_cast<const char*>(&message), sizeof message));
}

}  // namespace starlet::kernel
