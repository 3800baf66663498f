#include "testing/call_log.h"

#include <algorithm>
#include <new>
#include <utility>

#include "runtime/image/image_local.h"

namespace starlet::testing {

static_assert(sizeof(starlet$test_call) == 192, "programs have this compiled in");

void CallLog::Add(const ServiceCall& call, Status status, bool injected) try {
  starlet$test_call entry{.status = status.value(),
                          .flags = injected ? STARLET$M_TEST_INJECTED : 0U,
                          .thread = Number(ThisThread()),
                          .argument_count = static_cast<unsigned>(call.arguments.size())};
  call.name.copy(entry.service, sizeof entry.service - 1);
  std::copy_n(call.arguments.begin(), std::min(call.arguments.size(), std::size(entry.arguments)),
              entry.arguments);
  if (unread_.size() == STARLET$K_TEST_CALLS) {
    unread_.pop_front();
    overrun_ = true;
  }
  unread_.push_back(entry);
} catch (const std::bad_alloc&) {
  overrun_ = true;
}

Status CallLog::Take(Address calls, std::size_t capacity, Caller<std::uint32_t> count) {
  const std::size_t taken = std::min(capacity, unread_.size());
  const auto end = unread_.begin() + static_cast<std::ptrdiff_t>(taken);
  const bool wanted = calls != Address{};
  if (wanted) TRY(ProbeWrite(calls, taken * sizeof(starlet$test_call)));
  TRY(count.WriteIfGiven(static_cast<std::uint32_t>(taken)));
  if (wanted) std::copy(unread_.begin(), end, static_cast<starlet$test_call*>(PointerTo(calls)));
  unread_.erase(unread_.begin(), end);
  return std::exchange(overrun_, false) ? Status{SS$_DATAOVERUN} : kNormal;
}

}  // namespace starlet::testing
