#include "kernel/facility.h"

#include <map>

#include "kernel/audit.h"
#include "kernel/flags/common_flags.h"
#include "kernel/flags/waiters.h"

namespace starlet::kernel {
namespace {

void AddTables(Database& db) {
  db.Add(kFlagClusters);
  db.Add(kFlagWaiters);
  db.Add(kFlagWaitersByCue);
  db.Add(kFlagWaiterCounts);
}

void SetFlag(Kernel& k, Pid image, Flag flag) {
  ChangeCommonFlag(k, image, flag, true).status().Ignore();
}

bool HoldsClusters(const Kernel& k) { return k.db[kFlagClusters].size() > 0; }

void Check(const Database& db, Audit& audit) {
  std::map<FlagClusterKey, std::uint32_t> associations;
  for (const auto& [id, image] : db.images) {
    for (const auto& key : image.clusters) {
      if (key && audit.Expect(db[kFlagClusters].Has(*key), "lost cluster of image", id)) {
        ++associations[*key];
      }
    }
  }
  for (const auto& [key, cluster] : db[kFlagClusters]) {
    audit.CountUse(cluster.charged, Quota::kTimers, 1);
    audit.Expect(cluster.associations == associations[key], "cluster count in job",
                 cluster.charged);
  }
  for (const auto& [key, waiting] : db[kFlagWaiters]) {
    const Image* image = db.images.Find(key.first);
    const bool is_associated = image != nullptr && (image->clusters[0] == waiting.cluster ||
                                                    image->clusters[1] == waiting.cluster);
    audit.Expect(is_associated && waiting.waiter.image == key.first, "stray flag waiter",
                 key.second);
  }
}

}  // namespace

extern constexpr Facility kFlagsFacility{
    .add_tables = AddTables,
    .add_rules = AddFlagRules,
    .restore = RestoreFlagWaiters,
    .release_image = DissociateAll,
    .set_common_flag = SetFlag,
    .holds_lasting_state = HoldsClusters,
    .check = Check,
};

}  // namespace starlet::kernel
