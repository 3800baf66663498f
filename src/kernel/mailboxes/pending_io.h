// The requests that mailboxes have yet to complete, and the ways of finding one with no search.
#pragma once

#include <optional>
#include <vector>

#include "kernel/kernel.h"
#include "kernel/mailboxes/tables.h"

namespace starlet::kernel {

// An image is charged for a request from its beginning until it finishes.
void BeginIo(Kernel& k, Place place, PendingIo pending);
void FinishIo(Kernel& k, Place place, Outcome outcome);
void IndexIo(Database& db, Place place);

// Each of these goes from the oldest.
std::optional<Place> FirstAwaiting(const Database& db, MailboxUnit unit, Cue cue);
std::optional<Place> FirstOnChannel(const Database& db, Pid image, Channel channel,
                                    MailboxFunction function);
std::vector<Place> AllOnChannel(const Database& db, Pid image, Channel channel);

}  // namespace starlet::kernel
