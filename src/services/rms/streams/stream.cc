#include "services/rms/streams/stream.h"

#include <atomic>
#include <utility>

#include "protocol/requests/timers.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

// Until then every address is probed, so that a program's first tries get statuses whatever it has
// done to its memory meanwhile.
constexpr std::uint32_t kProbesBeforeTrust = 32;

bool IsComplete(const StatusBlock& block) {
  const ImageLock lock;
  return block.status != 0;
}

}  // namespace

bool Stream::Probe(const void* address, std::size_t size, Touch access) {
  if (!(access == Touch::kRead ? ProbeRead : ProbeWrite)(AddressOf(address), size).ok()) {
    return false;
  }
  if (probes_ < kProbesBeforeTrust) {
    ++probes_;
  } else {
    trusted_pages.Add(AddressOf(address), size, access);
  }
  return true;
}

Completion Stream::CompletionInto(StatusBlock& block, const RAB& rab) const {
  block = {};
  return {.iosb = Caller<StatusBlock>(AddressOf(&block)),
          .routine = rab.rab$v_asy ? AddressOf(reinterpret_cast<void*>(ResumeStream)) : Address{},
          .parameter = Number(isi),
          .takes_quota = false};
}

Completion Stream::Expect(const RAB& rab) { return CompletionInto(stall_.outcome, rab); }

Status Stream::Stall(const RAB& rab, Sequel then, std::optional<std::chrono::seconds> limit,
                     std::function<void()> cancel) {
  stall_.then = std::move(then);
  stall_.cancel = std::move(cancel);
  stall_.timed_out = false;
  if (!limit) return kStalled;
  PendingRequest timer(CompletionInto(stall_.alarm, rab), Awaited::kNo);
  const auto request_id = static_cast<std::uintptr_t>(AddressOf(this));
  if (timer.Accept(Call(protocol::SetTimer{{timer.ticket(), *limit, request_id}})).ok()) {
    stall_.timer = timer.ticket().token;
  } else {
    // With no timer to be had, to give up now is better than never.
    stall_.alarm.status = SS$_EXQUOTA;
  }
  return kStalled;
}

void Stream::StopTimer() {
  if (const std::optional<Token> timer = std::exchange(stall_.timer, std::nullopt)) {
    WithdrawRequest(*timer);
    const auto request_id = static_cast<std::uintptr_t>(AddressOf(this));
    Call(protocol::CancelTimers{request_id, CurrentMode()}).Ignore();
  }
  stall_.alarm = {};
}

bool Stream::MayAdvance() const { return IsComplete(stall_.outcome) || IsComplete(stall_.alarm); }

Status Stream::Advance(RAB& rab) {
  Status status = kStalled;
  while (status == kStalled && MayAdvance()) {
    StopTimer();
    if (IsComplete(stall_.outcome)) {
      const FileGuard guard(mutex());
      status = std::exchange(stall_.then, nullptr)(rab, stall_.outcome, stall_.timed_out);
    } else {
      stall_.timed_out = true;
      stall_.cancel();
    }
  }
  return status;
}

}  // namespace starlet
