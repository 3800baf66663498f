// F$FILE_ATTRIBUTES.
#include <dvidef.h>
#include <xabitmdef.h>

#include <algorithm>

#include "dcl/algorithms/protection.h"
#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "dcl/lexicals/times.h"
#include "text/fao.h"

namespace starlet::dcl {
namespace {

// No file here is journalled, installed, shelved or known to be contiguous.
constexpr std::string_view kAlwaysFalse =
    "AI BI CBT CTG ERASE JOURNAL_FILE KNOWN LOCKED PRESHELVED RCK RU SHELVABLE SHELVED WCK";

Value Truth(bool holds) { return std::string(holds ? "TRUE" : "FALSE"); }
Value Count(std::uint64_t number) {
  return static_cast<std::int32_t>(std::min<std::uint64_t>(number, INT32_MAX));
}

std::string CarriageControlCode(std::uint8_t bits) {
  return (bits & FAB$M_CR) != 0    ? "CR"
         : (bits & FAB$M_PRN) != 0 ? "PRN"
         : (bits & FAB$M_FTN) != 0 ? "FTN"
                                   : "";
}

std::optional<Value> NumberItem(std::string_view item, const FileHeader& header) {
  const rms::Attributes& attributes = header.attributes;
  const std::pair<std::string_view, std::uint64_t> numbers[] = {
      {"ALQ", header.allocated_blocks()},
      {"BKS", attributes.bucket_size},
      {"BLS", rms::kBlockSize},
      {"DEQ", attributes.extension},
      {"EOF", header.used_blocks()},
      {"FFB", header.facts.bytes % rms::kBlockSize},
      {"FSZ", attributes.control_size},
      {"GBC", attributes.global_buffers},
      {"GBC32", attributes.global_buffers},
      {"GRP", header.owner().group},
      {"LRL", attributes.longest_record},
      {"MBM", header.owner().member},
      {"MRN", attributes.max_record_number},
      {"MRS", attributes.max_record_size},
      {"RVN", attributes.revision}};
  for (const auto& [name, number] : numbers) {
    if (name == item) return Count(number);
  }
  return std::nullopt;
}

Value ItemOf(const std::string& item, const client::FileName& name) {
  const FileHeader header = FileHeader::Of(name);
  const rms::Attributes& attributes = header.attributes;
  const bool indexed = attributes.organization == rms::Organization::kIndexed;
  if (std::optional<Value> number = NumberItem(item, header)) return *std::move(number);
  if (std::ranges::count(Words(kAlwaysFalse), item) != 0) return Truth(false);
  constexpr std::string_view kDates[] = {"CDT", "RDT", "EDT", "BDT"};
  if (const auto* date = std::ranges::find(kDates, item); date != std::end(kDates)) {
    return TimeText(header.date(kDateKeywords[date - kDates]));
  }
  if (item == "DID") {
    const std::string& path = header.file.path;
    return FileIdText(
        Check(files::FactsOf(path.substr(0, path.rfind('/', path.size() - 2) + 1))).id);
  }
  if (item == "DIRECTORY") return Truth(header.file.is_directory);
  if (item == "DVI") return Check(DeviceItem(DVI$_DEVNAM, name.device)).text();
  if (item == "FID") return FileIdText(header.facts.id);
  if (item == "FILE_LENGTH_HINT") return std::string("(-1,-1)");
  if (item == "NOBACKUP") return Truth((attributes.characteristics & XAB$M_NOBACKUP) != 0);
  if (item == "NOK") return Count(indexed ? client::FactsOf({name.full()}).format.keys.size() : 0);
  if (item == "ORG") {
    const bool relative = attributes.organization == rms::Organization::kRelative;
    return std::string(indexed ? "IDX" : relative ? "REL" : "SEQ");
  }
  if (item == "PRO") return ProtectionText(header.facts.protection, ProtectionStyle::kCode);
  if (item == "RAT") return CarriageControlCode(attributes.record_attributes);
  if (item == "RFM") return std::string(kFormatCodes[Number(attributes.format)]);
  if (item == "UIC") return FormatIdentifier(header.owner().longword());
  if (item != "VERLIMIT") Fail(CLI$_IVKEYW, item);
  const int limit = files::VersionLimitOf(header.file);
  return limit == 0 ? INT16_MAX : limit;
}

Value FileAttributes(Session&, const Arguments& arguments) {
  try {
    const client::Naming naming{arguments.String(0)};
    if (client::Parse(naming).Is(NAM$M_WILDCARD)) Fail(RMS$_WLD, naming.spec);
    const std::optional<client::FileName> name = client::Find(naming);
    if (!name) Fail(SS$_NOSUCHFILE, naming.spec);
    return ItemOf(Upcase(TrimBlanks(arguments.String(1))), *name);
  } catch (const client::FileError& error) {
    Fail(error.sts.value(), arguments.String(0));
  }
}

}  // namespace

void AddFileAttributesLexical(Session& session) {
  session.dcl.Add(session, Lexicals{{{"F$FILE_ATTRIBUTES", "VV"}, FileAttributes}});
}

}  // namespace starlet::dcl
