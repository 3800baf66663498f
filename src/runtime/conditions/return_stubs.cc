#include "runtime/conditions/return_stubs.h"

#include <atomic>
#include <optional>

namespace starlet {

struct Binding {
  std::atomic<Word> return_address;
  std::atomic<ConditionHandler> handler;
};
static_assert(sizeof(Binding) == 2 * sizeof(Word));

extern "C" {

// Two hash tables, for handlers and for traps, to which entries are only ever added. Entry n
// belongs to stub n.
[[gnu::used]] constinit std::array<Binding, STARLET_STUB_COUNT> starlet_bindings{};

// libgcc tells frames apart by their stack pointers, and a stub has the same one as the routine
// that it returns to. When that routine catches a C++ exception, libgcc offers it to the stub,
// which must take it and pass it on. A trap does so with any exception, which is to it a return.
[[gnu::used]] _Unwind_Reason_Code starlet_stub_personality(int /*version*/, _Unwind_Action actions,
                                                           _Unwind_Exception_Class /*kind*/,
                                                           _Unwind_Exception* exception,
                                                           _Unwind_Context* stub) {
  const bool springs = IsTrapEntry(_Unwind_GetIP(stub)) && actions & _UA_CLEANUP_PHASE &&
                       !(actions & _UA_FORCE_UNWIND);
  if (!springs && !(actions & _UA_HANDLER_FRAME)) return _URC_CONTINUE_UNWIND;
  _Unwind_SetGR(stub, __builtin_eh_return_data_regno(0), WordOf(exception));
  _Unwind_SetGR(stub, __builtin_eh_return_data_regno(1), TrueReturnAddress(_Unwind_GetIP(stub)));
  _Unwind_SetIP(stub, WordOf(springs ? starlet_trapped_landing_pad : starlet_landing_pad));
  return _URC_INSTALL_CONTEXT;
}
}

namespace {

Word StubNumber(Word return_address) {
  return (return_address - WordOf(starlet_return_stubs)) / STARLET_STUB_SIZE;
}

Word StartOfStub(Word number) { return WordOf(starlet_return_stubs) + number * STARLET_STUB_SIZE; }

// Finds or makes the pair's binding among the `count` from `first` on, and returns its number.
std::optional<Word> Bind(Word true_return_address, ConditionHandler handler, Word first,
                         Word count) {
  const Word hash = true_return_address ^ reinterpret_cast<Word>(handler) >> 4;
  for (Word probe = 0; probe < count; ++probe) {
    const Word number = first + (hash + probe) % count;
    Binding& binding = starlet_bindings[number];
    Word owner = binding.return_address;
    if (owner == 0 && binding.return_address.compare_exchange_strong(owner, true_return_address)) {
      binding.handler = handler;
      return number;
    }
    if (owner == true_return_address && binding.handler == handler) return number;
  }
  return std::nullopt;
}

}  // namespace

bool IsReturnStub(Word return_address) { return StubNumber(return_address) < STARLET_STUB_COUNT; }

bool IsTrapEntry(Word return_address) {
  return IsReturnStub(return_address) && return_address % STARLET_STUB_SIZE == kTrapEntry;
}

ConditionHandler HandlerOf(Word return_address) {
  if (!IsReturnStub(return_address)) return nullptr;
  return starlet_bindings[StubNumber(return_address)].handler;
}

Word TrueReturnAddress(Word return_address) {
  if (!IsReturnStub(return_address)) return return_address;
  return starlet_bindings[StubNumber(return_address)].return_address;
}

Word ReturnStubFor(Word true_return_address, ConditionHandler handler) {
  const std::optional<Word> number = Bind(true_return_address, handler, 0, STARLET_HANDLER_STUBS);
  return number ? StartOfStub(*number) + kStubEntry : 0;
}

Word TrapEntryFor(Word return_address) {
  const std::optional<Word> number =
      IsReturnStub(return_address)
          ? StubNumber(return_address)
          : Bind(return_address, nullptr, STARLET_HANDLER_STUBS, STARLET_TRAP_STUBS);
  return number ? StartOfStub(*number) + kTrapEntry : 0;
}

}  // namespace starlet
