// What can be asked of the executive, and the reply to each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/events.h"
#include "model/logical.h"
#include "model/machine.h"
#include "model/mailbox.h"
#include "model/process.h"

namespace starlet::protocol {

// A client and its executive must agree on this. It changes with any request, reply or shared page.
inline constexpr std::uint32_t kProtocol = 1;

enum class Client : std::uint8_t {
  kProgram,
  kLoader,    // A created process that has yet to execute its image, or one of its relays.
  kObserver,  // No VMS process: a launcher, or the starlet command.
};

struct Welcome {
  bool resumed = false;  // The executive knew this image already.
  STARLET_FIELDS(resumed)
};

enum class SystemKind : std::uint8_t { kPersonal, kPrivate, kShared };

struct SystemReport {
  SystemKind kind{};
  Pid executive = kNobody;
  std::uint8_t highest_priority = 0;  // That Linux lets the executive give.
  STARLET_FIELDS(kind, executive, highest_priority)
};

// Ahead of any other request. A program attaches its ImagePage's descriptor.
struct Hello {
  using Reply = Welcome;
  std::uint32_t protocol = kProtocol;
  Pid pid = kNobody;
  Client client{};
  std::uint64_t instance = 0;
  STARLET_FIELDS(protocol, pid, client, instance)
};

// These three may come from an observer.
struct DescribeSystem {
  using Reply = SystemReport;
};

struct StopSystem {
  using Reply = Nothing;
};

struct ReportEnding {
  using Reply = Nothing;
  Pid process = kNobody;
  Ending ending;
  STARLET_FIELDS(process, ending)
};

// The rest are the kernel's functions of the same names.
struct ChangeAffinity {
  using Reply = CpuSet;
  Selector target;
  std::optional<MaskChange<CpuSet>> change;
  CapFlags flags;
  STARLET_FIELDS(target, change, flags)
};

struct RestorePlacement {
  using Reply = Nothing;
};

struct ChangeCapabilities {
  using Reply = Capabilities;
  Selector target;
  std::optional<MaskChange<Capabilities>> change;
  CapFlags flags;
  STARLET_FIELDS(target, change, flags)
};

struct ChangeImplicitAffinity {
  using Reply = bool;
  Selector target;
  std::optional<bool> implicit;
  CapFlags flags;
  STARLET_FIELDS(target, implicit, flags)
};

struct ChangePriority {
  using Reply = PriorityChanged;
  Selector target;
  std::uint32_t base = 0;
  std::optional<Policy> policy;
  STARLET_FIELDS(target, base, policy)
};

struct ChangeCpuCapabilities {
  using Reply = Capabilities;
  std::int32_t cpu = 0;
  std::optional<MaskChange<Capabilities>> change;
  CapFlags flags;
  STARLET_FIELDS(cpu, change, flags)
};

struct ReserveCapability {
  using Reply = Reservation;
  std::int32_t number = 0;
  bool reserve = false;
  STARLET_FIELDS(number, reserve)
};

struct TransitionCpu {
  using Reply = Nothing;
  CpuTransition transition;
  STARLET_FIELDS(transition)
};

struct CreateProcess {
  using Reply = Nothing;
  ProcessSpec spec;
  Pid child = kNobody;
  Pid launcher = kNobody;
  STARLET_FIELDS(spec, child, launcher)
};

// The Linux user that a process with this UIC should be, if it is created by root.
struct FindHolder {
  using Reply = std::optional<UserId>;
  Uic uic;
  STARLET_FIELDS(uic)
};

struct DeleteProcess {
  using Reply = Pid;
  Selector target;
  std::uint32_t flags = 0;
  STARLET_FIELDS(target, flags)
};

struct Suspend {
  using Reply = Pid;
  Selector target;
  bool hard = false;
  STARLET_FIELDS(target, hard)
};

struct Resume {
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct StopInsteadOfParking {
  using Reply = Nothing;
};

struct Wake {
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct ScheduleWake {
  using Reply = Pid;
  Selector target;
  Ticks interval{};
  Ticks repeat{};
  STARLET_FIELDS(target, interval, repeat)
};

struct CancelWakes {
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct ForceExit {
  using Reply = Pid;
  Selector target;
  Status status;
  STARLET_FIELDS(target, status)
};

struct SignalProcess {
  using Reply = Pid;
  Selector target;
  Signalled signal;
  STARLET_FIELDS(target, signal)
};

struct DumpProcess {
  using Reply = Pid;
  Selector target;
  STARLET_FIELDS(target)
};

struct Adopt {
  using Reply = Nothing;
  Pid child = kNobody;
  Role role{};
  STARLET_FIELDS(child, role)
};

struct EndImage {
  using Reply = ImageEnded;
  Pid child = kNobody;
  Status status;
  STARLET_FIELDS(child, status)
};

struct RecordExit {
  using Reply = Nothing;
  Status status;
  STARLET_FIELDS(status)
};

struct Rename {
  using Reply = Nothing;
  ProcessName name;
  STARLET_FIELDS(name)
};

struct ChangePrivileges {
  using Reply = PrivilegesChanged;
  Privileges which;
  bool enable = false;
  bool permanent = false;
  STARLET_FIELDS(which, enable, permanent)
};

struct EnterMode {
  using Reply = Nothing;
  AccessMode mode{};
  STARLET_FIELDS(mode)
};

struct ChangeSwitch {
  using Reply = SwitchChanged;
  Selector target;
  Switch which{};
  bool on = false;
  STARLET_FIELDS(target, which, on)
};

struct ChangeProperty {
  using Reply = std::uint32_t;
  std::uint32_t property = 0;
  std::uint64_t value = 0;
  STARLET_FIELDS(property, value)
};

struct AdjustWorkingSet {
  using Reply = std::uint32_t;
  std::int32_t pagelets = 0;
  STARLET_FIELDS(pagelets)
};

// Only for the process that booted a private system.
struct ExhaustQuota {
  using Reply = Nothing;
  Quota quota{};
  bool exhausted = false;
  STARLET_FIELDS(quota, exhausted)
};

struct Describe {
  using Reply = ProcessReport;
  Selector target;
  STARLET_FIELDS(target)
};

struct ReadAccount {
  using Reply = Account;
  Username username;
  STARLET_FIELDS(username)
};

struct SetTimer {
  using Reply = Nothing;
  TimerSpec spec;
  STARLET_FIELDS(spec)
};

struct CancelTimers {
  using Reply = Nothing;
  std::uint64_t request_id = 0;
  AccessMode mode{};
  STARLET_FIELDS(request_id, mode)
};

struct Associate {
  using Reply = Nothing;
  Flag flag{};
  std::string name;
  bool owner_only = false;
  bool permanent = false;
  STARLET_FIELDS(flag, name, owner_only, permanent)
};

struct Dissociate {
  using Reply = Nothing;
  Flag flag{};
  STARLET_FIELDS(flag)
};

struct DeleteFlagCluster {
  using Reply = Nothing;
  std::string name;
  STARLET_FIELDS(name)
};

struct ChangeCommonFlag {
  using Reply = std::uint32_t;
  Flag flag{};
  std::optional<bool> value;
  STARLET_FIELDS(flag, value)
};

struct AwaitCommonFlags {
  using Reply = Nothing;
  Flag flag{};
  FlagWait wait;
  Token token{};
  STARLET_FIELDS(flag, wait, token)
};

struct CreateMailbox {
  using Reply = MailboxUnit;
  MailboxSpec spec;
  ChannelSpec channel;
  STARLET_FIELDS(spec, channel)
};

struct MarkMailboxForDeletion {
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct Assign {
  using Reply = Nothing;
  MailboxUnit unit{};
  ChannelSpec channel;
  STARLET_FIELDS(unit, channel)
};

struct Deassign {
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct QueueIo {
  using Reply = Nothing;
  MailboxIo io;
  STARLET_FIELDS(io)
};

struct CancelIo {
  using Reply = Nothing;
  Channel channel{};
  STARLET_FIELDS(channel)
};

struct DescribeMailbox {
  using Reply = MailboxState;
  MailboxUnit unit{};
  STARLET_FIELDS(unit)
};

struct CreateName {
  using Reply = NameCreated;
  NameQuery query;
  std::vector<Equivalence> equivalences;
  STARLET_FIELDS(query, equivalences)
};

struct Translate {
  using Reply = Translation;
  NameQuery query;
  STARLET_FIELDS(query)
};

struct DeleteName {
  using Reply = Nothing;
  NameQuery query;
  STARLET_FIELDS(query)
};

struct CreateTable {
  using Reply = NameCreated;
  NameQuery query;
  std::uint32_t quota = 0;
  std::uint16_t protection = 0;
  STARLET_FIELDS(query, quota, protection)
};

struct NextName {
  using Reply = Translation;
  NameQuery after;
  STARLET_FIELDS(after)
};

struct ChangeSchedulingClass {
  using Reply = Pid;
  Selector target;
  ClassName name;
  STARLET_FIELDS(target, name)
};

using Request =
    std::variant<Hello, DescribeSystem, StopSystem, ReportEnding, ChangeAffinity, RestorePlacement,
                 ChangeCapabilities, ChangeImplicitAffinity, ChangePriority, ChangeCpuCapabilities,
                 ReserveCapability, TransitionCpu, CreateProcess, DeleteProcess, Suspend, Resume,
                 StopInsteadOfParking, Wake, ScheduleWake, CancelWakes, ForceExit, SignalProcess,
                 DumpProcess, Adopt, EndImage, RecordExit, Rename, ChangePrivileges, EnterMode,
                 ChangeSwitch, ChangeProperty, AdjustWorkingSet, Describe, ReadAccount, SetTimer,
                 ExhaustQuota, CancelTimers, Associate, Dissociate, DeleteFlagCluster,
                 ChangeCommonFlag, AwaitCommonFlags, CreateMailbox, MarkMailboxForDeletion, Assign,
                 Deassign, QueueIo, CancelIo, DescribeMailbox, CreateName, Translate, DeleteName,
                 CreateTable, NextName, ChangeSchedulingClass, FindHolder>;

}  // namespace starlet::protocol
