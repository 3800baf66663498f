#include "kernel/locks/domains.h"

#include "kernel/locks/manager/chains.h"
#include "kernel/locks/tables.h"
#include "kernel/resources.h"

namespace starlet::kernel::locks {
namespace {

constexpr DomainNumber kLastDomain{037776};  // The last UIC group
constexpr std::size_t kMostAssociations = 256;

bool MayUseSystemDomain(const Actor& actor) {
  return actor.privileges.HasAny(kSysLck) || IsPrivileged(actor.mode);
}

DomainNumber OwnDomainOf(const Actor& actor) { return DomainNumber{actor.identity.uic.group}; }

// A domain is its group's, and is closed to the world. Lock access has the place of kCreate.
std::uint8_t RightsTo(const Kernel& k, const Actor& actor, DomainNumber domain) {
  if (domain == DomainNumber::kSystem) return MayUseSystemDomain(actor) ? DomainAccess::kAll : 0;
  const Protection protection{{.group = Number(domain)}, 0xF000};
  std::uint8_t rights = 0;
  for (const Access access : {Access::kRead, Access::kWrite, Access::kCreate}) {
    if (k.Allows(protection, access, actor)) rights |= Number(access);
  }
  return rights;
}

void Dissociate(Kernel& k, Pid process, AssociationId association) {
  k.db[kAssociations].Erase({process, association});
  Refund(k, k.db.processes[process].identity.job, Quota::kBufferBytes, kAssociationBytes);
}

}  // namespace

Result<AssociationId> JoinDomain(Kernel& k, const Actor& actor, DomainNumber domain,
                                 DomainAccess access, AccessMode mode) {
  if (domain > kLastDomain || access.bits > DomainAccess::kAll) return kBadParam;
  const DomainAccess rights{RightsTo(k, actor, domain)};
  if (!rights.Allows(access.bits != 0 ? access.bits : RSDM$M_LOCK)) return kNoPriv;

  std::uint32_t number = Number(AssociationId::kProcess) + 1;
  const std::vector<AssociationId> taken = k.db[kAssociations].KeysUnder(actor.process);
  if (taken.size() >= kMostAssociations) return kInsfMem;
  for (const AssociationId id : taken) number += Number(id) == number;
  TRY(Charge(k, actor, Quota::kBufferBytes, kAssociationBytes));
  k.db[kAssociations].Edit({actor.process, AssociationId{number}}) = {
      domain, access.bits != 0 ? access : rights, Maximize(mode, actor.mode)};
  return AssociationId{number};
}

Status LeaveDomain(Kernel& k, const Actor& actor, AssociationId association) {
  if (association <= AssociationId::kProcess) return kBadParam;
  const Association* row = k.db[kAssociations].Find({actor.process, association});
  if (row == nullptr) return Status{SS$_RSDMNOTFOU};
  if (row->mode < actor.mode) return Status{SS$_IVMODE};
  for (const Lock& lock : LocksOf(State(k.db.tables()), actor.process)) {
    if (lock.association == association) return Status{SS$_RSDM_ACTIVE};
  }
  Dissociate(k, actor.process, association);
  return kNormal;
}

void LeaveDomains(Kernel& k, Pid process, AccessMode mode) {
  for (const AssociationId id : k.db[kAssociations].KeysUnder(process)) {
    if (k.db[kAssociations][{process, id}].mode >= mode) Dissociate(k, process, id);
  }
}

Result<Domain> DomainFor(const Kernel& k, const Actor& actor, const NewLock& request) {
  if (request.parent != kNoLock) return Domain();
  if (request.association == AssociationId::kFiles) {
    return Domain{DomainNumber::kFiles, AssociationId::kFiles, {RSDM$M_LOCK}};
  }
  if (request.terms.flags.HasAny(LCK$M_SYSTEM) || request.association == AssociationId::kSystem) {
    if (!MayUseSystemDomain(actor)) return kNoSysLck;
    return Domain{DomainNumber::kSystem};
  }
  if (request.association <= AssociationId::kProcess) return Domain{OwnDomainOf(actor)};
  const Association* row = k.db[kAssociations].Find({actor.process, request.association});
  if (row == nullptr || row->mode < actor.mode) return Status{SS$_NODOMAIN};
  return Domain{row->domain, request.association, row->access};
}

Result<DomainAccess> InsightInto(const Kernel& k, const Actor& actor, DomainNumber domain) {
  if (domain == DomainNumber::kSystem) {
    if (!MayUseSystemDomain(actor)) return kNoSysLck;
    return DomainAccess();
  }
  if (domain == OwnDomainOf(actor) || actor.privileges.HasAny(kWorld)) return DomainAccess();
  DomainAccess joined{0};
  for (const auto& [key, association] : k.db[kAssociations].Under(actor.process)) {
    if (association.domain == domain && association.mode >= actor.mode) {
      joined.bits |= association.access.bits;
    }
  }
  if (!joined.Allows(RSDM$M_LOCK)) return Status{SS$_NOWORLD};
  return joined;
}

}  // namespace starlet::kernel::locks
