// How every RMS service begins and ends: its FAB or RAB is checked, and is then given the status,
// and the error or the success routine runs as an AST.
//
//   Status Erase(FAB& fab) { ... }
//   STARLET_ROUTINE(sys$erase, FileService<Erase>);
#pragma once

#include <rms.h>

#include "base/result.h"
#include "runtime/calls/caller.h"

namespace starlet {

// A block that can be written, and has the right code and length. Otherwise the call is ill-formed:
// RMS$_FAB, RAB or BLN is returned, nothing is stored and no routine runs.
Result<FAB*> CheckedFab(Address address);
Result<RAB*> CheckedRab(Address address);

// A service's `err` and `suc`.
struct CompletionRoutines {
  Address error{};
  Address success{};

  bool any() const { return error != Address{} || success != Address{}; }
};

// Stores the status, and queues the routine. The result is what the service returns.
Status Conclude(FAB& fab, Status status, CompletionRoutines routines);
Status Conclude(RAB& rab, Status status, CompletionRoutines routines);

// The same for an operation that has outlasted its service.
void ConcludeLater(RAB& rab, Status status, CompletionRoutines routines);

// FAB$L_STV is 0 unless `kBody` sets it.
template <Status (*kBody)(FAB&)>
Status FileService(Address address, Address err, Address suc) {
  FAB& fab = *TRY(CheckedFab(address));
  fab.fab$l_sts = fab.fab$l_stv = 0;
  return Conclude(fab, kBody(fab), {err, suc});
}

}  // namespace starlet
