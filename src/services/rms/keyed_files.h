// Relative and indexed files, as the file services see them: XABKEY and XABSUM. The XABs have been
// probed, and are in the order of their chain.
#pragma once

#include <rms.h>

#include <memory>
#include <span>

#include "base/result.h"
#include "rms/records/organization.h"

namespace starlet {

// Before a file is made. A failure may set FAB$L_STV.
Status CheckKeyedFile(FAB& fab, const rms::Attributes& attributes, std::span<XABKEY* const> keys);

Result<std::unique_ptr<rms::RecordFile>> OpenKeyedFile(const rms::Opening& opening,
                                                       std::span<XABKEY* const> keys_if_new);

// For $OPEN, $CREATE and $DISPLAY of a file of any organization. `summary` may be null.
Status DisplayKeys(FAB& fab, const rms::RecordFile& file, std::span<XABKEY* const> keys,
                   XABSUM* summary);

}  // namespace starlet
