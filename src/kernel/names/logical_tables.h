// Logical name tables: how names are stored and charged, and the tables that the system provides.
// Nothing here checks a privilege.
#pragma once

#include <string>

#include "kernel/kernel.h"
#include "kernel/names/tables.h"

namespace starlet::kernel {

inline constexpr TableId kSystemDirectory{1};

// Fails if the table's quota would be exceeded. There must be no such name already.
Status InsertName(Kernel& k, const NameKey& key, LogicalName name);

// Erases a table too, with all that is in it and under it, if that is what the name stands for.
void EraseName(Kernel& k, const NameKey& key);

// Fills in the table's place under its parent, and enters it in its directory.
Result<TableId> InsertTable(Kernel& k, LogicalTable table, std::uint32_t attributes);

void CreateSystemTables(Kernel& k);

// A process's directory, with its process, job and group tables, made if need be.
TableId DirectoryOf(Kernel& k, Pid pid);

void DeleteUserModeNames(Kernel& k, Pid pid);
void DeleteProcessTables(Kernel& k, Pid pid);
void DeleteJobTable(Kernel& k, JobId job);

// True if anyone has put a name in a table that outlasts their job.
bool HoldsDefinedNames(const Kernel& k);

}  // namespace starlet::kernel
