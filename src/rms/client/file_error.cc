#include "rms/client/file_error.h"

#include <algorithm>

#include "base/ascii.h"
#include "text/printable.h"

namespace starlet::client {
namespace {

// The shared messages have only !AS, !UL and !%S.
std::string Filled(std::string_view control, std::initializer_list<std::string_view> parameters) {
  std::string text;
  std::string_view last;
  for (const auto* next = parameters.begin(); !control.empty();) {
    if (TakePrefix(control, "!%S")) {
      if (last != "1") text += 's';
    } else if (next != parameters.end() &&
               (TakePrefix(control, "!AS") || TakePrefix(control, "!UL"))) {
      last = *next++;
      text += Printable(last);
    } else {
      text += control.front();
      control.remove_prefix(1);
    }
  }
  return text;
}

// With other statuses it is a size, a count or nothing.
bool StvIsCondition(Status sts) {
  constexpr std::uint32_t kStatuses[] = {RMS$_ACC, RMS$_CRE, RMS$_DNF, RMS$_ENT, RMS$_MKD,
                                         RMS$_RER, RMS$_RMV, RMS$_SYS, RMS$_WER};
  return std::ranges::count(kStatuses, sts.value()) != 0;
}

}  // namespace

std::string Facility::Message(std::uint32_t shared, std::uint32_t severity,
                              std::initializer_list<std::string_view> parameters,
                              unsigned parts) const {
  return Filled(MessageFor(Condition(shared, severity), parts, name), parameters);
}

std::vector<std::string> Facility::Messages(const FileError& error, std::uint32_t severity,
                                            unsigned parts) const {
  std::vector<std::string> lines = ExplanationOf(error, parts);
  lines.insert(lines.begin(), Message(error.attempt, severity, {error.file}, parts));
  return lines;
}

std::vector<std::string> ExplanationOf(const FileError& error, unsigned parts) {
  std::vector<std::string> lines = {
      Filled(MessageFor(error.sts, parts), {std::to_string(error.stv)})};
  if (error.stv != 0 && StvIsCondition(error.sts)) {
    lines.push_back(MessageFor(Status{error.stv}, parts));
  }
  for (std::string& line : lines) {
    if (line.starts_with('%')) line.front() = '-';
  }
  return lines;
}

}  // namespace starlet::client
