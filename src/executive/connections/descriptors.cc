#include "executive/connections/descriptors.h"

#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "base/time.h"

namespace starlet::executive {
namespace {

constexpr int kImpatienceSignal = SIGURG;
constexpr std::size_t kCloserStack = 256 << 10;

struct Closing {
  ClientDescriptors::Claim claim;
  os::Fd descriptor;
};

// Most waits end at a signal, so the thread has one sent to it until it is done.
void* CloseImpatiently(void* argument) {
  const std::unique_ptr<Closing> closing(static_cast<Closing*>(argument));
  sigevent event{};
  event.sigev_signo = kImpatienceSignal;
  event.sigev_notify = SIGEV_THREAD_ID;
  event._sigev_un._tid = gettid();
  timer_t timer{};
  const bool timed = timer_create(CLOCK_MONOTONIC, &event, &timer) == 0;
  constexpr timespec kPatience = TimespecOf(Ticks(std::chrono::milliseconds(10)));
  constexpr itimerspec kRepeatedly{kPatience, kPatience};
  if (timed) timer_settime(timer, 0, &kRepeatedly, nullptr);
  closing->descriptor = {};
  if (timed) timer_delete(timer);
  return nullptr;
}

}  // namespace

ClientDescriptors::Claim ClientDescriptors::ClaimFor(UserId user) {
  Claim& claim = claims_[user];
  if (!claim) claim = std::make_shared<Nothing>();
  return claim;
}

std::size_t ClientDescriptors::HeldFor(UserId user) const {
  const auto found = claims_.find(user);
  return found == claims_.end() ? 0 : found->second.use_count() - 1;
}

void ClientDescriptors::CloseElsewhere(UserId user, os::Fd descriptor) {
  std::signal(kImpatienceSignal, [](int) {});
  auto* closing = new Closing{ClaimFor(user), std::move(descriptor)};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, kCloserStack);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, CloseImpatiently, closing) != 0) {
    CloseImpatiently(closing);
  }
  pthread_attr_destroy(&attributes);
}

}  // namespace starlet::executive
