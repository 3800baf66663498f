#include "runtime/conditions/catch_all.h"

#include <sys/uio.h>
#include <unistd.h>

#include <csignal>

#include "base/exit_status.h"
#include "runtime/calls/service_scope.h"
#include "runtime/conditions/message_vector.h"
#include "runtime/image/image_exit.h"

// LINK/NOTRACEBACK defines it.
extern "C" [[gnu::weak, gnu::visibility("default")]] const char starlet$no_traceback;

namespace starlet {
namespace {

// Exit handlers may fail in their turn, but so may the printing itself, again and again.
constexpr int kMostSevereConditions = 8;
constinit thread_local int severe_conditions = 0;

void Report(const SignalArrays& arrays, Tracer trace) {
  const ServiceScope hold_asts;
  const auto show = [&](const std::vector<std::string>& lines) {
    for (const std::string& line : lines) ShowMessage(line, arrays.condition()).Ignore();
  };
  const std::span<const std::uint64_t> entries = arrays.entries();
  show(FormatMessages({entries.first(entries.size() - 2), entries.last(2)}));
  if (!arrays.condition().ok() && &starlet$no_traceback == nullptr) show(trace());
}

}  // namespace

void CatchAll(const SignalArrays& arrays, Tracer trace) {
  const Status condition = arrays.condition();
  const bool severe = !condition.ok() && condition.severity() >= STS$K_SEVERE;
  if (severe && ++severe_conditions > kMostSevereConditions) GiveUp(Status{SS$_BADSTACK});
  Report(arrays, trace);
  if (!severe) return;
  DumpImageIfWanted();
  // The message has been shown, so an interpreter is not to show it again.
  ExitImage(Status{condition.value() | STS$M_INHIB_MSG});
}

void GiveUp(Status status) {
  const SystemMessage message = FindSystemMessage(status).value_or(SystemMessage{});
  const auto piece = [](std::string_view text) {
    return iovec{const_cast<char*>(text.data()), text.size()};
  };
  // The text's parameters follow its first comma.
  const std::array line{piece("%SYSTEM-F-"), piece(message.ident), piece(", "),
                        piece(message.text.substr(0, message.text.find(','))), piece("\n")};
  std::ignore = writev(STDERR_FILENO, line.data(), line.size());
  std::signal(SIGSEGV, SIG_DFL);
  std::raise(SIGSEGV);
  _exit(ExitCodeFor(status));
}

}  // namespace starlet
