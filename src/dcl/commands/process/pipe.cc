// PIPE. A lone command runs in this process. Each segment of a pipeline, each subshell and each
// background job is a subprocess, and Linux pipes join them.
#include "dcl/commands/process/pipe.h"

#include <absl/cleanup/cleanup.h>
#include <clidef.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "dcl/algorithms/pipe_syntax.h"
#include "dcl/session/session.h"
#include "os/file_error.h"

namespace starlet::dcl {
namespace {

constexpr char kNoPipe[] = "-";

// While LIB$SPAWN runs, this name tells the new process where its input and output are.
NameQuery NameOfPipes(Pid creator) {
  return {std::string(kJobTable), "DCL$PIPE_" + FormatPid(creator)};
}

std::string PathOfDescriptor(int fd) {
  return fd < 0 ? kNoPipe : absl::StrFormat("/proc/%d/fd/%d", getpid(), fd);
}

// The streams of one command. A file that was made for its errors stays only if it has had some.
class Redirections {
 public:
  Redirections(Session& session, const PipeSegment& segment) {
    const auto& [input, output, error] = segment.files;
    Streams& streams = session.streams;
    OpenFiles& files = session.files;
    if (!input.empty()) {
      holds_[kInput] =
          streams.RedirectInput({files.InputFrom({input, ".DAT"}), session.dcl.depth()});
    }
    if (!output.empty())
      holds_[kOutput] = streams.Redirect(kOutput, files.OutputTo({output, ".LOG"}));
    if (error.empty()) return;
    const client::Naming naming{error, ".LOG"};
    const bool is_new = !files.PermanentName(error) && !Resolve(error, naming.defaults).ok();
    holds_[kError] = streams.Redirect(kError, files.OutputTo(naming, /*appends=*/true));
    if (is_new) new_errors_ = Resolve(error, naming.defaults).value_or("");
  }
  Redirections(const Redirections&) = delete;
  Redirections& operator=(const Redirections&) = delete;

  ~Redirections() {
    struct stat file {};
    if (stat(new_errors_.c_str(), &file) == 0 && file.st_size == 0) unlink(new_errors_.c_str());
  }

 private:
  std::array<Streams::Hold, 3> holds_;
  std::string new_errors_;
};

class PipeRunner {
 public:
  PipeRunner(Session& session, std::uint32_t spawn_flags)
      : session_(session), dcl_(session.dcl), flags_(spawn_flags) {}

  // Each returns false if control has gone elsewhere.
  bool Run(const std::vector<PipeJob>& jobs) {
    return std::ranges::all_of(jobs, [this](const PipeJob& job) {
      if (job.in_background) return dcl_.Complete([&] { return StartInBackground(job); });
      return std::ranges::all_of(job.pipelines, [this](const Pipeline& each) { return Run(each); });
    });
  }

  bool RunHere(const PipeSegment& segment) {
    std::optional<Redirections> redirections;
    bool goes_on = true;
    const bool stayed = dcl_.Complete([&]() -> Outcome {
      session_.PollInterrupt();
      AsDcl([&] { redirections.emplace(session_, segment); });
      if (!segment.is_subshell) return dcl_.Execute(segment.command);
      goes_on = Run(ParsePipe(segment.command));
      return kStatusKept;
    });
    // An IF that has no THEN has nothing to govern.
    if (stayed) dcl_.level().branch = Level::Branch::kNone;
    return stayed && goes_on;
  }

 private:
  bool Run(const Pipeline& pipeline) {
    using enum Pipeline::When;
    if (pipeline.when == (dcl_.status().ok() ? kAfterFailure : kAfterSuccess)) return true;
    const std::vector<PipeSegment>& segments = pipeline.segments;
    if (segments.size() == 1 && !segments.front().is_subshell) return RunHere(segments.front());
    return dcl_.Complete([&] { return RunInSubprocesses(segments); });
  }

  void PublishContext() {
    ForgetEndedSubprocesses(session_);
    protocol::DclContext context = session_.Context();
    context.verify_image = false;  // It would send each record down the pipe twice.
    session_.context.Publish(std::move(context));
  }

  // A subprocess's errors go where its creator's output does. So for one that writes to a pipe,
  // that is made this process's SYS$ERROR.
  Subprocess& Start(SpawnArguments arguments, int input, int output) {
    const NameQuery name = NameOfPipes(OwnItem(JPI$_PID).As<Pid>());
    Check(DefineName(name, {{PathOfDescriptor(input)}, {PathOfDescriptor(output)}}));
    const absl::Cleanup withdraw = [&] { DeleteName(name).Ignore(); };
    const Streams::Hold errors =
        output < 0 ? nullptr : session_.streams.Redirect(kOutput, Duplicate(kError));
    arguments.flags = flags_;
    return StartSubprocess(session_, arguments);
  }

