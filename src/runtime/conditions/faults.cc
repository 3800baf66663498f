#include "runtime/conditions/faults.h"

#include <pthread.h>
#include <sys/mman.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include "runtime/calls/caller.h"
#include "runtime/calls/service_scope.h"
#include "runtime/conditions/catch_all.h"
#include "runtime/conditions/dispatcher.h"
#include "runtime/safe_points/signal_context.h"

namespace starlet {
namespace {

// Handlers, and any exit handlers that follow, run on the spare stack. Its pages cost nothing
// until they are touched. The guard lies below it.
constexpr std::size_t kSpareStackSize = 2 << 20;
constexpr std::size_t kGuardSize = 256 << 10;

constinit std::atomic<bool> catching_faults = false;
constinit pthread_key_t spare_stack_key{};
constinit thread_local bool thread_prepared = false;
constinit thread_local volatile bool examining_fault = false;
constinit thread_local char* spare_stack_guard = nullptr;

void FreeSpareStack(void* guard) {
  const stack_t none{.ss_flags = SS_DISABLE};
  if (sigaltstack(&none, nullptr) == 0) munmap(guard, kGuardSize + kSpareStackSize);
}

Status MakeSpareStack() {
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && !(stack.ss_flags & SS_DISABLE)) return kNormal;
  void* guard = mmap(nullptr, kGuardSize + kSpareStackSize, PROT_NONE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (guard == MAP_FAILED) return kInsfMem;
  stack = {.ss_sp = static_cast<char*>(guard) + kGuardSize, .ss_size = kSpareStackSize};
  if (mprotect(stack.ss_sp, stack.ss_size, PROT_READ | PROT_WRITE) != 0 ||
      sigaltstack(&stack, nullptr) != 0) {
    munmap(guard, kGuardSize + kSpareStackSize);
    return kInsfMem;
  }
  spare_stack_guard = static_cast<char*>(guard);
  pthread_setspecific(spare_stack_key, guard);
  return kNormal;
}

// What Linux reports of a fault.
class Fault {
 public:
  Fault(const siginfo_t& info, mcontext_t& registers) : info_(info), registers_(registers) {}

  Word address() const { return WordOf(info_.si_addr); }
  Word Get(int name) const { return static_cast<Word>(registers_.gregs[name]); }
  void Set(int name, std::uint64_t value) { registers_.gregs[name] = static_cast<greg_t>(value); }

  bool IsAccess() const { return info_.si_signo == SIGSEGV || info_.si_signo == SIGBUS; }
  bool IsFetch() const { return IsAccess() && address() == Get(kPc); }

  Status Condition() const {
    if (IsAccess()) return IsStackOverflow() ? Status{SS$_STKOVF} : kAccVio;
    if (info_.si_signo == SIGILL) return Status{SS$_OPCDEC};
    if (info_.si_signo == SIGTRAP) return Status{SS$_BREAK};
    switch (info_.si_code) {
      case FPE_INTDIV:
        return Status{SS$_INTDIV};
      case FPE_FLTDIV:
        return Status{SS$_FLTDIV};
      case FPE_FLTOVF:
        return Status{SS$_FLTOVF};
      case FPE_FLTUND:
        return Status{SS$_FLTUND};
      case FPE_FLTRES:
        return Status{SS$_FLTINE};
      default:
        return Status{SS$_FLTINV};
    }
  }

  // The first argument of SS$_ACCVIO.
  std::uint64_t ReasonMask() const {
    constexpr std::uint64_t kModify = 1 << 2;
    constexpr std::uint64_t kFetch = 1 << 16;
    constexpr Word kPageFault = 14;
    constexpr Word kPageFaultOnWrite = 1 << 1;
    if (IsFetch()) return kFetch;
    return Get(REG_TRAPNO) == kPageFault && Get(REG_ERR) & kPageFaultOnWrite ? kModify : 0;
  }

 private:
  // Either a push failed, or a large frame has taken the stack pointer past the end.
  bool IsStackOverflow() const {
    constexpr Word kRedZone = 128 + sizeof(Word);
    const Word sp = Get(kSp);
    if (IsFetch() || address() < sp - kRedZone) return false;
    return address() <= sp || !ProbeWrite(Address{sp}, 1).ok();
  }

