#pragma once

#include <optional>
#include <string>

#include "model/process.h"
#include "os/proc.h"
#include "services/item_list.h"

namespace starlet {

// A thread that $GETJPI is describing. An item is taken from the cheapest source that has it: the
// shared view, the caller's own page, the executive or /proc. None is consulted twice.
class Subject {
 public:
  explicit Subject(const ThreadSummary& summary) : summary_(summary) {}

  // The value of a JPI$_ item.
  Result<ItemValue> Item(int code);

 private:
  Result<ItemValue> FromSummary(int code) const;
  Result<ItemValue> FromProfile(int code);
  Result<ItemValue> FromReport(int code);
  Result<ItemValue> FromLinux(int code);

  Result<const ProcessReport*> Report();
  Result<const Profile*> ProfileOf();
  const os::Stat& Stat();
  std::uint64_t Pagelets(std::string_view label);

  Result<std::uint32_t> State();
  std::int32_t Cpu();
  CpuTicks CpuTime();
  std::string ImageName() const;

  const ThreadSummary& summary_;
  std::optional<ProcessReport> report_;
  std::optional<Profile> own_profile_;
  std::optional<os::Stat> stat_;
  std::optional<std::string> status_;
};

}  // namespace starlet
