#include "cld/utility/handover.h"

#include <unistd.h>

#include "cld/scanner.h"
#include "os/descriptor.h"
#include "text/printable.h"

namespace starlet::cld {
namespace {

constexpr char kExtended[] = "--extended";
constexpr char kBatch[] = "--batch";
constexpr char kMessage[] = "--message=";

}  // namespace

std::vector<std::string> Handover::Arguments() const {
  std::vector<std::string> arguments;
  if (extended_parsing) arguments.emplace_back(kExtended);
  if (in_batch) arguments.emplace_back(kBatch);
  if (message_parts != kWholeMessage) arguments.push_back(kMessage + std::to_string(message_parts));
  arguments.push_back(line);
  return arguments;
}

Handover Handover::FromArguments(std::span<char*> arguments) {
  Handover handover;
  for (std::string_view argument : arguments) {
    if (!handover.line.empty()) {
      handover.line.append(" ").append(argument);
    } else if (argument == kExtended) {
      handover.extended_parsing = true;
    } else if (argument == kBatch) {
      handover.in_batch = true;
    } else if (TakePrefix(argument, kMessage)) {
      handover.message_parts = ParseUnsigned(argument).value_or(kWholeMessage) & kWholeMessage;
    } else {
      handover.line = argument;
    }
  }
  return handover;
}

void ShowMessage(Status status, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += Printable(line) + '\n';
  os::WriteAll(STDOUT_FILENO, text);
  if (!status.ok() && os::IdOf(STDOUT_FILENO) != os::IdOf(STDERR_FILENO)) {
    os::WriteAll(STDERR_FILENO, text);
  }
}

std::string WithParts(std::string_view message, unsigned parts) {
  std::string_view rest = message;
  if (!TakePrefix(rest, "%") && !TakePrefix(rest, "-")) return std::string(message);
  std::string shown;
  for (const MessagePart part : {kMessageFacility, kMessageSeverity, kMessageIdent}) {
    const std::string_view word = TakeWhile(rest, IsNameCharacter);
    if (!TakePrefix(rest, part == kMessageIdent ? ", " : "-")) return std::string(message);
    if ((parts & part) != 0) shown.append(1, shown.empty() ? message.front() : '-').append(word);
  }
  if ((parts & kMessageText) == 0) return shown;
  return shown.append(shown.empty() ? "" : ", ").append(rest);
}

}  // namespace starlet::cld