  const siginfo_t& info_;
  mcontext_t& registers_;
};

constexpr itimerspec kPatience{.it_value = {.tv_sec = 3}};

// A fault inside malloc leaves the heap locked, and loading libunwind or printing a message would
// then wait for ever. This tries the heap, with a timer that sends SIGSEGV if it does not answer.
void TryHeap() {
  constexpr std::size_t kBeyondThreadCache = 4096;
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGSEGV;
  event.sigev_value.sival_ptr = const_cast<itimerspec*>(&kPatience);
  timer_t timer{};
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0) return;
  timer_settime(timer, 0, &kPatience, nullptr);
  void* volatile block = std::malloc(kBeyondThreadCache);
  std::free(block);
  timer_delete(timer);
}

Frame FindInterruptedFrame() {
  const ServiceScope hold_asts;
  examining_fault = true;
  TryHeap();
  Frame interrupted{};
  WalkStack([&](const Frame& frame) {
    interrupted = frame;
    return !frame.interrupted;
  });
  examining_fault = false;
  return interrupted;
}

void SignalFault(Fault& fault) {
  const Status condition = fault.Condition();
  const std::array<std::uint64_t, 2> access{fault.ReasonMask(), fault.address()};
  const Word pc = fault.Get(kPc);
  const SignalArrays arrays(condition, std::span(access).first(condition == kAccVio ? 2 : 0), pc);

  // After a call through a bad pointer, no table describes the PC but the caller can be found.
  if (fault.IsFetch()) fault.Set(kPc, WordOf(starlet_empty_routine));

  Signal signal(arrays, FindInterruptedFrame(), 0, Continuable::kYes);
  CHFDEF2& mechanism = signal.mechanism();
  mechanism.chf$ih_mch_savr0 = static_cast<std::int64_t>(fault.Get(kR0));
  mechanism.chf$ih_mch_savr1 = static_cast<std::int64_t>(fault.Get(kR1));
  signal.Dispatch();
  fault.Set(kR0, mechanism.chf$ih_mch_savr0);
  fault.Set(kR1, mechanism.chf$ih_mch_savr1);

  // On VMS a division by zero is a trap, so execution continues after it.
  const bool skip = condition == Status{SS$_INTDIV} && signal.arrays().pc() == pc;
  fault.Set(kPc, skip ? pc + DivisionLength(pc) : signal.arrays().pc());
}

STARLET_SIGNAL_HANDLER void OnSignal(int number, siginfo_t* info, void* context) {
  if (info->si_code == SI_TIMER && info->si_value.sival_ptr == &kPatience) GiveUp(kAccVio);
  if (info->si_code <= 0) {  // It was sent, and is no fault.
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  EndWalkIfItFaulted();
  if (examining_fault) GiveUp(kAccVio);
  const int saved_errno = errno;
  Fault fault(*info, static_cast<ucontext_t*>(context)->uc_mcontext);
  // Linux has started again at the top of the spare stack, over the frames of the handlers.
  if (fault.IsAccess() && spare_stack_guard &&
      fault.address() - WordOf(spare_stack_guard) < kGuardSize) {
    GiveUp(Status{SS$_BADSTACK});
  }
  SignalFault(fault);
  errno = saved_errno;
}

void CatchSignals() {
  pthread_key_create(&spare_stack_key, FreeSpareStack);
  // Nothing is blocked in the handler: faults nest, and a plain longjmp is a way out.
  struct sigaction ours {};
  ours.sa_sigaction = OnSignal;
  ours.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP}) {
    struct sigaction present {};
    sigaction(number, nullptr, &present);
    if (present.sa_handler == SIG_DFL || present.sa_handler == SIG_IGN) {
      sigaction(number, &ours, nullptr);
    }
  }
  catching_faults = true;
}

}  // namespace

Status PrepareThreadForFaults() {
  if (thread_prepared || !catching_faults) return kNormal;
  TRY(MakeSpareStack());
  thread_prepared = true;
  return kNormal;
}

Status CatchFaults() {
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, CatchSignals);
  return PrepareThreadForFaults();
}

}  // namespace starlet
