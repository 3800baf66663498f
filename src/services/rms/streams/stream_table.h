// The table by which RAB$W_ISI finds a stream. One operation at a time has a stream, and takes it
// with no lock.
#pragma once

#include <sys/single_threaded.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>

#include "services/rms/files/open_file.h"

namespace starlet {

class Stream;

enum class StreamState : std::uint8_t {
  kAbsent,
  kIdle,
  kBusy,
  kStalled,  // An operation is under way, and no thread is attending to it.
};

struct StreamSlot {
  // Makes it busy, if it is in the state `from`.
  bool Seize(StreamState from) {
    if (!__libc_single_threaded) return state.compare_exchange_strong(from, StreamState::kBusy);
    if (state.load(std::memory_order_relaxed) != from) return false;
    state.store(StreamState::kBusy, std::memory_order_relaxed);
    return true;
  }

  std::atomic<StreamState> state = StreamState::kAbsent;
  Stream* stream = nullptr;
};

[[gnu::visibility("hidden")]] extern constinit std::array<StreamSlot, kIdentifierCount>
    stream_slots;

// The first slot is never used, and stands for every number that is not valid.
inline StreamSlot& SlotOf(Isi isi) {
  return stream_slots[Number(isi) < kIdentifierCount ? Number(isi) : 0];
}

// These three need the file's mutex.
Result<Isi> EnterStream(std::unique_ptr<Stream> stream);

// The caller has seized it.
void RemoveStream(Isi isi);

// All or none: RMS$_ACT if any is in use.
enum class IfStalled : bool { kRefuse, kAbandon };
Status DisconnectAll(OpenFile& file, IfStalled if_stalled);

// In the child of a fork.
void DisownStreams();

}  // namespace starlet
