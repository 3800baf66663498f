// The CLI$ routines. docs/reference/command-tables.md gives their rules.
#include <efndef.h>
#include <jpidef.h>
#include <rmsdef.h>
#include <shrdef.h>
#include <starlet.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "base/describe.h"
#include "cld/definition_reader.h"
#include "cld/parser.h"
#include "cld/stored_table.h"
#include "rtl/cli/parsed_command.h"
#include "rtl/lock.h"
#include "rtl/signalling.h"
#include "rtl/string_argument.h"
#include "services/entry.h"
#include "text/messages.h"

namespace starlet {
namespace {

using InputRoutine = std::uint32_t (*)(dsc$descriptor_s* line, dsc$descriptor_s* prompt,
                                       std::uint16_t* length);
using VerbRoutine = std::uint32_t (*)(std::uintptr_t argument);

constexpr Status kInvalidTable{CLI$_INVTAB};
constexpr std::size_t kLongestCliLine = 8192;

struct CliState {
  std::optional<ParsedCommand> command;
  std::shared_ptr<const cld::Module> last_table;
};

template <typename Use>
Status WithCommand(Use use) {
  for (std::optional<ParsedCommand> original;; original = TRY(ParsedCommand::OfImage())) {
    const RtlLock lock;
    std::optional<ParsedCommand>& command = Guarded<CliState>(lock).command;
    if (!command) command = std::move(original);
    if (command) return use(*command);
  }
}

void SetCommand(std::optional<ParsedCommand> command) {
  const RtlLock lock;
  Guarded<CliState>(lock).command = std::move(command);
}

std::uint64_t WordFor(const dsc$descriptor_s& descriptor) {
  return reinterpret_cast<std::uintptr_t>(&descriptor);
}

// To ask for what the tables do not have is the program's mistake, and ends it.
Status SignalIfUndefined(Status status, const std::string& path) {
  if (status != Status{CLI$_ENTNF}) return status;
  const dsc$descriptor_s described = Describe(path);
  const std::array<std::uint64_t, 4> arguments = {1, WordFor(described), CLI$_ENTNF, 0};
  SignalCondition(Status{(CLI$_ENTNF & STS$M_FAC_NO) | SHR$_SYNTAX | STS$K_SEVERE}, arguments);
  return status;
}

Result<std::string> ReadEntityPath(StringArgument entity) {
  return Upcase(TrimBlanks(TRY(entity.View())));
}

Status CliPresent(StringArgument entity) {
  const std::string path = TRY(ReadEntityPath(entity));
  return SignalIfUndefined(
      WithCommand([&](ParsedCommand& parsed) { return parsed.Presence(path); }), path);
}

Status ProbeResult(StringArgument result, Caller<std::uint16_t> length) {
  return result.ProbeStore(length);
}

Status CliGetValue(StringArgument entity, StringArgument result, Caller<std::uint16_t> length) {
  const std::string path = TRY(ReadEntityPath(entity));
  TRY(kStr<ProbeResult>(result, length));
  std::string value;
  const Status status = SignalIfUndefined(
      WithCommand([&](ParsedCommand& parsed) { return parsed.NextValue(path, value); }), path);
  TRY(result.Store(value, length));
  return status;
}

struct ProgramTable {
  std::shared_ptr<const cld::Module> module;
  Address routines;
};

// The last one is kept, for a program that parses line after line.
Result<ProgramTable> LoadTable(Address table) {
  const Result<cld::StoredTable> stored = Caller<cld::StoredTable>(table).Read();
  const cld::StoredTable known;
  if (!stored.ok() || std::memcmp(stored->magic, known.magic, sizeof known.magic) != 0 ||
      stored->version != known.version || stored->text_length > cld::kLargestDefinitionFile) {
    return kInvalidTable;
  }
  const Address routines = table + sizeof known;
  const Result<std::string_view> text =
      ViewBytes(routines + stored->routine_count * sizeof(VerbRoutine), stored->text_length);
  if (!text.ok()) return kInvalidTable;

  const RtlLock lock;
  std::shared_ptr<const cld::Module>& last = Guarded<CliState>(lock).last_table;
  if (last == nullptr || last->text != *text) last = cld::ReadDefinitions({"", *text});
  if (last->routines.size() != stored->routine_count) return kInvalidTable;
  return ProgramTable{last, routines};
}

Address RoutineOf(const cld::Command& command, const ProgramTable& table) {
  const std::vector<std::string>& names = table.module->routines;
  const auto found = std::find(names.begin(), names.end(), command.parse().action->routine);
  if (found == names.end()) return {};
  const Caller<Address> address(table.routines + (found - names.begin()) * sizeof(VerbRoutine));
  return address.Read().value_or({});
}

// Nothing at the end of the input.
std::optional<std::string> AskProgram(InputRoutine routine, std::string_view prompt) {
  std::string line(kLongestCliLine, ' ');
  dsc$descriptor_s result = Describe(line), described = Describe(prompt);
  std::uint16_t length = result.dsc$w_length;
  const Status status{routine(&result, &described, &length)};
  if (status == Status{RMS$_EOF}) return std::nullopt;
  cld::Check(status);
  return std::string(TrimTrailingBlanks(std::string_view(line).substr(0, length)));
}

// Without comments, and with what a last hyphen asks for.
std::string JoinedLine(std::string_view first, InputRoutine routine, std::string_view prompt) {
  std::string line(cld::WithoutComment(first));
  while (routine != nullptr && cld::TakeHyphen(line)) {
    const std::optional<std::string> more = AskProgram(routine, '_' + std::string(prompt));
    if (!more) cld::Fail(RMS$_EOF);
    line += cld::WithoutComment(*more);
    if (line.size() > kLongestCliLine) cld::Fail(CLI$_BUFOVF);
  }
  return line;
}

struct ParseRequest {
  std::optional<std::string> line;
  Address table;
  InputRoutine parameter_routine;
  InputRoutine prompt_routine;
  std::string prompt;
};

cld::Style StyleOfImage() {
  std::uint32_t parsing = 0, tokens = 0;
  const ItemEntry items[] = {
      {sizeof parsing, JPI$_PARSE_STYLE_IMAGE, &parsing}, {sizeof tokens, JPI$_TOKEN, &tokens}, {}};
  sys$getjpiw(EFN$C_ENF, nullptr, nullptr, items);
  return {parsing != 0, tokens != 0};
}

// The end of the input and an empty line are returned, since they are no mistakes.
Status ParseForProgram(ParseRequest request) {
  const ProgramTable table = cld::Check(LoadTable(request.table));
  if (!request.line) request.line = AskProgram(request.prompt_routine, request.prompt);
  if (!request.line) return Status{RMS$_EOF};
  const std::string line = JoinedLine(*request.line, request.prompt_routine, request.prompt);
  if (TrimBlanks(line).empty()) return Status{CLI$_NOCOMD};

  cld::Context context{.style = StyleOfImage()};
  context.ask = [&](const std::string& prompt, bool required) -> std::optional<std::string> {
    if (request.parameter_routine == nullptr) return std::nullopt;
    const std::optional<std::string> answer = AskProgram(request.parameter_routine, prompt);
    if (!answer && required) cld::Fail(CLI$_NOCOMD);
    return JoinedLine(answer.value_or(""), request.parameter_routine, prompt);
  };
  cld::CommandTable verbs;
  verbs.Add(table.module);
  const cld::Command command = cld::ParseCommand(line, verbs, context);
  SetCommand(ParsedCommand(command, RoutineOf(command, table)));
  return Status{CLI$_NORMAL};
}

// The token goes on a line of its own, as a message of which only the text is shown.
Status SignalFailure(const cld::Failure& failure) {
  const bool is_ending = failure.token.empty() && (failure.status == Status{CLI$_NOCOMD} ||
                                                   failure.status == Status{RMS$_EOF});
  if (is_ending) return failure.status;
  const dsc$descriptor_s token = Describe(failure.token);
  const std::array<std::uint64_t, 4> arguments = {0, CLI$_CMDSEG, kMessageText << 16 | 1,
                                                  WordFor(token)};
  SignalCondition(failure.status, std::span(arguments).first(failure.token.empty() ? 0 : 4));
  return failure.status;
}

Status CliDclParse(StringArgument line, Address table, InputRoutine parameter_routine,
                   InputRoutine prompt_routine, StringArgument prompt) {
  if (!line.given() && prompt_routine == nullptr) {
    SetCommand(std::nullopt);
    return Status{CLI$_NORMAL};
  }
  ParseRequest request{std::nullopt, table, parameter_routine, prompt_routine};
  request.prompt = TRY(prompt.ViewOr("COMMAND> "));
  if (line.given()) request.line = TRY(line.View());
  // What fails to parse leaves no command, so that cli$dispatch cannot repeat the one before.
  SetCommand(ParsedCommand("", ""));
  cld::Failure failure;
  try {
    return ParseForProgram(std::move(request));
  } catch (const cld::Failure& caught) {
    failure = caught;
  }
  return SignalFailure(failure);
}

Status CliDispatch(std::uintptr_t argument) {
  Address routine{};
  TRY(WithCommand([&](const ParsedCommand& parsed) {
    routine = parsed.routine();
    return routine == Address{} ? Status{CLI$_INVROUT} : kNormal;
  }));
  return Status{reinterpret_cast<VerbRoutine>(PointerTo(routine))(argument)};
}

}  // namespace

STARLET_ROUTINE(cli$present, CliPresent);
STARLET_ROUTINE(cli$get_value, CliGetValue);
STARLET_ROUTINE(cli$dcl_parse, CliDclParse);
STARLET_ROUTINE(cli$dispatch, CliDispatch);

}  // namespace starlet
