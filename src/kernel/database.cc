#include "kernel/database.h"

#include "kernel/facility.h"

namespace starlet::kernel {
namespace {

void PriceMember(const Database& /*db*/, const Pid& /*id*/, const Member& member, Bill& bill) {
  bill.Add(member.user, kProcessAllowance, 1);
}

// A member that is leaving still pays for what leaves with it.
Payer UserOf(const Database& db, Pid member) {
  if (const Member* present = db.members.Find(member)) return present->user;
  const auto gone = db.members.changes().find(member);
  if (gone == db.members.changes().end() || !gone->second) return std::nullopt;
  return gone->second->user;
}

// A message that has been read stays in the database until its reader has taken it.
void PriceEvent(const Database& db, const std::pair<Pid, std::uint32_t>& key, const Event& event,
                Bill& bill) {
  const auto* completed = std::get_if<Completed>(&event);
  if (completed == nullptr || completed->outcome.data.empty()) return;
  bill.Add(UserOf(db, key.first), kByteAllowance, std::ssize(completed->outcome.data));
}

// The name of a table of the type that `Reference` refers to.
template <typename Reference, Saved kSaved = Saved::kYes, typename T = std::decay_t<Reference>>
using NameFor = TableName<typename T::Key, typename T::Row, kSaved>;

}  // namespace

Database::Database(std::span<const Facility* const> facilities)
    : counters(tables_.Add(NameFor<decltype(counters)>{0})),
      cpus(tables_.Add(NameFor<decltype(cpus)>{1})),
      processes(tables_.Add(NameFor<decltype(processes)>{2})),
      names(tables_.Add(NameFor<decltype(names)>{3})),
      subprocesses(tables_.Add(NameFor<decltype(subprocesses)>{4})),
      members(tables_.Add(NameFor<decltype(members)>{5}, PriceMember)),
      threads(tables_.Add(NameFor<decltype(threads)>{6})),
      free_slots(tables_.Add(NameFor<decltype(free_slots)>{7})),
      images(tables_.Add(NameFor<decltype(images)>{8})),
      events(tables_.Add(NameFor<decltype(events)>{9}, PriceEvent)),
      notices(tables_.Add(NameFor<decltype(notices), Saved::kNo>{23})),
      jobs(tables_.Add(NameFor<decltype(jobs)>{10})),
      users(tables_.Add(NameFor<decltype(users)>{11})),
      user_numbers(tables_.Add(NameFor<decltype(user_numbers)>{21})),
      due_signals(tables_.Add(NameFor<decltype(due_signals)>{22})) {
  for (const Facility* facility : facilities) {
    if (facility->add_tables != nullptr) facility->add_tables(*this);
  }
}

}  // namespace starlet::kernel
