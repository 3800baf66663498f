// A FAB's names, and its NAM or NAML block: what $OPEN, $CREATE and $DISPLAY do with them.
// The FAB has been checked. The block and the buffers that it points to are checked here.
#pragma once

#include <rms.h>

#include "rms/names/changes.h"
#include "services/rms/nam.h"

namespace starlet {

// Each obeys FAB$V_NAM and FAB$V_OFP, and writes the expanded string even if the file is not found.
// files::DetailOf gives FAB$L_STV for a failure.
Result<files::OpenedFile> OpenNamedFile(const FAB& fab, int flags);

// Takes FAB$V_CIF, FAB$V_SUP and FAB$V_MXV from the FAB. No file is made if its name does not fit.
Result<files::CreatedFile> CreateNamedFile(const FAB& fab, files::CreateOptions options);

// Only expands the names, as for a temporary file, which needs a directory but gets no name.
Result<files::Places> ExpandNames(const FAB& fab);

// Writes the resultant string and the identifications of a file that is open.
Status DisplayName(const FAB& fab, const files::FoundFile& file);

// Expands the names, and writes the first place's as the expanded string.
Result<files::Places> StartNames(const NameBlock& block);

// The file that has an identification, by the block's resultant string or else by memory.
Result<files::FoundFile> FileByIdentity(const NameBlock& block, const files::Fid& id);

// Whether the name that a new version is to get would fit, had it been made now.
Status CheckNewNameFits(const NameBlock& block, files::FileName name);

}  // namespace starlet
