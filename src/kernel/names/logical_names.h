// $CRELNM, $TRNLNM, $DELLNM and $CRELNT.
#pragma once

#include <string>
#include <vector>

#include "kernel/kernel.h"
#include "kernel/names/tables.h"

namespace starlet::kernel {

Result<NameCreated> CreateName(Kernel& k, const Actor& actor, const NameQuery& query,
                               std::vector<Equivalence> equivalences);

Result<Translation> Translate(Kernel& k, const Actor& actor, const NameQuery& query);

// Walks the first of the query's tables by name and then mode. With no mode, it goes on to the next
// name. It ends with SS$_NOLOGNAM.
Result<Translation> NextName(Kernel& k, const Actor& actor, const NameQuery& after);

// With no name, deletes all of the table's.
Status DeleteName(Kernel& k, const Actor& actor, const NameQuery& query);

// The query's table is the parent, and its name the new table's; with none, a name is made up.
Result<NameCreated> CreateTable(Kernel& k, const Actor& actor, const NameQuery& query,
                                std::uint32_t quota, std::uint16_t protection);

// The first of the tables that a name stands for.
Result<TableId> FirstTable(Kernel& k, const Actor& actor, const std::string& name);

// Enters a name if the caller may. It succeeds with SS$_SUPERSEDE if it replaces another.
Status EnterName(Kernel& k, const Actor& actor, const NameKey& key, LogicalName name);

void AddNameRules(Rules& rules);

}  // namespace starlet::kernel
