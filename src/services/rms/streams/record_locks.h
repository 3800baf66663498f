// The records that one stream has locked.
#pragma once

#include <map>
#include <utility>

#include "services/rms/sharing.h"

namespace starlet {

// At most one is automatic, and goes at the stream's next operation. The rest were taken with
// RAB$V_ULK, and stay until $RELEASE or $FREE.
class RecordLocks {
 public:
  FileLock* Find(rms::Rfa rfa) {
    const auto found = held_.find(rfa);
    return found == held_.end() ? nullptr : &found->second;
  }

  bool IsManual(rms::Rfa rfa) const { return rfa != automatic_ && held_.contains(rfa); }

  void Keep(rms::Rfa rfa, FileLock lock, bool manual) {
    held_[rfa] = std::move(lock);
    if (!manual) automatic_ = rfa;
  }

  void MakeManual(rms::Rfa rfa) {
    if (automatic_ == rfa) automatic_ = rms::Rfa::kNone;
  }

  void ReleaseAutomatic(rms::Rfa unless_on = rms::Rfa::kNone) {
    if (automatic_ != rms::Rfa::kNone && automatic_ != unless_on) Release(automatic_);
  }

  // Each says whether there was any.
  bool Release(rms::Rfa rfa) {
    MakeManual(rfa);
    return held_.erase(rfa) != 0;
  }
  bool ReleaseAll() {
    automatic_ = rms::Rfa::kNone;
    return !std::exchange(held_, {}).empty();
  }

 private:
  std::map<rms::Rfa, FileLock> held_;
  rms::Rfa automatic_ = rms::Rfa::kNone;
};

}  // namespace starlet
