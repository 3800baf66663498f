#include "runtime/conditions/dispatcher.h"

#include <libdef.h>

#include <atomic>

#include "runtime/conditions/catch_all.h"
#include "runtime/conditions/remove_frames.h"
#include "runtime/conditions/traceback.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

// The depths that the handlers in the exception vectors are given.
constexpr int kPrimaryDepth = -2;
constexpr int kSecondaryDepth = -1;
constexpr int kLastChanceDepth = -3;

constinit std::array<std::array<std::atomic<ConditionHandler>, 3>, 4> exception_vectors{};

std::atomic<ConditionHandler>& VectorOf(ExceptionVector vector, AccessMode mode) {
  return exception_vectors.at(static_cast<std::size_t>(mode)).at(static_cast<std::size_t>(vector));
}

}  // namespace

Result<ConditionHandler> SetExceptionVector(ExceptionVector vector, AccessMode mode,
                                            ConditionHandler handler) {
  return VectorOf(vector, mode).exchange(handler);
}

Signal::Signal(const SignalArrays& arrays, const Frame& origin, int origin_depth,
               Continuable continuable)
    : arrays_(arrays),
      origin_sp_(origin.sp),
      origin_depth_(origin_depth),
      continuable_(continuable) {
  mechanism_.chf$is_mch_args = 43;
  mechanism_.chf$ih_mch_savr0 = arrays_.condition().value();
}

Signal* Signal::HandledAbove(const Frame& frame) {
  if (frame.pc != WordOf(starlet_handler_return) || frame.interrupted) return nullptr;
  return *reinterpret_cast<Signal**>(frame.sp + kHandlerTagOffset);
}

Signal* Signal::Innermost() {
  Signal* signal = nullptr;
  WalkSoundStack([&](const Frame& frame) { return (signal = HandledAbove(frame)) == nullptr; });
  return signal && !signal->unhandled_ ? signal : nullptr;
}

void Signal::Dispatch() {
  const bool handled = TryVector(ExceptionVector::kPrimary, kPrimaryDepth, origin_sp_) ||
                       TryVector(ExceptionVector::kSecondary, kSecondaryDepth, origin_sp_) ||
                       TryFrames() || TryVector(ExceptionVector::kLastChance, kLastChanceDepth, 0);
  if (unwind_) CarryOut(*unwind_);
  if (handled && continuable_ == Continuable::kYes) return;
  if (handled) {
    arrays_ = SignalArrays(Status{LIB$_ATTCONSTO}, {}, arrays_.pc());
  }
  CallCatchAll();
}

Status Signal::RequestUnwind(std::optional<std::uint32_t> depth, Word new_pc) {
  if (unwind_) return Status{SS$_UNWINDING};
  if (depth == 0U) return kNormal;
  if (depth) {
    WalkUnsearchedFrames([&](const Frame& frame, int frame_depth) {
      if (std::cmp_equal(frame_depth, *depth)) unwind_ = Unwind{frame, new_pc};
      return !unwind_;
    });
  } else if (in_frame_handler_) {
    WalkFrames([&](const Frame& frame) {
      if (frame.sp == searched_to_) unwind_ = Unwind{frame, new_pc};
      return !unwind_;
    });
  }
  return unwind_ ? kNormal : Status{SS$_INSFRAME};
}

void Signal::ConvertToStop() {
  continuable_ = Continuable::kNo;
  arrays_.MakeSevere();
}

void Signal::WalkFrames(FrameVisitor visit) const {
  bool started = false;
  WalkStack([&](const Frame& frame) {
    started = started || frame.sp == origin_sp_;
    return !started || visit(frame);
  });
}

void Signal::WalkUnsearchedFrames(absl::FunctionRef<bool(const Frame&, int depth)> visit) const {
  int depth = origin_depth_;
  const Signal* older = nullptr;
  WalkFrames([&](const Frame& frame) {
    if (older && frame.sp == older->searched_to_) older = nullptr;
    if (!older) older = HandledAbove(frame);
    return older || visit(frame, depth++);
  });
}

bool Signal::TryVector(ExceptionVector vector, int depth, Word searched_to) {
  const ConditionHandler handler = VectorOf(vector, CurrentMode());
  searched_to_ = searched_to;
  return handler && Try(handler, depth, 0);
}

bool Signal::TryFrames() {
  bool over = false;
  in_frame_handler_ = true;
  WalkUnsearchedFrames([&](const Frame& frame, int depth) {
    searched_to_ = frame.caller_sp;
    over = frame.handler && Try(frame.handler, depth, frame.caller_sp);
    return !over;
  });
  in_frame_handler_ = false;
  return over;
}

bool Signal::Try(ConditionHandler handler, int depth, Word frame_address) {
  const Continuable before = continuable_;
  if (continuable_ == Continuable::kNo) arrays_.MakeSevere();
  const Status result = Call(handler, arrays_, depth, frame_address);
  arrays_.Reconcile(result);
  // lib$sig_to_stop returns success and may itself be the handler, but does not mean to continue.
  return unwind_ || (result.ok() && continuable_ == before);
}

Status Signal::Call(ConditionHandler handler, SignalArrays& arrays, int depth, Word frame_address) {
  mechanism_.chf$q_mch_frame = static_cast<std::int64_t>(frame_address);
  mechanism_.chf$q_mch_depth = depth;
  mechanism_.chf$ph_mch_sig_addr = arrays.narrow();
  mechanism_.chf$ph_mch_sig64_addr = arrays.wide();
  return Status{starlet_call_handler(arrays.narrow(), &mechanism_, handler, this)};
}

// It is called as a handler, so that a signal in an exit handler skips the frames of the program.
void Signal::CallCatchAll() {
  unhandled_ = true;
  searched_to_ = 0;
  if (continuable_ == Continuable::kNo) arrays_.MakeSevere();
  const ConditionHandler catch_all = [](void* self, void* /*unused*/) {
    const Signal& signal = *static_cast<const Signal*>(self);
    CatchAll(signal.arrays(), [&] { return TracebackOf(signal); });
    return std::uint32_t{SS$_CONTINUE};
  };
  starlet_call_handler(this, nullptr, catch_all, this);
}

void Signal::CarryOut(const Unwind& unwind) {
  WalkFrames([&](const Frame& frame) {
    if (frame.sp == unwind.target.sp) return false;
    if (frame.handler) {
      SignalArrays arrays = SignalArrays::ForUnwind();
      searched_to_ = frame.caller_sp;
      Call(frame.handler, arrays, 0, frame.caller_sp).Ignore();
    }
    return true;
  });
  RemoveFrames(unwind.target, unwind.new_pc, mechanism_);
}

}  // namespace starlet
