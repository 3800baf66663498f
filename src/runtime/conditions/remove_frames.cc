// Destructors can be run only by the unwinder that C++ itself uses, so this is a forced unwind in
// libgcc, like that of pthread_exit.
#include "runtime/conditions/remove_frames.h"

#include <cstring>

#include "runtime/conditions/catch_all.h"
#include "runtime/conditions/return_stubs.h"
#include "runtime/safe_points/dwarf_reader.h"

// AddressSanitizer's, if the program has it.
extern "C" [[gnu::weak, gnu::visibility("default")]] void __asan_handle_no_return();

namespace starlet {
namespace {

// Searches the table in which the compiler lists the calls that it expects exceptions from.
bool ListsCall(const void* call_sites, Word offset) {
  constexpr std::uint8_t kOmitted = 0xff;
  constexpr std::uint8_t kLeb128 = 0x01;
  DwarfReader header(static_cast<const std::uint8_t*>(call_sites), 0);
  // A base for landing pads, which no compiler gives, and the way to the table of caught types.
  if (header.Read<std::uint8_t>() != kOmitted) return false;
  if (header.Read<std::uint8_t>() != kOmitted) header.ReadUnsigned();
  const bool leb128 = header.Read<std::uint8_t>() == kLeb128;
  const Word size = header.ReadUnsigned();
  for (DwarfReader table(header.next(), size); !table.AtEnd();) {
    std::array<Word, 3> start_length_pad{};
    for (Word& field : start_length_pad) {
      field = leb128 ? table.ReadUnsigned() : table.Read<std::uint32_t>();
    }
    table.ReadUnsigned();  // The action.
    if (offset - start_length_pad[0] < start_length_pad[1]) return true;
  }
  return false;
}

// Whether C++ would call std::terminate on being asked to clean up this frame. It has code to do
// that only for the calls that it thought might throw.
bool CannotBeCleanedUp(_Unwind_Context* frame, bool interrupted) {
  const void* table = _Unwind_GetLanguageSpecificData(frame);
  if (!table) return false;
  return interrupted || !ListsCall(table, _Unwind_GetIP(frame) - 1 - _Unwind_GetRegionStart(frame));
}

// Drops `frame` as it is, and goes on unwinding from its caller.
void Discard(_Unwind_Context* frame, _Unwind_Exception* exception) {
  struct Search {
    Word sp;
    _Unwind_Exception* exception;
    bool at_caller;
  } search{_Unwind_GetCFA(frame), exception, false};
  const auto step = [](_Unwind_Context* context, void* data) {
    Search& search = *static_cast<Search*>(data);
    if (search.at_caller) {
      Registers registers = RegistersAt(context);
      registers.results = {WordOf(search.exception), _Unwind_GetIP(context)};
      Jump(WordOf(starlet_landing_pad), registers);
    }
    search.at_caller =
        _Unwind_GetCFA(context) == search.sp && !IsReturnStub(_Unwind_GetIP(context));
    return _URC_NO_REASON;
  };
  _Unwind_Backtrace(step, &search);
}

// It is on the heap because the destructors reuse the stack.
struct Removal : _Unwind_Exception {
  Word target_sp;
  Word new_pc;
  CHFDEF2 mechanism;
  Word previous_sp;
};

[[noreturn]] void Arrive(_Unwind_Context* target, Removal* removal) {
  Registers registers = RegistersAt(target);
  SetResults(registers, removal->mechanism);
  const Word pc = removal->new_pc != 0 ? removal->new_pc : _Unwind_GetIP(target);
  delete removal;
  Jump(pc, registers);
}

// libgcc calls this for each frame, before that frame's destructors.
_Unwind_Reason_Code BeforeFrame(int /*version*/, _Unwind_Action actions,
                                _Unwind_Exception_Class /*kind*/, _Unwind_Exception* exception,
                                _Unwind_Context* frame, void* /*unused*/) {
  if (actions & _UA_END_OF_STACK) GiveUp(Status{SS$_BADSTACK});
  auto* removal = static_cast<Removal*>(exception);
  int interrupted = 0;
  const Word pc = _Unwind_GetIPInfo(frame, &interrupted);
  const Word sp = _Unwind_GetCFA(frame);
  if (interrupted) AbandonSignalFrame(removal->previous_sp);
  removal->previous_sp = sp;
  if (IsReturnStub(pc)) return _URC_NO_REASON;
  if (sp == removal->target_sp) Arrive(frame, removal);
  if (CannotBeCleanedUp(frame, interrupted)) Discard(frame, exception);
  return _URC_NO_REASON;
}

}  // namespace

void RemoveFrames(const Frame& target, Word new_pc, const CHFDEF2& mechanism) {
  // The way back to an interrupted routine is the signal trampoline, which restores every register.
  if (target.interrupted && new_pc != 0) {
    SavedRegisters(target.sp).gregs[kPc] = static_cast<greg_t>(new_pc);
    new_pc = 0;
  }
  auto* removal = new Removal{{}, target.sp, new_pc, mechanism};
  std::memcpy(&removal->exception_class, "STARLET$", sizeof removal->exception_class);
  // A catch (...) that does not rethrow ends the unwind there.
  removal->exception_cleanup = [](_Unwind_Reason_Code, _Unwind_Exception* exception) {
    delete static_cast<Removal*>(exception);
  };
  // It would otherwise go on guarding the variables of frames that have gone, this one among them.
  if (__asan_handle_no_return != nullptr) __asan_handle_no_return();
  _Unwind_ForcedUnwind(removal, BeforeFrame, nullptr);
  GiveUp(Status{SS$_BADSTACK});
}

}  // namespace starlet
