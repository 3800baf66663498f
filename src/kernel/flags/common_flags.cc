#include "kernel/flags/common_flags.h"

#include "kernel/events.h"
#include "kernel/flags/waiters.h"
#include "kernel/resources.h"
#include "kernel/rules.h"
#include "protocol/requests/flags.h"

namespace starlet::kernel {
namespace {

constexpr Status kIllEfc{SS$_ILLEFC};
constexpr Status kUnAsEfc{SS$_UNASEFC};
constexpr std::size_t kLongestClusterName = 15;

constexpr int SlotOf(Flag flag) { return FlagClusterOf(flag) - 2; }

Result<FlagClusterKey> Associated(const Kernel& k, Pid image, Flag flag) {
  if (!IsCommon(flag)) return kIllEfc;
  const Image* holder = k.db.images.Find(image);
  if (holder == nullptr || !holder->clusters[SlotOf(flag)]) return kUnAsEfc;
  return *holder->clusters[SlotOf(flag)];
}

Result<FlagClusterKey> KeyOf(const Actor& actor, const std::string& name) {
  if (name.empty() || name.size() > kLongestClusterName) return kIvLogNam;
  return FlagClusterKey{actor.identity.uic.group, name};
}

void DeleteIfUnused(Kernel& k, const FlagClusterKey& key) {
  const FlagCluster& cluster = k.db[kFlagClusters][key];
  if (cluster.permanent || cluster.associations > 0) return;
  Refund(k, cluster.charged, Quota::kTimers, 1);
  k.db[kFlagClusters].Erase(key);
}

Status DissociateOwn(Kernel& k, const Actor& actor, Flag flag) {
  return Dissociate(k, actor.image, flag);
}

Result<std::uint32_t> ChangeOwnFlag(Kernel& k, const Actor& actor, Flag flag,
                                    std::optional<bool> value) {
  return ChangeCommonFlag(k, actor.image, flag, value);
}

}  // namespace

Status Associate(Kernel& k, const Actor& actor, Flag flag, const std::string& name, bool owner_only,
                 bool permanent) {
  if (!IsCommon(flag)) return kIllEfc;
  const FlagClusterKey key = TRY(KeyOf(actor, name));
  const Identity& identity = actor.identity;
  if (!k.db[kFlagClusters].Has(key)) {
    // A temporary cluster counts as one of its creator's timers.
    TRY(permanent ? actor.Require(kPrmCeb) : Charge(k, actor, Quota::kTimers, 1));
    k.db[kFlagClusters].Edit(key) = {.owner = identity.uic,
                                     .owner_only = owner_only,
                                     .permanent = permanent,
                                     .charged = permanent ? JobId{} : identity.job};
  }
  FlagCluster& cluster = k.db[kFlagClusters].Edit(key);
  if (cluster.owner_only && cluster.owner != identity.uic) TRY(actor.Require(kBypass));
  ++cluster.associations;
  TRY(Dissociate(k, actor.image, flag));
  k.db.images.Edit(actor.image).clusters[SlotOf(flag)] = key;
  return kNormal;
}

Status Dissociate(Kernel& k, Pid image, Flag flag) {
  const Result<FlagClusterKey> key = Associated(k, image, flag);
  if (!key.ok()) return key.status() == kUnAsEfc ? kNormal : key.status();
  k.db.images.Edit(image).clusters[SlotOf(flag)].reset();
  DismissFlagWaiters(k, *key, image, kUnAsEfc);
  --k.db[kFlagClusters].Edit(*key).associations;
  DeleteIfUnused(k, *key);
  return kNormal;
}

void DissociateAll(Kernel& k, Pid image) {
  for (const Flag flag : {Flag{2 * kFlagsPerCluster}, Flag{3 * kFlagsPerCluster}}) {
    Dissociate(k, image, flag).Ignore();
  }
}

Status DeleteFlagCluster(Kernel& k, const Actor& actor, const std::string& name) {
  const FlagClusterKey key = TRY(KeyOf(actor, name));
  if (!k.db[kFlagClusters].Has(key)) return kNormal;
  FlagCluster& cluster = k.db[kFlagClusters].Edit(key);
  if (cluster.owner != actor.identity.uic) TRY(actor.Require(kPrmCeb));
  cluster.permanent = false;
  DeleteIfUnused(k, key);
  return kNormal;
}

Result<std::uint32_t> ChangeCommonFlag(Kernel& k, Pid image, Flag flag, std::optional<bool> value) {
  const FlagClusterKey key = TRY(Associated(k, image, flag));
  const std::uint32_t before = k.db[kFlagClusters][key].flags;
  if (!value) return before;
  FlagCluster& cluster = k.db[kFlagClusters].Edit(key);
  cluster.flags = *value ? before | BitOf(flag) : before & ~BitOf(flag);
  if (cluster.flags > before) ReleaseFlagWaiters(k, key, BitOf(flag));
  return before;
}

Status AwaitCommonFlags(Kernel& k, const Actor& actor, Flag flag, FlagWait wait, Token token) {
  const FlagClusterKey key = TRY(Associated(k, actor.image, flag));
  const bool has_token = token != Token{};
  if (wait.SatisfiedBy(k.db[kFlagClusters][key].flags)) {
    if (has_token) Post(k, actor.image, Completed{token});
    return kNormal;
  }
  TRY(AddFlagWaiter(k, key, {actor.image, has_token ? token : actor.deferral, wait}));
  return has_token ? kNormal : protocol::kPending;
}

void AddFlagRules(Rules& rules) {
  rules.Add<protocol::Associate, Associate>();
  rules.Add<protocol::Dissociate, DissociateOwn>();
  rules.Add<protocol::DeleteFlagCluster, DeleteFlagCluster>();
  rules.Add<protocol::ChangeCommonFlag, ChangeOwnFlag>();
  rules.Add<protocol::AwaitCommonFlags, AwaitCommonFlags>();
}

}  // namespace starlet::kernel
