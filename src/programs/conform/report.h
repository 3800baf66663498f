// The verdicts, as text for a person and as JUnit XML.
#pragma once

#include <span>
#include <string>

#include "suite.h"

namespace starlet::conform {

using Cases = std::span<const Case>;

// The cases at the front that share a service.
Cases FirstService(Cases cases);

std::size_t Count(Cases cases, Verdict verdict);

// One service's tally, and a line for each of its cases. `brief` leaves out those that passed.
std::string ServiceReport(Cases service, bool brief);

// The tally for each basis, and for all the cases.
std::string Summary(Cases cases);

std::string JunitReport(Cases cases);

}  // namespace starlet::conform
