// Lines to SYS$OUTPUT, from SYS$INPUT and from the command that started the program.
#include <fcntl.h>
#include <rmsdef.h>
#include <unistd.h>

#include <string>

#include "base/ascii.h"
#include "rtl/lib/dcl_context.h"
#include "rtl/string_argument.h"
#include "runtime/asts/delivery.h"
#include "runtime/devices/standard_files.h"
#include "runtime/image/image_exit.h"
#include "runtime/terminal/line.h"
#include "services/entry.h"

namespace starlet {
namespace {

// Losing input is a failure, because the program had no say in it.
Status StoreInput(std::string_view line, StringArgument result, Caller<std::uint16_t> length) {
  const Status stored = result.Store(line, length);
  return stored == kTruncated ? Status{LIB$_INPSTRTRU} : stored;
}

// The destination is checked first, so that a bad one costs no input.
Result<std::string> Prompt(StringArgument prompt, StringArgument result,
                           Caller<std::uint16_t> length) {
  TRY(result.ProbeStore(length));
  const Receptive to_asts;
  return GetLine(TRY(prompt.ViewOr("")));
}

// The program's arguments, each ended by a null character, after its own name.
Result<std::string> ReadArguments() {
  const int file = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
  if (file < 0) return Status{LIB$_NOCLI};
  std::string arguments;
  char buffer[4096];
  for (ssize_t size = 0; (size = read(file, buffer, sizeof buffer)) > 0;) {
    arguments.append(buffer, size);
  }
  close(file);
  return arguments.erase(0, arguments.find('\0') + 1);
}

// The shell has taken away the quotation marks, which an argument with blanks needs again.
std::string Quoted(std::string_view argument) {
  if (!argument.empty() && argument.find_first_of(" \t") == argument.npos) {
    return std::string(argument);
  }
  std::string quoted = "\"";
  for (const char c : argument) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// DCL keeps the line as it was typed.
Result<std::string> CommandLine() {
  if (std::getenv(kImageVariable) != nullptr) {
    const Result<protocol::DclContext> context = ReadCliContext();
    if (context.ok() && !context->arguments.empty()) return context->arguments;
  }
  const std::string arguments = TRY(ReadArguments());
  std::string line;
  for (std::string_view rest = arguments; !rest.empty(); rest.remove_prefix(!rest.empty())) {
    if (!line.empty()) line += ' ';
    line += Quoted(TakeWhile(rest, [](char c) { return c != '\0'; }));
  }
  return line;
}

Status PutOutput(StringArgument message) { return PutLine(stdout, TRY(message.View())); }

Status GetInput(StringArgument result, StringArgument prompt, Caller<std::uint16_t> length) {
  return StoreInput(TRY(Prompt(prompt, result, length)), result, length);
}

// It differs from LIB$GET_INPUT only where a procedure's data lines hide the terminal.
Status GetCommand(StringArgument result, StringArgument prompt, Caller<std::uint16_t> length) {
  if (UnitOfCommandInput() != kCommandUnit) return GetInput(result, prompt, length);
  TRY(result.ProbeStore(length));
  const std::string_view text = TRY(prompt.ViewOr(""));
  const Receptive to_asts;
  TRY(WriteTerminal(kCommandUnit, text));
  std::string line(4096, '\0');  // The longest line that Linux edits
  const ssize_t size =
      TEMP_FAILURE_RETRY(read(DescriptorOfUnit(kCommandUnit), line.data(), line.size()));
  if (size <= 0) return size == 0 ? Status{RMS$_EOF} : Status{RMS$_RER};
  return StoreInput(std::string_view(line).substr(0, size - (line[size - 1] == '\n' ? 1 : 0)),
                    result, length);
}

// `flags` is left at 1, so that a loop gets the command line once and prompts from then on.
Status GetForeign(StringArgument result, StringArgument prompt, Caller<std::uint16_t> length,
                  Caller<std::uint32_t> flags) {
  const bool must_prompt = (TRY(flags.ReadOr(0)) & 1) != 0;
  TRY(flags.WriteIfGiven(1));
  std::string line = must_prompt ? "" : TRY(CommandLine());
  if (line.empty() && prompt.given()) line = Upcase(TRY(Prompt(prompt, result, length)));
  return StoreInput(line, result, length);
}

}  // namespace

STARLET_ROUTINE(lib$put_output, PutOutput);
STARLET_ROUTINE(lib$get_input, GetInput);
STARLET_ROUTINE(lib$get_command, GetCommand);
STARLET_ROUTINE(lib$get_foreign, GetForeign);

}  // namespace starlet
