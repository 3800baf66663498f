#include "sort/engine/helper.h"

#include <csignal>
#include <new>
#include <utility>

namespace starlet::sort {

void* Helper::Run(void* helper) {
  Helper& self = *static_cast<Helper*>(helper);
  try {
    self.result_ = self.work_();
  } catch (const std::bad_alloc&) {
    self.result_ = kInsfMem;
  }
  return nullptr;
}

bool Helper::Start(std::function<Status()> work) {
  work_ = std::move(work);
  // A thread takes the signal mask of its creator.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  if (pthread_t thread; pthread_create(&thread, nullptr, Run, this) == 0) thread_ = thread;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return thread_.has_value();
}

Status Helper::Await() {
  if (!thread_) return kNormal;
  pthread_join(*std::exchange(thread_, std::nullopt), nullptr);
  return result_;
}

}  // namespace starlet::sort
