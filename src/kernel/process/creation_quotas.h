#pragma once

#include "base/result.h"
#include "model/machine.h"
#include "model/process.h"

namespace starlet::kernel {

// The quotas that $CREPRC gives a new process: the system's defaults, overridden by the list,
// raised to the system's minimums and lowered to the creator's own.
Result<Quotas> SettleQuotas(const Parameters& parameters, const Profile& creator,
                            const ProcessSpec& spec);

// The PQL_D parameters.
Quotas DefaultQuotas(const Parameters& parameters);

}  // namespace starlet::kernel
