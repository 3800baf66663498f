// What $GETSYI describes. These are laid out in a shared page.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/cpu_set.h"
#include "base/ids.h"
#include "base/time.h"
#include "model/masks.h"

namespace starlet {

inline constexpr std::uint32_t kPageSize = 8192;
inline constexpr std::uint32_t kPageletSize = 512;
inline constexpr std::uint32_t kMaxRads = 64;

// VMS's names, since these are what a configuration file and $GETSYI call them.
struct Parameters {
#define PARAMETER(name, initial, least, greatest) std::uint32_t name = initial;
#include "model/parameters.def"
#undef PARAMETER
};

// How many of them the first release had, and finds in a Machine.
inline constexpr std::size_t kFirstParameters = 37;
static_assert(offsetof(Parameters, DEADLOCK_WAIT) == kFirstParameters * sizeof(std::uint32_t));

// What stays the same from boot to shutdown.
struct alignas(8) Hardware {
  Ticks boot_time{};  // Linux's, in UTC.
  CpuSet present;
  std::uint32_t max_cpus = 1;  // One more than the highest possible id.
  std::uint32_t rad_count = 1;
  std::array<std::uint32_t, kMaxRads> rad_pages{};
  std::array<std::uint8_t, kMaxCpus> rad_of_cpu{};
  std::uint32_t memory_pages = 0;
  FixedString<60> model;
  FixedString<15> architecture;
  NodeName node;
  bool simulated = false;

  RadId RadOf(CpuId cpu) const { return RadId{rad_of_cpu[Number(cpu)]}; }
};

// What the services change.
struct alignas(8) CpuState {
  CpuSet configured;
  CpuSet active;
  CpuSet powered;
  std::array<Capabilities, kMaxCpus> capabilities{};
  CpuId primary{};
  Capabilities cpu_default{};      // For a CPU that joins.
  Capabilities process_default{};  // For a new process.
  Capabilities reserved{};
  bool implicit_default = false;
  STARLET_FIELDS(configured, active, powered, capabilities, primary, cpu_default, process_default,
                 reserved, implicit_default)
};

struct alignas(8) Machine {
  Hardware hardware;
  CpuState cpus;
  std::array<std::uint32_t, kFirstParameters> first_parameters{};  // Read SystemParameters().
  std::uint32_t active_count = 0;
};

// A user capability that was reserved or freed, and the reservations before that.
struct Reservation {
  std::int32_t number = 0;
  Capabilities previous{};
  STARLET_FIELDS(number, previous)
};

// The arguments of $CPU_TRANSITION, checked for reserved bits.
struct CpuTransition {
  std::uint32_t steps = 0;  // CST$M_CPU_ bits
  std::int32_t cpu = 0;     // An id, or one of CST$K_ANY_
  bool default_capabilities = false;
  bool allow_orphans = false;
  STARLET_FIELDS(steps, cpu, default_capabilities, allow_orphans)
};

}  // namespace starlet
