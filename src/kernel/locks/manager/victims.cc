// When to search for deadlocks, and whom to refuse.

#include <algorithm>
#include <chrono>
#include <set>

#include "kernel/locks/manager/deadlock.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {
namespace {

// The rest after a search, for each thing that it looked at. That takes under a microsecond, so
// searches stay a small share of the time however many requests wait.
constexpr Ticks kRestPerStep = std::chrono::microseconds(20);

}  // namespace

std::optional<Ticks> NextSearch(const State& state) {
  if (state.searches.size() == 0) return std::nullopt;
  const Totals* totals = state.totals.Find(false);
  return std::max(state.searches.begin()->first.first, totals ? totals->rest_until : Ticks());
}

void Manager::BreakDeadlocks(Ticks now) {
  if (NextSearch(state_).value_or(Ticks::max()) > now) return;
  std::vector<Slot> due;
  for (const auto& [search, nothing] : state_.searches) {
    if (search.first > now) break;
    due.push_back(search.second);
  }
  const Findings findings = FindDeadlocks(state_, due);
  state_.totals.Edit(false).rest_until = now + kRestPerStep * std::int64_t(findings.steps);

  // One victim may have been enough for the rest of its tangle. If that is not plain, they stay
  // due.
  std::set<Tangle> cut;
  for (std::size_t index = 0; index < due.size(); ++index) {
    const Lock* request = state_.locks.Find(due[index]);
    const std::optional<Tangle> tangle = findings.tangles[index];
    if (request == nullptr || !request->waits()) continue;
    if (!tangle) {
      SearchLater(*request, now);
    } else if (cut.insert(*tangle).second || IsPlainlyDeadlocked(state_, *request)) {
      Refuse(due[index], Status{SS$_DEADLOCK});
    }
  }
}

void Manager::SearchLater(const Lock& request, Ticks now) {
  Patience& patience = state_.waits.Edit({request.owner, request.slot()}).patience;
  state_.searches.Erase({patience.until, request.slot()});
  patience.until = now + patience.interval;
  state_.searches.Edit({patience.until, request.slot()});
}

}  // namespace starlet::kernel::locks
