// Logical names, and the tables that they are in.
#pragma once

#include <string>
#include <vector>

#include "kernel/database.h"
#include "model/logical.h"
#include "model/security/access.h"

namespace starlet::kernel {

using NameKey = std::pair<TableId, std::pair<std::string, AccessMode>>;

struct LogicalTable {
  NameKey entry;  // Its name, in a directory.
  TableId parent{};
  TableId quota_holder{};   // The table that pays for its names; perhaps itself.
  std::uint32_t quota = 0;  // Zero is no limit.
  std::uint32_t used = 0;
  Protection protection;
  Privileges writers;  // Any of these lets a reader write, as SYSPRV always does.
  bool shareable = false;
  bool standard = false;  // The system made it, and alone deletes it.
  STARLET_FIELDS(entry, parent, quota_holder, quota, used, protection, writers, shareable, standard)
};

struct LogicalName {
  std::uint32_t attributes = 0;
  std::vector<Equivalence> equivalences;
  TableId table{};        // The table that it names, if it is a directory's entry for one.
  bool standard = false;  // The system defined it, and it costs no quota.
  Payer payer;
  STARLET_FIELDS(attributes, equivalences, table, standard, payer)
};

inline constexpr TableName<TableId, LogicalTable> kLogicalTables{18};
inline constexpr TableName<std::pair<TableId, TableId>, Nothing> kSubtables{19};  // By parent
inline constexpr TableName<NameKey, LogicalName> kLogicalNames{20};

}  // namespace starlet::kernel
