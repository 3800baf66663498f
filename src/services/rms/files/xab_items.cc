#include "services/rms/files/xab_items.h"

#include <sys/stat.h>

#include <algorithm>

#include "services/item_list.h"

namespace starlet {
namespace {

constexpr std::pair<int, std::uint32_t> kCharacteristicItems[] = {
    {XAB$_UCHAR_WASCONTIG, XAB$M_WASCONTIG},  {XAB$_UCHAR_NOBACKUP, XAB$M_NOBACKUP},
    {XAB$_UCHAR_WRITEBACK, XAB$M_WRITEBACK},  {XAB$_UCHAR_READCHECK, XAB$M_READCHECK},
    {XAB$_UCHAR_WRITECHECK, XAB$M_WRITCHECK}, {XAB$_UCHAR_CONTIGB, XAB$M_CONTIGB},
    {XAB$_UCHAR_LOCKED, XAB$M_LOCKED},        {XAB$_UCHAR_CONTIG, XAB$M_CONTIG},
    {XAB$_UCHAR_BADACL, XAB$M_BADACL},        {XAB$_UCHAR_SPOOL, XAB$M_SPOOL},
    {XAB$_UCHAR_DIRECTORY, XAB$M_DIRECTORY},  {XAB$_UCHAR_BADBLOCK, XAB$M_BADBLOCK},
    {XAB$_UCHAR_MARKDEL, XAB$M_MARKDEL},      {XAB$_UCHAR_NOCHARGE, XAB$M_NOCHARGE},
    {XAB$_UCHAR_ERASE, XAB$M_ERASE},          {XAB$_UCHAR_NOMOVE, XAB$M_NOMOVE},
    {XAB$_UCHAR_SHELVED, XAB$M_SHELVED},      {XAB$_UCHAR_NOSHELVABLE, XAB$M_NOSHELVABLE},
    {XAB$_UCHAR_PRESHELVED, XAB$M_PRESHELVED}};

// Those that are only advice to other software. The rest would promise what Linux does not do.
constexpr std::uint32_t kSettableCharacteristics = XAB$M_NOBACKUP | XAB$M_READCHECK |
                                                   XAB$M_WRITCHECK | XAB$M_CONTIGB | XAB$M_NOMOVE |
                                                   XAB$M_NOSHELVABLE;

std::uint32_t CharacteristicOf(int code) {
  const auto* const row =
      std::ranges::find(kCharacteristicItems, code, &std::pair<int, std::uint32_t>::first);
  return row != std::end(kCharacteristicItems) ? row->second : 0;
}

// These tune VMS's buffers and caches, or concern only remote files.
bool HasNoEffect(int code) {
  return (code >= XAB$K_NET_MIN && code <= XAB$K_NET_MAX) || code == XAB$_MULTIBUFFER_COUNT ||
         code == XAB$_NORECORD || code == XAB$_CACHING_OPTIONS || code == XAB$_CACHING_ATTRIBUTE;
}

Status SetItem(const Item& item, rms::Attributes& attributes) {
  if (HasNoEffect(item.code) || item.code == XAB$_FILE_LENGTH_HINT) return kNormal;
  if (item.code == XAB$_STORED_SEMANTICS || item.code == XAB$_ACCESS_SEMANTICS) {
    return item.length == 0 ? kNormal : kBadParam;
  }
  const std::uint32_t value = TRY(item.ReadLongword());
  if (item.code == XAB$_STAT_ENABLE) return value == XAB$K_DISABLE ? kNormal : kBadParam;
  const std::uint32_t bit = CharacteristicOf(item.code);
  if (bit == 0 || (value != 0 && (bit & kSettableCharacteristics) == 0)) return kBadParam;
  attributes.characteristics = (attributes.characteristics & ~bit) | (value != 0 ? bit : 0);
  return kNormal;
}

Result<ItemValue> SenseItem(int code, const rms::Attributes& attributes,
                            const files::FileFacts& facts) {
  const std::uint32_t bits =
      attributes.characteristics | (S_ISDIR(facts.mode) ? XAB$M_DIRECTORY : 0);
  switch (code) {
    case XAB$_UCHAR:
      return Longword(bits);
    case XAB$_FILE_LENGTH_HINT:
      return ItemValue(XAB$S_HINT_LENGTH, '\xFF');  // Neither count is valid.
    case XAB$_STORED_SEMANTICS:
    case XAB$_ACCESS_SEMANTICS:
    case XAB$_RMS_EXTENSION:
      return ItemValue();
    case XAB$_STAT_ENABLE:
      return Longword(XAB$K_DISABLE);
    case XAB$_GBC_LONG:
      return Longword(attributes.global_buffers);
    case XAB$_LINKCOUNT:
      return Longword(facts.links);
    case XAB$_ACCDATE:
      return BytesOf(LocalTime(facts.accessed));
    case XAB$_ATTDATE:
    case XAB$_MODDATE:
      return BytesOf(LocalTime(facts.revised));
    default:
      if (HasNoEffect(code)) return Longword(0);
      if (CharacteristicOf(code) == 0) return kBadParam;
      return Longword((bits & CharacteristicOf(code)) != 0);
  }
}

template <typename Use>
Status ForEachList(std::span<XABITM* const> xabs, int mode, unsigned& stv, Use use) {
  for (const XABITM* const xab : xabs) {
    ItemList list(AddressOf(xab->xab$l_itemlist));
    const bool known = xab->xab$b_mode == XAB$K_SETMODE || xab->xab$b_mode == XAB$K_SENSEMODE;
    if (known && (xab->xab$b_mode != mode || !list.given() || use(list).ok())) continue;
    stv = static_cast<unsigned>(AddressOf(xab));
    return Status{RMS$_XAB};
  }
  return kNormal;
}

}  // namespace

Status SetItems(std::span<XABITM* const> xabs, rms::Attributes& attributes, unsigned& stv) {
  return ForEachList(xabs, XAB$K_SETMODE, stv, [&](ItemList& list) {
    while (const std::optional<Item> item = TRY(list.Next())) TRY(SetItem(*item, attributes));
    return kNormal;
  });
}

Status SenseItems(std::span<XABITM* const> xabs, const rms::Attributes& attributes,
                  const files::FileFacts& facts, unsigned& stv) {
  return ForEachList(xabs, XAB$K_SENSEMODE, stv, [&](ItemList& list) {
    return list.Answer([&](int code) { return SenseItem(code, attributes, facts); });
  });
}

}  // namespace starlet
