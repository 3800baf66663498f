#include "kernel/names/logical_names.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_format.h>

#include <algorithm>

#include "kernel/names/logical_tables.h"
#include "kernel/rules.h"
#include "protocol/requests/names.h"

namespace starlet::kernel {
namespace {

using enum AccessMode;

constexpr Status kNoLogTab{SS$_NOLOGTAB};
constexpr Status kIvLogTab{SS$_IVLOGTAB};
constexpr Status kSupersede{SS$_SUPERSEDE};
constexpr AccessMode kOutsideIn[] = {kUser, kSupervisor, kExecutive, kKernel};

// How many names one search list may lead to.
constexpr int kMostTableLookUps = 512;

// A table made with no protection is its owner's, and the system's.
constexpr std::uint16_t kDefaultProtection = 0xFF00;

bool IsValid(const std::string& text) { return !text.empty() && text.size() <= LNM$C_NAMLENGTH; }

bool IsTableName(const std::string& name, std::string_view punctuation = "$_") {
  return name.size() <= LNM$C_TABNAMLEN && std::all_of(name.begin(), name.end(), [&](char c) {
           return absl::ascii_isalnum(c) || punctuation.find(c) != punctuation.npos;
         });
}

// The outermost name that is no further out than `outermost`.
std::optional<NameKey> Find(const Kernel& k, TableId table, const std::string& name,
                            AccessMode outermost, bool case_blind = false) {
  for (const AccessMode mode : kOutsideIn) {
    if (mode > outermost) continue;
    if (const NameKey key{table, {name, mode}}; k.db[kLogicalNames].Has(key)) return key;
    if (!case_blind) continue;
    for (const auto& [key, row] : k.db[kLogicalNames].Under(table)) {
      if (key.second.second == mode && absl::EqualsIgnoreCase(key.second.first, name)) return key;
    }
  }
  return std::nullopt;
}

// Translates a table's name through the process and system directories, to a list of tables.
class TableSearch {
 public:
  TableSearch(Kernel& k, const Actor& actor, AccessMode outermost = kUser, bool case_blind = false)
      : k_(k),
        directory_(DirectoryOf(k, actor.process)),
        outermost_(outermost),
        case_blind_(case_blind) {}

  Result<std::vector<TableId>> Run(const std::string& name) {
    if (!IsValid(name)) return kIvLogNam;
    TRY(Expand(name, 0));
    return std::move(tables_);
  }

 private:
  Status Expand(const std::string& name, int depth) {
    if (depth > LNM$C_MAXDEPTH || ++look_ups_ > kMostTableLookUps) return Status{SS$_TOOMANYLNAM};
    std::optional<NameKey> key = Find(k_, directory_, name, outermost_, case_blind_);
    if (!key) key = Find(k_, kSystemDirectory, name, outermost_, case_blind_);
    if (!key) return kNormal;
    const LogicalName& entry = k_.db[kLogicalNames][*key];
    if (entry.table != TableId{}) tables_.push_back(entry.table);
    for (const Equivalence& next : entry.equivalences) TRY(Expand(next.text, depth + 1));
    return kNormal;
  }

