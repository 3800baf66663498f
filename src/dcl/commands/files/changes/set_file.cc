// SET FILE, SET DIRECTORY, SET SECURITY, and SET and SHOW PROTECTION.
#include <fcntl.h>
#include <sys/stat.h>
#include <xabitmdef.h>

#include <algorithm>
#include <limits>

#include "dcl/algorithms/protection.h"
#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "dcl/lexicals/times.h"
#include "os/file_error.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kSet{{"SET"}};

void Require(Status status, const client::FileName& name) {
  if (!status.ok()) throw client::FileError{SHR$_WRITEERR, name.shown(), status};
}

std::uint8_t RecordAttributesOf(const std::vector<std::string>& words) {
  constexpr std::pair<std::string_view, std::uint8_t> kBits[] = {
      {"CR", FAB$M_CR}, {"FTN", FAB$M_FTN}, {"PRN", FAB$M_PRN}, {"BLK", FAB$M_BLK}};
  std::uint8_t bits = 0;
  for (const auto& [word, bit] : kBits) {
    if (std::ranges::count(words, word) != 0) bits |= bit;
  }
  return bits;
}

rms::Attributes Changed(const Command& command, const rms::Attributes& old) {
  rms::Attributes changed = old;
  const auto number = [&]<typename T>(std::string_view path, T& field) {
    field = static_cast<T>(command.Number(path, field, 0, std::numeric_limits<T>::max()));
  };
  const auto date = [&](std::string_view path, std::int64_t& field) {
    if (command.Has(path)) field = static_cast<std::int64_t>(ParseMoment(command.Text(path)));
    if (command.Negates(path)) field = 0;
  };
  if (command.Has("ATTRIBUTES.RFM")) {
    changed.format = static_cast<rms::RecordFormat>(
        std::ranges::find(kFormatCodes, command.Text("ATTRIBUTES.RFM")) - kFormatCodes);
    changed.control_size = changed.format == rms::RecordFormat::kVfc ? 2 : 0;
  }
  if (command.Has("ATTRIBUTES.RAT")) {
    changed.record_attributes = RecordAttributesOf(command.List("ATTRIBUTES.RAT"));
  }
  number("ATTRIBUTES.MRS", changed.max_record_size);
  number("ATTRIBUTES.LRL", changed.longest_record);
  number("ATTRIBUTES.FSZ", changed.control_size);
  for (const auto path : {"ATTRIBUTES.DEQ", "EXTENSION"}) number(path, changed.extension);
  for (const auto path : {"ATTRIBUTES.GBC", "GLOBAL_BUFFER"}) number(path, changed.global_buffers);
  for (const auto path : {"ATTRIBUTES.EXPDATE", "EXPIRATION_DATE"}) date(path, changed.expires);
  date("ATTRIBUTES.CREDATE", changed.created);
  date("ATTRIBUTES.BAKDATE", changed.backed_up);
  // VMS reads a fixed record's size from whichever of the two is set.
  if (changed.format == rms::RecordFormat::kFixed && changed.max_record_size == 0) {
    changed.max_record_size = changed.longest_record;
  }
  if (changed.format != old.format || changed.max_record_size != old.max_record_size ||
      changed.control_size != old.control_size) {
    changed.layout = rms::Layout::kUnknown;
  }
  if (command.Has("TRUNCATE")) changed.allocation = 0;
  if (command.Has("BACKED_UP")) changed.characteristics &= ~XAB$M_NOBACKUP;
  if (command.Negates("BACKED_UP")) changed.characteristics |= XAB$M_NOBACKUP;
  return changed;
}

// A keyed file's own prologue says what its records are.
void ChangeAttributes(const Command& command, const client::FileName& name,
                      const FileHeader& header) {
  const rms::Attributes& old = header.attributes;
  const rms::Attributes changed = Changed(command, old);
  const bool reformats = changed.format != old.format || command.Has("ATTRIBUTES.ORG") ||
                         changed.max_record_size != old.max_record_size ||
                         changed.record_attributes != old.record_attributes;
  if (reformats && old.organization != rms::Organization::kSequential) {
    Require(Status{RMS$_ORG}, name);
  }
  if (changed == old) return;
  Require(rms::CheckAttributes(changed), name);
  if (!S_ISREG(header.facts.mode)) Require(Status{RMS$_IOP}, name);
  const auto alone = client::RecordFile::Open({name.full()}, {.sharing = FAB$M_NIL});
  const os::Fd fd = os::Open(header.file.path, O_RDONLY);
  Require(fd ? rms::StoreAttributes(fd.get(), changed) : os::StatusOfErrno(), name);
}

void ChangeRevisionDate(const Command& command, const client::FileName& name,
                        const FileHeader& header) {
  if (!command.Has("ATTRIBUTES.REVDATE")) return;
  const Ticks local = TicksOf(ParseMoment(command.Text("ATTRIBUTES.REVDATE")));
  Ticks utc = local - kUnixEpoch;
  for (int pass = 0; pass < 2; ++pass) utc += local - TicksOf(LocalTime(utc));
  const timespec times[] = {{0, UTIME_OMIT}, TimespecOf(utc)};
  if (utimensat(AT_FDCWD, header.file.path.c_str(), times, 0) != 0) {
    Require(os::StatusOfErrno(), name);
  }
}

