#include "kernel/facility.h"

#include "kernel/audit.h"
#include "kernel/names/logical_names.h"
#include "kernel/names/logical_tables.h"
#include "kernel/names/standard_names.h"

namespace starlet::kernel {
namespace {

constexpr Allowance kNameAllowance{"names", 16384, Status{SS$_EXLNMQUOTA}};
constexpr const Allowance* kAllowances[] = {&kNameAllowance};

void PriceName(const Database& /*db*/, const NameKey& key, const LogicalName& name, Bill& bill) {
  if (name.standard) return;
  std::int64_t bytes = std::ssize(key.second.first);
  for (const Equivalence& equivalence : name.equivalences) bytes += std::ssize(equivalence.text);
  bill.Add(name.payer, kNameAllowance, 1);
  bill.Add(name.payer, kByteAllowance, bytes);
}

void AddTables(Database& db) {
  db.Add(kLogicalTables);
  db.Add(kSubtables);
  db.Add(kLogicalNames, PriceName);
}

void Check(const Database& db, Audit& audit) {
  for (const auto& [key, name] : db[kLogicalNames]) {
    audit.Expect(db[kLogicalTables].Has(key.first) &&
                     (name.table == TableId{} || db[kLogicalTables].Has(name.table)),
                 "stray logical name in table", key.first);
  }
  for (const auto& [id, table] : db[kLogicalTables]) {
    audit.Expect(db[kLogicalNames].Has(table.entry) && db[kLogicalTables].Has(table.parent) &&
                     db[kLogicalTables].Has(table.quota_holder),
                 "stray logical name table", id);
  }
}

}  // namespace

extern constexpr Facility kNamesFacility{
    .add_tables = AddTables,
    .add_rules = AddNameRules,
    .allowances = kAllowances,
    .boot = CreateSystemTables,
    .recover = DefineStandardNames,
    .run_down = DeleteUserModeNames,
    .end_process = DeleteProcessTables,
    .end_job = DeleteJobTable,
    .holds_lasting_state = HoldsDefinedNames,
    .check = Check,
};

}  // namespace starlet::kernel
