// What may watch the system service calls. While nothing does, a call pays one branch for them all.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "base/status.h"

namespace starlet {

enum class ServiceHook : std::uint32_t {
  kFirstCall = 1,  // Finds out which of the next two the image was started with.
  kTrace = 2,
  kFailureExceptions = 4,  // PRC$M_SSFEXCU
  kInterceptor = 8,
};

[[gnu::visibility("hidden")]] extern constinit std::atomic<std::uint32_t> service_hooks;

inline bool AnyServiceHook() { return service_hooks.load(std::memory_order_relaxed) != 0; }
void SetServiceHook(ServiceHook hook, bool on);

struct ServiceCall {
  std::string_view name;
  std::span<const std::uint64_t> arguments;
};

// Each function runs with ASTs held, and must not throw.
struct Interceptor {
  std::optional<Status> (*before)(const ServiceCall& call);  // A status replaces the service.
  void (*after)(const ServiceCall& call, Status status, bool replaced);
};

// Null removes it. It must last as long as the program.
void SetInterceptor(const Interceptor* interceptor);

// Calls `perform` on a counted list, in the sight of every hook.
[[gnu::cold]] std::uintptr_t CallWithHooks(std::string_view name, const std::uint64_t* list,
                                           std::uintptr_t (*perform)(const std::uint64_t*));

}  // namespace starlet
