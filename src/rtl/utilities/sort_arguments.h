// The keys and the routines that a program gives to SOR$.
#pragma once

#include <descrip.h>

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/calls/caller.h"
#include "sort/job/request.h"

namespace starlet::sort {

// To compare two records or keys, or to choose between two records.
using PairRoutine = std::int32_t (*)(const void* first, const void* second,
                                     const std::uint32_t* first_length,
                                     const std::uint32_t* second_length, std::uint32_t* context);
using InputRoutine = std::uint32_t (*)(dsc$descriptor_s* buffer, const std::uint32_t* stream,
                                       std::uint32_t* length, std::uint32_t* context);

// The code that SOR$DTYPE gives for its first routine. No descriptor's type is as large.
inline constexpr std::uint16_t kFirstOwnType = 256;

// Each result keeps the reference to `context`, whose value is passed to the routine.
Comparison ComparisonBy(PairRoutine routine, std::uint32_t* const& context);
Arbiter ArbiterBy(PairRoutine routine, std::uint32_t* const& context);
RecordSupplier SupplierBy(InputRoutine routine, std::size_t longest, std::uint32_t* const& context);

// Sets the request's keys, or its comparison if any key has one of `own_types`. It needs the
// request's collating sequence. A failure throws a Diagnostic.
void ReadKeyBuffer(Address buffer, std::span<const PairRoutine> own_types,
                   std::uint32_t* const& context, Request& request);

}  // namespace starlet::sort
