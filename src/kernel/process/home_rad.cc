#include "kernel/process/home_rad.h"

namespace starlet::kernel {

CpuSet CpusOf(const Kernel& k, RadId rad) {
  const Hardware& hardware = k.config.hardware;
  if (hardware.rad_count == 1) return rad == RadId{} ? hardware.present : CpuSet();
  CpuSet cpus;
  for (const CpuId cpu : hardware.present.Members()) cpus.Set(cpu, hardware.RadOf(cpu) == rad);
  return cpus;
}

Status CheckRad(const Kernel& k, RadId rad) {
  const Hardware& hardware = k.config.hardware;
  const bool usable = Number(rad) < hardware.rad_count && hardware.rad_pages[Number(rad)] > 0 &&
                      !(CpusOf(k, rad) & k.db.cpus->active).empty();
  return usable ? kNormal : Status{SS$_BADRAD};
}

}  // namespace starlet::kernel
