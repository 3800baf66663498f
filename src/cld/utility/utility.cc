#include "cld/utility/utility.h"

#include <starlet.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <new>
#include <span>

#include "cld/parser.h"
#include "cld/utility/handover.h"

namespace starlet::cld {
namespace {

unsigned message_parts = kWholeMessage;

Status Conduct(std::span<char*> arguments, Sources tables, Status (*work)(const Command&)) {
  try {
    const Handover handover = Handover::FromArguments(arguments);
    message_parts = handover.message_parts;
    const Style style{.extended_parsing = handover.extended_parsing, .extended_tokens = true};
    return work(ParseCommand(handover.line, CommandTable(tables), {style, handover.in_batch}));
  } catch (const Failure& failure) {
    Report(failure);
    return Reported(failure.status);
  } catch (const std::bad_alloc&) {
    return kInsfMem;
  }
}

}  // namespace

void Serve(int argc, char** argv, Sources tables, Status (*work)(const Command&)) {
  const Status status = Conduct(std::span(argv, argc).subspan(argc > 0 ? 1 : 0), tables, work);
  std::fflush(stdout);
  sys$exit(status.value());
  std::abort();
}

void Report(const Failure& failure) {
  std::fflush(stdout);
  if (!failure.shown && message_parts != 0) {
    ShowMessage(failure.status, Explain(failure, message_parts));
  }
}

void Report(Status status, std::string_view message) {
  std::fflush(stdout);
  if (message_parts == 0) return;
  std::vector<std::string> lines;
  do {
    lines.push_back(WithParts(TakeWhile(message, [](char c) { return c != '\n'; }), message_parts));
  } while (TakePrefix(message, "\n") && !message.empty());
  ShowMessage(status, lines);
}

}  // namespace starlet::cld
