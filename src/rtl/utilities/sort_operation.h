// What SOR$ keeps between the calls of one sort or merge.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "rtl/utilities/sort_arguments.h"
#include "runtime/calls/caller.h"
#include "sort/job/job.h"

namespace starlet::sort {

using Context = Caller<std::uint32_t>;

struct Operation {
  // It is broken while a routine is at work on it, and stays so if that one fails or is unwound.
  enum class Stage { kPreparing, kTaking, kOrdered, kBroken };

  Stage stage = Stage::kPreparing;
  bool signals = false;
  Status warning = kNormal;  // From the call that is under way.

  std::uint32_t no_context = 0;
  std::uint32_t* context = &no_context;  // For the program's routines.

  Request request;
  std::vector<PairRoutine> own_types;
  std::optional<Job> job;
};

// The operation that `context` stands for, or the one that has none. If it has not begun, it is
// made when `may_begin`, and is otherwise SOR$_SORT_ON.
Result<std::shared_ptr<Operation>> FindOperation(Context context, bool may_begin);

// Clears the context.
Status EndOperation(Context context);

}  // namespace starlet::sort
