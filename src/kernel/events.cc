#include "kernel/events.h"

#include "kernel/flags/common_flags.h"

namespace starlet::kernel {

const Image* Listener(const Kernel& k, const Process& process) {
  const Image* image = k.db.images.Find(process.identity.image);
  const bool about_to_exec = image && image->kind == ImageKind::kLoader && !process.loading;
  return about_to_exec ? nullptr : image;
}

void Post(Kernel& k, Pid image, Event event) {
  if (!k.db.images.Has(image)) return;
  const std::uint32_t number = ++k.db.images.Edit(image).events_posted;
  k.db.events.Edit({image, number}) = std::move(event);
}

void Acknowledge(Kernel& k, Pid image, std::uint32_t last) {
  for (const std::uint32_t number : k.db.events.KeysUnder(image)) {
    if (!IsAfter(number, last)) k.db.events.Erase({image, number});
  }
}

std::vector<Event> Untaken(Kernel& k, Pid image) {
  if (const auto activity = k.pages.ActivityOf(image))
    Acknowledge(k, image, activity->events_taken);
  std::vector<Event> events;
  for (const auto& [key, event] : k.db.events.Under(image)) events.push_back(event);
  return events;
}

void Complete(Kernel& k, Pid image, Ticket ticket, Outcome outcome) {
  Post(k, image, Completed{ticket.token, std::move(outcome)});
  if (IsCommon(ticket.flag)) ChangeCommonFlag(k, image, ticket.flag, true).status().Ignore();
}

}  // namespace starlet::kernel
