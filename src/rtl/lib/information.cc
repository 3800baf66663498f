// LIB$GETJPI, LIB$GETSYI and LIB$GETDVI: one item, as a number or as text.
#include <dvidef.h>
#include <efndef.h>
#include <jpidef.h>
#include <starlet.h>
#include <statedef.h>
#include <syidef.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "base/ascii.h"
#include "base/describe.h"
#include "model/items/items.h"
#include "model/security/privileges.h"
#include "rtl/string_argument.h"
#include "services/entry.h"
#include "text/calendar.h"
#include "text/fao.h"

namespace starlet {
namespace {

struct Item {
  std::uint16_t code;
  ItemKind kind;
};

#define ITEM(name, kind) {JPI$_##name, ItemKind::kind},
constexpr Item kProcessItems[] = {
#include "model/items/jpi_items.def"
};
#undef ITEM

#define ITEM(name, kind) {SYI$_##name, ItemKind::kind},
constexpr Item kSystemItems[] = {
#include "model/items/syi_items.def"
};
#undef ITEM

#define ITEM(name, kind) {DVI$_##name, ItemKind::kind},
constexpr Item kDeviceItems[] = {
#include "model/items/dvi_items.def"
};
#undef ITEM

// Only the low word of the code counts. `modifiers` are bits that do not change the item's kind.
Result<Item> FindItem(std::span<const Item> items, Caller<std::uint16_t> item_code,
                      unsigned modifiers = 0) {
  const std::uint16_t code = TRY(item_code.Read());
  for (const Item& item : items) {
    if (item.code == (code & ~modifiers)) return Item{code, item.kind};
  }
  return kBadParam;
}

std::string NameOrNumber(std::uint64_t value,
                         std::initializer_list<std::pair<std::uint64_t, const char*>> names) {
  for (const auto& [number, name] : names) {
    if (number == value) return name;
  }
  return FormatUnsigned(value);
}

std::string FormatPrivileges(std::uint64_t mask) {
  std::string list;
  for (std::size_t bit = 0; bit < kPrivilegeNames.size(); ++bit) {
    if ((mask >> bit & 1) == 0) continue;
    if (!list.empty()) list += ',';
    list += kPrivilegeNames[bit];
  }
  return list;
}

// A set bit denies its kind of access.
std::string FormatProtection(std::uint64_t mask) {
  std::string list;
  for (const char* category : {"SYSTEM", ",OWNER", ",GROUP", ",WORLD"}) {
    list += category;
    if ((~mask & 0xF) != 0) list += '=';
    for (const char access : {'R', 'W', 'L', 'P'}) {
      if ((mask & 1) == 0) list += access;
      mask >>= 1;
    }
  }
  return list;
}

std::string FormatHex(std::string_view bytes) {
  std::string digits;
  for (const unsigned char byte : bytes) digits.insert(0, FormatUnsigned(byte, 16, 2));
  return RightJustify(digits, 8, '0');
}

// Whether an item can be returned only as a string.
bool IsText(ItemKind kind) {
  return kind == ItemKind::kString || kind == ItemKind::kBinary || kind == ItemKind::kRights ||
         kind == ItemKind::kPairs || kind == ItemKind::kMasks;
}

Result<std::string> FormatItem(ItemKind kind, std::string_view bytes, std::uint64_t value) {
  switch (kind) {
    case ItemKind::kHex:
      return FormatHex(bytes);
    case ItemKind::kBoolean:
      return (value & 1) != 0 ? "TRUE" : "FALSE";
    case ItemKind::kTime:
      return FormatTime(static_cast<Time>(value));
    case ItemKind::kUic:
      return FormatIdentifier(static_cast<std::uint32_t>(value));
    case ItemKind::kPrivileges:
      return FormatPrivileges(value);
    case ItemKind::kProtection:
      return FormatProtection(value);
    case ItemKind::kState:
      return NameOrNumber(value, {{SCH$C_MWAIT, "MWAIT"},
                                  {SCH$C_CEF, "CEF"},
                                  {SCH$C_PFW, "PFW"},
                                  {SCH$C_LEF, "LEF"},
                                  {SCH$C_HIB, "HIB"},
                                  {SCH$C_SUSP, "SUSP"},
                                  {SCH$C_COM, "COM"},
                                  {SCH$C_CUR, "CUR"}});
    case ItemKind::kAcpType:
      return NameOrNumber(value, {{0, "ILLEGAL"}, {DVI$C_ACP_F11V5, "F11V5"}});
    case ItemKind::kMode:
      return NameOrNumber(value, {{JPI$K_OTHER, "OTHER"},
                                  {JPI$K_NETWORK, "NETWORK"},
                                  {JPI$K_BATCH, "BATCH"},
                                  {JPI$K_INTERACTIVE, "INTERACTIVE"}});
    default:
      return IsText(kind) ? std::string(bytes) : FormatUnsigned(value);
  }
}

struct Outputs {
  Address value;
  StringArgument text;
  Caller<std::uint16_t> length;
};

// Calls `service(item list, IOSB)`. A number is returned as a longword, or as a quadword if it is
// longer than that. With no outputs at all, the call just tells whether its target exists.
template <typename Service>
Status Query(Item item, const Outputs& outputs, const Service& service) {
  const bool is_text = IsText(item.kind);
  if (is_text && outputs.value != Address{} && !outputs.text.given()) return kInvalidArgument;

  std::array<char, 16384> buffer;
  std::uint16_t size = 0;
  const ItemEntry list[] = {{sizeof buffer, item.code, buffer.data(), &size}, {}};
  std::array<std::uint32_t, 2> iosb{};
  TRY(Status(service(list, iosb.data())));
  TRY(Status(iosb[0] & UINT16_MAX));

  std::uint64_t value = 0;
  std::memcpy(&value, buffer.data(), std::min<std::size_t>(size, sizeof value));
  if (!is_text && outputs.value != Address{}) TRY(CopyOut(outputs.value, &value, size > 4 ? 8 : 4));
  if (!outputs.text.given()) return kNormal;
  return outputs.text.Store(TRY(FormatItem(item.kind, {buffer.data(), size}, value)),
                            outputs.length);
}

// A name of any class, as a service can read it.
class Name {
 public:
  static Result<Name> Read(StringArgument string) {
    return Name(string.given(), Describe(TRY(string.ViewOr(""))));
  }
  const void* get() const { return given_ ? &descriptor_ : nullptr; }

