// Reads the names that a FAB gives, and reads and writes its NAM or NAML block.
#pragma once

#include <rms.h>

#include <cstdint>
#include <optional>
#include <string>

#include "rms/names/expansion.h"
#include "rms/names/file_facts.h"

namespace starlet {

// If the FAB has no such block, there is nothing to read and every write succeeds.
class NameBlock {
 public:
  // Checks the block and its output buffers. Fails with RMS$_NAM, NAML, ESA, RST or NAMLFSINV.
  static Result<NameBlock> Of(const FAB& fab);

  // A NAML starts as a NAM does.
  NAM* nam() const { return nam_; }

  // The FAB's name and default name, as they are written.
  Result<files::NameRequest> Given() const;

  // Applies logical names, and the default and related names, to the FAB's name.
  Result<files::Places> Expand() const;

  // Reads back one of the strings. Fails with RMS$_ESA or RMS$_RST if there is none.
  Result<files::Places> ExpandedName() const;
  Result<files::Places> ResultantName() const;

  // Those that FAB$V_NAM makes inputs. One that is zero is not wanted.
  std::optional<files::Fid> wanted_file() const;
  std::optional<files::Fid> wanted_directory() const;

  // Clears every output.
  void Reset() const;

  // Also sets the status bits. It leaves no resultant string. Fails with RMS$_ESS or NAMLESS.
  Status WriteExpanded(const files::FileName& name) const;

  // Fails with RMS$_RSS, NAMLRSS or NAMLFSSIZ.
  Status CheckResultantFits(const files::FileName& name) const;
  Status WriteResultant(const files::FoundFile& file) const;

  void WriteDirectory(const files::FileName& name, const std::string& directory) const;
  void WriteIdentities(const files::FoundFile& file) const;
  void WriteOtherVersions(bool lower, bool higher) const;

 private:
  NameBlock(const FAB& fab, NAM* nam, NAML* naml) : fab_(&fab), nam_(nam), naml_(naml) {}

  Result<files::Places> Apply(files::NameRequest request) const;
  std::optional<files::Fid> Wanted(const unsigned short (&id)[3]) const;
  bool has_short_output() const;
  files::NameText Text(const files::FileName& name, bool upcase = false) const;
  void WriteShort(const files::NameText& text, char* buffer) const;
  void WriteLong(const files::NameText& text, char* buffer) const;
  void WriteLevels(const FileSpec& spec) const;

  const FAB* fab_;
  NAM* nam_;
  NAML* naml_;
};

}  // namespace starlet
