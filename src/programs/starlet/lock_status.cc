#include "programs/starlet/lock_status.h"

#include <absl/strings/str_format.h>

#include "protocol/requests/locks.h"
#include "text/lock_listing.h"

namespace starlet::command {
namespace {

// Of all locks, and again of those that wait, however far into the table those are.
constexpr std::size_t kMostShown = 100;

class ObservedLocks final : public LockSource {
 public:
  ObservedLocks(protocol::Observer& executive, const std::map<Pid, std::string>& process_names)
      : executive_(executive), process_names_(process_names) {}

  std::optional<LockReport> Describe(LockId id) override {
    const Result<LockReport> report = executive_.Ask(protocol::DescribeLock{id});
    return report.ok() ? std::optional(*report) : std::nullopt;
  }

  std::vector<LockSummary> BlockersOf(LockId id, std::uint32_t most) override {
    return executive_.Ask(protocol::ListLocks{id, LockRelation::kBlockingIt, most}).value_or({});
  }

  std::string Identify(Pid process) override {
    const auto name = process_names_.find(process);
    const bool named = name != process_names_.end() && !name->second.empty();
    return std::to_string(Number(process)) + (named ? ' ' + name->second : "");
  }

  // Adds to `locks`, from a place in the table. Returns the place of the first that it left out.
  std::optional<std::uint32_t> Search(protocol::SearchLocks search,
                                      std::vector<LockReport>& locks) {
    for (const std::size_t limit = locks.size() + kMostShown;;) {
      const Result<LockSearchStep> step = executive_.Ask(search);
      if (!step.ok()) return std::nullopt;
      if (step->found && locks.size() == limit) return search.from;
      if (step->found) locks.push_back(*step->found);
      search.from = step->next;
    }
  }

 private:
  protocol::Observer& executive_;
  const std::map<Pid, std::string>& process_names_;
};

}  // namespace

void PrintLocks(protocol::Observer& executive, const std::map<Pid, std::string>& process_names) {
  ObservedLocks source(executive, process_names);
  std::vector<LockReport> locks;
  const std::optional<std::uint32_t> rest = source.Search({}, locks);
  if (rest) source.Search({*rest, /*ungranted_only=*/true}, locks);
  if (locks.empty()) return;
  absl::PrintF("\n");
  for (const std::string& line : ListLocks(locks, source)) absl::PrintF("%s\n", line);
  if (rest) absl::PrintF("There are more, which DCL's SHOW LOCKS lists.\n");
}

}  // namespace starlet::command
