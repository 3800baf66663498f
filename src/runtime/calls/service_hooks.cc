#include "runtime/calls/service_hooks.h"

#include <new>

#include "base/ids.h"
#include "runtime/calls/service_failure.h"
#include "runtime/calls/service_scope.h"
#include "runtime/calls/trace.h"

namespace starlet {
namespace {

constinit std::atomic<const Interceptor*> current_interceptor = nullptr;

bool IsWatching(ServiceHook hook) { return (service_hooks & Number(hook)) != 0; }

void FindWatchers() try {
  TraceIfEnvironmentAsks();
  if (AreFailuresSignalled()) SetServiceHook(ServiceHook::kFailureExceptions, true);
  SetServiceHook(ServiceHook::kFirstCall, false);
} catch (const std::bad_alloc&) {
  // The next call tries again.
}

std::optional<Status> Before(const ServiceCall& call) {
  const ServiceScope scope;
  if (IsWatching(ServiceHook::kFirstCall)) FindWatchers();
  const Interceptor* const interceptor = current_interceptor;
  return interceptor != nullptr ? interceptor->before(call) : std::nullopt;
}

void After(const ServiceCall& call, Status status, bool replaced) {
  const ServiceScope scope;
  if (IsWatching(ServiceHook::kTrace)) TraceService(call.name, call.arguments, status);
  const Interceptor* const interceptor = current_interceptor;
  if (interceptor != nullptr) interceptor->after(call, status, replaced);
}

}  // namespace

constinit std::atomic<std::uint32_t> service_hooks = Number(ServiceHook::kFirstCall);

void SetServiceHook(ServiceHook hook, bool on) {
  on ? service_hooks |= Number(hook) : service_hooks &= ~Number(hook);
}

void SetInterceptor(const Interceptor* interceptor) {
  current_interceptor = interceptor;
  SetServiceHook(ServiceHook::kInterceptor, interceptor != nullptr);
}

std::uintptr_t CallWithHooks(std::string_view name, const std::uint64_t* list,
                             std::uintptr_t (*perform)(const std::uint64_t*)) {
  const ServiceCall call{name, {list + 1, static_cast<std::size_t>(list[0])}};
  const std::optional<Status> replacement = Before(call);
  const Status status =
      replacement ? *replacement : Status{static_cast<std::uint32_t>(perform(list))};
  After(call, status, replacement.has_value());
  // A warning, such as SS$_NOMOREPROC, is how some services end an ordinary loop.
  const bool failed = !status.ok() && status.severity() != STS$K_WARNING;
  if (failed && IsWatching(ServiceHook::kFailureExceptions)) SignalFailureIfWanted(status);
  return status.value();
}

}  // namespace starlet
