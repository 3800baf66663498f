#pragma once

#include "protocol/requests/process.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline constexpr Pid kLauncher{1};

inline void Draw(Dice& dice, protocol::CreateProcess& request) {
  request = {dice.AnySpec(), dice.system.host.Fork(), dice.OneIn(2) ? kNobody : kLauncher};
}
constexpr int WeightOf(const protocol::CreateProcess& /*request*/) { return 3; }

inline void Draw(Dice& dice, protocol::FindHolder& request) { request = {dice.AnyUic()}; }

inline void Draw(Dice& dice, protocol::ReportEnding& request) {
  request = {dice.Among(dice.system.k.db.processes), {kNormal, CpuTicks(dice.Below(200))}};
}

inline void Draw(Dice& dice, protocol::DeleteProcess& request) { request = {dice.AnyTarget()}; }

inline void Draw(Dice& dice, protocol::Suspend& request) {
  request = {dice.AnyTarget(), dice.OneIn(5)};
}
constexpr int WeightOf(const protocol::Suspend& /*request*/) { return 2; }

inline void Draw(Dice& dice, protocol::Resume& request) { request = {dice.AnyTarget()}; }
constexpr int WeightOf(const protocol::Resume& /*request*/) { return 2; }

inline void Draw(Dice& /*dice*/, protocol::StopInsteadOfParking& /*request*/) {}

inline void Draw(Dice& dice, protocol::Wake& request) { request = {dice.AnyTarget()}; }

inline void Draw(Dice& dice, protocol::ForceExit& request) { request = {dice.AnyTarget(), kAbort}; }

inline void Draw(Dice& dice, protocol::SignalProcess& request) {
  request = {dice.AnyTarget(), {kAbort, {dice.Below(9)}}};
}

inline void Draw(Dice& dice, protocol::DumpProcess& request) { request = {dice.AnyTarget()}; }

inline void Draw(Dice& dice, protocol::Adopt& request) {
  request = {dice.system.host.Fork(), static_cast<Role>(dice.Below(4))};
}

inline void Draw(Dice& dice, protocol::EndImage& request) {
  request = {dice.Among(dice.system.k.db.members), kAbort};
}

inline void Draw(Dice& dice, protocol::RecordExit& request) { request = {Status{dice.Below(9)}}; }

inline void Draw(Dice& dice, protocol::Rename& request) { request = {ProcessName(dice.AnyName())}; }

inline void Draw(Dice& dice, protocol::ChangePrivileges& request) {
  request = {dice.SomePrivileges(), !dice.OneIn(4), dice.OneIn(2)};
}
constexpr int WeightOf(const protocol::ChangePrivileges& /*request*/) { return 2; }

inline void Draw(Dice& dice, protocol::EnterMode& request) { request = {ModeOf(dice.Below(4))}; }

inline void Draw(Dice& dice, protocol::ChangeSwitch& request) {
  request = {dice.AnyTarget(), static_cast<Switch>(dice.Below(3)), dice.OneIn(2)};
}

inline void Draw(Dice& dice, protocol::ChangeSchedulingClass& request) {
  request = {dice.AnyTarget(), ClassName(dice.AnyName())};
}

inline void Draw(Dice& dice, protocol::ChangeProperty& request) {
  request = {dice.Below(std::tuple_size_v<Properties> + 1), dice.Below(3)};
}

inline void Draw(Dice& dice, protocol::AdjustWorkingSet& request) {
  request = {static_cast<std::int32_t>(dice.Below(200)) - 100};
}

inline void Draw(Dice& dice, protocol::ExhaustQuota& request) {
  request = {static_cast<Quota>(dice.Below(PQL$_LENGTH)), dice.OneIn(3)};
}

inline void Draw(Dice& dice, protocol::Describe& request) { request = {dice.AnyTarget()}; }

inline void Draw(Dice& dice, protocol::ReadAccount& request) {
  request = {Username(dice.OneIn(2) ? "SYSTEM" : "NOBODY")};
}

}  // namespace starlet::kernel
