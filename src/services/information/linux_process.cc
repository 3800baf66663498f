#include "services/information/linux_process.h"

#include <unistd.h>

#include <bit>
#include <climits>

#include "base/ascii.h"
#include "model/placement.h"
#include "os/descriptor.h"
#include "runtime/link/attachment.h"
#include "runtime/memory/regions.h"
#include "services/information/linux_machine.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

// Only a buffer of just eight bytes gets a quadword.
ItemValue LargeCount(std::uint64_t count, std::size_t room) {
  return room == sizeof count ? BytesOf(count)
                              : Longword(std::min<std::uint64_t>(count, INT32_MAX));
}

}  // namespace

// clang-format off
Result<ItemValue> LinuxProcess::Item(int code, std::size_t room) {
  switch (code) {
    case JPI$_CPUTIM:              return Longword(CpuTime().count());
    case JPI$_USERTIM:             return Longword(Stat().user_time.count());
    case JPI$_KRNLTIM:             return Longword(Stat().system_time.count());
    case JPI$_PAGEFLTS:            return Longword(Stat().page_faults);
    case JPI$_DIRIO:               return Longword(DirectIo());
    case JPI$_CPU_ID:              return Longword(Cpu());
    case JPI$_IMAGNAME:            return ImageName();
    case JPI$_POSIX_PGID:          return Longword(Stat().group);
    case JPI$_POSIX_SID:           return Longword(Stat().session);
    case JPI$_RMS_FILEPROT:        return Longword(DefaultProtection());
    case JPI$_DFPFC:               return Longword(FaultCluster());
    case JPI$_APTCNT:              return Longword(Pagelets("VmPTE:"));
    case JPI$_PPGCNT:              return Longword(Pagelets("RssAnon:"));
    case JPI$_GPGCNT:              return Longword(Pagelets("RssFile:") + Pagelets("RssShmem:"));
    case JPI$_WSPEAK:              return Longword(Pagelets("VmHWM:"));
    case JPI$_VIRTPEAK:            return LargeCount(Pagelets("VmPeak:"), room);
    case JPI$_FREPTECNT:           return LargeCount(FreePagelets(), room);
    case JPI$_FREP0VA:             return Longword(FirstFreePage(memory::RegionId::kP0));
    case JPI$_FREP1VA:             return Longword(FirstFreePage(memory::RegionId::kP1));
    case JPI$_P0_FIRST_FREE_VA_64: return BytesOf(FirstFreePage(memory::RegionId::kP0));
    case JPI$_P1_FIRST_FREE_VA_64: return BytesOf(FirstFreePage(memory::RegionId::kP1));
    case JPI$_P2_FIRST_FREE_VA_64: return BytesOf(FirstFreePage(memory::RegionId::kP2));
    default:                       return kBadParam;
  }
}
// clang-format on

const os::Stat& LinuxProcess::Stat() {
  const bool initial = summary_.thread == summary_.process.pid;
  if (!stat_) stat_ = os::ReadStat(initial ? summary_.process.image : summary_.thread);
  return stat_ ? *stat_ : stat_.emplace();
}

std::uint64_t LinuxProcess::Pagelets(std::string_view label) {
  return StatusNumber(label) * 1024 / kPageletSize;
}

std::size_t LinuxProcess::OpenFiles() const {
  return os::NumbersIn(os::ProcPath(summary_.process.image, "fd")).size();
}

std::string LinuxProcess::Read(std::string_view file) const {
  return os::ReadFile(os::ProcPath(summary_.process.image, file)).value_or("");
}

std::uint64_t LinuxProcess::StatusNumber(std::string_view label) {
  if (!status_) status_ = Read("status");
  return os::NumberAfter(*status_, label);
}

// On a simulated machine, the first CPU that the thread may use.
std::int32_t LinuxProcess::Cpu() {
  const Machine machine = SharedView().machine.Read();
  if (machine.cpus.configured.size() == 1) return -1;
  if (!machine.hardware.simulated) return static_cast<std::int32_t>(Stat().last_cpu);
  const CpuSet allowed = PlacementOf(machine.cpus, summary_.scheduling);
  return static_cast<std::int32_t>(allowed.empty() ? machine.cpus.primary
                                                   : allowed.Members().front());
}

// An interpreter's images are its Linux children.
CpuTicks LinuxProcess::CpuTime() {
  const Identity& process = summary_.process;
  const CpuTicks running = Stat().user_time + Stat().system_time;
  if (!process.has_interpreter) return running;
  const os::Stat interpreter = os::ReadStat(process.pid).value_or(os::Stat());
  return interpreter.user_time + interpreter.system_time + interpreter.children_time +
         (process.image != process.pid ? running : CpuTicks());
}

std::string LinuxProcess::ImageName() const {
  const Identity& process = summary_.process;
  char path[PATH_MAX];
  const ssize_t length = readlink(os::ProcPath(process.image, "exe").c_str(), path, sizeof path);
  if (length <= 0 || (process.has_interpreter && process.image == process.pid)) return "";
  return FormatFileSpec(FileSpecOfPath({path, static_cast<std::size_t>(length)}));
}

std::uint64_t LinuxProcess::DirectIo() const {
  const std::string io = Read("io");
  return (os::NumberAfter(io, "read_bytes:") + os::NumberAfter(io, "write_bytes:")) / kPageletSize;
}

// The umask, as the bits that deny R, W, E and D to the owner, the group and the world.
std::uint32_t LinuxProcess::DefaultProtection() {
  constexpr std::uint32_t kDenied[] = {0x4, 0xA, 0x1};  // For Linux's x, w and r
  const std::uint64_t umask = ParseUnsigned(FormatUnsigned(StatusNumber("Umask:")), 8).value_or(0);
  std::uint32_t protection = 0;
  for (int bit = 0; bit < 9; ++bit) {
    if ((umask >> bit & 1) != 0) protection |= kDenied[bit % 3] << 4 * (3 - bit / 3);
  }
  return protection;
}

std::uint64_t LinuxProcess::FirstFreePage(memory::RegionId region) const {
  return memory::FirstFreePageOf(summary_.process.image, region);
}

// A limit that is "unlimited" reads as zero.
std::uint64_t LinuxProcess::FreePagelets() {
  const std::uint64_t stack = Stat().stack_start;
  std::uint64_t space = stack != 0 ? std::bit_ceil(stack) : AddressSpaceLimit();
  if (const std::uint64_t limit = os::NumberAfter(Read("limits"), "Max address space")) {
    space = std::min(space, limit);
  }
  return std::max(space / kPageletSize, Pagelets("VmSize:")) - Pagelets("VmSize:");
}

}  // namespace starlet
