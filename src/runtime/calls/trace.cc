#include "runtime/calls/trace.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <unistd.h>

#include <atomic>
#include <climits>
#include <cstdlib>
#include <memory>
#include <new>

#include "base/ascii.h"
#include "runtime/calls/service_hooks.h"
#include "text/calendar.h"
#include "text/messages.h"

namespace starlet {
namespace {

// One that has been in force is never freed, because another thread may still be using it.
struct Trace {
  char path[PATH_MAX];  // Empty for standard error.
  bool arguments;
};

constinit Trace environment_unread{};
constinit std::atomic<const Trace*> current_trace = &environment_unread;  // Null when off.

std::string_view Setting(const char* variable) {
  const char* const value = secure_getenv(variable);
  return value != nullptr ? value : "";
}

std::unique_ptr<const Trace> MakeTrace(std::string_view path, bool arguments) {
  auto trace = std::make_unique<Trace>();
  path.copy(trace->path, sizeof trace->path - 1);
  trace->arguments = arguments;
  return trace;
}

std::unique_ptr<const Trace> TraceOfEnvironment() {
  const std::string_view where = Setting(kTraceVariable);
  if (where.empty() || where == "0") return nullptr;
  return MakeTrace(where.starts_with('/') ? where : "", Setting(kTraceArgumentsVariable) != "0");
}

const Trace* TraceInForce() {
  const Trace* trace = current_trace.load();
  if (trace != &environment_unread) return trace;
  std::unique_ptr<const Trace> asked = TraceOfEnvironment();
  return current_trace.compare_exchange_strong(trace, asked.get()) ? asked.release() : trace;
}

// The file is opened for each line, so the program may do as it likes with its descriptors. One
// write keeps the line whole among those of other processes.
bool Append(const Trace& trace, std::string_view text) {
  const bool own_file = trace.path[0] != '\0';
  const int file =
      own_file ? open(trace.path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600) : STDERR_FILENO;
  if (file < 0) return false;
  const bool written = TEMP_FAILURE_RETRY(write(file, text.data(), text.size())) >= 0;
  if (own_file) close(file);
  return written;
}

// SS$_WASSET has ACCVIO's message number, and no text of its own.
std::string NameOf(Status status) {
  if (status == kWasSet) return "%SYSTEM-S-WASSET";
  return MessageFor(status, kMessageFacility | kMessageSeverity | kMessageIdent);
}

std::string ArgumentList(std::span<const std::uint64_t> arguments) {
  std::string list;
  for (const std::uint64_t argument : arguments) {
    if (!list.empty()) list += ", ";
    list += (argument > 9 ? "0x" : "") + FormatUnsigned(argument, 16);
  }
  return '(' + list + ')';
}

}  // namespace

void TraceIfEnvironmentAsks() {
  if (TraceInForce() != nullptr) SetServiceHook(ServiceHook::kTrace, true);
}

Status StartTrace(std::string_view path, bool arguments) {
  std::unique_ptr<const Trace> trace = MakeTrace(path, arguments);
  if (!Append(*trace, "")) return Status{RMS$_CRE};
  current_trace = trace.release();
  SetServiceHook(ServiceHook::kTrace, true);
  return kNormal;
}

void StopTrace() {
  SetServiceHook(ServiceHook::kTrace, false);
  current_trace = nullptr;
}

void TraceService(std::string_view name, std::span<const std::uint64_t> arguments, Status status) {
  try {
    const Trace* const trace = TraceInForce();
    if (trace == nullptr) return;
    Append(*trace, FormatTime(Now()).value_or("") + ' ' + FormatUnsigned(gettid(), 16, 8) + ' ' +
                       Upcase(name) + (trace->arguments ? ArgumentList(arguments) : "") + " = " +
                       FormatUnsigned(status.value(), 16, 8) + ' ' + NameOf(status) + '\n');
  } catch (const std::bad_alloc&) {
    // The service has been done, and its caller must hear so.
  }
}

}  // namespace starlet
