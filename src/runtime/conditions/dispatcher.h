// A signal, from when it is raised until a handler continues or unwinds.
#pragma once

#include <optional>

#include "runtime/conditions/signal_arrays.h"
#include "runtime/conditions/stack_walk.h"

namespace starlet {

// It lives in the dispatcher's frame, and is found by walking the stack to the call of a handler.
// So a handler that leaves by longjmp leaves nothing behind.
class Signal {
 public:
  // `origin` is the frame that raised it, and is at `origin_depth`.
  Signal(const SignalArrays& arrays, const Frame& origin, int origin_depth,
         Continuable continuable);
  Signal(const Signal&) = delete;
  Signal& operator=(const Signal&) = delete;

  // The signal whose handler `frame` is calling, if it is such a frame.
  static Signal* HandledAbove(const Frame& frame);

  // The signal whose handler is running on this thread.
  static Signal* Innermost();

  // Offers the signal to each handler in turn. Returns only if execution is to continue.
  void Dispatch();

  Status RequestUnwind(std::optional<std::uint32_t> depth, Word new_pc);
  void ConvertToStop();

  // Visits every frame from the origin outwards.
  void WalkFrames(FrameVisitor visit) const;

  const SignalArrays& arrays() const { return arrays_; }
  CHFDEF2& mechanism() { return mechanism_; }

 private:
  struct Unwind {
    Frame target;
    Word new_pc;
  };

  // Visits the frames that have a depth: all but those that an older signal has searched.
  void WalkUnsearchedFrames(absl::FunctionRef<bool(const Frame&, int depth)> visit) const;

  // Each returns whether the search is over.
  bool TryVector(ExceptionVector vector, int depth, Word searched_to);
  bool TryFrames();
  bool Try(ConditionHandler handler, int depth, Word frame_address);

  Status Call(ConditionHandler handler, SignalArrays& arrays, int depth, Word frame_address);
  void CallCatchAll();
  [[noreturn]] void CarryOut(const Unwind& unwind);

  SignalArrays arrays_;
  CHFDEF2 mechanism_{};
  const Word origin_sp_;
  const int origin_depth_;
  Continuable continuable_;
  Word searched_to_ = 0;  // The first frame whose handler has not had its turn; 0 if none is left.
  bool in_frame_handler_ = false;
  bool unhandled_ = false;
  std::optional<Unwind> unwind_;
};

}  // namespace starlet
