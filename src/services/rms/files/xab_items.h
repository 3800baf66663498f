// The item lists of XABITMs. Each function passes over the lists of the other's mode, and fails
// with RMS$_XAB and the XAB's address in `stv`.
#pragma once

#include <rms.h>

#include <span>

#include "rms/names/file_facts.h"
#include "rms/records/attributes.h"

namespace starlet {

Status SetItems(std::span<XABITM* const> xabs, rms::Attributes& attributes, unsigned& stv);

Status SenseItems(std::span<XABITM* const> xabs, const rms::Attributes& attributes,
                  const files::FileFacts& facts, unsigned& stv);

}  // namespace starlet
