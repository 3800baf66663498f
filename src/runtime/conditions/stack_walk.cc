#include "runtime/conditions/stack_walk.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csetjmp>
#include <optional>
#include <utility>

#include "os/descriptor.h"
#include "runtime/calls/service_scope.h"
#include "runtime/conditions/return_stubs.h"

#ifdef STARLET_HAVE_LIBUNWIND
#define UNW_LOCAL_ONLY
#include <libunwind.h>
#endif

// The linker's names for the bounds of this library's code.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[];
extern "C" [[gnu::visibility("hidden")]] const char etext[];

namespace starlet {
namespace {

// Takes a frame as an unwinder sees it, and returns whether to go on.
using RawVisitor = absl::FunctionRef<bool(Word pc, Word sp, bool interrupted)>;

void WalkWithLibgcc(RawVisitor visit) {
  const auto step = [](_Unwind_Context* context, void* visitor) {
    int interrupted = 0;
    const Word pc = _Unwind_GetIPInfo(context, &interrupted);
    const bool more =
        pc != 0 && (*static_cast<RawVisitor*>(visitor))(pc, _Unwind_GetCFA(context), interrupted);
    return more ? _URC_NO_REASON : _URC_NORMAL_STOP;
  };
  _Unwind_Backtrace(step, &visit);
}

// Set while an unwinder is reading the stack, and not while a visitor runs.
constinit thread_local std::jmp_buf* end_of_walk = nullptr;

void WalkWarilyWithLibgcc(RawVisitor visit) {
  std::jmp_buf end;
  if (setjmp(end) == 0) {
    end_of_walk = &end;
    WalkWithLibgcc([&](Word pc, Word sp, bool interrupted) {
      end_of_walk = nullptr;
      const bool more = visit(pc, sp, interrupted);
      end_of_walk = &end;
      return more;
    });
  }
  end_of_walk = nullptr;
}

#ifdef STARLET_HAVE_LIBUNWIND

#define STARLET_QUOTE(name) #name
#define STARLET_FIND(library, name) \
  reinterpret_cast<decltype(&(name))>(dlsym(library, STARLET_QUOTE(name)))

// libunwind is opened privately and not linked. Linking it would slow every program's start, and
// its _Unwind_* routines would displace libgcc's, so that pthread_exit would skip destructors.
class Libunwind {
 public:
  // Null if it is not installed, or would now take the program's descriptors for its own.
  static const Libunwind* Get() {
    const ServiceScope hold_asts;
    static const Libunwind instance(dlopen("libunwind.so.8", RTLD_NOW | RTLD_LOCAL));
    return instance.usable_ && instance.HasItsPipe() ? &instance : nullptr;
  }

  void Walk(RawVisitor visit) const {
    unw_context_t context;
    unw_cursor_t cursor;
    if (get_context_(&context) != 0 || init_local_(&cursor, &context) != 0) return;
    while (step_(&cursor) > 0) {
      unw_word_t pc = 0;
      unw_word_t sp = 0;
      get_register_(&cursor, UNW_REG_IP, &pc);
      get_register_(&cursor, UNW_REG_SP, &sp);
      if (!visit(pc, sp, is_signal_frame_(&cursor) > 0)) return;
    }
  }

 private:
  explicit Libunwind(void* library) {
    if (!library) return;
    get_context_ = STARLET_FIND(library, unw_tdep_getcontext);
    init_local_ = STARLET_FIND(library, unw_init_local);
    step_ = STARLET_FIND(library, unw_step);
    get_register_ = STARLET_FIND(library, unw_get_reg);
    is_signal_frame_ = STARLET_FIND(library, unw_is_signal_frame);
    usable_ = get_context_ && init_local_ && step_ && get_register_ && is_signal_frame_;
    if (usable_) StartAboveStandardStreams();
  }

  // Its first walk opens a pipe, which must not take the place of a closed standard stream.
  void StartAboveStandardStreams(int filled = 0) {
    const int filler = open("/", O_PATH | O_CLOEXEC);
    const bool is_standard = filler >= 0 && filler <= STDERR_FILENO && filled <= STDERR_FILENO;
    if (is_standard) StartAboveStandardStreams(filled + 1);
    if (filler >= 0) close(filler);
    if (!is_standard) Start();
  }

  // The pipe gets the two lowest free numbers, as one of ours just has.
  void Start() {
    if (const auto [reader, writer] = os::MakePipe(); reader) pipe_ = {reader.get(), writer.get()};
    Walk([](Word, Word, bool) { return false; });
    pipe_file_ = os::IdOf(pipe_[0]);
  }

  bool HasItsPipe() const {
    return !pipe_file_ || (os::IdOf(pipe_[0]) == pipe_file_ && os::IdOf(pipe_[1]) == pipe_file_);
  }

  bool usable_ = false;
  std::array<int, 2> pipe_{-1, -1};
  std::optional<os::FileId> pipe_file_;
  decltype(&unw_tdep_getcontext) get_context_ = nullptr;
  decltype(&unw_init_local) init_local_ = nullptr;
  decltype(&unw_step) step_ = nullptr;
  decltype(&unw_get_reg) get_register_ = nullptr;
  decltype(&unw_is_signal_frame) is_signal_frame_ = nullptr;
};

#endif

void WalkWarily(RawVisitor visit) {
#ifdef STARLET_HAVE_LIBUNWIND
  if (const Libunwind* libunwind = Libunwind::Get()) return libunwind->Walk(visit);
#endif
  WalkWarilyWithLibgcc(visit);
}

// Makes Frames of what an unwinder sees. It runs two frames behind, because a frame is known to be
// a signal trampoline only when the next one proves to be interrupted.
void Fold(void (*walk)(RawVisitor), FrameVisitor visit) {
  std::optional<Frame> callee;
  std::optional<Frame> caller;
  bool more = true;
  walk([&](Word pc, Word sp, bool interrupted) {
    if (!caller) {
      caller = Frame{.pc = pc, .sp = sp};
    } else if (interrupted) {
      caller->pc = TrueReturnAddress(pc);
      caller->interrupted = true;
    } else if (IsReturnStub(pc)) {
      caller->handler = HandlerOf(pc);
    } else {
      if (callee) more = visit(*callee);
      caller->caller_sp = sp;
      callee = std::exchange(caller, Frame{.pc = pc, .sp = sp});
    }
    return more;
  });
  if (more && callee) more = visit(*callee);
  if (more && caller) visit(*caller);
}

}  // namespace

bool Frame::InLibrary() const { return pc >= WordOf(__ehdr_start) && pc < WordOf(etext); }

void WalkStack(FrameVisitor visit) { Fold(WalkWarily, visit); }

void WalkSoundStack(FrameVisitor visit) { Fold(WalkWithLibgcc, visit); }

void EndWalkIfItFaulted() {
  if (end_of_walk) std::longjmp(*end_of_walk, 1);
}

}  // namespace starlet
