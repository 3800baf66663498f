#include "services/rms/streams/stream_table.h"

#include <utility>
#include <vector>

#include "services/rms/streams/stream.h"

namespace starlet {
namespace {

constinit std::atomic<std::size_t> streams_entered = 0;

}  // namespace

constinit std::array<StreamSlot, kIdentifierCount> stream_slots;

// A number is not soon used again, since $CLOSE leaves it in the RAB.
Result<Isi> EnterStream(std::unique_ptr<Stream> stream) {
  for (std::size_t tries = 0; tries < kIdentifierCount; ++tries) {
    const auto isi = static_cast<Isi>(streams_entered++ % (kIdentifierCount - 1) + 1);
    stream->file().streams.reserve(stream->file().streams.size() + 1);
    StreamSlot& slot = SlotOf(isi);
    if (!slot.Seize(StreamState::kAbsent)) continue;
    stream->isi = isi;
    stream->file().streams.push_back(isi);
    slot.stream = stream.release();
    slot.state = StreamState::kIdle;
    return isi;
  }
  return Status{RMS$_DME};
}

void RemoveStream(Isi isi) {
  StreamSlot& slot = SlotOf(isi);
  std::erase(slot.stream->file().streams, isi);
  delete std::exchange(slot.stream, nullptr);
  slot.state = StreamState::kAbsent;
  // The program is free to unmap its buffers now.
  trusted_pages.Forget();
}

Status DisconnectAll(OpenFile& file, IfStalled if_stalled) {
  std::vector<Isi> seized;
  for (const Isi isi : file.streams) {
    StreamSlot& slot = SlotOf(isi);
    if (slot.Seize(StreamState::kIdle)) {
      seized.push_back(isi);
    } else if (if_stalled == IfStalled::kRefuse || !slot.Seize(StreamState::kStalled)) {
      // An abandoned stream stays busy for good, as its request may yet complete into it.
      for (const Isi other : seized) SlotOf(other).state = StreamState::kIdle;
      return Status{RMS$_ACT};
    }
  }
  for (const Isi isi : seized) RemoveStream(isi);
  return kNormal;
}

void DisownStreams() {
  const std::size_t used = std::min(streams_entered + 1, kIdentifierCount);
  for (std::size_t i = 0; i < used; ++i) stream_slots[i].state = StreamState::kAbsent;
  trusted_pages.Forget();
}

}  // namespace starlet
