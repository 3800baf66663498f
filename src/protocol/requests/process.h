// Creating, controlling and describing processes and their images.
#pragma once

#include <lnmdef.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "model/events.h"
#include "model/process.h"
#include "protocol/traits.h"

namespace starlet::protocol {

struct CreateProcess {
  static constexpr Traits kTraits{.id = 12, .recalls_leases = true};
  using Reply = Nothing;
  ProcessSpec spec;
  Pid child = kNobody;
  Pid launcher = kNobody;
  STARLET_FIELDS(spec, child, launcher)

  bool IsSound() const {
    return std::all_of(spec.streams.begin(), spec.streams.end(),
                       [](const std::string& name) { return name.size() <= LNM$C_NAMLENGTH; });
  }
};

// The Linux user that a process with this UIC should be, if it is created by root.
struct FindHolder {
  static constexpr Traits kTraits{.id = 55, .changes_state = false};
  using Reply = std::optional<UserId>;
  Uic uic;
  STARLET_FIELDS(uic)
};

// The Linux parent of a created process has reaped it.
struct ReportEnding {
  static constexpr Traits kTraits{.id = 3, .sender = Sender::kObserver};
  using Reply = Nothing;
  Pid process = kNobody;
  Ending ending;
  STARLET_FIELDS(process, ending)
};

struct DeleteProcess {
  static constexpr Traits kTraits{.id = 13, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  std::uint32_t flags = 0;
  STARLET_FIELDS(target, flags)
};

struct Suspend {
  static constexpr Traits kTraits{.id = 14, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  bool hard = false;
  STARLET_FIELDS(target, hard)
};

struct Resume {
  static constexpr Traits kTraits{.id = 15, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct StopInsteadOfParking {
  static constexpr Traits kTraits{.id = 16, .recalls_leases = true};
  using Reply = Nothing;
};

struct Wake {
  static constexpr Traits kTraits{.id = 17, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct ForceExit {
  static constexpr Traits kTraits{.id = 20, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  Status status;
  STARLET_FIELDS(target, status)
};

struct SignalProcess {
  static constexpr Traits kTraits{.id = 21, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  Signalled signal;
  STARLET_FIELDS(target, signal)

  // No more than a VMS argument list holds.
  bool IsSound() const { return signal.arguments.size() <= 255; }
};

struct DumpProcess {
  static constexpr Traits kTraits{.id = 22, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct Adopt {
  static constexpr Traits kTraits{.id = 23, .recalls_leases = true};
  using Reply = Nothing;
  Pid child = kNobody;
  Role role{};
  STARLET_FIELDS(child, role)
};

struct EndImage {
  static constexpr Traits kTraits{.id = 24, .recalls_leases = true};
  using Reply = ImageEnded;
  Pid child = kNobody;
  Status status;
  STARLET_FIELDS(child, status)
};

struct RecordExit {
  static constexpr Traits kTraits{.id = 25};
  using Reply = Nothing;
  Status status;
  STARLET_FIELDS(status)
};

struct Rename {
  static constexpr Traits kTraits{.id = 26, .recalls_leases = true};
  using Reply = Nothing;
  ProcessName name;
  STARLET_FIELDS(name)
};

struct ChangePrivileges {
  static constexpr Traits kTraits{.id = 27, .recalls_leases = true};
  using Reply = PrivilegesChanged;
  Privileges which;
  bool enable = false;
  bool permanent = false;
  STARLET_FIELDS(which, enable, permanent)
};

struct EnterMode {
  static constexpr Traits kTraits{.id = 28, .recalls_leases = true};
  using Reply = Nothing;
  AccessMode mode{};
  STARLET_FIELDS(mode)
};

struct ChangeSwitch {
  static constexpr Traits kTraits{.id = 29, .recalls_leases = true};
  using Reply = SwitchChanged;
  Selector target;
  Switch which{};
  bool on = false;
  STARLET_FIELDS(target, which, on)
};

struct ChangeSchedulingClass {
  static constexpr Traits kTraits{.id = 54, .recalls_leases = true};
  using Reply = Pid;
  Selector target;
  ClassName name;
  STARLET_FIELDS(target, name)
};

struct ChangeProperty {
  static constexpr Traits kTraits{.id = 30, .recalls_leases = true};
  using Reply = std::uint32_t;
  std::uint32_t property = 0;
  std::uint64_t value = 0;
  STARLET_FIELDS(property, value)
};

struct AdjustWorkingSet {
  static constexpr Traits kTraits{.id = 31, .recalls_leases = true};
  using Reply = std::uint32_t;
  std::int32_t pagelets = 0;
  STARLET_FIELDS(pagelets)
};

// For tests: leaves the job with none of a quota, or lets it have what is left again.
struct ExhaustQuota {
  static constexpr Traits kTraits{.id = 35, .sender = Sender::kBooter};
  using Reply = Nothing;
  Quota quota{};
  bool exhausted = false;
  STARLET_FIELDS(quota, exhausted)
};

struct Describe {
  static constexpr Traits kTraits{.id = 32, .changes_state = false, .recalls_leases = true};
  using Reply = ProcessReport;
  Selector target;
  STARLET_FIELDS(target)
};

struct ReadAccount {
  static constexpr Traits kTraits{.id = 33, .changes_state = false};
  using Reply = Account;
  Username username;
  STARLET_FIELDS(username)
};

using ProcessRequests =
    RequestList<CreateProcess, FindHolder, ReportEnding, DeleteProcess, Suspend, Resume,
                StopInsteadOfParking, Wake, ForceExit, SignalProcess, DumpProcess, Adopt, EndImage,
                RecordExit, Rename, ChangePrivileges, EnterMode, ChangeSwitch,
                ChangeSchedulingClass, ChangeProperty, AdjustWorkingSet, ExhaustQuota, Describe,
                ReadAccount>;

}  // namespace starlet::protocol
