// ASTs for control keys. Ctrl/C and Ctrl/Y come as signals, at any time. Any other key is seen only
// by a read.
#pragma once

#include <cstdint>
#include <optional>

#include "base/ids.h"
#include "base/status.h"
#include "runtime/calls/caller.h"

namespace starlet {

struct KeyRequest {
  enum class Kind : std::uint8_t { kControlC, kControlY, kOutOfBand };

  Kind kind{};
  Channel channel{};
  Address routine{};  // Without one, it cancels the channel's requests of its kind.
  std::uintptr_t parameter = 0;
  AccessMode mode = AccessMode::kUser;

  // These three are for kOutOfBand, which lasts until it is cancelled. The others come once.
  std::uint32_t keys = 0;
  bool includes = false;  // The key is input too.
  bool aborts = false;
};

Status RequestKeyAst(int terminal, const KeyRequest& request);

// Those of one channel, or of all.
void CancelKeyAsts(std::optional<Channel> channel);

// What a key does besides its ASTs.
struct KeyEffect {
  bool is_taken = false;
  std::optional<Status> ends_read;
};

// Queues the ASTs for a key.
KeyEffect AnswerKey(char key);

// The key of a signal that has come, or zero. It takes no lock.
bool HasSignalledKey();
char TakeSignalledKey();

// While this is on, a Ctrl/C that no AST wants does not end the image.
void IgnoreUnwantedControlC(bool ignore);

}  // namespace starlet
