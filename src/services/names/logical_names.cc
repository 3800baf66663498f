// $CRELNM, $TRNLNM, $DELLNM and $CRELNT.

#include <vector>

#include "protocol/requests/names.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"
#include "services/item_list.h"

namespace starlet {
namespace {

using ModeArgument = Caller<std::uint8_t>;

Result<std::string> ReadLogicalName(Descriptor name) {
  return name.given() ? name.ReadName(LNM$C_NAMLENGTH) : kBadParam;
}

Result<NameQuery> ReadQuery(Caller<std::uint32_t> attr, Descriptor table, std::string name,
                            ModeArgument acmode) {
  NameQuery query{TRY(ReadLogicalName(table)), std::move(name)};
  query.attributes = TRY(attr.ReadOr(0));
  if (acmode.given()) query.mode = ModeOf(TRY(acmode.Read()));
  return query;
}

// The whole list is checked before any of it is acted on.
Result<std::vector<Item>> ReadItems(ItemList list) {
  std::vector<Item> items;
  if (!list.given()) return items;
  while (const std::optional<Item> item = TRY(list.Next())) items.push_back(*item);
  return items;
}

Status CreateLogicalName(Caller<std::uint32_t> attr, Descriptor tabnam, Descriptor lognam,
                         ModeArgument acmode, ItemList itmlst) {
  protocol::CreateName request{TRY(ReadQuery(attr, tabnam, TRY(ReadLogicalName(lognam)), acmode))};
  std::uint32_t attributes = 0;  // They hold for the strings that follow them.
  std::optional<Item> table;
  for (const Item& item : TRY(ReadItems(itmlst))) {
    if (item.code == LNM$_ATTRIBUTES) {
      attributes = TRY(item.ReadLongword());
      if (attributes & ~(LNM$M_CONCEALED | LNM$M_TERMINAL)) return kBadParam;
    } else if (item.code == LNM$_STRING && request.equivalences.size() < kMostEquivalences) {
      if (item.length > LNM$C_NAMLENGTH) return kIvLogNam;
      request.equivalences.push_back({TRY(ReadBytes(item.buffer, item.length)), attributes});
    } else if (item.code == LNM$_TABLE) {
      TRY(ProbeWrite(item.buffer, item.length));
      table = item;
    } else {
      return kBadParam;
    }
  }
  const NameCreated created = TRY(Call(request));
  if (table) TRY(table->Write(created.table));
  return table && table->length < created.table.size() ? kBufferOvf : created.status;
}

// An index past the last equivalence gives an empty one that does not exist.
Result<ItemValue> TranslationItem(const Translation& name, std::uint32_t index, int code) {
  const bool exists = index < name.equivalences.size();
  const Equivalence chosen = exists ? name.equivalences[index] : Equivalence();
  switch (code) {
    case LNM$_STRING:
      return chosen.text;
    case LNM$_LENGTH:
      return Longword(chosen.text.size());
    case LNM$_ATTRIBUTES:
      return Longword(name.attributes | chosen.attributes | (exists ? LNM$M_EXISTS : 0));
    case LNM$_MAX_INDEX:
      return Longword(static_cast<int>(name.equivalences.size()) - 1);
    case LNM$_ACMODE:
      return BytesOf(name.mode);
    case LNM$_TABLE:
      return name.table;
    default:
      return kBadParam;
  }
}

Status TranslateName(Caller<std::uint32_t> attr, Descriptor tabnam, Descriptor lognam,
                     ModeArgument acmode, ItemList itmlst) {
  const Translation name = TRY(Call(
      protocol::Translate{TRY(ReadQuery(attr, tabnam, TRY(ReadLogicalName(lognam)), acmode))}));
  std::vector<std::pair<Item, ItemValue>> answers;
  std::uint32_t index = 0;
  for (const Item& item : TRY(ReadItems(itmlst))) {
    if (item.code == LNM$_INDEX) {
      index = TRY(item.ReadLongword());
      if (index >= kMostEquivalences) return kBadParam;
    } else {
      answers.emplace_back(item, TRY(TranslationItem(name, index, item.code)));
    }
  }
  Status status = kNormal;
  for (const auto& [item, value] : answers) {
    const bool text = item.code == LNM$_STRING || item.code == LNM$_TABLE;
    TRY(text ? item.Write(value) : item.Fill(value));
    if (text && item.length < value.size()) status = kBufferOvf;
  }
  return status;
}

Status DeleteLogicalName(Descriptor tabnam, Descriptor lognam, ModeArgument acmode) {
  const std::string name = lognam.given() ? TRY(ReadLogicalName(lognam)) : "";
  return Call(protocol::DeleteName{TRY(ReadQuery({}, tabnam, name, acmode))});
}

Status CreateLogicalTable(Caller<std::uint32_t> attr, Descriptor resnam,
                          Caller<std::uint16_t> reslen, Caller<std::uint32_t> quota,
                          Caller<std::uint16_t> promsk, Descriptor tabnam, Descriptor partab,
                          ModeArgument acmode) {
  const Result<std::string> name = tabnam.given() ? ReadLogicalName(tabnam) : std::string();
  if (name.status() == kIvLogNam) return Status{SS$_IVLOGTAB};
  protocol::CreateTable request{TRY(ReadQuery(attr, partab, TRY(name), acmode))};
  request.quota = TRY(quota.ReadOr(0));
  request.protection = TRY(promsk.ReadOr(0));
  const Descriptor::Extent result =
      resnam.given() ? TRY(resnam.ReadExtent()) : Descriptor::Extent();
  TRY(ProbeWrite(result.data, result.length));
  TRY(reslen.ProbeIfGiven());
  const NameCreated created = TRY(Call(request));
  if (!resnam.given()) {
    TRY(reslen.WriteIfGiven(static_cast<std::uint16_t>(created.table.size())));
    return created.status;
  }
  TRY(Item{0, result.length, result.data, reslen.address()}.Write(created.table));
  return result.length < created.table.size() ? Status{SS$_RESULTOVF} : created.status;
}

}  // namespace

STARLET_ROUTINE(sys$crelnm, CreateLogicalName);
STARLET_ROUTINE(sys$trnlnm, TranslateName);
STARLET_ROUTINE(sys$dellnm, DeleteLogicalName);
STARLET_ROUTINE(sys$crelnt, CreateLogicalTable);

}  // namespace starlet
