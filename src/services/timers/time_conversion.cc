// Reading the clock and converting times, in the quadword form and in the UTC form.
#include <array>

#include "services/entry.h"
#include "services/text_output.h"
#include "text/calendar.h"

namespace starlet {
namespace {

using std::chrono::days;
using std::chrono::duration_cast;
using std::chrono::minutes;

// The 128-bit form: a moment, how uncertain it is, and the time zone that it is to be shown in.
struct Utc {
  static constexpr unsigned kVersion = 1;
  // From 15 October 1582, when the count starts, to 17 November 1858.
  static constexpr Ticks kBaseDate = days(100'840);

  std::int64_t ticks;
  std::array<std::uint16_t, 3> inaccuracy;  // All ones: unknown.
  std::uint16_t zone_and_version;           // Signed minutes in 12 bits, then 4 bits.

  unsigned version() const { return zone_and_version >> 12; }
  minutes zone() const { return minutes(static_cast<std::int16_t>(zone_and_version << 4) >> 4); }
};
static_assert(sizeof(Utc) == 16);

// As on VMS, the offset from UTC is the one in force now, whatever the date.
Result<Utc> ToUtc(Time local) {
  if (IsDelta(local) || TicksOf(local) > Ticks::max() - 2 * Utc::kBaseDate) return kIvTime;
  const Ticks now = UnixNow();
  const auto zone = duration_cast<minutes>(TicksOf(LocalTime(now)) - kUnixEpoch - now);
  return Utc{
      .ticks = (TicksOf(local) - zone + Utc::kBaseDate).count(),
      .inaccuracy = {0xFFFF, 0xFFFF, 0xFFFF},
      .zone_and_version = static_cast<std::uint16_t>(Utc::kVersion << 12 | (zone.count() & 0xFFF))};
}

Result<Time> ToLocal(const Utc& utc) {
  const Ticks base = Utc::kBaseDate - utc.zone();
  if (utc.version() != Utc::kVersion || Ticks(utc.ticks) < base) return kIvTime;
  return Time{(Ticks(utc.ticks) - base).count()};
}

Result<Time> ReadOrNow(Caller<Time> timadr) { return timadr.given() ? timadr.Read() : Now(); }

Result<Utc> ReadOrNow(Caller<Utc> utcadr) { return utcadr.given() ? utcadr.Read() : ToUtc(Now()); }

// A short buffer is the way to ask for the date alone.
Status WriteText(Time time, bool time_only, Descriptor timbuf, Caller<std::uint16_t> timlen) {
  const TimeStyle style = time_only ? TimeStyle::kTimeOnly : TimeStyle::kDateAndTime;
  return WriteCounted(TRY(FormatTime(time, style)), timbuf, timlen);
}

// Flag 1 asks for the time since booting, which no change of the clock disturbs.
Status GetTime(Caller<Time> timadr, std::uint32_t flags) {
  if (flags > 1) return kBadParam;
  return timadr.Write(flags == 1 ? Time{Uptime().count()} : Now());
}

Status GetPreciseTime(Caller<Time> timadr) { return timadr.Write(Now()); }

Status BinaryTime(Descriptor timbuf, Caller<Time> timadr) {
  return timadr.Write(TRY(ParseTime(TRY(timbuf.Read()), Now())));
}

Status AsciiTime(Caller<std::uint16_t> timlen, Descriptor timbuf, Caller<Time> timadr,
                 bool cvtflg) {
  return WriteText(TRY(ReadOrNow(timadr)), cvtflg, timbuf, timlen);
}

Status NumericTime(Caller<TimeFields> timbuf, Caller<Time> timadr) {
  return timbuf.Write(TRY(SplitTime(TRY(ReadOrNow(timadr)))));
}

Status GetUtc(Caller<Utc> utcadr) { return utcadr.Write(TRY(ToUtc(Now()))); }

Status BinaryUtc(Descriptor timbuf, Caller<Utc> utcadr) {
  const std::string text = TRY(timbuf.Read());
  // A delta time of zero has no sign to give it away, but only a date has a hyphen.
  if (text.find('-') == text.npos) return kIvTime;
  return utcadr.Write(TRY(ToUtc(TRY(ParseTime(text, Now())))));
}

Status AsciiUtc(Caller<std::uint16_t> timlen, Descriptor timbuf, Caller<Utc> utcadr, bool cvtflg) {
  return WriteText(TRY(ToLocal(TRY(ReadOrNow(utcadr)))), cvtflg, timbuf, timlen);
}

struct UtcFields {
  TimeFields time;
  std::array<std::int16_t, 5> inaccuracy;  // Days to hundredths; negative if unknown.
  std::int16_t zone_minutes;
};

Status NumericUtc(Caller<UtcFields> timbuf, Caller<Utc> utcadr) {
  const Utc utc = TRY(ReadOrNow(utcadr));
  return timbuf.Write({.time = TRY(SplitTime(TRY(ToLocal(utc)))),
                       .inaccuracy = {-1, -1, -1, -1, -1},
                       .zone_minutes = static_cast<std::int16_t>(utc.zone().count())});
}

Status ConvertTime(Caller<Time> smnadr, Caller<Utc> utcadr, bool to_utc) {
  if (to_utc) return utcadr.Write(TRY(ToUtc(TRY(ReadOrNow(smnadr)))));
  return smnadr.Write(TRY(ToLocal(TRY(ReadOrNow(utcadr)))));
}

}  // namespace

STARLET_ROUTINE(sys$gettim, GetTime);
STARLET_ROUTINE(sys$gettim_prec, GetPreciseTime);
STARLET_ROUTINE(sys$bintim, BinaryTime);
STARLET_ROUTINE(sys$asctim, AsciiTime);
STARLET_ROUTINE(sys$numtim, NumericTime);
STARLET_ROUTINE(sys$getutc, GetUtc);
STARLET_ROUTINE(sys$binutc, BinaryUtc);
STARLET_ROUTINE(sys$ascutc, AsciiUtc);
STARLET_ROUTINE(sys$numutc, NumericUtc);
STARLET_ROUTINE(sys$timcon, ConvertTime);

}  // namespace starlet
