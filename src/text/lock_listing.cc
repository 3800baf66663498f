#include "text/lock_listing.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr std::uint32_t kMostBlockersShown = 8;

// A name may hold any bytes, and this goes to a terminal.
std::string Escaped(std::string_view name) {
  std::string shown;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain = !IsControl(c) && byte < 0x80 && c != '\\' && c != '/';
    shown += plain ? std::string(1, c) : "\\x" + FormatUnsigned(byte, 16, 2);
  }
  return shown;
}

// As in "[200] FILE/RECORD". The domain's number is in octal, as a UIC group is.
class ResourcePaths {
 public:
  explicit ResourcePaths(LockSource& source) : source_(source) {}

  std::string Of(const LockReport& report) {
    const std::string name = Escaped(report.name.view());
    if (report.parent != kNoLock) return OfParent(report.parent) + '/' + name;
    constexpr const char* kModes[] = {",kernel", ",executive", ",supervisor", ""};
    const bool is_system = report.domain == DomainNumber::kSystem;
    return '[' + (is_system ? "system" : FormatUnsigned(Number(report.domain), 8)) +
           kModes[Number(report.name_mode)] + "] " + name;
  }

 private:
  const std::string& OfParent(LockId id) {
    const auto [path, is_new] = parents_.try_emplace(id, "?");
    if (!is_new) return path->second;
    if (const std::optional<LockReport> parent = source_.Describe(id)) path->second = Of(*parent);
    return path->second;
  }

  LockSource& source_;
  std::map<LockId, std::string> parents_;
};

std::string LockLine(std::string id, std::string owner, std::string_view held,
                     std::string_view wanted, const std::string& resource) {
  const auto column = [](std::string text, std::size_t width) {
    text.resize(std::max(text.size() + 1, width), ' ');
    return text;
  };
  return column(std::move(id), 10) + column(std::move(owner), 26) + column(std::string(held), 6) +
         column(std::string(wanted), 7) + resource;
}

std::string OwnerOf(const LockSummary& lock, LockSource& source) {
  return lock.owner == kNobody ? "the system" : source.Identify(lock.owner);
}

void ExplainWait(const LockSummary& request, LockSource& source, std::vector<std::string>& lines) {
  const std::vector<LockSummary> blockers = source.BlockersOf(request.id, kMostBlockersShown + 1);
  if (blockers.empty()) lines.emplace_back("    behind another request in the queue");
  for (std::size_t index = 0; index < blockers.size(); ++index) {
    const LockSummary& blocker = blockers[index];
    const bool holds = !AreCompatible(blocker.granted, request.requested);
    lines.push_back(index == kMostBlockersShown
                        ? "    and by more"
                        : "    blocked by " + OwnerOf(blocker, source) +
                              (holds ? ", which holds " : ", which is ahead for ") +
                              std::string(NameOf(holds ? blocker.granted : blocker.requested)));
  }
}

}  // namespace

std::vector<std::string> ListLocks(const std::vector<LockReport>& locks, LockSource& source) {
  ResourcePaths paths(source);
  std::vector<std::tuple<std::string, int, std::size_t>> order;
  order.reserve(locks.size());
  for (const LockReport& report : locks) {
    order.emplace_back(paths.Of(report), -Number(report.lock.queue), order.size());
  }
  std::sort(order.begin(), order.end());

  std::vector<std::string> lines{LockLine("Lock", "Process", "Holds", "Wants", "Resource")};
  for (const auto& [path, queue, index] : order) {
    const LockSummary& lock = locks[index].lock;
    const bool waits = lock.queue != LockQueue::kGranted;
    lines.push_back(LockLine(FormatUnsigned(Number(lock.id), 16, 8), OwnerOf(lock, source),
                             lock.queue != LockQueue::kWaiting ? NameOf(lock.granted) : "",
                             waits ? NameOf(lock.requested) : "", path));
    if (waits) ExplainWait(lock, source, lines);
  }
  return lines;
}

}  // namespace starlet
