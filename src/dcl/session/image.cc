#include "dcl/session/image.h"

#include <rmsdef.h>
#include <starlet_ext.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cld/parser.h"
#include "cld/utility/handover.h"
#include "os/installation.h"
#include "os/proc.h"
#include "os/spawn.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

[[noreturn]] void FailToActivate(Status status, const std::string& spec,
                                 std::string_view default_spec = {}) {
  const bool missing = status == Status{RMS$_FNF};
  const client::Naming naming{spec, std::string(default_spec)};
  throw Failure{.status = Reported(missing ? Status{CLI$_IMAGEFNF} : status),
                .heading = "%DCL-W-ACTIMAGE, error activating image " + spec,
                .subject = missing ? AsDcl([&] { return ParseSyntax(naming).shown(); }) : ""};
}

// What LIB$GET_FOREIGN gives, what main() does, and what the CLI$ routines do.
struct CommandLine {
  std::string text;
  std::vector<std::string> words;
  protocol::ImageCommand command;
};

// Outside quotation marks, traditional parsing raises a command to upper case, and the C library
// then lowers it, unless it is told that parsing is extended.
CommandLine ReadCommandLine(std::string_view arguments, Style style) {
  const bool keeps_case = style.extended_parsing &&
                          Upcase(TranslateName("DECC$ARGV_PARSE_STYLE").value_or("")) == "ENABLE";
  CommandLine line;
  for (Scanner scanner(arguments); !scanner.AtEnd();) {
    if (!line.words.empty()) line.text += ' ';
    std::string& word = line.words.emplace_back();
    while (!scanner.rest().empty() && !IsBlank(scanner.Peek())) {
      if (scanner.Peek() == '"') {
        const std::string quoted = scanner.Quoted();
        word += quoted;
        line.text += Quote(quoted);
      } else {
        const char c = scanner.Take(1).front();
        word += keeps_case ? c : ToLower(c);
        line.text += style.extended_parsing ? c : ToUpper(c);
      }
    }
  }
  return line;
}

// What LIB$DO_COMMAND has left.
std::string TakeNextCommand() {
  const NameQuery name{"LNM$PROCESS_DIRECTORY", std::string(protocol::kNextCommand)};
  const std::optional<Translation> pieces = Translate(name);
  std::string command;
  if (!pieces) return command;
  for (const Equivalence& piece : pieces->equivalences) command += piece.text;
  DeleteName(name).Ignore();
  return command;
}

class Image final : public Task, public std::enable_shared_from_this<Image> {
 public:
  Image(Session& session, const std::string& path, CommandLine line)
      : session_(session),
        path_(path),
        arguments_(std::move(line.text)),
        command_(std::move(line.command)) {
    line.words.insert(line.words.begin(), path);
    PublishMessageSettings(session.preferences);
    std::vector<std::string> environment = session.service_log.EnvironmentOfImage();
    if (isatty(kInput) != 0) {
      environment.push_back(std::string(protocol::kCommandTerminalVariable) + '=' +
                            os::PathOf(kInput));
    }
    const auto assigned = session.streams.TakeUserAssignments();
    const os::Fd input = InputForImage(session);
    const int streams[] = {input.get(), kOutput, kError};
    Publish();
    const Status status =
        StatusOf(starlet$start_image(path.c_str(), os::PointersTo(line.words).data(),
                                     os::PointersTo(environment).data(), streams, &pid_));
    if (!status.ok()) FailToActivate(status, SpecOfPath(path));
    if (session.dcl.took_doubtful_data()) doubtful_input_ = Duplicate(input.get());
    session.image_name = Upcase(FileSpecOfPath(path).name);
  }

  Outcome Resume() override {
    Proceed();
    bool control_c = false;
    while (!Reap()) {
      session_.events.Wait();
      const Events::Key key = session_.events.TakeKey();
      control_c = control_c || key == Events::Key::kControlC;
      if (key == Events::Key::kControlY) Stop();
    }
    const Status status = RunDown();
    session_.context.Collect(session_.dcl);
    if (doubtful_input_ && lseek(doubtful_input_.get(), 0, SEEK_CUR) == 0) {
      session_.Report({Status{CLI$_SKPDAT}});
    }
    // An image that takes no notice of Ctrl/C is ended by it, and so is the procedure around it.
    if (control_c && WIFSIGNALED(wait_status_)) session_.Interrupted(nullptr);
    if (!status.ok()) PublishMessageSettings(session_.preferences, path_);
    const std::string next = TakeNextCommand();
    return next.empty() ? status : session_.dcl.Execute(next);
  }

