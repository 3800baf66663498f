// $GETSYI. A request is complete when the call returns, with or without the W.

#include "model/node.h"
#include "services/entry.h"
#include "services/information/system_items.h"
#include "services/item_list.h"
#include "services/notification.h"

namespace starlet {
namespace {

constexpr std::uint32_t kEveryNode = 0xFFFFFFFF;
constexpr std::uint32_t kAfterThisNode = 0xFFFF0001;

// This node is the only one.
Status SelectNode(Caller<std::uint32_t> csidadr, Descriptor nodename) {
  if (nodename.given() && !NamesNode(TRY(nodename.Read()), ThisNode())) return kNoSuchNode;
  const std::uint32_t csid = TRY(csidadr.ReadOr(0));
  if (csid == kEveryNode) return csidadr.Write(kAfterThisNode);
  return csid == 0 ? kNormal : Status{SS$_NOMORENODE};
}

Status GetSystemInformation(std::uint32_t efn, Caller<std::uint32_t> csidadr, Descriptor nodename,
                            ItemList itmlst, Caller<StatusBlock> iosb, Address astadr,
                            std::uintptr_t astprm) {
  const Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm, kExAstLm));
  const Status selected = SelectNode(csidadr, nodename);
  return completion.Report(selected.ok() ? itmlst.Answer(SystemItem) : selected);
}

}  // namespace

STARLET_ROUTINE(sys$getsyi, GetSystemInformation);
STARLET_ROUTINE(sys$getsyiw, GetSystemInformation);

}  // namespace starlet
