#pragma once

#include <optional>

#include "model/process.h"
#include "runtime/link/lookup.h"
#include "services/information/linux_process.h"
#include "services/item_list.h"

namespace starlet {

// A thread that $GETJPI is describing to an asker, for whom Summarize() found it. An item is taken
// from the cheapest source that has it: the shared view, the calling process's own page, the
// executive or /proc. None is consulted twice.
class Subject {
 public:
  Subject(const ThreadSummary& summary, const Asker& asker)
      : summary_(summary), asker_(asker), linux_(summary) {}

  // The value of a JPI$_ item, for a buffer of `room` bytes. It is not cut to that size.
  Result<ItemValue> Item(int code, std::size_t room = sizeof(std::uint32_t));

 private:
  Result<ItemValue> FromSummary(int code) const;
  Result<ItemValue> FromProfile(int code);
  Result<ItemValue> FromReport(int code);

  Result<ThreadSummary> InitialThread() const;
  Result<const ProcessReport*> Report();
  Result<const Profile*> ProfileOf();
  Result<std::uint32_t> State();

  const ThreadSummary& summary_;
  const Asker& asker_;
  LinuxProcess linux_;
  std::optional<ProcessReport> report_;
  std::optional<Profile> own_profile_;
};

}  // namespace starlet
