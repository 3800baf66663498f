#include "os/proc.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <climits>

#include "base/ascii.h"
#include "os/descriptor.h"

namespace starlet::os {
namespace {

// The blank-separated word at `index`, as a number.
template <typename Integer>
Integer WordAt(std::string_view text, int index) {
  const auto skip = [&](std::size_t count) { text.remove_prefix(std::min(count, text.size())); };
  skip(text.find_first_not_of(" \t"));
  for (; index > 0; --index) {
    skip(text.find_first_of(" \t"));
    skip(text.find_first_not_of(" \t"));
  }
  Integer value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace

std::string ProcPath(Pid pid, std::string_view file) {
  return ("/proc/" + std::to_string(Number(pid)) + '/').append(file);
}

std::optional<Stat> ReadStat(Pid pid) {
  const std::string text = ReadFile(ProcPath(pid, "stat")).value_or("");
  const std::size_t open = text.find('(');
  const std::size_t close = text.rfind(") ");
  if (open == std::string::npos || close == std::string::npos) return std::nullopt;

  // Fields are numbered as in proc(5), where the state is the third.
  const std::string_view rest = std::string_view(text).substr(close + 2);
  const auto field = [&](int number) { return WordAt<std::int64_t>(rest, number - 3); };
  const auto time = [&](int number) {
    return CpuTicks(field(number) * 100 / sysconf(_SC_CLK_TCK));
  };
  return Stat{.command = text.substr(open + 1, close - open - 1),
              .state = text[close + 2],
              .parent = static_cast<Pid>(field(4)),
              .has_terminal = field(7) != 0,
              .page_faults = static_cast<std::uint64_t>(field(10) + field(12)),
              .user_time = time(14),
              .system_time = time(15),
              .children_time = time(16) + time(17),
              .nice = static_cast<int>(field(19)),
              .start_time = static_cast<std::uint64_t>(field(22)),
              .caught_signals = static_cast<std::uint32_t>(field(34)),
              .last_cpu = static_cast<std::uint32_t>(field(39)),
              .real_time_priority = static_cast<int>(field(40)),
              .policy = static_cast<int>(field(41)),
              .group = static_cast<Pid>(field(5)),
              .session = static_cast<Pid>(field(6)),
              .stack_start = static_cast<std::uint64_t>(field(28))};
}

std::uint64_t NumberAfter(std::string_view text, std::string_view label, int column) {
  for (std::size_t at = text.find(label); at != std::string::npos; at = text.find(label, at + 1)) {
    if (at == 0 || text[at - 1] == '\n') {
      return WordAt<std::uint64_t>(text.substr(at + label.size()), column);
    }
  }
  return 0;
}

// A signal handler lists threads, and opendir would call malloc.
std::vector<std::uint32_t> NumbersIn(const std::string& directory) {
  std::vector<std::uint32_t> numbers;
  const Fd listing = Open(directory, O_RDONLY | O_DIRECTORY);
  alignas(dirent64) char entries[4096];
  for (ssize_t size = 0; (size = getdents64(listing.get(), entries, sizeof entries)) > 0;) {
    for (const char* next = entries; next < entries + size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(next);
      if (IsDigit(entry->d_name[0])) numbers.push_back(WordAt<std::uint32_t>(entry->d_name, 0));
      next += entry->d_reclen;
    }
  }
  return numbers;
}

std::vector<Mapping> MappingsOf(Pid process) {
  std::vector<Mapping> mappings;
  const std::string text = ReadFile(ProcPath(process, "maps")).value_or("");
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos;
       start = end + 1) {
    const std::string_view line = std::string_view(text).substr(start, end - start);
    Mapping& mapping = mappings.emplace_back();
    const char* dash = std::from_chars(line.begin(), line.end(), mapping.begin, 16).ptr;
    const char* blank = std::from_chars(dash + 1, line.end(), mapping.end, 16).ptr;
    mapping.protection = (blank[1] == 'r' ? PROT_READ : 0) | (blank[2] == 'w' ? PROT_WRITE : 0) |
                         (blank[3] == 'x' ? PROT_EXEC : 0);
    mapping.inode = WordAt<std::uint64_t>(line, 4);
    mapping.file = line.substr(std::min(line.find('/'), line.size()));
  }
  return mappings;
}

// Linux lists them only if it was built to, and only thread by thread.
std::string PathOf(int fd) {
  std::string path(PATH_MAX, '\0');
  const std::string link = "/proc/self/fd/" + std::to_string(fd);
  path.resize(std::max<ssize_t>(readlink(link.c_str(), path.data(), path.size() - 1), 0));
  return path;
}

// Each mapping has a line as in `maps`, and then lines of figures, which start with a capital.
bool MappedPagesAreClean(std::uint64_t inode) {
  const std::string text = ReadFile("/proc/self/smaps").value_or("");
  bool mapped = false;
  bool is_the_file = false;
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos;
       start = end + 1) {
    const std::string_view line = std::string_view(text).substr(start, end - start);
    if (text[start] < 'A' || text[start] > 'Z') {
      is_the_file = WordAt<std::uint64_t>(line, 4) == inode;
      mapped |= is_the_file;
    } else if (is_the_file && line.find("_Dirty:") != line.npos &&
               WordAt<std::uint64_t>(line, 1) != 0) {
      return false;
    }
  }
  return mapped;
}

std::vector<Pid> ChildrenOf(Pid process) {
  std::vector<Pid> children;
  const auto listed =
      ReadFile(ProcPath(process, "task/" + std::to_string(Number(process)) + "/children"));
  if (listed && listed->empty()) return children;
  for (const std::uint32_t id : NumbersIn("/proc")) {
    if (ReadStat(Pid{id}).value_or(Stat()).parent == process) children.push_back(Pid{id});
  }
  return children;
}

std::vector<Pid> ThreadsOf(Pid process) {
  std::vector<Pid> threads;
  for (const std::uint32_t id : NumbersIn(ProcPath(process, "task"))) threads.push_back(Pid{id});
  return threads;
}

bool IsThreadOf(Pid process, Pid thread) {
  return syscall(SYS_tgkill, Native(process), Native(thread), 0) == 0 || errno == EPERM;
}

CpuSet AffinityOf(Pid thread) {
  CpuSet cpus;
  syscall(SYS_sched_getaffinity, Native(thread), cpus.bytes().size(), cpus.bytes().data());
  return cpus;
}

bool SetAffinity(Pid thread, const CpuSet& cpus) {
  const auto bytes = cpus.bytes();
  return syscall(SYS_sched_setaffinity, Native(thread), bytes.size(), bytes.data()) == 0;
}

}  // namespace starlet::os
