#include "kernel/process/creation_quotas.h"

#include <prcdef.h>

#include <algorithm>

namespace starlet::kernel {
namespace {

enum class Sharing {
  kOwn,         // Each process has its own.
  kJob,         // A subprocess shares its job's.
  kDeductible,  // A subprocess takes it from its creator.
};

struct QuotaRule {
  Quota quota;
  Sharing sharing;
  std::uint32_t Parameters::*initial;
  std::uint32_t Parameters::*least;
};

#define QUOTA(quota, sharing, name) \
  { Quota::quota, Sharing::sharing, &Parameters::PQL_D##name, &Parameters::PQL_M##name }
constexpr QuotaRule kRules[] = {
    QUOTA(kAsts, kOwn, ASTLM),
    QUOTA(kBufferedIo, kOwn, BIOLM),
    QUOTA(kDirectIo, kOwn, DIOLM),
    QUOTA(kWorkingSetDefault, kOwn, WSDEFAULT),
    QUOTA(kWorkingSetQuota, kOwn, WSQUOTA),
    QUOTA(kWorkingSetExtent, kOwn, WSEXTENT),
    QUOTA(kBufferBytes, kJob, BYTLM),
    QUOTA(kOpenFiles, kJob, FILLM),
    QUOTA(kPageFile, kJob, PGFLQUOTA),
    QUOTA(kSubprocesses, kJob, PRCLM),
    QUOTA(kTimers, kJob, TQELM),
    QUOTA(kLocks, kJob, ENQLM),
    QUOTA(kJobTableBytes, kJob, JTQUOTA),
    QUOTA(kCpuTime, kDeductible, CPULM),
};
#undef QUOTA

constexpr bool ZeroIsUnlimited(Quota quota) {
  return quota == Quota::kCpuTime || quota == Quota::kJobTableBytes;
}

// The last entry for a quota is the one that counts.
std::optional<std::uint32_t> Listed(const ProcessSpec& spec, Quota quota) {
  std::optional<std::uint32_t> value;
  for (const QuotaEntry& entry : spec.quotas) {
    if (entry.quota == quota) value = entry.value;
  }
  return value;
}

std::uint32_t Settle(const QuotaRule& rule, const Parameters& parameters, const Profile& creator,
                     const ProcessSpec& spec) {
  const bool detached = (spec.flags & PRC$M_DETACH) != 0;
  const std::uint32_t creators = creator.limits[rule.quota];
  if (rule.sharing == Sharing::kJob && !detached) return creators;

  const std::optional<std::uint32_t> listed = Listed(spec, rule.quota);
  std::uint32_t value = listed.value_or(parameters.*rule.initial);
  const bool unlimited = value == 0 && ZeroIsUnlimited(rule.quota);
  if (!unlimited) value = std::max(value, parameters.*rule.least);

  if (detached && creator.privileges.current.HasAny(kImpersonate | kCmKrnl)) return value;
  if (creators == 0 && ZeroIsUnlimited(rule.quota)) return value;
  if (rule.sharing == Sharing::kDeductible) {
    if (!listed && detached) return value;
    if (!listed || unlimited) return std::max(creators / 2, 1U);
  }
  return unlimited ? creators : std::min(value, creators);
}

}  // namespace

Quotas DefaultQuotas(const Parameters& parameters) {
  Quotas quotas;
  for (const QuotaRule& rule : kRules) quotas[rule.quota] = parameters.*rule.initial;
  return quotas;
}

Result<Quotas> SettleQuotas(const Parameters& parameters, const Profile& creator,
                            const ProcessSpec& spec) {
  for (const QuotaEntry& entry : spec.quotas) {
    if (!IsQuota(Number(entry.quota))) return Status{SS$_IVQUOTAL};
  }
  Quotas quotas;
  for (const QuotaRule& rule : kRules) quotas[rule.quota] = Settle(rule, parameters, creator, spec);
  return quotas;
}

}  // namespace starlet::kernel
