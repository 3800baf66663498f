// starlet status and starlet stop.

#include <absl/strings/str_format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>

#include "os/installation.h"
#include "programs/starlet/commands.h"
#include "programs/starlet/lock_status.h"
#include "programs/starlet/section_status.h"
#include "protocol/transport/connection.h"
#include "protocol/transport/whereabouts.h"
#include "protocol/view.h"
#include "text/messages.h"
#include "text/printable.h"

namespace starlet::command {
namespace {

using protocol::SystemDirectory;

constexpr int kNotRunning = 3;  // As for an init script.

std::string LastLineOf(std::string text) {
  while (text.ends_with('\n')) text.pop_back();
  return text.substr(text.rfind('\n') + 1);
}

// Why a program's call would fail, if it would.
std::optional<std::string> Diagnose(const SystemDirectory& directory, Status answer) {
  if (auto objection = directory.Objection()) return objection;
  if (answer != protocol::kUnreachable && answer != protocol::kDeviceFull)
    return "the executive refuses: " + MessageFor(answer);
  if (directory.Connect()) return "the executive does not answer; it may have been stopped";
  if (access(directory.managed().c_str(), F_OK) == 0) {
    return "the executive is not running, and only the system's manager can start it";
  }
  if (directory.is_full()) return directory.path() + " is on a file system that is full";
  const bool exists = access(directory.path().c_str(), F_OK) == 0;
  if (exists && eaccess(directory.path().c_str(), W_OK | X_OK) != 0) {
    return directory.path() + " cannot be written";
  }
  const std::string program = os::InstalledPath(os::kExecutivePath);
  if (access(program.c_str(), X_OK) != 0) return program + " is missing";
  return std::nullopt;
}

int ExplainAbsence(const SystemDirectory& directory, Status answer) {
  const std::optional<std::string> fault = Diagnose(directory, answer);
  absl::PrintF("System:     %s\nState:      %s\n", directory.path(),
               fault ? "unusable: " + *fault : "not running; the first call will start it");
  const std::string logged = LastLineOf(os::ReadFile(directory.log()).value_or(""));
  if (!logged.empty()) absl::PrintF("Last log:   %s\n", Printable(logged));
  return fault ? 1 : kNotRunning;
}

std::string PriorityRange(int highest) {
  const std::string range = absl::StrFormat("Linux honours 0 to %d", highest);
  return highest == kHighestPriority ? range : range + "; above that they are only recorded";
}

// Returns their names.
std::map<Pid, std::string> ListProcesses(const protocol::View& view) {
  std::map<Pid, std::string> names;
  absl::PrintF("\n%8s  %-15s %-12s %-13s %3s  %s\n", "PID", "Name", "User", "UIC", "Pri",
               "Affinity");
  for (std::uint32_t slot = 0; slot < view.slots_used; ++slot) {
    const ThreadSummary thread = view.slots[slot].Read().summary;
    const Identity& process = thread.process;
    if (thread.thread == kNobody || thread.thread != process.pid) continue;
    names[process.pid] = Printable(process.name.view());
    const CpuSet& affinity = thread.scheduling.affinity.current;
    absl::PrintF("%8d  %-15s %-12s %-13s %3d  %s%s\n", Number(process.pid), names[process.pid],
                 Printable(process.username.view()),
                 absl::StrFormat("[%o,%o]", process.uic.group, process.uic.member),
                 thread.scheduling.priority.base, affinity.empty() ? "any" : affinity.ToString(),
                 thread.scheduling.blocked ? " (no CPU can run it)" : "");
  }
  return names;
}

}  // namespace

int ShowStatus() {
  const SystemDirectory directory = SystemDirectory::Chosen();
  protocol::Observer executive(directory, protocol::Connection::IfAbsent::kFail);
  const Result<protocol::SystemReport> report = executive.Ask(protocol::DescribeSystem{});
  if (!report.ok()) return ExplainAbsence(Locate(directory), report.status());
  const os::Fd file = OpenView(directory);
  const void* mapped = mmap(nullptr, sizeof(protocol::View), PROT_READ, MAP_SHARED, file.get(), 0);
  if (mapped == MAP_FAILED) {
    std::perror(("starlet: " + directory.view()).c_str());
    return 1;
  }

  constexpr const char* kKinds[] = {"personal", "private", "shared"};
  const auto& view = *static_cast<const protocol::View*>(mapped);
  const Machine machine = view.machine.Read();
  absl::PrintF("System:     %s (%s)\nState:      running\nExecutive:  %d\nNode:       %s\n",
               directory.path(), kKinds[Number(report->kind)], Number(report->executive),
               std::string(machine.hardware.node.view()));
  absl::PrintF("CPUs:       %s active, of %s%s\nPriorities: %s\n", machine.cpus.active.ToString(),
               machine.cpus.configured.ToString(), machine.hardware.simulated ? " (simulated)" : "",
               PriorityRange(report->highest_priority));
  if (const SystemDirectory place = Locate(directory); place.path() != directory.path()) {
    absl::PrintF("Files:      %s\n", place.path());
  }
  PrintLocks(executive, ListProcesses(view));
  PrintSections(executive);
  return 0;
}

int Stop() {
  const SystemDirectory directory = SystemDirectory::Chosen();
  if (HasEnded(directory) && !directory.Objection()) return 0;
  // One that was killed is brought back, so that it can let its processes go.
  protocol::Observer executive(directory, protocol::Connection::IfAbsent::kStart);
  const Status status = executive.Ask(protocol::StopSystem{});
  if (status.ok()) return 0;
  absl::FPrintF(stderr, "starlet: cannot stop the system in %s: %s\n", directory.path(),
                Diagnose(Locate(directory), status).value_or("its executive did not start"));
  return 1;
}

}  // namespace starlet::command