  const Kernel& k_;
  const TableId directory_;
  const AccessMode outermost_;
  const bool case_blind_;
  int look_ups_ = 0;
  std::vector<TableId> tables_;
};

Status CheckAccess(const Kernel& k, const Actor& actor, TableId id, Access access) {
  const LogicalTable& table = k.db[kLogicalTables][id];
  if (!table.shareable || k.Allows(table.protection, access, actor)) return kNormal;
  const bool privileged = table.standard && actor.privileges.HasAny(table.writers | kSysPrv);
  return privileged && k.Allows(table.protection, Access::kRead, actor) ? kNormal : kNoPriv;
}

// SYSNAM lets a caller name any mode.
AccessMode ModeFor(const Actor& actor, const NameQuery& query) {
  const AccessMode asked = ModeOf(Number(query.mode.value_or(actor.mode)));
  return actor.privileges.HasAny(kSysNam) ? asked : Maximize(asked, actor.mode);
}

const std::string& NameOf(const Kernel& k, TableId table) {
  return k.db[kLogicalTables][table].entry.second.first;
}

Translation TranslationOf(const Kernel& k, const NameKey& key) {
  const LogicalName& name = k.db[kLogicalNames][key];
  const std::uint32_t shared = k.db[kLogicalTables][key.first].shareable ? LNM$M_SHAREABLE : 0;
  return {NameOf(k, key.first), key.second.second, name.attributes | shared, name.equivalences,
          key.second.first};
}

AccessMode ModeOfTable(const Kernel& k, TableId table) {
  return k.db[kLogicalTables][table].entry.second.second;
}

Status Erase(Kernel& k, const Actor& actor, const NameKey& key) {
  const LogicalName* name = k.db[kLogicalNames].Find(key);
  if (name != nullptr && name->table != TableId{}) {
    if (name->standard) return kNoPriv;
    TRY(CheckAccess(k, actor, name->table, Access::kDelete));
  }
  EraseName(k, key);
  return kNormal;
}

// Clears the way for a new name. One that is marked NO_ALIAS admits no twin in an outer mode.
Status MakeWayFor(Kernel& k, const Actor& actor, const NameKey& key, std::uint32_t attributes) {
  const auto& [name, mode] = key.second;
  Status status = kNormal;
  for (const AccessMode other : kOutsideIn) {
    const NameKey twin{key.first, {name, other}};
    const LogicalName* existing = k.db[kLogicalNames].Find(twin);
    if (existing == nullptr) continue;
    if (other < mode && (existing->attributes & LNM$M_NO_ALIAS)) return kDuplNam;
    if (other == mode || (other > mode && (attributes & LNM$M_NO_ALIAS))) {
      TRY(Erase(k, actor, twin));
      status = kSupersede;
    }
  }
  return status;
}

// A name in a table that SPAWN does not copy is not copied either.
std::uint32_t InheritedAttributes(const Kernel& k, TableId table) {
  return k.db[kLogicalNames][k.db[kLogicalTables][table].entry].attributes & LNM$M_CONFINE;
}

}  // namespace

Result<TableId> FirstTable(Kernel& k, const Actor& actor, const std::string& name) {
  const Result<std::vector<TableId>> tables = TableSearch(k, actor).Run(name);
  if (tables.status() == kIvLogNam) return kIvLogNam;
  if (!tables.ok() || tables->empty()) return kNoLogTab;
  return tables->front();
}

Status EnterName(Kernel& k, const Actor& actor, const NameKey& key, LogicalName name) {
  const auto invalid = [](const Equivalence& one) { return !IsValid(one.text); };
  if (!IsValid(key.second.first) ||
      std::any_of(name.equivalences.begin(), name.equivalences.end(), invalid)) {
    return kIvLogNam;
  }
  if (name.equivalences.size() > kMostEquivalences) return kBadParam;
  const LogicalTable& table = k.db[kLogicalTables][key.first];
  if (table.parent == key.first && !IsTableName(key.second.first, "$_-")) return kIvLogNam;
  TRY(CheckAccess(k, actor, key.first, Access::kWrite));
  if (key.second.second < ModeOfTable(k, key.first)) return kNoPriv;
  name.attributes = table.shareable ? name.attributes & ~LNM$M_CONFINE
                                    : name.attributes | InheritedAttributes(k, key.first);
  const Status status = MakeWayFor(k, actor, key, name.attributes);
  TRY(status);
  TRY(InsertName(k, key, std::move(name)));
  return status;
}

Result<NameCreated> CreateName(Kernel& k, const Actor& actor, const NameQuery& query,
                               std::vector<Equivalence> equivalences) {
  if (query.attributes & ~(LNM$M_NO_ALIAS | LNM$M_CONFINE | LNM$M_CRELOG)) return kBadParam;
  const TableId table = TRY(FirstTable(k, actor, query.table));
  const Status status = EnterName(k, actor, {table, {query.name, ModeFor(actor, query)}},
                                  {query.attributes, std::move(equivalences)});
  TRY(status);
  return NameCreated{status, NameOf(k, table)};
}

Result<Translation> Translate(Kernel& k, const Actor& actor, const NameQuery& query) {
  if (query.attributes & ~(LNM$M_CASE_BLIND | LNM$M_INTERLOCKED)) return kBadParam;
  if (!IsValid(query.name)) return kIvLogNam;
  const bool case_blind = (query.attributes & LNM$M_CASE_BLIND) != 0;
  const AccessMode outermost = query.mode.value_or(kUser);
  for (const TableId table : TRY(TableSearch(k, actor, outermost, case_blind).Run(query.table))) {
    TRY(CheckAccess(k, actor, table, Access::kRead));
    if (const auto key = Find(k, table, query.name, outermost, case_blind)) {
      return TranslationOf(k, *key);
    }
  }
  return kNoLogNam;
}

Result<Translation> NextName(Kernel& k, const Actor& actor, const NameQuery& after) {
  const TableId table = TRY(FirstTable(k, actor, after.table));
  TRY(CheckAccess(k, actor, table, Access::kRead));
  const NameKey* next =
      k.db[kLogicalNames].KeyAfter({table, {after.name, after.mode.value_or(kUser)}});
  if (next == nullptr || next->first != table) return kNoLogNam;
  return TranslationOf(k, *next);
}

Status DeleteName(Kernel& k, const Actor& actor, const NameQuery& query) {
  const AccessMode innermost = ModeFor(actor, query);
  for (const TableId table : TRY(TableSearch(k, actor).Run(query.table))) {
    std::vector<NameKey> doomed;
    const auto& names = k.db[kLogicalNames];
    for (auto at = names.From({table, {query.name, AccessMode::kKernel}}); at != names.end();
         ++at) {
      const auto& [name, mode] = at->first.second;
      if (at->first.first != table || (!query.name.empty() && name != query.name)) break;
      if (mode >= innermost) doomed.push_back(at->first);
    }
    if (doomed.empty() && !query.name.empty()) continue;
    TRY(CheckAccess(k, actor, table, Access::kWrite));
    for (const NameKey& key : doomed) TRY(Erase(k, actor, key));
    return kNormal;
  }
  return kNoLogNam;
}

Result<NameCreated> CreateTable(Kernel& k, const Actor& actor, const NameQuery& query,
                                std::uint32_t quota, std::uint16_t protection) {
  if (query.attributes & ~(LNM$M_NO_ALIAS | LNM$M_CONFINE | LNM$M_CREATE_IF)) return kBadParam;
  if (!IsTableName(query.name)) return kIvLogTab;
  const TableId parent = TRY(FirstTable(k, actor, query.table));
  const bool shareable = k.db[kLogicalTables][parent].shareable;
  const TableId directory = shareable ? kSystemDirectory : DirectoryOf(k, actor.process);
  const AccessMode mode = ModeFor(actor, query);
  if (mode < ModeOfTable(k, parent)) return kNoPriv;
  TRY(CheckAccess(k, actor, parent, Access::kCreate));
  if (!query.name.empty()) TRY(CheckAccess(k, actor, directory, Access::kWrite));

  const std::string name = query.name.empty()
                               ? absl::StrFormat("LNM$%08X", Number(k.db.NextSerial()))
                               : absl::AsciiStrToUpper(query.name);
  const NameKey entry{directory, {name, mode}};
  if ((query.attributes & LNM$M_CREATE_IF) && k.db[kLogicalNames].Has(entry)) {
    return NameCreated{kNormal, name};
  }
  std::uint32_t attributes = query.attributes & LNM$M_NO_ALIAS;
  if (!shareable) attributes |= (query.attributes & LNM$M_CONFINE) | InheritedAttributes(k, parent);
  const Status status = MakeWayFor(k, actor, entry, attributes);
  TRY(status);
  if (!k.db[kLogicalTables].Has(parent)) return Status{SS$_PARENT_DEL};
  const Uic owner = actor.identity.uic;
  TRY(InsertTable(k,
                  {.entry = entry,
                   .parent = parent,
                   .quota = quota,
                   .protection = {owner, protection != 0 ? protection : kDefaultProtection},
                   .shareable = shareable},
                  attributes));
  return NameCreated{status == kSupersede ? status : Status{SS$_LNMCREATED}, name};
}

void AddNameRules(Rules& rules) {
  rules.Add<protocol::CreateName, CreateName>();
  rules.Add<protocol::Translate, Translate>();
  rules.Add<protocol::NextName, NextName>();
  rules.Add<protocol::DeleteName, DeleteName>();
  rules.Add<protocol::CreateTable, CreateTable>();
}

}  // namespace starlet::kernel
