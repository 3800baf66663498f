#include "kernel/mailboxes/pending_io.h"

#include <absl/functional/function_ref.h>

#include <algorithm>

#include "kernel/events.h"
#include "kernel/resources.h"

namespace starlet::kernel {
namespace {

using enum MailboxFunction;

std::uint32_t& CountOf(Image& image, MailboxFunction function) {
  return IsAttention(function) ? image.attentions : image.buffered_io;
}

void ForEachCue(const MailboxIo& io, absl::FunctionRef<void(Cue)> visit) {
  if (IsRead(io.function)) {
    visit(Cue::kMessage);
    if (io.now) visit(Cue::kNoMessage);
    if (io.check_writer) visit(Cue::kNoWriter);
  }
  if (IsWrite(io.function) && io.check_reader) visit(Cue::kNoReader);
  if (io.function == kAwaitReader) visit(Cue::kReader);
  if (io.function == kAwaitWriter) visit(Cue::kWriter);
  if (io.function == kWriteAttention) visit(Cue::kUnreadMessage);
  if (io.function == kReadAttention) visit(Cue::kUnservedRead);
  if (io.function == kRoomAttention) visit(Cue::kRoom);
}

}  // namespace

void BeginIo(Kernel& k, Place place, PendingIo pending) {
  ++CountOf(k.db.images.Edit(pending.image), pending.io.function);
  k.db[kPendingIo].Edit(place) = std::move(pending);
  IndexIo(k.db, place);
}

void IndexIo(Database& db, Place place) {
  const auto& [image, io] = db[kPendingIo][place];
  ForEachCue(io, [&](Cue cue) { db[kIoByCue].Edit({{place.first, cue}, place.second}); });
  db[kIoByChannel].Edit({{image, io.channel}, {io.function, place.second}}) = place.first;
}

// An attention AST that is cancelled is not delivered.
void FinishIo(Kernel& k, Place place, Outcome outcome) {
  const auto& [id, io] = k.db[kPendingIo][place];
  Image& image = k.db.images.Edit(id);
  --CountOf(image, io.function);
  if (IsAttention(io.function) && !outcome.status.ok()) {
    Post(k, id, Withdrawn{io.ticket.token});
  } else {
    Complete(k, id, io.ticket, std::move(outcome));
  }
  ReleaseWaiters(k, image.waiters);

  ForEachCue(io, [&](Cue cue) { k.db[kIoByCue].Erase({{place.first, cue}, place.second}); });
  k.db[kIoByChannel].Erase({{id, io.channel}, {io.function, place.second}});
  k.db[kPendingIo].Erase(place);
}

std::optional<Place> FirstAwaiting(const Database& db, MailboxUnit unit, Cue cue) {
  const auto awaiting = db[kIoByCue].Under(std::pair(unit, cue));
  if (awaiting.empty()) return std::nullopt;
  return Place{unit, awaiting.begin()->first.second};
}

std::optional<Place> FirstOnChannel(const Database& db, Pid image, Channel channel,
                                    MailboxFunction function) {
  const auto row = db[kIoByChannel].From({{image, channel}, {function, Serial{}}});
  if (row == db[kIoByChannel].end()) return std::nullopt;
  const auto& [whose, which] = row->first;
  if (whose != std::pair(image, channel) || which.first != function) return std::nullopt;
  return Place{row->second, which.second};
}

std::vector<Place> AllOnChannel(const Database& db, Pid image, Channel channel) {
  std::vector<Place> places;
  for (const auto& [key, unit] : db[kIoByChannel].Under(std::pair(image, channel))) {
    places.emplace_back(unit, key.second.second);
  }
  std::sort(places.begin(), places.end());
  return places;
}

}  // namespace starlet::kernel
