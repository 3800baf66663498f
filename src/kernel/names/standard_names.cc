#include "kernel/names/standard_names.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "kernel/names/logical_tables.h"
#include "text/file_spec.h"

namespace starlet::kernel {
namespace {

// src/programs/sysroot.cmake makes these directories.
constexpr std::pair<const char*, const char*> kSystemDirectories[] = {
    {"SYS$EXAMPLES", "[SYSHLP.EXAMPLES]"},
    {"SYS$HELP", "[SYSHLP]"},
    {"SYS$LIBRARY", "[SYSLIB]"},
    {"SYS$MANAGER", "[SYSMGR]"},
    {"SYS$MESSAGE", "[SYSMSG]"},
    {"SYS$SHARE", "[SYSLIB]"},
    {"SYS$TEST", "[SYSTEST]"},
    {"SYS$UPDATE", "[SYSUPD]"},
};

// It edits nothing unless something has changed, so that nothing is saved.
void SetStandardName(Kernel& k, const std::string& name, std::vector<Equivalence> values,
                     bool only_if_defined = false) {
  const LogicalName* table =
      k.db[kLogicalNames].Find({kSystemDirectory, {"LNM$SYSTEM_TABLE", AccessMode::kKernel}});
  if (table == nullptr || values[0].text.empty() || values[0].text.size() > LNM$C_NAMLENGTH) return;
  const NameKey key{table->table, {name, AccessMode::kExecutive}};
  const LogicalName* row = k.db[kLogicalNames].Find(key);
  if (row == nullptr ? only_if_defined : !row->standard) return;
  const auto is_same = [](const Equivalence& a, const Equivalence& b) { return a.text == b.text; };
  if (row != nullptr && std::equal(values.begin(), values.end(), row->equivalences.begin(),
                                   row->equivalences.end(), is_same)) {
    return;
  }
  LogicalName& edited = k.db[kLogicalNames].Edit(key);
  edited.standard = true;
  edited.equivalences = std::move(values);
}

void SetTimeZoneNames(Kernel& k, bool only_if_defined) {
  const os::TimeZone zone = k.host.TimeZoneNow();
  const auto set = [&](const char* name, const std::string& value) {
    SetStandardName(k, name, {{value}}, only_if_defined);
  };
  set("SYS$TIMEZONE_DAYLIGHT_SAVING", zone.daylight_saving ? "1" : "0");
  set("SYS$TIMEZONE_DIFFERENTIAL", std::to_string(zone.seconds_east));
  set("SYS$TIMEZONE_NAME", zone.name);
  set("SYS$TIMEZONE_RULE", zone.rule);
}

// The directory "sysroot", beside SYS$SYSTEM.
std::string SystemRoot(const std::string& system_directory) {
  std::vector<std::string> names = FileSpecOfPath(system_directory).directory->names;
  if (!names.empty()) names.back() = "sysroot";
  return FormatFileSpec({.device = std::string(kDisk), .root = std::move(names)});
}

}  // namespace

void DefineStandardNames(Kernel& k) {
  SetStandardName(k, "SYS$SYSTEM", {{k.config.system_directory}});
  // There is one root, so a search finds each file once.
  for (const char* name : {"SYS$SYSROOT", "SYS$SPECIFIC", "SYS$COMMON"}) {
    SetStandardName(k, name,
                    {{SystemRoot(k.config.system_directory), LNM$M_CONCEALED | LNM$M_TERMINAL}});
  }
  for (const auto& [name, directory] : kSystemDirectories) {
    SetStandardName(k, name, {{std::string("SYS$SYSROOT:") + directory}});
  }
  SetStandardName(k, "SYS$STARTUP", {{"SYS$SYSROOT:[SYS$STARTUP]"}, {"SYS$MANAGER"}});
  SetTimeZoneNames(k, false);
}

void RefreshTimeZoneNames(Kernel& k) { SetTimeZoneNames(k, true); }

}  // namespace starlet::kernel
