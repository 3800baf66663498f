// Also WAIT, SHOW TIME and the lexical functions for times.
#include "dcl/lexicals/times.h"

#include "dcl/session/session.h"
#include "text/calendar.h"

namespace starlet::dcl {
namespace {

constexpr std::string_view kWeekdays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                          "Friday", "Saturday", "Sunday"};

class Wait final : public Task, public std::enable_shared_from_this<Wait> {
 public:
  Wait(Session& session, Ticks interval)
      : session_(session), end_(std::chrono::steady_clock::now() + interval) {}

  Outcome Resume() override {
    while (std::chrono::steady_clock::now() < end_) {
      session_.events.Wait(-1, end_);
      if (session_.events.TakeKey() != Events::Key::kNone) session_.Interrupted(shared_from_this());
    }
    return kDone;
  }

 private:
  Session& session_;
  std::chrono::steady_clock::time_point end_;
};

Outcome WaitCommand(Session& session, const Command& command) {
  return std::make_shared<Wait>(session, ParseInterval(command.Parameter(0)))->Resume();
}

Outcome ShowTime(Session& session, const Command&) {
  session.Write("  " + TimeText(Now()).substr(0, 20));
  return kDone;
}

Value CurrentTime(Session&, const Arguments&) { return TimeText(Now()); }

// The fields that F$CVTIME derives from a date, which are the same in every format.
std::optional<std::string> DerivedField(std::string_view field, Time time, TimeFields fields) {
  if (field == "WEEKDAY") return std::string(kWeekdays[DayOfWeek(time) - 1]);
  if (!field.ends_with("OFYEAR")) return std::nullopt;
  const Time new_year = JoinTime({.year = fields.year, .month = 1, .day = 1}).value_or(Time{});
  const std::int64_t seconds = (TicksOf(time) - TicksOf(new_year)) / std::chrono::seconds(1);
  if (field == "DAYOFYEAR") return std::to_string(seconds / 86400 + 1);
  return std::to_string(seconds / (field == "HOUROFYEAR"     ? 3600
                                   : field == "MINUTEOFYEAR" ? 60
                                                             : 1));
}

Value ConvertTime(Session&, const Arguments& arguments) {
  const std::string_view format = arguments.Keyword(1, "COMPARISON ABSOLUTE DELTA");
  const std::string_view field =
      arguments.Keyword(2,
                        "DATETIME DATE TIME YEAR MONTH DAY HOUR MINUTE SECOND HUNDREDTH WEEKDAY "
                        "DAYOFYEAR HOUROFYEAR MINUTEOFYEAR SECONDOFYEAR");
  const bool delta = format == "DELTA";
  const bool absolute = format == "ABSOLUTE";
  const Time time = delta ? DeltaTime(std::max(ParseInterval(arguments.String(0)), Ticks(1)))
                          : ParseMoment(arguments.String(0));
  const TimeFields parts = Check(SplitTime(time));
  const auto two_digits = [](unsigned number) { return FormatUnsigned(number, 10, 2); };

  const std::string clock = Check(FormatTime(time, TimeStyle::kTimeOnly));
  const std::string day = delta || absolute ? std::to_string(parts.day) : two_digits(parts.day);
  if (field == "TIME") return clock;
  if (field == "DAY") return day;
  if (field == "HOUR") return two_digits(parts.hour);
  if (field == "MINUTE") return two_digits(parts.minute);
  if (field == "SECOND") return two_digits(parts.second);
  if (field == "HUNDREDTH") return two_digits(parts.hundredths);
  if (delta && field == "DATETIME") return day + '-' + clock;
  if (delta && field == "DATE") return day;
  if (delta) Fail(CLI$_CONFLICT, field);

  const std::string year = std::to_string(parts.year);
  const std::string month =
      absolute ? std::string(kMonthNames[parts.month - 1].substr(0, 3)) : two_digits(parts.month);
  const std::string date =
      absolute ? day + '-' + month + '-' + year : year + '-' + month + '-' + day;
  if (field == "YEAR") return year;
  if (field == "MONTH") return month;
  if (field == "DATE") return date;
  return DerivedField(field, time, parts).value_or(date + ' ' + clock);
}

Value DeltaBetween(Session&, const Arguments& arguments) {
  const Ticks start = TicksOf(ParseMoment(arguments.String(0)));
  const Ticks end = TicksOf(ParseMoment(arguments.String(1)));
  if (end < start) Fail(CLI$_IVDTIME);
  return IntervalText(end - start);
}

}  // namespace

std::string TimeText(Time time) { return Check(FormatTime(time)); }

// A zero would be an absolute time.
std::string IntervalText(Ticks interval) {
  return TimeText(DeltaTime(std::max(interval, Ticks(1))));
}

std::string CpuTimeText(std::uint32_t hundredths) { return IntervalText(CpuTicks(hundredths)); }

void AddTimeCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW TIME", ShowTime}, {"WAIT", WaitCommand}});
  session.dcl.Add(session, Lexicals{
                               {{"F$CVTIME", "vvv"}, ConvertTime},
                               {{"F$DELTA_TIME", "VV"}, DeltaBetween},
                               {{"F$TIME", ""}, CurrentTime},
                           });
}

}  // namespace starlet::dcl
