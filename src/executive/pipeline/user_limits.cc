#include "executive/pipeline/user_limits.h"

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <vector>

namespace starlet::executive {
namespace {

using kernel::Allowance;
using Count =
    absl::FunctionRef<void(UserId payer, const Allowance& allowance, std::int64_t amount)>;

class SignedBill : public kernel::Bill {
 public:
  SignedBill(int sign, Count count) : sign_(sign), count_(count) {}

  void Add(kernel::Payer payer, const Allowance& allowance, std::int64_t amount) override {
    if (payer) count_(*payer, allowance, sign_ * amount);
  }

 private:
  const int sign_;
  const Count count_;
};

// Gives `count` the cost of each changed row as it is, and minus its cost as it was.
void BillChanges(const kernel::Database& db, Count count) {
  SignedBill were(-1, count);
  SignedBill are(1, count);
  for (const kernel::AnyTable* table : db.tables().changed()) table->BillChanges(db, were, are);
}

}  // namespace

void UserLimits::Open(const kernel::Database& db) {
  const auto count = [this](UserId payer, const Allowance& allowance, std::int64_t amount) {
    held_[{payer, &allowance}] += amount;
  };
  SignedBill bill(1, count);
  for (const kernel::AnyTable* table : db.tables().all()) table->BillAll(db, bill);
}

Status UserLimits::Charge(kernel::Database& db, UserId user) const {
  for (kernel::AnyTable* table : db.tables().changed()) table->AssignPayer(user);
  std::vector<std::pair<const Allowance*, std::int64_t>> growth;
  BillChanges(db, [&](UserId payer, const Allowance& allowance, std::int64_t amount) {
    if (payer != user || limits_[allowance] == Limits::kNone) return;
    const auto same = [&](const auto& entry) { return entry.first == &allowance; };
    const auto found = std::find_if(growth.begin(), growth.end(), same);
    (found != growth.end() ? *found : growth.emplace_back(&allowance, 0)).second += amount;
  });
  for (const auto& [allowance, more] : growth) {
    const auto held = held_.find(Holding{user, allowance});
    const std::int64_t total = more + (held != held_.end() ? held->second : 0);
    if (more > 0 && total > limits_[*allowance]) return allowance->refusal;
  }
  return kNormal;
}

void UserLimits::Record(const kernel::Database& db) {
  BillChanges(db, [this](UserId payer, const Allowance& allowance, std::int64_t amount) {
    held_[{payer, &allowance}] += amount;
  });
}

}  // namespace starlet::executive
