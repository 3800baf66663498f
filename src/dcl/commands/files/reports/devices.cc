// SHOW DEVICES and F$DEVICE.
#include <dcdef.h>
#include <dvidef.h>

#include <map>

#include "dcl/commands/files/file_utility.h"
#include "model/mailbox.h"
#include "text/fao.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kShowDevices{{"SHOW"}, STS$K_ERROR, SHR$_OPENIN, "SHOW.LIS"};

std::string BareName(const std::string& device) {
  return WithoutColon(Upcase(device.substr(device.starts_with('_') ? 1 : 0)));
}

// The devices whose names, such as "MBA12", the pattern matches. No service lists them, so each
// that might exist is asked for.
std::vector<std::string> DevicesMatching(const std::string& pattern) {
  std::vector<std::string> names;
  const auto consider = [&](const std::string& name) {
    if (!MatchesWildcard(name, pattern)) return;
    // A standard stream that is a file answers as the disk.
    const Result<ItemValue> own = DeviceItem(DVI$_DEVNAM, '_' + name);
    if (own.ok() && BareName(own->text()).ends_with(name)) names.push_back(name);
  };
  consider("DKA0");
  for (unsigned unit = 1; unit <= kHighestMailbox; ++unit) consider("MBA" + std::to_string(unit));
  for (const char* name : {"NLA0", "TTA0", "TTA1", "TTA2"}) consider(name);
  return names;
}

std::uint32_t DeviceNumber(std::uint16_t code, const std::string& name) {
  const Result<ItemValue> value = DeviceItem(code, '_' + name);
  return value.ok() ? value->number() : 0;
}

void ShowInFull(FileUtility& utility, const std::string& name) {
  const bool is_disk = DeviceNumber(DVI$_DEVCLASS, name) == DC$_DISK;
  const auto number = [&](std::uint16_t code) { return DeviceNumber(code, name); };
  utility.List("");
  utility.Print("%s %s: is online%s.", is_disk ? "Disk" : "Device", name,
                is_disk ? ", mounted" : "");
  utility.List("");
  const auto row = [&](const char* label, const std::string& value) {
    utility.Print("    %-24s%16s", label, value);
  };
  row("Error count", std::to_string(number(DVI$_ERRCNT)));
  row("Operations completed", std::to_string(number(DVI$_OPCNT)));
  row("Owner UIC", FormatIdentifier(number(DVI$_OWNUIC)));
  row("Reference count", std::to_string(number(DVI$_REFCNT)));
  row("Default buffer size", std::to_string(number(DVI$_DEVBUFSIZ)));
  if (!is_disk) return;
  row("Volume label", Check(DeviceItem(DVI$_VOLNAM, name)).text());
  row("Total blocks", std::to_string(number(DVI$_MAXBLOCK)));
  row("Free blocks", std::to_string(number(DVI$_FREEBLOCKS)));
  row("Cluster size", std::to_string(number(DVI$_CLUSTER)));
}

// A name that is no device's is the start of those that are wanted.
Status ShowDevices(FileUtility& utility) {
  const std::string given = utility.command.Parameter(0);
  const Result<ItemValue> exact = DeviceItem(DVI$_DEVNAM, given);
  std::vector<std::string> names =
      exact.ok() ? std::vector{BareName(exact->text())} : DevicesMatching(BareName(given) + '*');
  if (utility.command.Has("MOUNTED")) {
    std::erase_if(names, [](const std::string& name) { return DeviceNumber(DVI$_MNT, name) == 0; });
  }
  if (names.empty()) Fail(SS$_NOSUCHDEV);
  if (utility.command.Has("FULL")) {
    for (const std::string& name : names) ShowInFull(utility, name);
    return kQuietSuccess;
  }
  utility.List("");
  utility.Print("%-24s%-15s%7s  %-12s%12s", "Device", "Device", "Error", "Volume", "Free");
  utility.Print("%-24s%-15s%7s  %-12s%12s", " Name", "Status", "Count", " Label", "Blocks");
  for (const std::string& name : names) {
    const bool mounted = DeviceNumber(DVI$_MNT, name) != 0;
    std::string line = absl::StrFormat("%-24s%-15s%7u", name + ':', mounted ? "Mounted" : "Online",
                                       DeviceNumber(DVI$_ERRCNT, name));
    if (mounted) {
      line += absl::StrFormat("  %-12s%12u", Check(DeviceItem(DVI$_VOLNAM, name)).text(),
                              DeviceNumber(DVI$_FREEBLOCKS, name));
    }
    utility.Print("%s", line);
  }
  return kQuietSuccess;
}

// Each stream has the devices that it has yet to give, until it ends or its arguments change.
class DeviceScans {
 public:
  Value Next(const Arguments& arguments) {
    const std::string pattern = arguments.String(0).empty() ? "*" : BareName(arguments.String(0));
    const std::string_view kind = arguments.Keyword(1, "ANY DISK MAILBOX TAPE TERM");
    const std::string type = Upcase(arguments.String(2));
    if (!type.empty() && type != "ANY") Fail(CLI$_IVKEYW, type);
    const std::string question = pattern + ' ' + std::string(kind);
    Scan& scan = scans_[arguments.Integer(3)];
    if (scan.question != question) scan = {question, DevicesMatching(pattern)};
    while (scan.next < scan.names.size()) {
      const std::string& name = scan.names[scan.next++];
      const std::uint32_t found = DeviceNumber(DVI$_DEVCLASS, name);
      if (kind == "ANY" || (kind == "DISK" && found == DC$_DISK) ||
          (kind == "MAILBOX" && found == DC$_MAILBOX) || (kind == "TERM" && found == DC$_TERM)) {
        return '_' + name + ':';
      }
    }
    scans_.erase(arguments.Integer(3));
    return std::string();
  }

 private:
  struct Scan {
    std::string question;
    std::vector<std::string> names;
    std::size_t next = 0;
  };

  std::map<std::int32_t, Scan> scans_;
};

Value DeviceLexical(Session&, const Arguments& arguments) {
  static DeviceScans scans;
  return scans.Next(arguments);
}

}  // namespace

void AddDeviceCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW DEVICES", FileCommand<kShowDevices, ShowDevices>}});
  session.dcl.Add(session, Lexicals{{{"F$DEVICE", "vvvv"}, DeviceLexical}});
}

}  // namespace starlet::dcl
