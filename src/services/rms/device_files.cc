#include "services/rms/device_files.h"

#include <devdef.h>
#include <unistd.h>

namespace starlet {
namespace {

constexpr std::uint32_t kUsable = DEV$M_AVL | DEV$M_IDV | DEV$M_ODV;

}  // namespace

std::uint32_t CharacteristicsOf(std::string_view device) {
  if (device.empty()) return kUsable | DEV$M_DIR | DEV$M_FOD | DEV$M_SHR | DEV$M_MNT | DEV$M_RND;
  if (device.starts_with("TTA")) return CharacteristicsOfDescriptor(device.back() - '0');
  return kUsable | DEV$M_REC | DEV$M_SHR | DEV$M_MBX;
}

std::uint32_t CharacteristicsOfDescriptor(int fd) {
  return kUsable | DEV$M_REC | (isatty(fd) ? DEV$M_CCL | DEV$M_TRM : 0);
}

}  // namespace starlet
