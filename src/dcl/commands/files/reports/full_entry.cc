#include "dcl/commands/files/reports/full_entry.h"

#include <absl/strings/str_format.h>
#include <xabitmdef.h>

#include "dcl/algorithms/protection.h"
#include "dcl/lexicals/times.h"
#include "rms/client/record_file.h"
#include "rms/names/changes.h"
#include "text/fao.h"

namespace starlet::dcl {
namespace {

using absl::StrFormat;

std::string OrganizationText(const client::FileName& name, const rms::Attributes& attributes) {
  if (attributes.organization == rms::Organization::kSequential) return "Sequential";
  if (attributes.organization == rms::Organization::kRelative) {
    return StrFormat("Relative, maximum record number: %u", attributes.max_record_number);
  }
  try {
    const std::size_t keys = client::FactsOf({name.full()}).format.keys.size();
    return StrFormat("Indexed, using %u key%s", keys, keys == 1 ? "" : "s");
  } catch (const client::FileError&) {
    return "Indexed";  // It is locked or protected.
  }
}

std::string FileAttributesText(const FileHeader& header) {
  const rms::Attributes& attributes = header.attributes;
  const int limit = files::VersionLimitOf(header.file);
  std::string text =
      StrFormat("Allocation: %u, Extend: %u, ", header.allocated_blocks(), attributes.extension);
  if (attributes.organization != rms::Organization::kSequential) {
    text += StrFormat("Bucket size: %u, ", attributes.bucket_size);
  }
  text += StrFormat("Global buffer count: %u, ", attributes.global_buffers);
  if (header.file.is_directory) {
    text += limit == 0 ? "No default version limit" : StrFormat("Default version limit: %d", limit);
    return text + ", Directory file";
  }
  text += limit == 0 ? "No version limit" : StrFormat("Version limit: %d", limit);
  return text + ((attributes.characteristics & XAB$M_NOBACKUP) != 0 ? ", Backups disabled" : "");
}

std::string RecordFormatText(const rms::Attributes& attributes) {
  constexpr const char* kNames[] = {"Undefined", "",          "Variable length", "VFC",
                                    "Stream",    "Stream_LF", "Stream_CR"};
  if (attributes.format == rms::RecordFormat::kFixed) {
    return StrFormat("Fixed length %u byte records", attributes.max_record_size);
  }
  const bool has_header = attributes.format == rms::RecordFormat::kVfc;
  return StrFormat("%s%s, maximum %u bytes, longest %u bytes", kNames[Number(attributes.format)],
                   has_header ? StrFormat(", %u byte header", attributes.control_size) : "",
                   attributes.max_record_size, attributes.longest_record);
}

std::string RecordAttributesText(std::uint8_t bits) {
  std::string text = (bits & FAB$M_CR) != 0    ? "Carriage return carriage control"
                     : (bits & FAB$M_PRN) != 0 ? "Print file carriage control"
                     : (bits & FAB$M_FTN) != 0 ? "Fortran carriage control"
                                               : "";
  if ((bits & FAB$M_BLK) != 0) text += text.empty() ? "Non-spanned" : ", Non-spanned";
  return text.empty() ? "None" : text;
}

}  // namespace

std::string DateText(const FileHeader& header, std::string_view which) {
  const Time date = header.date(which);
  if (date != Time{}) return TimeText(date);
  return which == "BACKUP" ? "<No backup recorded>" : "<None specified>";
}

std::vector<std::string> FullEntry(const std::string& shown, const client::FileName& name,
                                   const FileHeader& header) {
  constexpr int kNameWidth = 30;
  const rms::Attributes& attributes = header.attributes;
  const bool fits = shown.size() < kNameWidth;
  std::vector<std::string> lines = {
      StrFormat("%-*sFile ID:  %-22s", kNameWidth, fits ? shown : "", FileIdText(header.facts.id)),
      StrFormat("Size: %12u/%-10u Owner:    %s", header.used_blocks(), header.allocated_blocks(),
                FormatIdentifier(header.owner().longword())),
      "Created:   " + DateText(header, "CREATED"),
      StrFormat("Revised:   %s (%u)", DateText(header, "MODIFIED"), attributes.revision),
      "Expires:   " + DateText(header, "EXPIRED"),
      "Backup:    " + DateText(header, "BACKUP"),
      "Effective: <None specified>",
      "Recording: <None specified>",
      "File organization:  " + OrganizationText(name, attributes),
      "Shelved state:      Online ",
      "Caching attribute:  Writethrough",
      "File attributes:    " + FileAttributesText(header),
      "Record format:      " + RecordFormatText(attributes),
      "Record attributes:  " + RecordAttributesText(attributes.record_attributes),
      "RMS attributes:     None",
      "Journaling enabled: None",
      "File protection:    " + ProtectionText(header.facts.protection, ProtectionStyle::kFull),
      "Access Cntrl List:  None",
      "Client attributes:  None"};
  if (!fits) lines.insert(lines.begin(), shown);
  return lines;
}

}  // namespace starlet::dcl
