// Stands in for the real service_hooks of calls.
#pragma once

#include <cstdint>
#include <string_view>

namespace starlet {

inline bool AnyServiceHook() { return true; }

std::uintptr_t CallWithHooks(std::string_view name, const std::uint64_t* list,
                             std::uintptr_t (*perform)(const std::uint64_t*));

}  // namespace starlet
