// system and popen, which give their commands to DCL.
#include <clidef.h>
#include <fcntl.h>
#include <lib$routines.h>
#include <libdef.h>
#include <starlet.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/describe.h"
#include "base/exit_status.h"
#include "crtl/crtl.h"
#include "crtl/descriptor_table.h"

namespace starlet::crtl {
namespace {

struct Piped {
  std::uint32_t flag;  // Is set when the subprocess has ended.
  std::uint32_t final_status;
};

constinit DescriptorTable<Piped> pipes;

// LIB$SPAWN takes an empty command to mean that it is to read SYS$INPUT.
Result<dsc$descriptor_s> DescribeCommand(std::string_view command) {
  if (command.size() > kLongestDescribed) return Status{LIB$_INVARG};
  return Describe(TrimBlanks(command).empty() ? "EXIT 1" : command);
}

// The subprocess is not this one's child, and reaches its end of the pipe through /proc.
Status SpawnOnPipe(const char* command, int far_end, bool is_output, Piped& piped) {
  const dsc$descriptor_s described = TRY(DescribeCommand(command));
  char path[48];
  std::snprintf(path, sizeof path, "/proc/%d/fd/%d", getpid(), far_end);
  const dsc$descriptor_s file = Describe(path);
  const std::uint32_t flags = CLI$M_NOWAIT;
  TRY(Status(lib$get_ef(&piped.flag)));
  const auto flag = static_cast<std::uint8_t>(piped.flag);
  const Status status(lib$spawn(&described, is_output ? nullptr : &file,
                                is_output ? &file : nullptr, &flags, 0, 0, &piped.final_status,
                                &flag));
  if (!status.ok()) lib$free_ef(&piped.flag);
  return status;
}

}  // namespace

// Callers test the low bit, so a subprocess that cannot be made gives its reason, and not -1.
STARLET_CRTL int __decc_system(const char* command) {
  if (command == nullptr) return 1;
  if (TrimBlanks(command).empty()) return SS$_NORMAL;
  const Result<dsc$descriptor_s> described = DescribeCommand(command);
  std::uint32_t final_status = 0;
  const Status spawned = described.ok()
                             ? Status(lib$spawn(&*described, 0, 0, 0, 0, 0, &final_status))
                             : described.status();
  if (!spawned.ok()) Fail(spawned);
  return static_cast<int>(spawned.ok() ? final_status : spawned.value());
}

STARLET_CRTL int __decc_posix_system(const char* command) {
  const Status status(__decc_system(command));
  return command == nullptr ? 1 : W_EXITCODE(ExitCodeFor(status), 0);
}

STARLET_CRTL std::FILE* __decc_popen(const char* command, const char* mode) {
  return popen(command, mode);
}

STARLET_CRTL std::FILE* __decc_vms_popen(const char* command, const char* mode) {
  if (command == nullptr || (*mode != 'r' && *mode != 'w')) return FailWithNull(kBadParam);
  const bool reads = *mode == 'r';
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return nullptr;
  const auto [near_end, far_end] =
      reads ? std::pair(ends[0], ends[1]) : std::pair(ends[1], ends[0]);
  std::FILE* const stream = fdopen(near_end, reads ? "r" : "w");
  Piped* const piped = stream == nullptr ? nullptr : pipes.Add(near_end);
  const Status status = piped == nullptr ? kInsfMem : SpawnOnPipe(command, far_end, reads, *piped);
  close(far_end);
  if (status.ok()) return stream;
  std::free(pipes.Take(near_end));
  stream != nullptr ? std::fclose(stream) : close(near_end);
  return FailWithNull(status);
}

// Of DCL's subprocess, the result is its final status.
STARLET_CRTL int __decc_pclose(std::FILE* stream) {
  Piped* const piped = pipes.Take(fileno(stream));
  if (piped == nullptr) return pclose(stream);
  std::fclose(stream);
  sys$waitfr(piped->flag);
  lib$free_ef(&piped->flag);
  const auto status = static_cast<int>(piped->final_status);
  std::free(piped);
  return status;
}

}  // namespace starlet::crtl
