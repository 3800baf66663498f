// The input is a time as text, perhaps followed by a new-line and a format for it.
#include <cstring>
#include <gsl/assert>

#include "text/calendar.h"
#include "text/date_format.h"

namespace starlet {
namespace {

constexpr TimeFields kToday{2026, 10, 7};
constexpr std::uint32_t kEveryField = 0x7f;

// Whatever $BINTIM accepts, $ASCTIM prints in a form that reads back the same.
void CheckStandardForm(std::string_view text, Time now) {
  const Result<Time> time = ParseTime(text, now);
  if (!time.ok()) return;
  const Result<std::string> printed = FormatTime(*time);
  Ensures(printed.ok());
  const Result<Time> again = ParseTime(*printed, now);
  Ensures(again.ok() && *again == *time);
}

void CheckChosenForm(std::string_view text, std::string_view format, Time now) {
  const Result<ParsedDate> date = ParseDate(text, format, {}, {now, kToday, kEveryField});
  Ensures(FormatDate(date.ok() ? date->time : now, format, {}).ok() || !date.ok());
}

// Any quadword either splits into fields or is refused.
void CheckQuadword(std::string_view bytes) {
  Time time{};
  if (bytes.size() < sizeof time) return;
  std::memcpy(&time, bytes.data(), sizeof time);
  Ensures(FormatTime(time).ok() == SplitTime(time).ok());
  Ensures(FormatDate(time, "!WU !MAU !Y4 !H02 !C7", {}).ok() == !IsDelta(time));
}

void Check(std::string_view input) {
  const Time now = *JoinTime(kToday);
  const std::string_view text = input.substr(0, input.find('\n'));
  const bool has_format = text.size() < input.size();
  CheckStandardForm(text, now);
  CheckChosenForm(
      text, has_format ? input.substr(text.size() + 1) : "!DB-!MAAU-!Y4 !H04:!M0:!S0.!C2", now);
  CheckQuadword(input);
}

}  // namespace
}  // namespace starlet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
