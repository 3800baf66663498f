// How a thread is interrupted just as a call returns. The return address is replaced with that of a
// stub (see return_stubs.h), at the entry which sends the thread a signal before it goes on. The
// stub stands for the true address for ever, so setjmp may copy it, and longjmp, an exception or
// the thread's exit may leave it unused. A signal handler may call all of these.
#pragma once

#include <csignal>
#include <cstdint>

namespace starlet {

enum class Trap { kNone, kNew, kAlreadySet };

// Sets none if the word is no return address, or the stubs for traps have all been taken.
Trap SetTrap(std::uintptr_t& return_address);

// Says what this thread's traps are to send it, or with null that they are to do nothing.
void ArmTraps(const siginfo_t* signal);

// Whether this is where a trap's signal strikes.
bool IsSprungTrap(std::uintptr_t pc);

// One that is no stub stands for itself.
std::uintptr_t TrueReturnAddress(std::uintptr_t return_address);

}  // namespace starlet
