// LIB$INIT_TIMER and its kin, which measure what the process has used since a given moment.
#include <efndef.h>
#include <jpidef.h>
#include <starlet.h>

#include <algorithm>
#include <array>

#include "base/ascii.h"
#include "base/describe.h"
#include "rtl/handles.h"
#include "runtime/devices/standard_files.h"
#include "services/entry.h"
#include "text/calendar.h"

namespace starlet {
namespace {

enum Statistic : std::int32_t { kAll, kElapsed, kCpu, kBufferedIo, kDirectIo, kFaults };

struct Usage {
  Ticks elapsed;
  std::array<std::uint32_t, kFaults + 1> counts;  // From kCpu on.
};

Result<Usage> MeasureUsage() {
  Usage usage{Uptime(), {}};
  const ItemEntry items[] = {{4, JPI$_CPUTIM, &usage.counts[kCpu]},
                             {4, JPI$_BUFIO, &usage.counts[kBufferedIo]},
                             {4, JPI$_DIRIO, &usage.counts[kDirectIo]},
                             {4, JPI$_PAGEFLTS, &usage.counts[kFaults]},
                             {}};
  TRY(Status(sys$getjpiw(EFN$C_ENF, 0, 0, items)));
  return usage;
}

Result<Usage> UsageSince(Handle<Usage> handle) {
  const Usage start = TRY(handle.Get());
  Usage usage = TRY(MeasureUsage());
  usage.elapsed = std::max(usage.elapsed - start.elapsed, Ticks(1));
  for (std::size_t i = 0; i < usage.counts.size(); ++i) usage.counts[i] -= start.counts[i];
  return usage;
}

Time Elapsed(const Usage& usage) { return Time{-usage.elapsed.count()}; }

Result<std::string> FormatStatistic(const Usage& usage, std::int32_t statistic) {
  const std::uint32_t count = usage.counts[statistic];
  switch (statistic) {
    case kElapsed:
      return " ELAPSED: " + TRY(FormatTime(Elapsed(usage)));
    case kCpu:
      return " CPU: " + FormatUnsigned(count / 360'000) + ':' +
             FormatUnsigned(count / 6000 % 60, 10, 2) + ':' +
             FormatUnsigned(count / 100 % 60, 10, 2) + '.' + FormatUnsigned(count % 100, 10, 2);
    case kBufferedIo:
      return " BUFIO: " + FormatUnsigned(count);
    case kDirectIo:
      return " DIRIO: " + FormatUnsigned(count);
    default:
      return " FAULTS: " + FormatUnsigned(count);
  }
}

Status InitTimer(Handle<Usage> handle) { return handle.Set(TRY(MeasureUsage())); }

Status FreeTimer(Handle<Usage> handle) { return handle.Free(); }

Status StatTimer(Caller<std::int32_t> code, Address value, Handle<Usage> handle) {
  const std::int32_t statistic = TRY(code.Read());
  if (statistic < kElapsed || statistic > kFaults) return kInvalidArgument;
  const Usage usage = TRY(UsageSince(handle));
  if (statistic == kElapsed) return Caller<Time>(value).Write(Elapsed(usage));
  return Caller<std::uint32_t>(value).Write(usage.counts[statistic]);
}

using ActionRoutine = std::uint32_t (*)(dsc$descriptor_s* line, std::uintptr_t argument);

Status ShowTimer(Handle<Usage> handle, Caller<std::int32_t> code, ActionRoutine action,
                 std::uintptr_t argument) {
  const std::int32_t wanted = TRY(code.ReadOr(kAll));
  if (wanted < kAll || wanted > kFaults) return kInvalidArgument;
  const Usage usage = TRY(UsageSince(handle));
  std::string line;
  for (std::int32_t statistic = kElapsed; statistic <= kFaults; ++statistic) {
    if (wanted != kAll && wanted != statistic) continue;
    if (!line.empty()) line += ' ';
    line += TRY(FormatStatistic(usage, statistic));
  }
  dsc$descriptor_s descriptor = Describe(line);
  return action != nullptr ? Status{action(&descriptor, argument)} : PutLine(stdout, line);
}

}  // namespace

STARLET_ROUTINE(lib$init_timer, InitTimer);
STARLET_ROUTINE(lib$free_timer, FreeTimer);
STARLET_ROUTINE(lib$stat_timer, StatTimer);
STARLET_ROUTINE(lib$show_timer, ShowTimer);

}  // namespace starlet
