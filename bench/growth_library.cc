// The collections that the library keeps, and DCL's.

#include <fcntl.h>
#include <lib$routines.h>
#include <pscandef.h>
#include <str$routines.h>

#include "growth.h"
#include "os/descriptor.h"

namespace starlet::bench {
namespace {

void DoNothing() {}

const Collection kAsts("ASTs", 16000, [](Trial& trial) {
  Must(sys$setast(0));
  trial.Each("declare", [](int) { Must(sys$dclast(DoNothing)); });
  trial.Once("deliver all", [] { Must(sys$setast(1)); });
});

const Collection kExitHandlers("Exit handlers", 10000, [](Trial& trial) {
  struct Block {
    void* link;
    void (*handler)() = DoNothing;
    std::uintptr_t count = 1;
    unsigned* status;
  };
  std::vector<Block> blocks(trial.count);
  trial.Each("declare", [&](int n) { Must(sys$dclexh(&blocks[n])); });
  trial.Each("cancel", [&](int n) { Must(sys$canexh(&blocks[n])); });
});

const Collection kStrings("Dynamic strings", 10000, [](Trial& trial) {
  std::vector<dsc$descriptor_s> strings(trial.count, {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr});
  trial.Each("make", [&](int n) { Must(str$copy_dx(&strings[n], Text("S", n).get())); });
  trial.Each("free", [&](int n) { Must(str$free1_dx(&strings[n])); });
});

const Collection kBlocks("Blocks of virtual memory", 10000, [](Trial& trial) {
  const int size = 32;
  std::vector<void*> blocks(trial.count);
  trial.Each("get", [&](int n) { Must(lib$get_vm(&size, &blocks[n])); });
  trial.Each("free", [&](int n) { Must(lib$free_vm(&size, &blocks[n])); });
});

const Collection kStopwatches("LIB$INIT_TIMER contexts", 10000, [](Trial& trial) {
  std::vector<unsigned> contexts(trial.count);
  trial.Each("make", [&](int n) { Must(lib$init_timer(&contexts[n])); });
  trial.Each("free", [&](int n) { Must(lib$free_timer(&contexts[n])); });
});

const Collection kScans("$PROCESS_SCAN contexts", 10000, [](Trial& trial) {
  std::vector<unsigned> contexts(trial.count);
  ItemEntry criteria[] = {{0, PSCAN$_MODE}, {}};
  trial.Each("make", [&](int n) { Must(sys$process_scan(&contexts[n], criteria)); });
  trial.Each("free", [&](int n) { Must(sys$process_scan(&contexts[n])); });
});

const Collection kTerminalReads("Terminal reads", 8000, [](Trial& trial) {
  const auto silence = os::MakePipe();
  std::uint16_t channel = 0;
  Must(dup2(silence[0].get(), STDIN_FILENO) == 0 && (sys$assign(Text("TT").get(), &channel) & 1));
  char line[16];
  trial.Each("queue", [&](int) {
    Must(sys$qio(EFN$C_ENF, channel, IO$_READVBLK, 0, 0, 0, line, sizeof line));
  });
  trial.Once("cancel all", [&] { Must(sys$cancel(channel)); });
});

const Collection kSymbols("Symbols, with no DCL", 8000, [](Trial& trial) {
  Text value("0123456789");
  trial.Each("set", [&](int n) { Must(lib$set_symbol(Text("S", n).get(), value.get())); });
  trial.Each("get", [&](int n) { Must(lib$get_symbol(Text("S", n).get(), value.get())); });
  trial.Each("delete", [](int n) { Must(lib$delete_symbol(Text("S", n).get())); });
});

// Times a procedure of `first`, a copy of `each` for every item, and `last`. A # is the item's
// number, or in the other two the count.
void RunProcedure(Trial& trial, const char* step, const char* first, const char* each,
                  const char* last = "") {
  std::string text;
  const auto add = [&text](std::string_view lines, int number) {
    for (const char c : lines) text += c == '#' ? std::to_string(number) : std::string(1, c);
    text += '\n';
  };
  add(first, trial.count);
  for (int n = 0; n < trial.count; ++n) add(each, n);
  add(last, trial.count);
  Must(os::WriteAll(os::Open("trial.com", O_WRONLY | O_CREAT | O_TRUNC, 0600).get(), text));
  trial.Once(step, [] { RunToEnd(DCL, "trial.com"); });
}

const Collection kDclSymbols("Symbols in DCL", 20000, [](Trial& trial) {
  RunProcedure(trial, "assign", "$ S == 0", "$ S#_*X = S");
  RunProcedure(trial, "hand on", "", "$ S# = #", "$ SPAWN/NOLOG EXIT\n$ RUN \"" EMPTY_PROGRAM "\"");
  RunProcedure(trial, "set by an image", "$ FILL = \"$" SET_SYMBOLS "\"\n$ FILL #", "$ X = S#");
});

const Collection kLabels("Labels in DCL", 20000, [](Trial& trial) {
  RunProcedure(trial, "go to", "", "$ GOTO L#\n$ L#:");
  RunProcedure(trial, "call", "", "$ CALL S#\n$ S#: SUBROUTINE\n$ ENDSUBROUTINE");
});

const Collection kDclNames("Logical names in DCL", 8000, [](Trial& trial) {
  RunProcedure(trial, "define and show", "", "$ DEFINE/SYSTEM N# X",
               "$ DEFINE SYS$OUTPUT NL:\n$ SHOW LOGICAL/SYSTEM\n$ DEASSIGN/SYSTEM/ALL");
  RunProcedure(trial, "hand on", "", "$ DEFINE N# X", "$ SPAWN/NOLOG EXIT");
});

const Collection kDclFiles("Open files in DCL", 900, [](Trial& trial) {
  RunProcedure(trial, "open and read", "", "$ OPEN F# trial.com\n$ READ F# LINE");
});

}  // namespace
}  // namespace starlet::bench
