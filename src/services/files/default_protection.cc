// $SETDFPROT. The default protection is Linux's umask.
#include <rmsdef.h>
#include <sys/stat.h>

#include <atomic>

#include "base/ascii.h"
#include "os/descriptor.h"
#include "rms/names/file_facts.h"
#include "services/entry.h"

namespace starlet {
namespace {

// The mask that was last set, which says more than the umask can. Negative until then.
constinit std::atomic<int> last_default_protection = -1;

// umask() would change it for a moment, under other threads.
mode_t ReadUmask() {
  constexpr std::string_view kLabel = "Umask:\t";
  const std::string status = os::ReadFile("/proc/self/status").value_or("");
  if (const std::size_t at = status.find(kLabel); at != status.npos) {
    return static_cast<mode_t>(ParseUnsigned(status.substr(at + kLabel.size(), 4), 8).value_or(0));
  }
  const mode_t mask = umask(S_IRWXG | S_IRWXO);
  umask(mask);
  return mask;
}

Status SetDefaultProtection(Caller<std::uint16_t> wanted, Caller<std::uint16_t> previous) {
  const std::uint16_t mask = TRY(wanted.ReadOr(0));
  if (previous.given()) {
    const mode_t now = ReadUmask();
    const int last = last_default_protection;
    const auto last_mask = static_cast<std::uint16_t>(last);
    const bool holds = last >= 0 && files::UmaskOfProtection(last_mask) == now;
    TRY(previous.Write(holds ? last_mask : files::ProtectionOfUmask(now)));
  }
  if (wanted.given()) {
    umask(files::UmaskOfProtection(mask));
    last_default_protection = mask;
  }
  return Status{RMS$_NORMAL};
}

}  // namespace

STARLET_ROUTINE(sys$setdfprot, SetDefaultProtection);

}  // namespace starlet