  // A second Ctrl/Y ends exit handlers that do not end by themselves.
  void Abandon(bool run_exit_handlers) override {
    if (!run_exit_handlers || !StatusOf(sys$forcex(nullptr, nullptr, SS$_NORMAL)).ok()) {
      kill(pid_, SIGKILL);
    }
    kill(pid_, SIGCONT);
    while (!Reap()) {
      session_.events.Wait();
      if (session_.events.TakeKey() != Events::Key::kNone) kill(pid_, SIGKILL);
    }
    RunDown().Ignore();
  }

 private:
  void Publish() {
    protocol::DclContext context = session_.Context();
    context.arguments = arguments_;
    session_.context.Publish(std::move(context), command_);
  }

  // Until the image has stopped it could take what is typed next. It may have set the terminal's
  // modes for itself.
  [[noreturn]] void Stop() {
    kill(pid_, SIGSTOP);
    siginfo_t change;
    TEMP_FAILURE_RETRY(waitid(P_PID, pid_, &change, WSTOPPED | WEXITED | WNOWAIT));
    if (termios modes{}; tcgetattr(kInput, &modes) == 0) modes_ = modes;
    stopped_ = true;
    session_.context.Collect(session_.dcl);
    session_.Interrupted(shared_from_this());
  }

  void Proceed() {
    if (!std::exchange(stopped_, false)) return;
    Publish();
    if (modes_) tcsetattr(kInput, TCSADRAIN, &*modes_);
    kill(pid_, SIGCONT);
  }

  bool Reap() { return waitpid(pid_, &wait_status_, WNOHANG) != 0; }

  Status RunDown() {
    session_.image_name.clear();
    std::uint32_t final_status = 0;
    const Status status = StatusOf(starlet$end_image(pid_, wait_status_, &final_status));
    return status.ok() ? Status{final_status} : status;
  }

  Session& session_;
  std::string path_;
  std::string arguments_;
  protocol::ImageCommand command_;
  os::Fd doubtful_input_;  // If the image reads none of it, the user is told.
  int pid_ = 0;
  int wait_status_ = 0;
  bool stopped_ = false;
  std::optional<termios> modes_;
};

Outcome Activate(Session& session, const std::string& path, CommandLine line) {
  session.dcl.AbandonInterrupted(/*run_exit_handlers=*/true);
  return std::make_shared<Image>(session, path, std::move(line))->Resume();
}

}  // namespace

std::string FindImage(const std::string& spec, std::string_view default_spec) {
  const Result<std::string> path = Resolve(spec, default_spec);
  if (!path.ok()) FailToActivate(path.status(), spec, default_spec);
  if (!path->starts_with('/')) FailToActivate(Status{SS$_NOTFILEDEV}, spec);
  return *path;
}

std::string FindCommandImage(const std::string& spec) {
  return FindImage(spec, spec.find_first_of("[<") != spec.npos ? ".EXE" : "SYS$SYSTEM:.EXE");
}

os::Fd InputForImage(Session& session) {
  if (const Streams::Input* input = session.streams.input(session.dcl.depth())) {
    return Duplicate(input->fd.get());
  }
  if (!session.InProcedure()) return Duplicate(kInput);
  std::string data;
  while (const std::optional<std::string> line = session.dcl.TakeDataLine()) data += *line + '\n';
  return FileHolding(data);
}

Outcome RunImage(Session& session, const std::string& path, std::string_view arguments,
                 std::string_view verb) {
  CommandLine line = ReadCommandLine(arguments, session.dcl.style);
  line.command.verb = verb;
  line.command.line = TrimBlanks(line.command.verb + ' ' + line.text);
  return Activate(session, path, std::move(line));
}

Outcome RunVerbImage(Session& session, const Command& command) {
  const cld::Parse& parse = command.parse();
  const std::string& image = parse.action->image;
  const bool extended = session.dcl.style.extended_parsing;
  if (parse.definition.is_own) {
    const cld::Handover handover{command.line(), extended, session.dcl.in_batch,
                                 session.preferences.message_parts};
    return Activate(session, os::InstalledPath("libexec/starlet/" + image),
                    {.words = handover.Arguments()});
  }
  CommandLine line = ReadCommandLine(cld::AfterVerb(command.line()), session.dcl.style);
  line.command = {.verb = parse.spelling,
                  .line = command.line(),
                  .definitions = parse.definition.module->text,
                  .extended_parsing = extended,
                  .in_batch = session.dcl.in_batch};
  return Activate(session, FindCommandImage(image.empty() ? command.name() : image),
                  std::move(line));
}

}  // namespace starlet::dcl
