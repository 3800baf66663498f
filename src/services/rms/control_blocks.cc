#include "services/rms/control_blocks.h"

#include <atomic>

#include "runtime/asts/asts.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

// `skips_routine` is ASY with SYNCSTS: the caller learns from the result that all is done.
Status NotifyOfBlock(const void* block, Status status, CompletionRoutines routines,
                     bool skips_routine) {
  if (skips_routine) return Status{RMS$_SYNCH};
  const Address routine = status.ok() ? routines.success : routines.error;
  if (routine == Address{}) return status;
  if (!Attach().ok()) return Status{RMS$_CDA};
  QueueAst(AstFor(routine, reinterpret_cast<std::uintptr_t>(block), CurrentMode()));
  return status;
}

}  // namespace

Result<FAB*> CheckedFab(Address address) {
  auto* const fab = static_cast<FAB*>(PointerTo(address));
  if (!ProbeWrite(address, sizeof(FAB)).ok() || fab->fab$b_bid != FAB$C_BID) {
    return Status{RMS$_FAB};
  }
  if (fab->fab$b_bln < FAB$C_BLN) return Status{RMS$_BLN};
  return fab;
}

Result<RAB*> CheckedRab(Address address) {
  auto* const rab = static_cast<RAB*>(PointerTo(address));
  if (!ProbeWrite(address, sizeof(RAB)).ok() || rab->rab$b_bid != RAB$C_BID) {
    return Status{RMS$_RAB};
  }
  if (rab->rab$b_bln < RAB$C_BLN) return Status{RMS$_BLN};
  if (rab->rab$b_bln >= RAB64$C_BLN64 && !ProbeWrite(address, sizeof(RAB64)).ok()) {
    return Status{RMS$_RAB};
  }
  return rab;
}

Status Conclude(FAB& fab, Status status, CompletionRoutines routines) {
  fab.fab$l_sts = status.value();
  return NotifyOfBlock(&fab, status, routines, fab.fab$v_asy && fab.fab$v_syncsts);
}

Status Conclude(RAB& rab, Status status, CompletionRoutines routines) {
  rab.rab$l_sts = status.value();
  return NotifyOfBlock(&rab, status, routines, rab.rab$v_asy && rab.rab$v_syncsts);
}

void ConcludeLater(RAB& rab, Status status, CompletionRoutines routines) {
  std::atomic_thread_fence(std::memory_order_release);
  rab.rab$l_sts = status.value();
  NotifyOfBlock(&rab, status, routines, /*skips_routine=*/false).Ignore();
}

}  // namespace starlet
