#include "services/devices/volume.h"

#include <dvidef.h>
#include <sys/statvfs.h>

#include "model/machine.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

constexpr std::string_view kVolumeLabel = "STARLET";

// Programs and DCL take these for signed, so a disk of over a terabyte reads as one of that size.
ItemValue Count(std::uint64_t count) { return Longword(std::min<std::uint64_t>(count, INT32_MAX)); }

}  // namespace

Volume::Volume(int file) : mounted_(true) {
  struct statvfs64 system {};
  if ((file >= 0 ? fstatvfs64(file, &system) : statvfs64(".", &system)) != 0 &&
      statvfs64("/", &system) != 0) {
    return;
  }
  read_only_ = (system.f_flag & ST_RDONLY) != 0;
  blocks_ = system.f_blocks * system.f_frsize / kPageletSize;
  free_blocks_ = system.f_bavail * system.f_frsize / kPageletSize;
  most_files_ = system.f_files;
  cluster_ = static_cast<std::uint32_t>(std::max<std::uint64_t>(system.f_frsize / kPageletSize, 1));
  serial_number_ = static_cast<std::uint32_t>(system.f_fsid);
}

Result<ItemValue> Volume::Item(int code) const {
  const auto name = [&](const std::string& text) { return mounted_ ? text : ItemValue(); };
  // clang-format off
  switch (code) {
    case DVI$_MAXBLOCK:
    case DVI$_VOLSIZE:
    case DVI$_EXPSIZE:             return Count(blocks_);
    case DVI$_FREEBLOCKS:          return Count(free_blocks_);
    case DVI$_MAXFILES:            return Count(most_files_);
    case DVI$_CLUSTER:             return Longword(cluster_);
    case DVI$_SERIALNUM:           return Longword(serial_number_);
    case DVI$_VOLNAM:              return name(std::string(kVolumeLabel));
    case DVI$_LOGVOLNAM:           return name("DISK$" + std::string(kVolumeLabel));
    case DVI$_ROOTDEVNAM:          return name('_' + std::string(kDisk) + ':');
    case DVI$_NEXTDEVNAM:          return ItemValue();
    case DVI$_ACPTYPE:             return Longword(mounted_ ? DVI$C_ACP_F11V5 : 0);
    case DVI$_MOUNTCNT:
    case DVI$_VOLCOUNT:
    case DVI$_VOLNUMBER:
    case DVI$_ODS5:
    case DVI$_HARDLINKS_SUPPORTED:
    case DVI$_VOLUME_MOUNT_SYS:    return Longword(mounted_);
    case DVI$_VOLSETMEM:
    case DVI$_TRANSCNT:
    case DVI$_ALLOCLASS:
    case DVI$_REMOTE_DEVICE:
    case DVI$_SERVED_DEVICE:
    case DVI$_SHDW_MASTER:
    case DVI$_SHDW_MEMBER:         return Longword(0);
    default:                       return kBadParam;
  }
  // clang-format on
}

}  // namespace starlet
