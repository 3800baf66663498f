// LIB$'s arithmetic on times. Where the manual says F_floating, the argument is a C `float`.
#include <libdtdef.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "services/entry.h"
#include "text/calendar.h"

namespace starlet {
namespace {

using std::chrono::days;
using std::chrono::hours;
using std::chrono::minutes;
using std::chrono::seconds;
using std::chrono::weeks;

using Operation = Caller<std::uint32_t>;

// These routines have their own value for success.
constexpr Status kDone{LIB$_NORMAL};
constexpr Status kInvalidTime{LIB$_IVTIME};
constexpr Status kNegativeTime{LIB$_NEGTIM};
constexpr Status kInvalidOperation{LIB$_INVOPER};

Status Deliver(const auto& destination, const auto& value) {
  TRY(destination.Write(value));
  return kDone;
}

// The size of a time of either kind.
std::uint64_t Magnitude(Time time) {
  const auto bits = static_cast<std::uint64_t>(time);
  return IsDelta(time) ? -bits : bits;
}

// Zero is an absolute time, so the shortest delta time is one tick.
Result<Time> MakeTime(std::uint64_t magnitude, bool delta) {
  if (magnitude > INT64_MAX) return kInvalidTime;
  return static_cast<Time>(delta ? -std::max<std::uint64_t>(magnitude, 1) : magnitude);
}

// A long double holds every quadword exactly.
Result<Time> Scale(std::uint64_t ticks, long double factor) {
  const long double product = static_cast<long double>(ticks) * factor + 0.5L;
  if (!(product >= 0 && product < 0x1p63L)) return kInvalidTime;
  return MakeTime(static_cast<std::uint64_t>(product), true);
}

Status AddTimes(Caller<Time> time1, Caller<Time> time2, Caller<Time> result) {
  const Time a = TRY(time1.Read());
  const Time b = TRY(time2.Read());
  if (!IsDelta(a) && !IsDelta(b)) return Status{LIB$_ONEDELTIM};
  if (Magnitude(a) > UINT64_MAX - Magnitude(b)) return kInvalidTime;
  return Deliver(result, TRY(MakeTime(Magnitude(a) + Magnitude(b), IsDelta(a) && IsDelta(b))));
}

Status SubtractTimes(Caller<Time> time1, Caller<Time> time2, Caller<Time> result) {
  const Time a = TRY(time1.Read());
  const Time b = TRY(time2.Read());
  if (IsDelta(a) && !IsDelta(b)) return Status{LIB$_INVARGORD};
  if (Magnitude(a) < Magnitude(b)) return kNegativeTime;
  return Deliver(result, TRY(MakeTime(Magnitude(a) - Magnitude(b), IsDelta(a) == IsDelta(b))));
}

template <typename Number>
Status MultiplyDelta(Caller<Number> multiplier, Caller<Time> delta_time) {
  const long double factor = TRY(multiplier.Read());
  const Time delta = TRY(delta_time.Read());
  if (!IsDelta(delta)) return kInvalidTime;
  return Deliver(delta_time, TRY(Scale(Magnitude(delta), std::abs(factor))));
}

// The operations on delta times are numbered in a row from `weeks_operation`.
Result<Ticks> DeltaUnit(std::uint32_t operation, std::uint32_t weeks_operation) {
  static constexpr Ticks kUnits[] = {weeks(1), days(1), hours(1), minutes(1), seconds(1)};
  if (operation - weeks_operation >= std::size(kUnits)) return kInvalidOperation;
  return kUnits[operation - weeks_operation];
}

template <typename Number, std::uint32_t kWeeksOperation>
Status ToInternal(Operation operation, Caller<Number> input, Caller<Time> result) {
  const Ticks unit = TRY(DeltaUnit(TRY(operation.Read()), kWeeksOperation));
  const Number count = TRY(input.Read());
  if (count <= 0) return kInvalidTime;
  return Deliver(result, TRY(Scale(unit.count(), count)));
}

Result<std::uint64_t> LengthOf(Time delta) {
  if (!IsDelta(delta)) return Status{LIB$_DELTIMREQ};
  return Magnitude(delta);
}

enum class Period { kEra, kYear, kMonth, kWeek, kDay, kHour, kMinute };

// How much of the period that holds the absolute `time` has passed.
Ticks TimeInto(Period period, Time time) {
  const TimeFields fields = *SplitTime(time);
  const Ticks today = TicksOf(time) % days(1);
  const std::chrono::year year(fields.year);
  switch (period) {
    case Period::kEra:
      return TicksOf(time);
    case Period::kYear:
      return std::chrono::sys_days(year / fields.month / fields.day) -
             std::chrono::sys_days(year / 1 / 1) + today;
    case Period::kMonth:
      return days(fields.day - 1) + today;
    case Period::kWeek:
      return days(DayOfWeek(time) - 1) + today;
    case Period::kDay:
      return today;
    case Period::kHour:
      return today % hours(1);
    case Period::kMinute:
      return today % minutes(1);
  }
  return {};
}

struct Ordinal {
  std::uint32_t operation;
  Ticks unit;
  Period period;
  unsigned first;
};

constexpr Ordinal kOrdinals[] = {
    {LIB$K_JULIAN_DATE, days(1), Period::kEra, 0},
    {LIB$K_DAY_OF_YEAR, days(1), Period::kYear, 1},
    {LIB$K_HOUR_OF_YEAR, hours(1), Period::kYear, 1},
    {LIB$K_MINUTE_OF_YEAR, minutes(1), Period::kYear, 1},
    {LIB$K_SECOND_OF_YEAR, seconds(1), Period::kYear, 1},
    {LIB$K_DAY_OF_MONTH, days(1), Period::kMonth, 1},
    {LIB$K_HOUR_OF_MONTH, hours(1), Period::kMonth, 1},
    {LIB$K_MINUTE_OF_MONTH, minutes(1), Period::kMonth, 1},
    {LIB$K_SECOND_OF_MONTH, seconds(1), Period::kMonth, 1},
    {LIB$K_DAY_OF_WEEK, days(1), Period::kWeek, 1},
    {LIB$K_HOUR_OF_WEEK, hours(1), Period::kWeek, 1},
    {LIB$K_MINUTE_OF_WEEK, minutes(1), Period::kWeek, 1},
    {LIB$K_SECOND_OF_WEEK, seconds(1), Period::kWeek, 1},
    {LIB$K_HOUR_OF_DAY, hours(1), Period::kDay, 0},
    {LIB$K_MINUTE_OF_DAY, minutes(1), Period::kDay, 0},
    {LIB$K_SECOND_OF_DAY, seconds(1), Period::kDay, 0},
    {LIB$K_MINUTE_OF_HOUR, minutes(1), Period::kHour, 0},
    {LIB$K_SECOND_OF_HOUR, seconds(1), Period::kHour, 0},
    {LIB$K_SECOND_OF_MINUTE, seconds(1), Period::kMinute, 0},
};

Result<std::uint64_t> Count(std::uint32_t operation, Time time) {
  if (operation < LIB$K_MONTH_OF_YEAR || operation > LIB$K_JULIAN_DATE) {
    const Ticks unit = TRY(DeltaUnit(operation, LIB$K_DELTA_WEEKS));
    return TRY(LengthOf(time)) / unit.count();
  }
  if (IsDelta(time)) return Status{LIB$_ABSTIMREQ};
  for (const Ordinal& row : kOrdinals) {
    if (row.operation == operation) return TimeInto(row.period, time) / row.unit + row.first;
  }
  return SplitTime(time)->month;
}

Status FromInternal(Operation operation, Caller<std::uint32_t> result, Caller<Time> input) {
  const std::uint64_t count = TRY(Count(TRY(operation.Read()), TRY(input.ReadOr(Now()))));
  if (count > UINT32_MAX) return kInvalidTime;
  return Deliver(result, static_cast<std::uint32_t>(count));
}

Status FloatFromInternal(Operation operation, Caller<float> result, Caller<Time> input) {
  const Ticks unit = TRY(DeltaUnit(TRY(operation.Read()), LIB$K_DELTA_WEEKS_F));
  const long double length = TRY(LengthOf(TRY(input.Read())));
  return Deliver(result, static_cast<float>(length / unit.count()));
}

Status FromVector(Caller<TimeFields> input, Caller<Time> result) {
  const Result<Time> time = JoinTime(TRY(input.Read()));
  return time.ok() ? Deliver(result, *time) : kInvalidTime;
}

Status Day(Caller<std::int32_t> number_of_days, Caller<Time> user_time,
           Caller<std::int32_t> day_time) {
  const Ticks time = TicksOf(TRY(user_time.ReadOr(Now())));
  TRY(number_of_days.Write(static_cast<std::int32_t>(time / days(1))));
  return day_time.WriteIfGiven(static_cast<std::int32_t>(time % days(1) / CpuTicks(1)));
}

// It is the first argument that may be left off.
Status Weekday(Arguments arguments) {
  const bool has_time = arguments.size() > 1;
  const auto day_number = arguments.As<Caller<std::uint32_t>>(has_time ? 1 : 0);
  const Time time = has_time ? TRY(arguments.As<Caller<Time>>(0).ReadOr(Now())) : Now();
  if (IsDelta(time)) return Status{LIB$_ABSTIMREQ};
  return day_number.Write(DayOfWeek(time));
}

constexpr auto kIntegerToInternal = ToInternal<std::int32_t, LIB$K_DELTA_WEEKS>;
constexpr auto kFloatToInternal = ToInternal<float, LIB$K_DELTA_WEEKS_F>;

}  // namespace

STARLET_ROUTINE(lib$add_times, AddTimes);
STARLET_ROUTINE(lib$sub_times, SubtractTimes);
STARLET_ROUTINE(lib$mult_delta_time, MultiplyDelta<std::int32_t>);
STARLET_ROUTINE(lib$multf_delta_time, MultiplyDelta<float>);
STARLET_ROUTINE(lib$cvt_to_internal_time, kIntegerToInternal);
STARLET_ROUTINE(lib$cvtf_to_internal_time, kFloatToInternal);
STARLET_ROUTINE(lib$cvt_from_internal_time, FromInternal);
STARLET_ROUTINE(lib$cvtf_from_internal_time, FloatFromInternal);
STARLET_ROUTINE(lib$cvt_vectim, FromVector);
STARLET_ROUTINE(lib$day, Day);
STARLET_ROUTINE(lib$day_of_week, Weekday);

}  // namespace starlet
