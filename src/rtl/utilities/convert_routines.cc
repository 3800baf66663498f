// CONV$.
#include <convdef.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "base/ascii.h"
#include "fdl/files/conversion.h"
#include "fdl/files/definition_files.h"
#include "rtl/string_argument.h"
#include "rtl/utilities/outcome.h"
#include "runtime/image/image_local.h"
#include "services/entry.h"

namespace starlet::fdl {
namespace {

using Flags = Caller<std::uint32_t>;

// The calls so far. CONV$CONVERT, or an error, ends them.
struct Pending {
  Conversion conversion;
  std::string definition;
  std::uint32_t flags = 0;
  bool has_options = false;
};
constinit ImageLocal<Pending> pending_conversion;

// `work` is given the calls so far, and what it leaves is kept if it succeeds.
template <typename Work>
Status Continue(Flags flags, Work work) {
  const auto exchange = [](Pending next) {
    const ImageLock lock;
    return std::exchange(*pending_conversion, std::move(next));
  };
  Pending pending = exchange({});
  pending.flags = TRY(flags.ReadOr(pending.flags));
  const Status status = OutcomeOf(Status{CONV$_OPENIN}, (pending.flags & CONV$M_SIGNAL) != 0,
                                  [&] { return work(pending); });
  if (status.ok()) exchange(std::move(pending));
  return status;
}

void Demand(bool satisfied, std::uint32_t condition) {
  if (!satisfied) throw Diagnostic{Status{condition}};
}

Status PassConversionFiles(StringArgument input, StringArgument output, StringArgument definition,
                           StringArgument exceptions, Flags flags) {
  return Continue(flags, [&](Pending& pending) {
    const auto text = [](StringArgument argument) {
      return std::string(TrimBlanks(ValueOrThrow(argument.ViewOr(""))));
    };
    Conversion& conversion = pending.conversion;
    Demand(!pending.has_options && output.given() == conversion.inputs.empty(), CONV$_ORDER);
    conversion.inputs.push_back(text(input));
    if (!output.given()) return kNormal;
    conversion.output = text(output);
    pending.definition = text(definition);
    if (!text(exceptions).empty()) conversion.exceptions = text(exceptions);
    return kNormal;
  });
}

Status PassOptions(Caller<std::uint32_t> list, Flags flags) {
  return Continue(flags, [&](Pending& pending) {
    Conversion& conversion = pending.conversion;
    Demand(!conversion.inputs.empty(), CONV$_ORDER);
    conv$options options{.conv$l_create = 1,
                         .conv$l_sort = 1,
                         .conv$l_work_files = sort::kDefaultWorkFiles,
                         .conv$l_fdl = !pending.definition.empty(),
                         .conv$l_exception = conversion.exceptions.has_value()};
    const std::uint32_t count = TRY(list.ReadOr(0));
    Demand(count <= CONV$K_MAX_OPTIONS, CONV$_BADBLK);
    if (list.given()) TRY(CopyIn(&options, list.address(), (1 + count) * sizeof count));
    Demand(options.conv$l_key < UINT8_MAX && options.conv$l_work_files <= UINT8_MAX, CONV$_BADBLK);
    Demand((options.conv$l_append == 0 || options.conv$l_merge == 0) &&
               (options.conv$l_fdl != 0) == !pending.definition.empty() &&
               (options.conv$l_exception != 0) == conversion.exceptions.has_value(),
           CONV$_CONFQUAL);
    conversion.mode = Conversion::ModeOf(options.conv$l_create != 0, options.conv$l_append != 0,
                                         options.conv$l_merge != 0);
    conversion.key = static_cast<std::uint8_t>(options.conv$l_key);
    if (options.conv$l_pad != 0) conversion.pad = static_cast<char>(options.conv$l_pad_character);
    conversion.truncates = options.conv$l_truncate != 0;
    conversion.moves_control = options.conv$l_fixed_control != 0;
    conversion.exits = options.conv$l_exit != 0;
    conversion.shares = options.conv$l_share != 0;
    conversion.sorts = options.conv$l_sort != 0;
    conversion.work_files = options.conv$l_work_files;
    pending.has_options = true;
    return kNormal;
  });
}

Status ConvertPending(Caller<std::uint32_t> statistics, Flags flags, void (*callback)()) {
  return Continue(flags, [&](Pending& calls) {
    Pending pending = std::exchange(calls, {});
    Conversion& conversion = pending.conversion;
    Demand(!conversion.inputs.empty(), CONV$_ORDER);
    const std::uint32_t count = TRY(statistics.ReadOr(0));
    Demand(count <= CONV$K_MAX_STATISTICS, CONV$_BADBLK);
    const Address first = statistics.address() + sizeof count;
    TRY(ProbeWrite(first, count * sizeof count));
    if (!pending.definition.empty()) {
      const bool is_string = (pending.flags & CONV$M_FDL_STRING) != 0;
      conversion.definition = Read(pending.definition, is_string ? Form::kString : Form::kFile);
    }
    Status result = kNormal;
    conversion.warn = [&](const Diagnostic& warning) {
      result = Report(warning, (pending.flags & CONV$M_SIGNAL) != 0);
    };
    ConversionFigures figures;
    Convert(conversion, figures);
    const auto low = [](std::uint64_t figure) { return static_cast<std::uint32_t>(figure); };
    const std::uint32_t values[] = {low(figures.files), low(figures.records),
                                    low(figures.exceptions), low(figures.valid)};
    TRY(CopyOut(first, values, count * sizeof count));
    if (callback != nullptr) callback();
    return result;
  });
}

}  // namespace

STARLET_ROUTINE(conv$pass_files, PassConversionFiles);
STARLET_ROUTINE(conv$pass_options, PassOptions);
STARLET_ROUTINE(conv$convert, ConvertPending);

}  // namespace starlet::fdl
