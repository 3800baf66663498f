#include "verbs/frame/messages.h"

#include <exception>

#include "cld/failure.h"
#include "cld/utility/utility.h"
#include "dialect/text.h"
#include "driver/host.h"

namespace starlet::verbs {
namespace {

using dialect::Cat;

std::uint32_t CodeOf(Severity severity) {
  constexpr std::uint32_t kCodes[] = {STS$K_SUCCESS, STS$K_INFO, STS$K_WARNING, STS$K_ERROR,
                                      STS$K_SEVERE};
  return kCodes[static_cast<int>(severity)];
}

}  // namespace

void RefuseUnsupported(std::string_view what, std::string_view reason) {
  throw Refusal{"UNSUPPORTED", Cat(what, " is not supported: ", reason)};
}

void Messages::Note(Severity severity, Status status) {
  if (severity <= gravest_) return;
  gravest_ = severity;
  status_ = cld::Reported(status);
}

void Messages::Say(Severity severity, std::string_view ident, std::string_view text,
                   std::string_view lead) {
  const Status status = facility_.Condition(SHR$_ENDDIAGS, CodeOf(severity));
  const std::string letter(1, "SIWEF"[static_cast<int>(severity)]);
  cld::Report(status, Cat(lead, "%", facility_.name, "-", letter, "-", ident, ", ", text));
  Note(severity, status);
}

void Messages::Attempt(const std::function<void()>& work, Severity severity) {
  try {
    work();
  } catch (const Refusal& refusal) {
    Say(refusal.severity, refusal.ident, refusal.text);
  } catch (const client::FileError& error) {
    const Status status = facility_.Condition(error.attempt, CodeOf(severity));
    for (const std::string& line : facility_.Messages(error, CodeOf(severity))) {
      cld::Report(status, line);
    }
    Note(severity, status);
  } catch (const driver::CompilerFailed&) {
    Say(Severity::kFatal, "HOSTFAIL", "a tool of the host has failed");
  } catch (const std::exception& failure) {
    Say(Severity::kFatal, "HOSTFAIL", failure.what());
  }
}

}  // namespace starlet::verbs