  Outcome StartInBackground(const PipeJob& job) {
    PublishContext();
    Start({job.text, "NLA0:"}, -1, -1);
    return kNormal;
  }

  // A pipeline is done when its last segment is, and the others are then deleted.
  Outcome RunInSubprocesses(const std::vector<PipeSegment>& segments) {
    const auto assigned = session_.streams.TakeUserAssignments();
    PublishContext();
    std::vector<const Subprocess*> started;
    const absl::Cleanup delete_the_rest = [&] {
      for (const Subprocess* each : started) {
        if (Pid pid = each->pid; !each->ended) sys$delprc(&pid);
      }
      for (const Subprocess* each : started) {
        while (!each->ended) session_.events.Wait();
      }
    };
    const Streams::Input* own = session_.streams.input(dcl_.depth());
    os::Fd input = own != nullptr ? Duplicate(own->fd.get()) : os::Fd();
    for (const PipeSegment& segment : segments) {
      const bool is_last = &segment == &segments.back();
      auto [reader, writer] = is_last ? std::array<os::Fd, 2>{} : os::MakePipe();
      if (!is_last && !reader) Check(os::StatusOfErrno());
      started.push_back(&Start({segment.text}, input.get(), writer.get()));
      input = std::move(reader);
    }
    do {
      if (!started.back()->ended) session_.events.Wait();
      session_.PollInterrupt();
    } while (!started.back()->ended);
    return Reported(Status{started.back()->final_status});
  }

  Session& session_;
  Interpreter& dcl_;
  std::uint32_t flags_;
};

Outcome PipeCommand(Session& session, const Command& command) {
  std::string line = command.Parameter(0);
  std::uint32_t flags = 0;
  // The verb takes its line unread, so its qualifiers are parsed apart.
  if (TrimBlanks(line).starts_with('/')) {
    Scanner scanner(line);
    while (!scanner.AtEnd() && scanner.Accept("/")) {
      const std::string word = scanner.Name();
      const std::string_view name =
          MatchKeyword(word, "LOGICAL_NAMES NOLOGICAL_NAMES SYMBOLS NOSYMBOLS");
      const std::uint32_t flag = name.ends_with("SYMBOLS") ? CLI$M_NOCLISYM : CLI$M_NOLOGNAM;
      flags = name.starts_with("NO") ? flags | flag : flags & ~flag;
    }
    line = std::string(scanner.rest());
  }
  if (session.dcl.level().in_pipe) Fail(CLI$_CMDNOTALLINPIP, "PIPE");
  if (!PipeRunner(session, flags).Run(ParsePipe(line))) return kStatusKept;
  const Status status = session.dcl.status();
  return status.ok() ? status : Reported(status);
}

}  // namespace

// An end is opened without waiting for the other, which may have been closed already.
bool JoinPipeline(Session& session) {
  const std::optional<Translation> pipes = Translate(NameOfPipes(OwnItem(JPI$_OWNER).As<Pid>()));
  if (!pipes || pipes->equivalences.size() != 2) return false;
  for (const Stream stream : {kInput, kOutput}) {
    const std::string& path = pipes->equivalences[stream].text;
    if (path == kNoPipe) continue;
    os::Fd fd = os::Open(path, O_NONBLOCK | (stream == kInput ? O_RDONLY : O_WRONLY));
    if (!fd || fcntl(fd.get(), F_SETFL, 0) != 0) Check(os::StatusOfErrno());
    if (stream == kOutput) {
      session.pipe_ends[stream] = session.streams.Redirect(stream, std::move(fd));
      continue;
    }
    Check(DefineName({std::string(kProcessTable), "SYS$PIPE"}, {{PathOfDescriptor(fd.get())}}));
    const auto records = StreamRecords(session.events, Duplicate(fd.get()), "SYS$PIPE:");
    session.files.named["SYS$PIPE"] = records;
    session.pipe_ends[stream] = session.streams.RedirectInput({std::move(fd), 0, records});
  }
  return true;
}

// This process is the subshell, if that is all that it was given.
void RunSegment(Session& session, const std::string& text) {
  session.dcl.level().script = std::make_shared<Script>(Script::Origin::kStream, "");
  const std::vector<PipeJob> jobs = ParsePipe(text);
  const std::vector<Pipeline>& pipelines = jobs.front().pipelines;
  PipeRunner runner(session, 0);
  if (pipelines.size() == 1 && pipelines.front().segments.size() == 1) {
    runner.RunHere(pipelines.front().segments.front());
  } else {
    runner.Run(jobs);
  }
}

void AddPipe(Session& session) { session.dcl.Add(session, Commands{{"PIPE", PipeCommand}}); }

}  // namespace starlet::dcl
