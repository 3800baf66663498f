#include "programs/launcher/relay.h"

#include <fcntl.h>
#include <poll.h>
#include <statedef.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <csignal>

#include "os/installation.h"
#include "os/packets.h"
#include "os/signals.h"
#include "os/spawn.h"
#include "protocol/requests/mailboxes.h"
#include "protocol/requests/process.h"
#include "protocol/transport/launch.h"
#include "runtime/asts/completion.h"
#include "runtime/calls/service_scope.h"
#include "runtime/link/attachment.h"

namespace starlet::launcher {
namespace {

constexpr Channel kChannel{kChannelStep};

// There is no telling when a program reads an end of file. It is left in the mailbox this long, in
// case the program is about to read the mailbox itself.
constexpr int kEndOfFileGraceMilliseconds = 250;

// Returns the status in the status block. What is read replaces `data`.
Status Transfer(MailboxFunction function, std::string& data) {
  const bool reads = function == MailboxFunction::kBorrow;
  if (reads) data.resize(kLongestMessage);
  StatusBlock block;
  PendingRequest request({.iosb = Caller<StatusBlock>(AddressOf(&block))}, Awaited::kYes,
                         {AddressOf(data.data()), reads ? data.size() : 0});
  TRY(request.Accept(Call(protocol::QueueIo{{.channel = kChannel,
                                             .function = function,
                                             .ticket = request.ticket(),
                                             .size = kLongestMessage,
                                             .data = reads ? "" : data,
                                             .now = !reads}})));
  const Status status = request.Await(SCH$C_LEF, 0);
  if (reads) data.resize(block.count);
  return status;
}

// The pipe holds one buffer, so it has room only when it is empty.
bool AwaitEmptyPipe(int ending) {
  pollfd events[] = {{STDOUT_FILENO, POLLOUT}, {ending, POLLIN}};
  TEMP_FAILURE_RETRY(poll(events, std::size(events), -1));
  int unread = 0;
  return ioctl(STDOUT_FILENO, FIONREAD, &unread) == 0 && unread == 0;
}

// SIGTERM says that the program has ended.
sigset_t Termination() { return os::SignalSet({SIGTERM}); }

// The signal is held off while a message is borrowed, so that one which the program has read is not
// left for another.
Status RelayInput() {
  const sigset_t termination = Termination();
  const os::Fd ending(signalfd(-1, &termination, SFD_CLOEXEC));
  for (std::string line;; sigprocmask(SIG_UNBLOCK, &termination, nullptr)) {
    const Status borrowed = Transfer(MailboxFunction::kBorrow, line);
    sigprocmask(SIG_BLOCK, &termination, nullptr);
    if (borrowed == kEndOfFile) {
      close(STDOUT_FILENO);
      pollfd ended{ending.get(), POLLIN};
      TEMP_FAILURE_RETRY(poll(&ended, 1, kEndOfFileGraceMilliseconds));
    } else if (!borrowed.ok() || !os::WriteAll(STDOUT_FILENO, line + '\n') ||
               !AwaitEmptyPipe(ending.get())) {
      return borrowed;
    }
    TRY(Call(protocol::QueueIo{{kChannel, MailboxFunction::kConsume}}));
    if (borrowed == kEndOfFile) return kNormal;
  }
}

// Waits for output, and takes all that there is. The program's end makes that the last, though a
// child that it has left behind may keep the pipe open.
std::string TakeOutput(int ending, bool& last) {
  pollfd events[] = {{STDIN_FILENO, POLLIN}, {ending, POLLIN}};
  TEMP_FAILURE_RETRY(poll(events, std::size(events), -1));
  int unread = 0;
  ioctl(STDIN_FILENO, FIONREAD, &unread);
  std::string output(unread, '\0');
  const ssize_t count =
      unread > 0 ? TEMP_FAILURE_RETRY(read(STDIN_FILENO, output.data(), unread)) : 0;
  output.resize(std::max<ssize_t>(count, 0));
  last = output.empty() || events[1].revents != 0;
  return output;
}

// A line that is too long for a message is split.
Status RelayOutput(MailboxUnit unit) {
  const MailboxState mailbox = TRY(Call(protocol::DescribeMailbox{unit}));
  const std::size_t longest = std::min(mailbox.longest_message, mailbox.buffer_quota);
  std::string line;
  const auto send = [&line](MailboxFunction function) {
    std::string message = std::exchange(line, {});
    return Transfer(function, message);
  };
  const sigset_t termination = Termination();
  const os::Fd ending(signalfd(-1, &termination, SFD_CLOEXEC));
  for (bool last = false; !last;) {
    for (const char c : TakeOutput(ending.get(), last)) {
      if (c == '\n' || line.size() == longest) TRY(send(MailboxFunction::kWrite));
      if (c != '\n') line += c;
    }
  }
  if (!line.empty()) TRY(send(MailboxFunction::kWrite));
  return send(MailboxFunction::kWriteEndOfFile);
}

}  // namespace

// The relay must not attach before it has been adopted, or it would be a process in its own right.
Result<os::Fd> StartRelay(Role role, MailboxUnit unit) {
  const bool input = role == Role::kInputRelay;
  auto [reader, writer] = os::MakePipe();
  auto [ours, theirs] = os::MakePacketPair();
  if (!reader || !ours) return kExQuota;
  if (input) fcntl(writer.get(), F_SETPIPE_SZ, getpagesize());
  const int descriptors[] = {input ? -1 : reader.get(), input ? writer.get() : -1, -1,
                             theirs.get()};
  const std::vector<std::string> command = {os::InstalledPath(os::kLauncherPath), SystemPath(),
                                            input ? kInputRelayOption : kOutputRelayOption,
                                            DeviceNameOf(unit)};
  Pid relay = kNobody;
  if (!os::Spawn(command, descriptors, os::Parent::kShared, &relay)) return Status{SS$_NOSLOT};
  theirs = {};
  TRY(Call(protocol::Adopt{relay, role}));
  os::SendPacket(ours.get(), "+", os::Blocking::kYes);
  char reply[8];
  const std::string_view assigned = os::ReceivePacket(ours.get(), reply, os::Blocking::kYes).bytes;
  TRY(protocol::Decode<Status>(assigned).value_or(kAbort));
  return std::move(input ? reader : writer);
}

Status RunRelay(Role role, MailboxUnit unit) {
  for (const int ignored : {SIGINT, SIGQUIT, SIGHUP, SIGPIPE, SIGTSTP})
    std::signal(ignored, SIG_IGN);
  const bool input = role == Role::kInputRelay;
  if (const sigset_t termination = Termination(); !input) {
    sigprocmask(SIG_BLOCK, &termination, nullptr);
  }
  if (!os::AwaitByte(protocol::kControlDescriptor)) return kAbort;
  ActAsLoader();
  const ServiceScope scope;
  const Status assigned = Call(protocol::Assign{unit, {kChannel, input, !input}});
  os::SendPacket(protocol::kControlDescriptor, protocol::Encode(assigned), os::Blocking::kYes);
  TRY(assigned);
  Page().no_resource_wait = 0;
  return input ? RelayInput() : RelayOutput(unit);
}

}  // namespace starlet::launcher
