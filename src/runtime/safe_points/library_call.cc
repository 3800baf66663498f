#include "runtime/safe_points/library_call.h"

#include "runtime/calls/touch.h"
#include "runtime/conditions/return_traps.h"
#include "runtime/safe_points/delicate_code.h"
#include "runtime/safe_points/frame_layout.h"

namespace starlet {
namespace {

// Climbs from a frame to its caller's. The tables are wrong for a few instructions of a routine
// that is changing stacks, so it has Linux try each page first.
class Climber {
 public:
  explicit Climber(const RegisterValues& registers) : registers_(registers) {}

  // Returns the address of the frame's return address, or null if it cannot go on.
  [[gnu::no_sanitize_address]] std::uintptr_t* Leave(const FrameLayout& frame) {
    using Kind = FrameLayout::Place::Kind;
    const std::uintptr_t base = registers_[frame.base_register] + frame.base_offset;
    if (base <= registers_[kDwarfSp] || frame.places[kDwarfPc].kind != Kind::kSaved) return nullptr;
    for (unsigned number = 0; number < kDwarfPc; ++number) {
      const FrameLayout::Place place = frame.places[number];
      if (place.kind == Kind::kUnchanged) continue;
      const std::uintptr_t* saved = place.kind == Kind::kSaved ? At(base + place.offset) : nullptr;
      registers_[number] = saved != nullptr ? *saved : 0;
    }
    registers_[kDwarfSp] = base;
    return At(base + frame.places[kDwarfPc].offset);
  }

 private:
  std::uintptr_t* At(std::uintptr_t address) {
    if (address % sizeof address != 0) return nullptr;
    if (address / kSmallestPage != good_page_) {
      if (!LinuxCanTouch(address, Touch::kWrite)) return nullptr;
      good_page_ = address / kSmallestPage;
    }
    return reinterpret_cast<std::uintptr_t*>(address);
  }

  RegisterValues registers_;
  std::uintptr_t good_page_ = UINTPTR_MAX;
};

}  // namespace

std::optional<LibraryCall> FindLibraryCall(const Snapshot& interrupted) {
  if (!interrupted.registers) return std::nullopt;
  Climber climber(*interrupted.registers);
  LibraryCall call;
  bool may_be_unwinding = false;
  for (std::uintptr_t pc = interrupted.position.instruction;;) {
    const DelicateCode* const code = DelicateCodeAt(pc);
    if (code == nullptr) return call.return_address ? std::optional(call) : std::nullopt;
    const std::optional<FrameLayout> frame = LayoutAt(code->unwind_index, pc);
    if (!frame) return std::nullopt;
    // An unwinder that is about to land overwrites the registers that it saved for its callers.
    const bool is_unwinder = code->kind == DelicateCode::Kind::kLinkerOrUnwinder;
    if (may_be_unwinding && !is_unwinder && frame->base_register != kDwarfSp) return std::nullopt;
    may_be_unwinding |= is_unwinder;
    call.return_address = climber.Leave(*frame);
    if (call.return_address == nullptr) return std::nullopt;
    if (code->kind != DelicateCode::Kind::kSanitizer) {
      call.routine = frame->routine;
      ++call.frames;
    }
    // The call itself, since one that never returns may be its routine's last instruction.
    pc = TrueReturnAddress(*call.return_address) - 1;
  }
}

}  // namespace starlet
