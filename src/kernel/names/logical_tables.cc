#include "kernel/names/logical_tables.h"

#include <absl/strings/str_format.h>

#include <algorithm>

#include "kernel/names/standard_names.h"
#include "text/file_spec.h"

namespace starlet::kernel {
namespace {

using enum AccessMode;

constexpr std::uint32_t kNameOverhead = 64;
constexpr std::uint32_t kPrivateQuota = 1 << 20;  // For a process's own tables, and for a group's.
constexpr Uic kSystemUic{.member = 4, .group = 1};

// Protection masks, with a set bit for each access that is denied.
constexpr std::uint16_t kReadByAll = 0xEEEE;
constexpr std::uint16_t kReadByGroup = 0xFEEE;
constexpr std::uint16_t kOwnerOnly = 0xFF00;

std::uint32_t CostOf(const NameKey& key, const LogicalName& name) {
  std::size_t bytes = kNameOverhead + key.second.first.size();
  for (const Equivalence& equivalence : name.equivalences) bytes += 8 + equivalence.text.size();
  return static_cast<std::uint32_t>(bytes);
}

Status Spend(Kernel& k, TableId payer, std::uint32_t bytes) {
  LogicalTable& holder = k.db[kLogicalTables].Edit(k.db[kLogicalTables][payer].quota_holder);
  if (holder.quota != 0 && std::uint64_t{holder.used} + bytes > holder.quota) {
    return Status{SS$_EXLNMQUOTA};
  }
  holder.used += bytes;
  return kNormal;
}

void Repay(Kernel& k, TableId payer, std::uint32_t bytes) {
  k.db[kLogicalTables].Edit(k.db[kLogicalTables][payer].quota_holder).used -= bytes;
}

// A table's parent pays for its directory entry, and for any quota that it has of its own.
std::uint32_t CostOf(const LogicalTable& table) {
  return table.standard ? 0 : CostOf(table.entry, {}) + std::min(table.quota, UINT32_MAX / 2);
}

void EraseTable(Kernel& k, TableId root) {
  std::vector<TableId> tree{root};
  for (std::size_t next = 0; next < tree.size(); ++next) {
    for (const auto& [key, row] : k.db[kSubtables].Under(tree[next])) tree.push_back(key.second);
  }
  std::reverse(tree.begin(), tree.end());
  for (const TableId id : tree) {
    const LogicalTable table = k.db[kLogicalTables][id];
    k.db[kLogicalNames].Erase(table.entry);
    for (const auto& name : k.db[kLogicalNames].KeysUnder(id)) EraseName(k, {id, name});
    if (table.parent != id) Repay(k, table.parent, CostOf(table));
    k.db[kSubtables].Erase({table.parent, id});
    k.db[kLogicalTables].Erase(id);
  }
}

// The system's own names are free.
void Define(Kernel& k, TableId table, const std::string& name, AccessMode mode,
            std::initializer_list<std::string> values, std::uint32_t attributes = 0) {
  LogicalName& row = k.db[kLogicalNames].Edit({table, {name, mode}});
  row.standard = true;
  for (const std::string& value : values) row.equivalences.push_back({value, attributes});
}

TableId MakeStandardTable(Kernel& k, TableId directory, const std::string& name,
                          LogicalTable table) {
  table.entry = {directory, {name, kKernel}};
  table.parent = directory;
  table.standard = true;
  return *InsertTable(k, std::move(table), LNM$M_NO_ALIAS);
}

// A directory is its own parent, and holds its own name.
TableId MakeDirectory(Kernel& k, const std::string& name, const LogicalTable& table) {
  return MakeStandardTable(k, TableId{k.db.counters->serial + 1}, name, table);
}

std::string GroupTableName(Uic uic) { return absl::StrFormat("LNM$GROUP_%06o", uic.group); }
std::string JobTableName(JobId job) { return absl::StrFormat("LNM$JOB_%08X", Number(job)); }

void MakeSharedTables(Kernel& k, const Process& process) {
  const Identity& identity = process.identity;
  const NameKey group{kSystemDirectory, {GroupTableName(identity.uic), kKernel}};
  if (!k.db[kLogicalNames].Has(group)) {
    MakeStandardTable(k, kSystemDirectory, group.second.first,
                      {.quota = kPrivateQuota,
                       .protection = {{0, identity.uic.group}, kReadByGroup},
                       .writers = kGrpNam | kGrpPrv,
                       .shareable = true});
  }
  if (k.db.jobs[identity.job].table != TableId{}) return;
  const TableId job = MakeStandardTable(k, kSystemDirectory, JobTableName(identity.job),
                                        {.quota = process.profile.limits[Quota::kJobTableBytes],
                                         .protection = {identity.uic, kOwnerOnly},
                                         .shareable = true});
  k.db.jobs.Edit(identity.job).table = job;
  if (process.home.empty()) return;
  const std::string home = FormatFileSpec(FileSpecOfPath(process.home + '/'));
  for (const char* name : {"SYS$LOGIN", "SYS$SCRATCH"}) Define(k, job, name, kExecutive, {home});
}

// VMS marks a file that the process keeps open with an escape, a null and the file's number.
std::string PermanentFile(char number, std::string_view device) {
  return std::string{'\x1B', '\0', number, '\x81'}.append(device);
}

void DefineStreams(Kernel& k, const Process& process) {
  constexpr std::uint32_t kDevice = LNM$M_TERMINAL | LNM$M_CONCEALED;
  const auto define = [&](const char* name, int stream, char file, AccessMode mode) {
    const std::string terminal = absl::StrFormat("_TTA%d:", stream);
    const std::string& given = process.streams[stream];
    if (process.identity.creator == kNobody || given == terminal) {
      Define(k, process.table, name, mode, {PermanentFile(file, terminal)}, kDevice);
    } else if (!given.empty()) {
      Define(k, process.table, name, kExecutive, {given});
    }
  };
  define("SYS$INPUT", 0, 1, kExecutive);
  define("SYS$COMMAND", 0, 1, kExecutive);
  define("SYS$OUTPUT", 1, 3, kSupervisor);
  define("SYS$ERROR", 2, 2, kExecutive);
  Define(k, process.table, "TT", kExecutive, {"_TTA0:"}, kDevice);
  Define(k, process.table, "SYS$DISK", kSupervisor, {"DKA0:"});
  const auto mark = [&](const char* name, std::uint32_t attribute) {
    const NameKey key{process.table, {name, kSupervisor}};
    if (k.db[kLogicalNames].Has(key)) k.db[kLogicalNames].Edit(key).attributes = attribute;
  };
  mark("SYS$OUTPUT", LNM$M_CONFINE);
  mark("SYS$DISK", LNM$M_CRELOG);
}

}  // namespace

Status InsertName(Kernel& k, const NameKey& key, LogicalName name) {
  TRY(Spend(k, key.first, CostOf(key, name)));
  k.db[kLogicalNames].Edit(key) = std::move(name);
  return kNormal;
}

void EraseName(Kernel& k, const NameKey& key) {
  const LogicalName* name = k.db[kLogicalNames].Find(key);
  if (name == nullptr) return;
  if (name->table != TableId{}) return EraseTable(k, name->table);
  if (!name->standard) Repay(k, key.first, CostOf(key, *name));
  k.db[kLogicalNames].Erase(key);
}

Result<TableId> InsertTable(Kernel& k, LogicalTable table, std::uint32_t attributes) {
  const TableId id{Number(k.db.NextSerial())};
  if (!table.standard) TRY(Spend(k, table.parent, CostOf(table)));
  const bool pays_for_itself =
      table.quota != 0 || table.parent == id || (table.standard && table.shareable);
  table.quota_holder = pays_for_itself ? id : k.db[kLogicalTables][table.parent].quota_holder;
  if (table.parent != id) k.db[kSubtables].Edit({table.parent, id});
  k.db[kLogicalNames].Edit(table.entry) = {
      .attributes = attributes | LNM$M_TABLE, .table = id, .standard = table.standard};
  k.db[kLogicalTables].Edit(id) = std::move(table);
  return id;
}

void CreateSystemTables(Kernel& k) {
  const TableId directory = MakeDirectory(
      k, "LNM$SYSTEM_DIRECTORY", {.protection = {kSystemUic, kReadByAll}, .shareable = true});
  Ensures(directory == kSystemDirectory);
  const TableId system = MakeStandardTable(
      k, directory, "LNM$SYSTEM_TABLE",
      {.protection = {kSystemUic, kReadByAll}, .writers = kSysNam, .shareable = true});

  Define(k, directory, "LNM$SYSTEM", kKernel, {"LNM$SYSTEM_TABLE"}, LNM$M_TERMINAL);
  Define(k, directory, "LNM$FILE_DEV", kSupervisor,
         {"LNM$PROCESS", "LNM$JOB", "LNM$GROUP", "LNM$SYSTEM"});
  Define(k, directory, "LNM$FILE_DEV", kExecutive, {"LNM$SYSTEM"});
  Define(k, directory, "LNM$DCL_LOGICAL", kKernel, {"LNM$FILE_DEV"});
  Define(k, directory, "LNM$DIRECTORIES", kKernel,
         {"LNM$PROCESS_DIRECTORY", "LNM$SYSTEM_DIRECTORY"}, LNM$M_TERMINAL);
  Define(k, directory, "LNM$TEMPORARY_MAILBOX", kKernel, {"LNM$JOB"});
  Define(k, directory, "LNM$PERMANENT_MAILBOX", kKernel, {"LNM$SYSTEM"});
  DefineStandardNames(k);
  Define(k, system, "SYS$SYSDEVICE", kExecutive, {"DKA0:"}, LNM$M_TERMINAL);
  Define(k, system, "SYS$NODE", kExecutive, {std::string(k.config.hardware.node.view()) + "::"},
         LNM$M_TERMINAL);
}

TableId DirectoryOf(Kernel& k, Pid pid) {
  if (k.db.processes[pid].directory != TableId{}) return k.db.processes[pid].directory;
  Process& process = k.db.processes.Edit(pid);
  const TableId directory = MakeDirectory(k, "LNM$PROCESS_DIRECTORY", {.quota = kPrivateQuota});
  process.directory = directory;
  process.table = MakeStandardTable(k, directory, "LNM$PROCESS_TABLE", {});
  MakeSharedTables(k, process);
  RefreshTimeZoneNames(k);
  Define(k, directory, "LNM$PROCESS", kKernel, {"LNM$PROCESS_TABLE"}, LNM$M_TERMINAL);
  Define(k, directory, "LNM$JOB", kKernel, {JobTableName(process.identity.job)}, LNM$M_TERMINAL);
  Define(k, directory, "LNM$GROUP", kKernel, {GroupTableName(process.identity.uic)},
         LNM$M_TERMINAL);
  DefineStreams(k, process);
  return directory;
}

void DeleteUserModeNames(Kernel& k, Pid pid) {
  const TableId directory = k.db.processes[pid].directory;
  if (directory == TableId{}) return;
  std::vector<NameKey> doomed;
  for (const auto& [entry, name] : k.db[kLogicalNames].Under(directory)) {
    if (name.table == TableId{}) continue;
    for (const auto& [key, row] : k.db[kLogicalNames].Under(name.table)) {
      if (key.second.second == kUser) doomed.push_back(key);
    }
  }
  for (const NameKey& key : doomed) EraseName(k, key);
}

void DeleteProcessTables(Kernel& k, Pid pid) {
  const TableId directory = k.db.processes[pid].directory;
  if (directory != TableId{}) EraseTable(k, directory);
}

void DeleteJobTable(Kernel& k, JobId job) {
  if (k.db.jobs[job].table != TableId{}) EraseTable(k, k.db.jobs[job].table);
}

bool HoldsDefinedNames(const Kernel& k) {
  return std::any_of(k.db[kLogicalNames].begin(), k.db[kLogicalNames].end(),
                     [](const auto& row) { return !row.second.standard; });
}

}  // namespace starlet::kernel
