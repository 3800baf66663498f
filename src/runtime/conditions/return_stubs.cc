#include "runtime/conditions/return_stubs.h"

#include <atomic>

namespace starlet {

struct Binding {
  std::atomic<Word> return_address;
  std::atomic<ConditionHandler> handler;
};
static_assert(sizeof(Binding) == 2 * sizeof(Word));

extern "C" {

// A hash table to which entries are only ever added. Entry n belongs to stub n.
[[gnu::used]] constinit std::array<Binding, STARLET_STUB_COUNT> starlet_bindings{};

// libgcc tells frames apart by their stack pointers, and a stub has the same one as the routine
// that it returns to. When that routine catches a C++ exception, libgcc offers it to the stub,
// which must take it and pass it on.
[[gnu::used]] _Unwind_Reason_Code starlet_stub_personality(int /*version*/, _Unwind_Action actions,
                                                           _Unwind_Exception_Class /*kind*/,
                                                           _Unwind_Exception* exception,
                                                           _Unwind_Context* stub) {
  if (!(actions & _UA_HANDLER_FRAME)) return _URC_CONTINUE_UNWIND;
  _Unwind_SetGR(stub, __builtin_eh_return_data_regno(0), WordOf(exception));
  _Unwind_SetGR(stub, __builtin_eh_return_data_regno(1), TrueReturnAddress(_Unwind_GetIP(stub)));
  _Unwind_SetIP(stub, WordOf(starlet_landing_pad));
  return _URC_INSTALL_CONTEXT;
}
}

namespace {

Word StubNumber(Word return_address) {
  return (return_address - WordOf(starlet_return_stubs)) / STARLET_STUB_SIZE;
}

}  // namespace

bool IsReturnStub(Word return_address) { return StubNumber(return_address) < STARLET_STUB_COUNT; }

ConditionHandler HandlerOf(Word return_address) {
  if (!IsReturnStub(return_address)) return nullptr;
  return starlet_bindings[StubNumber(return_address)].handler;
}

Word TrueReturnAddress(Word return_address) {
  if (!IsReturnStub(return_address)) return return_address;
  return starlet_bindings[StubNumber(return_address)].return_address;
}

Word ReturnStubFor(Word true_return_address, ConditionHandler handler) {
  const Word hash = true_return_address ^ reinterpret_cast<Word>(handler) >> 4;
  for (Word probe = 0; probe < STARLET_STUB_COUNT; ++probe) {
    const Word number = (hash + probe) % STARLET_STUB_COUNT;
    Binding& binding = starlet_bindings[number];
    Word owner = binding.return_address;
    if (owner == 0 && binding.return_address.compare_exchange_strong(owner, true_return_address)) {
      binding.handler = handler;
    } else if (owner != true_return_address || binding.handler != handler) {
      continue;
    }
    return WordOf(starlet_return_stubs) + number * STARLET_STUB_SIZE + kStubEntry;
  }
  return 0;
}

}  // namespace starlet
