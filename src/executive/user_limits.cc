#include "executive/user_limits.h"

namespace starlet::executive {
namespace {

using Holdings = UserLimits::Holdings;

struct Allowance {
  std::int64_t Holdings::*held;
  std::uint32_t Limits::*limit;
  Status refusal;
};

constexpr Allowance kAllowances[] = {
    {&Holdings::processes, &Limits::processes, Status{SS$_NOSLOT}},
    {&Holdings::mailboxes, &Limits::mailboxes, kExQuota},
    {&Holdings::messages, &Limits::messages, kExQuota},
    {&Holdings::names, &Limits::names, Status{SS$_EXLNMQUOTA}},
    {&Holdings::bytes, &Limits::bytes, kExQuota},
};

struct Cost {
  std::optional<UserId> payer;
  Holdings amount;
};

// What each kind of row costs, and whom.
struct Prices {
  const kernel::Database& db;

  static Cost Of(Pid /*id*/, const kernel::Member& member) {
    return {member.user, {.processes = 1}};
  }

  static Cost Of(MailboxUnit /*unit*/, const kernel::Mailbox& mailbox) {
    return {mailbox.payer, {.mailboxes = 1}};
  }

  static Cost Of(const auto& /*key*/, const kernel::Message& message) {
    return {message.payer, {.messages = 1, .bytes = std::ssize(message.data)}};
  }

  static Cost Of(const kernel::NameKey& key, const kernel::LogicalName& name) {
    std::int64_t bytes = std::ssize(key.second.first);
    for (const Equivalence& equivalence : name.equivalences) bytes += std::ssize(equivalence.text);
    return {name.payer, {.names = 1, .bytes = bytes}};
  }

  // A message that has been read stays in the database until its reader has taken it.
  Cost Of(const auto& key, const Event& event) const {
    const auto* completed = std::get_if<Completed>(&event);
    if (completed == nullptr || completed->outcome.data.empty()) return {};
    return {UserOf(key.first), {.bytes = std::ssize(completed->outcome.data)}};
  }

  std::optional<UserId> UserOf(Pid image) const {
    if (const kernel::Member* member = db.members.Find(image)) return member->user;
    const auto gone = db.members.changes().find(image);
    if (gone == db.members.changes().end() || !gone->second) return std::nullopt;
    return gone->second->user;
  }
};

void Add(Holdings& total, const Holdings& amount, int sign) {
  for (const Allowance& kind : kAllowances) total.*kind.held += sign * amount.*kind.held;
}

template <typename Visit>
void ForEachPricedTable(const kernel::Database& db, Visit visit) {
  visit(db.members);
  visit(db.mailboxes);
  visit(db.messages);
  visit(db.logical_names);
  visit(db.events);
}

// Gives `count` the cost of each changed row as it was, with -1, and as it is, with 1.
template <typename Count>
void PriceChanges(const kernel::Database& db, Count count) {
  const Prices prices{db};
  ForEachPricedTable(db, [&](const auto& table) {
    for (const auto& [key, before] : table.changes()) {
      if (before) count(prices.Of(key, *before), -1);
      if (const auto* row = table.Find(key)) count(prices.Of(key, *row), 1);
    }
  });
}

template <typename Table>
void AssignPayer(Table& table, UserId user) {
  for (const auto& [key, before] : table.changes()) {
    const auto* row = table.Find(key);
    if (row == nullptr || row->payer) continue;
    if constexpr (requires { row->standard; }) {
      if (row->standard) continue;
    }
    table.Edit(key).payer = user;
  }
}

}  // namespace

void UserLimits::Open(const kernel::Database& db) {
  ForEachPricedTable(db, [&](const auto& table) {
    for (const auto& [key, row] : table) {
      const Cost cost = Prices{db}.Of(key, row);
      if (cost.payer) Add(held_[*cost.payer], cost.amount, 1);
    }
  });
}

Status UserLimits::Charge(kernel::Database& db, UserId user) const {
  AssignPayer(db.mailboxes, user);
  AssignPayer(db.messages, user);
  AssignPayer(db.logical_names, user);
  Holdings growth;
  PriceChanges(db, [&](const Cost& cost, int sign) {
    if (cost.payer == user) Add(growth, cost.amount, sign);
  });

  const auto found = held_.find(user);
  const Holdings held = found != held_.end() ? found->second : Holdings();
  for (const Allowance& kind : kAllowances) {
    const std::int64_t more = growth.*kind.held;
    if (more > 0 && held.*kind.held + more > limits_.*kind.limit) return kind.refusal;
  }
  return kNormal;
}

void UserLimits::Record(const kernel::Database& db) {
  PriceChanges(db, [this](const Cost& cost, int sign) {
    if (cost.payer) Add(held_[*cost.payer], cost.amount, sign);
  });
}

}  // namespace starlet::executive
