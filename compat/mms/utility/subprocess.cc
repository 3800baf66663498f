#include "mms/utility/subprocess.h"

#include <clidef.h>
#include <lib$routines.h>
#include <unistd.h>

#include <cstdio>

#include "base/ascii.h"
#include "base/describe.h"
#include "cld/failure.h"
#include "mms/error.h"

namespace starlet::mms {
namespace {

constexpr std::string_view kEnded = "ended";

std::string PathTo(const os::Fd& fd) {
  return "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(fd.get());
}

}  // namespace

// An image must not read the commands that follow its own, so it is given the terminal or nothing.
// The verbs have a letter too many, which keeps the user's symbols from replacing them.
Subprocess::Subprocess() {
  const std::string input = PathTo(commands_[0]);
  const dsc$descriptor_s described = Describe(input);
  const std::uint32_t flags = CLI$M_NOWAIT;
  cld::Check(lib$spawn(nullptr, &described, nullptr, &flags, nullptr, nullptr, &final_status_,
                       nullptr, OnEnd, this));
  cld::Check(Run({"MMS$VERIFY = 'F$VERIFY(0)'", "SET NOON",
                  std::string("DEFINE_/NOLOG SYS$INPUT ") +
                      (isatty(STDIN_FILENO) != 0 ? "\"/dev/tty\"" : "NL:"),
                  "OPEN_/WRITE MMS$REPLY \"" + PathTo(replies_[1]) + '"'}));
}

Subprocess::~Subprocess() {
  commands_[1] = {};
  while (!has_ended_) ReadReply();
}

void Subprocess::OnEnd(Subprocess* self) {
  os::WriteAll(self->replies_[1].get(), std::string(kEnded) + '\n');
}

std::string Subprocess::ReadReply() {
  std::string reply;
  char c = 0;
  while (TEMP_FAILURE_RETRY(read(replies_[0].get(), &c, 1)) == 1 && c != '\n') reply += c;
  has_ended_ = reply == kEnded || c != '\n';
  return reply;
}

// The empty line ends a command that its macros have left unfinished.
Status Subprocess::Run(const Words& commands) {
  std::fflush(stdout);
  os::WriteAll(commands_[1].get(),
               Join(commands, "\n") + "\n\nWRITE_ MMS$REPLY F$FAO(\"!XL\",F$INTEGER($STATUS))\n");
  const std::optional<std::uint64_t> status =
      has_ended_ ? std::nullopt : ParseUnsigned(ReadReply(), 16);
  if (!status) {
    throw Error{"ENDED",
                "the subprocess has ended, with status %X" + FormatUnsigned(final_status_, 16, 8)};
  }
  return Status{static_cast<std::uint32_t>(*status)};
}

}  // namespace starlet::mms
