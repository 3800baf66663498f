// The pidadr and prcnam arguments.
#pragma once

#include "model/process.h"
#include "runtime/calls/caller.h"
#include "runtime/link/attachment.h"

namespace starlet {

// The name is looked at only if there is no PID.
inline Result<Selector> ReadSelector(
    Caller<Pid> pidadr, Descriptor prcnam,
    std::size_t longest_name = decltype(Selector::name)::kLongest) {
  Selector selector{TRY(pidadr.ReadOr(kNobody))};
  if (selector.pid == kNobody && prcnam.given()) {
    selector.name = decltype(Selector::name)(TRY(prcnam.ReadName(longest_name)));
  }
  return selector;
}

// For a service that gives back the PID that it selected.
inline Result<Selector> ReadTarget(Caller<Pid> pidadr, Descriptor prcnam) {
  TRY(pidadr.ProbeIfGiven());
  return ReadSelector(pidadr, prcnam);
}

// Makes a request whose first member is its target, and whose reply is that target's PID.
template <typename Request, typename... Members>
Status CallOnTarget(Caller<Pid> pidadr, Descriptor prcnam, Members... members) {
  const Pid selected = TRY(Call(Request{TRY(ReadTarget(pidadr, prcnam)), members...}));
  return pidadr.WriteIfGiven(selected);
}

}  // namespace starlet
