// A $QIO request, on its way to its device's driver.
#pragma once

#include <iodef.h>

#include <cstdint>

#include "runtime/asts/completion.h"
#include "runtime/devices/devices.h"

namespace starlet {

inline constexpr Status kIllIoFunc{SS$_ILLIOFUNC};

struct IoRequest {
  Channel channel;
  Device device;
  std::uint32_t function;
  Completion completion;
  Awaited awaited;
  Address p1;
  std::uintptr_t p2;
  std::uintptr_t p3;
  std::uintptr_t p4;
  Address p5;
  std::uint32_t p6;

  std::uint32_t code() const { return function & IO$M_FCODE; }
  bool has(std::uint32_t modifiers) const { return (function & modifiers) != 0; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(p2); }

  bool is_read() const {
    return code() == IO$_READVBLK || code() == IO$_READLBLK || code() == IO$_READPBLK;
  }
  bool is_write() const {
    return code() == IO$_WRITEVBLK || code() == IO$_WRITELBLK || code() == IO$_WRITEPBLK;
  }
};

// Each fails only if it has not accepted the request.
Status QueueMailboxIo(const IoRequest& request);
Status QueueTerminalIo(const IoRequest& request);

}  // namespace starlet
