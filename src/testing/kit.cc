// The routines of <starlet/testing.h>, and the one check that keeps them to the test's own system.

#include <pthread.h>
#include <testing.h>

#include <memory>

#include "protocol/requests/process.h"
#include "runtime/asts/asts.h"
#include "runtime/calls/service_hooks.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "services/extension.h"
#include "testing/call_log.h"
#include "testing/failures.h"
#include "testing/options.h"
#include "testing/test_system.h"

namespace starlet::testing {
namespace {

struct Kit {
  TestSystem system;
  Failures failures;
  CallLog calls;
};

// The ImageLock guards what these point to. A child keeps its parent's where leak checkers look.
constinit Kit* booted = nullptr;
[[gnu::used]] constinit Kit* inherited = nullptr;

Kit* KitInForce() {
  return booted != nullptr && booted->system.HoldsThisProcess() ? booted : nullptr;
}

template <typename Action>
int WithKit(Action action) {
  return AsService([&]() -> Status {
    const ImageLock lock;
    Kit* const kit = KitInForce();
    return kit != nullptr ? action(*kit) : kNoPriv;
  });
}

constexpr Interceptor kInterceptor = {
    .before = [](const ServiceCall& call) -> std::optional<Status> {
      const ImageLock lock;
      Kit* const kit = KitInForce();
      return kit != nullptr ? kit->failures.Count(call.name) : std::nullopt;
    },
    .after =
        [](const ServiceCall& call, Status status, bool replaced) {
          if (replaced) TellControlBlock(call, status);
          const ImageLock lock;
          if (Kit* const kit = KitInForce()) kit->calls.Add(call, status, replaced);
        }};

void DisownInChild() {
  if (booted == nullptr) return;
  SetInterceptor(nullptr);
  booted->system.Disown();
  inherited = std::exchange(booted, nullptr);
}

// What an AST or a signal handler has interrupted must find its system still there.
bool IsInsideService() { return IsAtAstLevel() || this_thread.waits > 0; }

Status Boot(Address options) {
  if (booted != nullptr || IsInsideService()) return Status{SS$_IVSSRQ};
  [[maybe_unused]] static const int once = pthread_atfork(nullptr, nullptr, DisownInChild);
  std::unique_ptr<Kit> kit(new Kit{TestSystem(TRY(ReadBootOptions(options)))});
  TRY(kit->system.Boot());
  booted = kit.release();
  SetInterceptor(&kInterceptor);
  return kNormal;
}

// A system that something else has stopped must still be cleared away.
Status Discard() {
  if (booted == nullptr) return kNoPriv;
  if (IsInsideService()) return Status{SS$_IVSSRQ};
  SetInterceptor(nullptr);
  std::unique_ptr<Kit>(std::exchange(booted, nullptr))->system.Discard();
  return kNormal;
}

int SetExhausted(unsigned quota, bool exhausted) {
  return WithKit([=](Kit& /*kit*/) {
    if (quota > UINT8_MAX) return kBadParam;
    return Call(protocol::ExhaustQuota{Quota{static_cast<std::uint8_t>(quota)}, exhausted});
  });
}

}  // namespace

STARLET_EXTENSION starlet$test_boot(const starlet$test_options* options) {
  return AsService([=] { return Boot(AddressOf(options)); });
}

STARLET_EXTENSION starlet$test_discard() { return AsService(Discard); }

STARLET_EXTENSION starlet$test_fail_call(const char* service, unsigned nth, unsigned status) {
  return WithKit(
      [=](Kit& kit) { return kit.failures.Add(AddressOf(service), nth, Status{status}); });
}

STARLET_EXTENSION starlet$test_cancel_failures() {
  return WithKit([](Kit& kit) {
    kit.failures.Clear();
    return kNormal;
  });
}

STARLET_EXTENSION starlet$test_exhaust_quota(unsigned quota) { return SetExhausted(quota, true); }

STARLET_EXTENSION starlet$test_replenish_quota(unsigned quota) {
  return SetExhausted(quota, false);
}

STARLET_EXTENSION starlet$test_read_calls(starlet$test_call* calls, unsigned capacity,
                                          unsigned* count) {
  return WithKit([=](Kit& kit) {
    return kit.calls.Take(AddressOf(calls), capacity, Caller<std::uint32_t>(AddressOf(count)));
  });
}

}  // namespace starlet::testing
