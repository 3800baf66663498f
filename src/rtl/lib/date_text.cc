// LIB$FORMAT_DATE_TIME and LIB$CONVERT_DATE_STRING, and the context or the logical names that
// choose their format.
#include <libdtdef.h>

#include <algorithm>

#include "base/ascii.h"
#include "rtl/handles.h"
#include "runtime/devices/devices.h"
#include "services/entry.h"
#include "text/date_format.h"

namespace starlet {
namespace {

using List = DateWords::List;

// Warnings: the routine has done its work, but not in the way that was asked.
constexpr Status kDefaultFormatUsed{LIB$_DEFFORUSE};
constexpr Status kEnglishUsed{LIB$_ENGLUSED};

// A list is empty until the program sets it.
struct Context {
  DateWords words;
  List output_format;
  List input_format;
  List language;
};

struct Component {
  List* list;
  std::size_t size;
};

Result<Component> ComponentOf(Context& context, std::int32_t code) {
  switch (code) {
    case LIB$K_MONTH_NAME:
      return Component{&context.words.months, 12};
    case LIB$K_MONTH_NAME_ABB:
      return Component{&context.words.short_months, 12};
    case LIB$K_WEEKDAY_NAME:
      return Component{&context.words.weekdays, 7};
    case LIB$K_WEEKDAY_NAME_ABB:
      return Component{&context.words.short_weekdays, 7};
    case LIB$K_RELATIVE_DAY_NAME:
      return Component{&context.words.relative_days, 3};
    case LIB$K_MERIDIEM_INDICATOR:
      return Component{&context.words.meridiems, 2};
    case LIB$K_OUTPUT_FORMAT:
      return Component{&context.output_format, 2};
    case LIB$K_INPUT_FORMAT:
      return Component{&context.input_format, 1};
    case LIB$K_LANGUAGE:
      return Component{&context.language, 1};
    default:
      return Status{LIB$_ILLCOMPONENT};
  }
}

// "|one|two|": the first character is the delimiter.
Result<List> SplitElements(std::string_view text) {
  if (text.size() < 2 || text.front() != text.back()) return Status{LIB$_ILLINISTR};
  const char delimiter = text.front();
  List elements;
  for (text.remove_prefix(1); !text.empty(); text.remove_prefix(1)) {
    elements.emplace_back(TakeWhile(text, [delimiter](char c) { return c != delimiter; }));
  }
  return elements;
}

Status InitializeContext(Handle<Context> handle, Caller<std::int32_t> component_code,
                         StringArgument init_string) {
  Context context = TRY(handle.GetOrNew());
  const Component component = TRY(ComponentOf(context, TRY(component_code.Read())));
  *component.list = TRY(SplitElements(TRY(init_string.View())));
  if (component.list->size() != component.size) return Status{LIB$_NUMELEMENTS};
  return handle.Set(context);
}

// A context that was never set up has nothing to free.
Status FreeContext(Handle<Context> handle) {
  TRY(handle.GetOrNew());
  return handle.Get().ok() ? handle.Free() : kNormal;
}

List Setting(std::string_view logical_name) {
  const ServiceScope scope;
  return EquivalencesOf(logical_name);
}

// Only English is built in. A program that sets its own formats is not subject to SYS$LANGUAGE.
Status CheckLanguage(const Context& context, const List& own_format) {
  const bool ask = context.language.empty() && own_format.empty();
  const List language = ask ? Setting("SYS$LANGUAGE") : context.language;
  return language.empty() || EqualsCaseBlind(language[0], "ENGLISH") ? kNormal : kEnglishUsed;
}

// LIB$DT_FORMAT lists the names of formats.
List OutputFormatsByName(Status& warning) {
  List formats;
  for (const std::string& name : Setting("LIB$DT_FORMAT")) {
    if (const List defined = Setting(name); !defined.empty()) {
      formats.push_back(defined[0]);
    } else if (const auto predefined = PredefinedDateFormat(name)) {
      formats.emplace_back(*predefined);
    } else {
      warning = kDefaultFormatUsed;
      return {};
    }
  }
  return formats;
}

std::uint32_t FieldsOf(std::string_view format) {
  for (const char* code : {"!D", "!W", "!MA", "!MN", "!Y", "!Z"}) {
    if (format.find(code) != format.npos) return LIB$M_DATE_FIELDS;
  }
  return LIB$M_TIME_FIELDS;
}

// Joins the formats for the `wanted` fields, or all if that is 0, with standard ones for any lack.
std::string JoinFormats(List formats, std::uint32_t wanted) {
  std::erase(formats, "");
  if (wanted == 0 && formats.empty()) wanted = LIB$M_DATE_FIELDS | LIB$M_TIME_FIELDS;
  std::uint32_t lacking = wanted;
  for (const std::string& format : formats) lacking &= ~FieldsOf(format);
  if ((lacking & LIB$M_DATE_FIELDS) != 0) formats.emplace(formats.begin(), kStandardDateFormat);
  if ((lacking & LIB$M_TIME_FIELDS) != 0) formats.emplace_back(kStandardTimeFormat);
  std::string joined;
  for (const std::string& format : formats) {
    if (wanted != 0 && (wanted & FieldsOf(format)) == 0) continue;
    joined += joined.empty() ? format : ' ' + format;
  }
  return joined;
}

Status FormatDateTime(StringArgument result, Caller<Time> date, Handle<Context> handle,
                      Caller<std::int32_t> date_length, Caller<std::uint32_t> flags) {
  const Context context = TRY(handle.GetOrNew());
  Status warning = CheckLanguage(context, context.output_format);
  const std::string format = JoinFormats(
      context.output_format.empty() ? OutputFormatsByName(warning) : context.output_format,
      TRY(flags.ReadOr(0)) & (LIB$M_DATE_FIELDS | LIB$M_TIME_FIELDS));
  const std::string text = TRY(FormatDate(TRY(date.ReadOr(Now())), format, context.words));
  std::uint16_t length = 0;
  const Status stored = result.Store(text, Caller<std::uint16_t>(AddressOf(&length)));
  TRY(stored);
  TRY(date_length.WriteIfGiven(length));
  return UnlessTruncated(stored, warning);
}

Status ConvertDateString(StringArgument text, Caller<Time> result, Handle<Context> handle,
                         Caller<std::uint32_t> flags, Caller<TimeFields> default_values,
                         Caller<std::uint32_t> defaulted_fields) {
  constexpr std::uint32_t kTimeOfDay = LIB$M_HOUR | LIB$M_MINUTE | LIB$M_SECOND | LIB$M_HUNDREDTHS;
  const Context context = TRY(handle.GetOrNew());
  const List chosen =
      context.input_format.empty() ? Setting("LIB$DT_INPUT_FORMAT") : context.input_format;
  const Time now = Now();
  const TimeFields today = TRY(SplitTime(now));
  const DateDefaults defaults{now, TRY(default_values.ReadOr({today.year, today.month, today.day})),
                              TRY(flags.ReadOr(kTimeOfDay))};
  const ParsedDate parsed = TRY(ParseDate(
      TRY(text.View()), chosen.empty() ? JoinFormats({}, 0) : chosen[0], context.words, defaults));
  TRY(result.Write(parsed.time));
  TRY(defaulted_fields.WriteIfGiven(parsed.defaulted));
  return CheckLanguage(context, context.input_format);
}

}  // namespace

STARLET_ROUTINE(lib$init_date_time_context, InitializeContext);
STARLET_ROUTINE(lib$free_date_time_context, FreeContext);
STARLET_ROUTINE(lib$format_date_time, FormatDateTime);
STARLET_ROUTINE(lib$convert_date_string, ConvertDateString);

}  // namespace starlet
