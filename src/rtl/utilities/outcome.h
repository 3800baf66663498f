// How SOR$, FDL$ and CONV$ report: each condition is returned, and may first be signalled.
#pragma once

#include "runtime/conditions/conditions.h"
#include "sort/job/reporting.h"
#include "text/diagnostic.h"

namespace starlet {

inline Status Report(const Diagnostic& diagnostic, bool signals) {
  if (signals) SignalCondition(diagnostic.status, sort::MessageArguments(diagnostic).words());
  return diagnostic.status;
}

// Runs `work`, which throws its failures. The error of a file is in the facility of `model`.
template <typename Work>
Status OutcomeOf(Status model, bool signals, Work work) {
  Status result = kNormal;
  const std::optional<Diagnostic> failure = sort::Attempt(model, [&] { result = work(); });
  return failure ? Report(*failure, signals) : result;
}

}  // namespace starlet
