// What the services that work on directories, and not on open files, have in common.
#pragma once

#include "rms/names/lookup.h"
#include "services/rms/control_blocks.h"
#include "services/rms/name_block.h"

namespace starlet {

// The FAB must not have a file open. A failure gets its FAB$L_STV.
template <Status (*kBody)(FAB&, const NameBlock&)>
Status OnClosedFile(FAB& fab) {
  if (fab.fab$w_ifi != 0) return Status{RMS$_IFI};
  const Status status = kBody(fab, TRY(NameBlock::Of(fab)));
  fab.fab$l_stv = files::DetailOf(status);
  return status.ok() ? Status{RMS$_NORMAL} : status;
}

// The next file of the search that $PARSE prepared, which is also written to the block.
Result<files::FoundFile> SearchOn(const NameBlock& block);

}  // namespace starlet
