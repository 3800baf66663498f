#include "kernel/events.h"

namespace starlet::kernel {
namespace {

template <typename... Kinds>
bool IsOneOf(const Event& event) {
  return (std::holds_alternative<Kinds>(event) || ...);
}

// Of these, an image needs only the latest of each kind.
bool IsNotice(const Event& event) {
  return IsOneOf<Woken, ResourceFreed, SchedulingChanged, PurgeWorkingSet, ForcedExit, Deleted>(
      event);
}

// The numbers wrap, so the lowest comes after the highest.
std::optional<std::uint32_t> FirstFrom(const Database& db, Pid image, std::uint32_t number) {
  for (const std::uint32_t start : {number, 0U}) {
    const auto row = db.events.From({image, start});
    if (row != db.events.end() && row->first.first == image) return row->first.second;
  }
  return std::nullopt;
}

void Forget(Kernel& k, Pid image, std::uint32_t number) {
  const std::pair kind{image, k.db.events[{image, number}].index()};
  if (const std::uint32_t* notice = k.db.notices.Find(kind); notice && *notice == number) {
    k.db.notices.Erase(kind);
  }
  k.db.events.Erase({image, number});
}

}  // namespace

const Image* Listener(const Kernel& k, const Process& process) {
  const Image* image = k.db.images.Find(process.identity.image);
  const bool about_to_exec = image && image->kind == ImageKind::kLoader && !process.loading;
  return about_to_exec ? nullptr : image;
}

// To keep the earlier notice instead would not do: the image may be acting on it at this moment,
// and looking at a page that does not yet show this transaction.
void Post(Kernel& k, Pid image, Event event) {
  if (!k.db.images.Has(image)) return;
  const std::uint32_t number = ++k.db.images.Edit(image).events_posted;
  if (IsNotice(event)) {
    const std::pair kind{image, event.index()};
    if (const std::uint32_t* earlier = k.db.notices.Find(kind)) Forget(k, image, *earlier);
    k.db.notices.Edit(kind) = number;
  }
  k.db.events.Edit({image, number}) = std::move(event);
}

void Complete(Kernel& k, Pid image, Ticket ticket, Outcome outcome) {
  Post(k, image, Completed{ticket.token, std::move(outcome)});
  if (IsCommon(ticket.flag)) k.TellBeginning(&Facility::set_common_flag, image, ticket.flag);
}

std::optional<std::uint32_t> OldestEvent(const Database& db, Pid image) {
  return FirstFrom(db, image, db.images[image].events_posted + 1);
}

std::optional<std::uint32_t> EventAfter(const Database& db, Pid image, std::uint32_t number) {
  const std::optional<std::uint32_t> next = FirstFrom(db, image, number + 1);
  return next && IsAfter(*next, number) ? next : std::nullopt;
}

void Acknowledge(Kernel& k, Pid image, std::uint32_t last) {
  while (const std::optional<std::uint32_t> oldest = OldestEvent(k.db, image)) {
    if (IsAfter(*oldest, last)) return;
    Forget(k, image, *oldest);
  }
}

bool HasUntaken(const Kernel& k, Pid image, const Event& notice) {
  const std::uint32_t* number = k.db.notices.Find({image, notice.index()});
  const protocol::ImagePage* page = k.pages.PageOf(image);
  return number != nullptr && (page == nullptr || IsAfter(*number, page->events_taken));
}

bool HasFullBacklog(Kernel& k, Pid image) {
  if (const protocol::ImagePage* page = k.pages.PageOf(image)) {
    Acknowledge(k, image, page->events_taken);
  }
  std::size_t count = 0;
  for ([[maybe_unused]] const auto& event : k.db.events.Under(image)) {
    if (++count == kLongestBacklog) return true;
  }
  return false;
}

void ForgetEvents(Kernel& k, Pid image) {
  for (const std::uint32_t number : k.db.events.KeysUnder(image)) Forget(k, image, number);
}

void IndexNotices(Kernel& k) {
  for (const auto& [key, event] : k.db.events) {
    if (!IsNotice(event)) continue;
    const std::pair kind{key.first, event.index()};
    const std::uint32_t* other = k.db.notices.Find(kind);
    if (other == nullptr || IsAfter(key.second, *other)) k.db.notices.Edit(kind) = key.second;
  }
}

}  // namespace starlet::kernel