// With no code, it gets the default.
std::uint16_t Protect(const std::vector<std::string>& code, const client::FileName& name,
                      const FileHeader& header) {
  const std::uint16_t mask =
      code.empty() ? DefaultProtection() : ParseProtection(code).AppliedTo(header.facts.protection);
  Require(files::SetProtection(header.file.path, mask), name);
  return mask;
}

void ChangeFile(FileUtility& utility, const client::FileName& name) {
  const Command& command = utility.command;
  const std::string shown = utility.NameOf(name);
  if (!utility.Confirm("Modify " + shown)) return;
  const FileHeader header = FileHeader::Of(name);
  if (command.name() == "SET FILE") ChangeAttributes(command, name, header);
  ChangeRevisionDate(command, name, header);
  if (command.Has("VERSION_LIMIT")) {
    const auto limit = static_cast<int>(command.Number("VERSION_LIMIT", 0, 0, INT16_MAX));
    Require(files::SetVersionLimit(header.file, limit), name);
  }
  if (command.Has("PROTECTION")) Protect(command.List("PROTECTION"), name, header);
  if (command.Has("ENTER")) {
    const std::string alias = client::ParseOutput({command.Text("ENTER"), "", name.full()}).full();
    Require(files::EnterFile(header.file, PlacesOf({alias}).front()).status(), name);
  }
  if (command.Has("LOG")) utility.Remark("I-MODIFIED", shown + " modified");
}

Status SetFile(FileUtility& utility) {
  utility.Refuse({"OWNER_UIC", "OWNER", "END_OF_FILE"});
  ParseProtection(utility.command.List("PROTECTION"));
  utility.ForEach({utility.command.Parameters(0)},
                  [&](const ListedFile& file) { ChangeFile(utility, file.name); });
  return kNormal;
}

// [A.B] is the file [A]B.DIR.
Status SetDirectory(FileUtility& utility) {
  utility.Refuse({"OWNER_UIC"});
  FileList list;
  for (const std::string& spec : utility.command.Parameters(0)) {
    const client::FileName name = client::ParseSyntax({IsLinuxPath(spec) ? spec + '/' : spec});
    if (name.Is(NAM$M_EXP_NAME | NAM$M_EXP_TYPE)) Fail(RMS$_DIR, spec);
    std::string inside = name.directory.substr(1, name.directory.size() - 2);
    const bool tree = inside.ends_with("...");
    if (tree) inside.resize(inside.size() - 3);
    std::size_t dot = inside.rfind('.');
    while (dot != inside.npos && dot > 0 && inside[dot - 1] == '^')
      dot = inside.rfind('.', dot - 1);
    const std::string parent = dot == inside.npos ? "000000" : inside.substr(0, dot);
    list.specs.push_back(name.device + '[' + parent + ']' + inside.substr(dot + 1) + ".DIR;1");
    if (tree && client::Find({name.place() + "*.DIR"}))
      list.specs.push_back(name.place() + "*.DIR");
  }
  utility.ForEach(list, [&](const ListedFile& file) { ChangeFile(utility, file.name); });
  return kNormal;
}

Status SetProtection(FileUtility& utility) {
  const Command& command = utility.command;
  const std::vector<std::string> code =
      command.Has("PROTECTION") ? command.List("PROTECTION") : command.Parameters(0);
  const ProtectionChange change = ParseProtection(code);
  if (command.Has("DEFAULT")) {
    if (command.HasParameter(1)) Fail(CLI$_MAXPARM, command.Parameter(1));
    if (code.empty()) Fail(CLI$_VALREQ, "PROTECTION");
    const std::uint16_t mask = change.AppliedTo(DefaultProtection());
    Check(sys$setdfprot(&mask, nullptr));
    return kNormal;
  }
  if (!command.HasParameter(1)) Fail(CLI$_INSFPRM);
  utility.ForEach({command.Parameters(1)}, [&](const ListedFile& file) {
    const std::string shown = utility.NameOf(file.name);
    if (!utility.Confirm("Change the protection of " + shown)) return;
    const std::uint16_t mask = Protect(code, file.name, FileHeader::Of(file.name));
    utility.Log(SHR$_PROTECTED, STS$K_INFO, {shown, ProtectionText(mask, ProtectionStyle::kFull)});
  });
  return kNormal;
}

Outcome ShowProtection(Session& session, const Command&) {
  session.Print("  %s", ProtectionText(DefaultProtection(), ProtectionStyle::kDefault));
  return kDone;
}

}  // namespace

void AddSetFileCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SET DIRECTORY", FileCommand<kSet, SetDirectory>},
                                    {"SET FILE", FileCommand<kSet, SetFile>},
                                    {"SET PROTECTION", FileCommand<kSet, SetProtection>},
                                    {"SET SECURITY", FileCommand<kSet, SetFile>},
                                    {"SHOW PROTECTION", ShowProtection}});
}

}  // namespace starlet::dcl
