// What the benchmarks have in common.
#pragma once

#include <benchmark/benchmark.h>
#include <descrip.h>
#include <efndef.h>
#include <iodef.h>
#include <jpidef.h>
#include <spawn.h>
#include <starlet.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>

#include "os/proc.h"

namespace starlet::bench {

using benchmark::State;
using Mask = std::uint64_t;

// A figure for a call that failed would be no figure.
inline void Must(int status) {
  if (status & 1) return;
  std::fprintf(stderr, "bench: a call failed with status %d\n", status);
  std::exit(1);
}

struct ItemEntry {
  std::uint16_t length;
  std::uint16_t code;
  void* buffer;
  void* return_length;
};

// A forked child, which lives as long as this does.
class Partner {
 public:
  explicit Partner(const std::function<void()>& body) : pid(fork()) {
    if (pid != 0) return;
    body();
    _exit(0);
  }
  Partner(const Partner&) = delete;
  Partner& operator=(const Partner&) = delete;
  ~Partner() {
    kill(static_cast<int>(pid), SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(static_cast<int>(pid), nullptr, 0));
  }

  unsigned pid;
};

// A created process, hibernating, which lives as long as this does.
class Sleeper {
 public:
  Sleeper();
  Sleeper(const Sleeper&) = delete;
  Sleeper& operator=(const Sleeper&) = delete;
  ~Sleeper() { Must(sys$delprc(&pid)); }

  unsigned pid = 0;
};

// Two masks that both allow the first CPU, so that to go from one to the other moves no thread.
inline std::array<Mask, 2> TwoMasks() {
  static const std::array<Mask, 2> masks = [] {
    Mask all = 0;
    for (const CpuId cpu : os::AffinityOf(kNobody).Members()) {
      if (Number(cpu) < 64) all |= Mask{1} << Number(cpu);
    }
    return std::array{all & -all, all};
  }();
  return masks;
}

inline int SetAffinity(unsigned pid, Mask cpus) {
  Mask all = ~Mask{0};
  return sys$process_affinity(&pid, 0, &all, &cpus, 0, 0);
}

inline int ReadNameAndMasks(unsigned pid) {
  char name[15];
  Mask masks[4];
  ItemEntry items[] = {{sizeof name, JPI$_PRCNAM, name},
                       {sizeof(Mask), JPI$_CURRENT_AFFINITY_MASK, &masks[0]},
                       {sizeof(Mask), JPI$_PERMANENT_AFFINITY_MASK, &masks[1]},
                       {sizeof(Mask), JPI$_CURRENT_USERCAP_MASK, &masks[2]},
                       {sizeof(Mask), JPI$_PERMANENT_USERCAP_MASK, &masks[3]},
                       {}};
  return sys$getjpiw(EFN$C_ENF, &pid, 0, items, 0, 0, 0);
}

inline void RunToEnd(const char* program, const char* argument = nullptr) {
  char* const arguments[] = {const_cast<char*>(program), const_cast<char*>(argument), nullptr};
  pid_t child = 0;
  int status = 1;
  if (posix_spawn(&child, program, nullptr, nullptr, arguments, environ) == 0) {
    TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
  }
  Must(status == 0);
}

std::string Duration(double nanoseconds);

// Prints the table of how late ASTs come.
void MeasureAstLatency();

// These print the tables of how costs grow. They boot systems of their own.
void MeasureScale();
void MeasureLockScale();
void MeasureSequentialFiles();

// Prints that of the collections whose names contain `wanted`. It too boots its own.
void MeasureGrowth(std::string_view wanted);

}  // namespace starlet::bench
