#include "executive/administration/limits.h"

#include "kernel/facilities.h"

namespace starlet::executive {

std::vector<const kernel::Allowance*> AllAllowances() {
  std::vector all{&kConnectionAllowance};
  for (const kernel::Facility* facility : kernel::kFacilities) {
    all.insert(all.end(), facility->allowances.begin(), facility->allowances.end());
  }
  return all;
}

Limits Limits::ForSharedSystem() {
  Limits limits;
  for (const kernel::Allowance* allowance : AllAllowances()) {
    limits.Set(*allowance, allowance->shared_limit);
  }
  return limits;
}

std::uint32_t Limits::operator[](const kernel::Allowance& allowance) const {
  for (const auto& [limited, limit] : limits_) {
    if (limited == &allowance) return limit;
  }
  return kNone;
}

void Limits::Set(const kernel::Allowance& allowance, std::uint32_t limit) {
  std::erase_if(limits_, [&](const auto& entry) { return entry.first == &allowance; });
  limits_.emplace_back(&allowance, limit);
}

}  // namespace starlet::executive