 private:
  Name(bool given, dsc$descriptor_s descriptor) : given_(given), descriptor_(descriptor) {}

  bool given_;
  dsc$descriptor_s descriptor_;
};

Status GetProcessItem(Caller<std::uint16_t> item_code, void* pid, StringArgument process_name,
                      Address value, StringArgument text, Caller<std::uint16_t> length) {
  const Name name = TRY(Name::Read(process_name));
  return Query(TRY(FindItem(kProcessItems, item_code)), {value, text, length},
               [&](const void* list, void* iosb) {
                 return sys$getjpiw(EFN$C_ENF, pid, name.get(), list, iosb);
               });
}

Status GetSystemItem(Caller<std::uint16_t> item_code, Address value, StringArgument text,
                     Caller<std::uint16_t> length, Caller<std::uint32_t> csid,
                     StringArgument node_name) {
  const Name name = TRY(Name::Read(node_name));
  const bool by_csid = TRY(csid.ReadOr(0)) != 0;
  return Query(TRY(FindItem(kSystemItems, item_code)), {value, text, length},
               [&](const void* list, void* iosb) {
                 return sys$getsyiw(EFN$C_ENF, PointerTo(csid.address()),
                                    by_csid ? nullptr : name.get(), list, iosb);
               });
}

Status GetDeviceItem(Caller<std::uint16_t> item_code, Caller<std::uint16_t> channel_argument,
                     StringArgument device_name, Address value, StringArgument text,
                     Caller<std::uint16_t> length, const void* pathname) {
  const std::uint16_t channel = TRY(channel_argument.ReadOr(0));
  if (channel == 0 && !device_name.given()) return Status{SS$_IVDEVNAM};
  const Name name = TRY(Name::Read(device_name));
  return Query(TRY(FindItem(kDeviceItems, item_code, DVI$C_SECONDARY)), {value, text, length},
               [&](const void* list, void* iosb) {
                 return sys$getdviw(EFN$C_ENF, channel, name.get(), list, iosb, 0, 0, 0, pathname);
               });
}

}  // namespace

STARLET_ROUTINE(lib$getjpi, GetProcessItem);
STARLET_ROUTINE(lib$getsyi, GetSystemItem);
STARLET_ROUTINE(lib$getdvi, GetDeviceItem);

}  // namespace starlet
