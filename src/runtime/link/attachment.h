// This image's tie to its system: the pages that they share, and requests.
#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "protocol/image_page.h"
#include "protocol/messages.h"
#include "protocol/view.h"
#include "runtime/calls/service_scope.h"
#include "runtime/link/deferral.h"

namespace starlet {
namespace attachment {

extern constinit std::atomic<bool> attached;
extern constinit std::atomic<std::uint32_t> joinings;
extern constinit std::atomic<std::uint32_t> greetings;
extern constinit std::atomic<protocol::ImagePage*> page;
extern constinit const protocol::View* view;

Status AttachAnew();

// Outside a scope, the signal handler would take the answer for itself.
protocol::Answer Exchange(const ServiceScope& scope, std::string_view request, WaitShown shown);

// Fails with SS$_EXQUOTA if the program has no room for another descriptor.
Result<os::Fd> ExchangeForFile(const ServiceScope& scope, std::string_view request);

}  // namespace attachment

// All zeros until the first attachment.
inline protocol::ImagePage& Page() { return *attachment::page; }

// Only after an attachment.
inline const protocol::View& SharedView() { return *attachment::view; }
inline Parameters SystemParameters() { return SharedView().parameters(); }

inline bool IsAttached() { return attachment::attached && Page().released == 0; }

// Makes this a VMS process if it is not one, and starts the executive if it must. A service calls
// this before it uses a page.
inline Status Attach() { return IsAttached() ? kNormal : attachment::AttachAnew(); }

// Changes whenever this image joins a system that knows nothing of what it held before.
inline std::uint32_t Joinings() { return attachment::joinings; }

// Changes whenever it connects, as it does to each new executive.
inline std::uint32_t Greetings() { return attachment::greetings; }

// Makes the coming attachment that of a loader.
void ActAsLoader();

// Leaves the system with no word to it. The next call joins whichever the environment then names.
// The caller must be the only thread that is using the library.
void Detach();

// The directory of the system that this image has joined.
std::string SystemPath();

// Asks the executive. If it says to wait for a resource, this waits and asks again. If it defers
// the request, this waits for the true answer.
template <typename R>
protocol::ResultOf<R> Call(const R& request, WaitShown shown = {}) {
  const ServiceScope scope;
  return protocol::DecodeAnswer<R>(
      attachment::Exchange(scope, protocol::EncodeRequest(request), shown));
}

// The same, for a request whose reply is an Enclosure.
template <typename R>
Result<os::Fd> CallForFile(const R& request) {
  static_assert(std::is_same_v<typename R::Reply, protocol::Enclosure>);
  const ServiceScope scope;
  return attachment::ExchangeForFile(scope, protocol::EncodeRequest(request));
}

// Acts on the events that the executive has posted. After a signal, it also makes sure that the
// executive is still the same one.
void TakeEvents(bool signalled);

inline Privileges CurrentPrivileges() {
  return Page().self.Read(
      [](const protocol::Self& self) { return self.profile.privileges.current; });
}

inline Pid ThisProcess() {
  return Page().self.Read([](const protocol::Self& self) { return self.identity.pid; });
}

// Only after an attachment.
inline NodeName ThisNode() {
  return SharedView().machine.Read([](const Machine& machine) { return machine.hardware.node; });
}

}  // namespace starlet
