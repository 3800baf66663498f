// Affinity and capability masks, and the one way that they change.
#pragma once

#include <cstdint>

#include "base/cpu_set.h"
#include "base/ids.h"

namespace starlet {

// The sixteen user capabilities: USERn is bit n-1.
enum class Capabilities : std::uint16_t {};
inline constexpr int kCapabilityCount = 16;

constexpr Capabilities operator&(Capabilities a, Capabilities b) {
  return Capabilities{static_cast<std::uint16_t>(Number(a) & Number(b))};
}
constexpr Capabilities operator|(Capabilities a, Capabilities b) {
  return Capabilities{static_cast<std::uint16_t>(Number(a) | Number(b))};
}
constexpr Capabilities operator~(Capabilities a) {
  return Capabilities{static_cast<std::uint16_t>(~Number(a))};
}

constexpr Capabilities UserCapability(int number) {
  return Capabilities{static_cast<std::uint16_t>(1U << (number - 1))};
}

// A select mask and a modify mask: each selected bit takes the modify mask's value.
template <typename Mask>
struct MaskChange {
  Mask select{};
  Mask modify{};
  STARLET_FIELDS(select, modify)

  constexpr Mask ApplyTo(const Mask& old) const { return (old & ~select) | added(); }
  constexpr Mask added() const { return modify & select; }
};

// The current value governs. The permanent one replaces it when the image ends.
template <typename Value>
struct PerImage {
  Value current{};
  Value permanent{};
  STARLET_FIELDS(current, permanent)

  constexpr const Value& Get(bool want_permanent) const {
    return want_permanent ? permanent : current;
  }

  // Nothing changes the permanent mask alone.
  constexpr void Apply(const MaskChange<Value>& change, bool permanently) {
    current = change.ApplyTo(current);
    if (permanently) permanent = change.ApplyTo(permanent);
  }

  constexpr void RunDown() { current = permanent; }
  friend constexpr bool operator==(const PerImage&, const PerImage&) = default;
};

// Those of `cpus` that an affinity mask allows. An empty mask allows them all.
constexpr CpuSet Narrow(const CpuSet& cpus, const CpuSet& affinity) {
  return affinity.empty() ? cpus : cpus & affinity;
}

// The CAP$M_ flags.
struct CapFlags {
  bool check_cpu = false;
  bool permanent = false;
  bool check_cpu_active = false;
  bool default_only = false;
  bool all_threads = false;
  bool purge_if_new_rad = false;
  STARLET_FIELDS(check_cpu, permanent, check_cpu_active, default_only, all_threads,
                 purge_if_new_rad)
};

}  // namespace starlet
