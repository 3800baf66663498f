// F$GETJPI, F$GETSYI and F$GETDVI. They know every item that their services do.
#include <dvidef.h>
#include <lib$routines.h>
#include <ppropdef.h>

#include <span>

#include "dcl/language/bounds.h"
#include "dcl/session/session.h"
#include "model/items/items.h"
#include "model/security/rights.h"
#include "text/fao.h"

namespace starlet::dcl {
namespace {

struct NamedItem {
  std::string_view name;
  std::int32_t code;
  ItemKind kind;
};

#define ITEM(name, kind) {#name, JPI$_##name, ItemKind::kind},
constexpr NamedItem kProcessItems[] = {
#include "model/items/jpi_items.def"
};
#undef ITEM

#define ITEM(name, kind) {#name, SYI$_##name, ItemKind::kind},
constexpr NamedItem kSystemItems[] = {
#include "model/items/syi_items.def"
};
#undef ITEM

#define ITEM(name, kind) {#name, DVI$_##name, ItemKind::kind},
constexpr NamedItem kDeviceItems[] = {
#include "model/items/dvi_items.def"
};
#undef ITEM

std::string NameOfRight(Right right) {
  for (const EnvironmentalRight& known : kEnvironmentalRights) {
    if (known.identifier == right.identifier) return std::string(known.name);
  }
  const std::string name = FormatIdentifier(right.identifier);
  return name.find(',') == name.npos && name.starts_with('[') ? name.substr(1, name.size() - 2)
                                                              : name;
}

// What `format` makes of each element of an array, with commas between.
template <typename Element, typename Format>
std::string ListOf(std::string_view bytes, Format format) {
  std::string list;
  for (; bytes.size() >= sizeof(Element); bytes.remove_prefix(sizeof(Element))) {
    if (!list.empty()) list += ',';
    list += format(ItemValue(std::string(bytes.substr(0, sizeof(Element)))).As<Element>());
  }
  return list;
}

// What DCL makes of the text that the run-time library gives.
Value AsDclGivesIt(ItemKind kind, const std::string& text) {
  const auto number = [&] { return Value(text).AsInteger(); };
  switch (kind) {
    case ItemKind::kDecimal:
      return number();
    case ItemKind::kExtension:
      return number() == 0 ? "TRADITIONAL" : "EXTENDED";
    case ItemKind::kCase:
      return number() == PPROP$K_CASE_BLIND ? "BLIND" : "SENSITIVE";
    case ItemKind::kUnits:
      return number() == 0 ? "BLOCKS" : "BYTES";
    case ItemKind::kSymlinks:
      return number() == PPROP$K_SEARCH_SYMLINK_NONE  ? "NOWILDCARD"
             : number() == PPROP$K_SEARCH_SYMLINK_ALL ? "WILDCARD"
                                                      : "NOELLIPSIS";
    case ItemKind::kRights:
      return ListOf<Right>(text, NameOfRight);
    case ItemKind::kPairs:
      return ListOf<std::uint32_t>(text.substr(0, text.size() - 2 * sizeof(std::uint32_t)),
                                   [](std::uint32_t value) { return FormatUnsigned(value); });
    case ItemKind::kMasks:
      return ListOf<std::uint64_t>(text,
                                   [](std::uint64_t mask) { return FormatUnsigned(mask, 16); });
    default:
      return text;
  }
}

// Calls `routine(code, result, length)`, which is LIB$GETJPI or its like.
template <typename Routine>
Value ItemNamed(std::span<const NamedItem> items, std::string_view typed, Routine routine) {
  const std::string name = Upcase(TrimBlanks(typed));
  const auto item = std::find_if(items.begin(), items.end(),
                                 [&](const NamedItem& row) { return row.name == name; });
  if (item == items.end()) Fail(CLI$_IVKEYW, name);
  std::string text(kLongestString, '\0');
  std::uint16_t length = 0;
  Check(routine(&item->code, Described(text).get(), &length));
  text.resize(length);
  return AsDclGivesIt(item->kind, text);
}

// A PID is a string of hexadecimal digits, or a number.
Value GetJpi(Session&, const Arguments& arguments) {
  const std::string text = arguments.String(0);
  Pid pid{arguments[0].AsUnsigned()};
  if (arguments[0].is_string()) pid = TrimBlanks(text).empty() ? kNobody : ParsePid(text);
  const Value value =
      ItemNamed(kProcessItems, arguments.String(1), [&](auto code, auto result, auto length) {
        return lib$getjpi(code, &pid, nullptr, nullptr, result, length);
      });
  // Procedures tell a detached process by its having no owner at all.
  const bool is_owner = Upcase(TrimBlanks(arguments.String(1))) == "OWNER";
  return is_owner && ParsePid(value.AsString()) == kNobody ? Value("") : value;
}

Value GetSyi(Session&, const Arguments& arguments) {
  const std::string node = Upcase(arguments.String(1));
  return ItemNamed(kSystemItems, arguments.String(0), [&](auto code, auto result, auto length) {
    return lib$getsyi(code, nullptr, result, length, nullptr, Described(node).unless_empty());
  });
}

Value GetDvi(Session&, const Arguments& arguments) {
  const std::string device = Upcase(arguments.String(0));
  if (Upcase(arguments.String(1)) == "EXISTS") {
    return Value::Truth(DeviceItem(DVI$_DEVCLASS, device).ok());
  }
  return ItemNamed(kDeviceItems, arguments.String(1), [&](auto code, auto result, auto length) {
    return lib$getdvi(code, nullptr, Described(device).get(), nullptr, result, length);
  });
}

template <const char* kItem>
Value OwnItemText(Session& session, const Arguments&) {
  Arguments arguments;
  arguments.Add("");
  arguments.Add(kItem);
  return GetJpi(session, arguments);
}

constexpr char kModeItem[] = "MODE";
constexpr char kNameItem[] = "PRCNAM";
constexpr char kUicItem[] = "UIC";

}  // namespace

void AddItemLexicals(Session& session) {
  session.dcl.Add(session, Lexicals{
                               {{"F$GETDVI", "VV"}, GetDvi},
                               {{"F$GETJPI", "vV"}, GetJpi},
                               {{"F$GETSYI", "Vv"}, GetSyi},
                               {{"F$MODE", ""}, OwnItemText<kModeItem>},
                               {{"F$PROCESS", ""}, OwnItemText<kNameItem>},
                               {{"F$USER", ""}, OwnItemText<kUicItem>},
                           });
}

}  // namespace starlet::dcl
