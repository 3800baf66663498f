// Also ANALYZE/SSLOG.
#include "dcl/commands/process/service_log.h"

#include <rmsdef.h>
#include <starlet_ext.h>
#include <unistd.h>

#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

// A logical name SSLOG may put it somewhere else.
constexpr char kLogName[] = "SSLOG";
constexpr char kLogDefault[] = "SSLOG.DAT";

struct Tally {
  unsigned calls = 0;
  unsigned failures = 0;
};

// A line is: date, time, thread, SYS$NAME(arguments) = status and its name.
void Count(std::string_view line, std::map<std::string, Tally>& tallies) {
  const std::size_t name = line.find("SYS$");
  const std::size_t equals = line.rfind(" = ");
  if (name == line.npos || equals == line.npos) {
    throw Failure{.status = Status{RMS$_RER},
                  .heading = "%ANALYZE-F-NOTSSLOG, the file is not a log of system service calls"};
  }
  Tally& tally = tallies[Scanner(line.substr(name)).Name()];
  ++tally.calls;
  if (!Value("%X" + Scanner(line.substr(equals + 3)).Name()).IsTrue()) ++tally.failures;
}

Outcome AnalyzeLog(Session& session, const Command& command) {
  const std::string spec = command.HasParameter(0) ? command.Parameter(0) : kLogName;
  // RMS would log a line for each that it read.
  const auto log =
      StreamRecords(session.events, session.files.InputFrom({spec, kLogDefault}), spec);
  std::map<std::string, Tally> tallies;
  while (const std::optional<std::string> line = log->Read(std::nullopt)) {
    Count(*line, tallies);
    if (!command.Has("STATISTICS")) session.Write(*line);
  }
  if (!command.Has("STATISTICS")) return kDone;
  session.Print("%-32s %10s %10s", "Service", "Calls", "Failures");
  for (const auto& [name, tally] : tallies) {
    session.Print("%-32s %10u %10u", name, tally.calls, tally.failures);
  }
  return kDone;
}

}  // namespace

ServiceLog::Request::Request(const std::vector<std::string>& values) {
  for (std::string_view value : values) {
    if (TakePrefix(value, "STATE=")) {
      state = MatchKeyword(value, "ON OFF UNLOAD");
    } else if (TakePrefix(value, "COUNT=")) {
      count = ParseNumber(value, 1);
    } else if (TakePrefix(value, "FLAGS=")) {
      arguments = MatchKeyword(value, "ARG NOARG") == "ARG";
    }
  }
  if (state.empty()) Fail(CLI$_VALREQ, "STATE");
}

void ServiceLog::Change(const Request& request) {
  if (request.state == "ON") {
    Start(request.arguments);
  } else {
    Check(starlet$trace(nullptr, 0));
    on_ = false;
  }
  if (request.state == "UNLOAD") path_.clear();
  count_ = request.count.value_or(count_);
}

// Unless they were asked for, arguments are logged only if the process may log them.
void ServiceLog::Start(std::optional<bool> arguments) {
  const std::string path =
      path_.empty() ? PlaceFor({kLogName, kLogDefault}, /*writes=*/true) : path_;
  bool with_arguments = arguments.value_or(true);
  Status status =
      StatusOf(starlet$trace(path.c_str(), with_arguments ? STARLET$M_TRACE_ARGUMENTS : 0));
  if (status == kNoPriv && !arguments) {
    with_arguments = false;
    status = StatusOf(starlet$trace(path.c_str(), 0));
  }
  Check(status);
  if (path_.empty()) AsDcl([&] { CreateVersion({path}, {}); });  // A new log starts empty.
  path_ = path;
  arguments_ = with_arguments;
  on_ = true;
}

std::vector<std::string> ServiceLog::EnvironmentOfImage() const {
  std::vector<std::string> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!on_ || !std::string_view(*entry).starts_with("STARLET_TRACE")) {
      environment.emplace_back(*entry);
    }
  }
  if (on_) environment.push_back("STARLET_TRACE=" + path_);
  if (on_ && !arguments_) environment.emplace_back("STARLET_TRACE_ARGUMENTS=0");
  return environment;
}

std::string ServiceLog::Description() const {
  if (path_.empty()) return "off";
  return absl::StrFormat("%s, %s arguments, %u buffers, to %s", on_ ? "on" : "off",
                         arguments_ ? "with" : "without", count_, SpecOfPath(path_));
}

void AddServiceLogCommand(Session& session) {
  session.dcl.Add(session, Commands{{"ANALYZE/SSLOG", Utility<AnalyzeLog>}});
}

}  // namespace starlet::dcl
