// Checks each count and each cross-reference in the database against what it stands for.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "kernel/database.h"

namespace starlet::kernel {

class Audit {
 public:
  // Notes a fault unless `holds`, and returns that.
  template <typename Id>
  bool Expect(bool holds, const char* what, Id id) {
    if (!holds) Note(what, Number(id));
    return holds;
  }

  // Accounts for some of a job's pooled quota. All that a job has used must be accounted for.
  void CountUse(JobId job, Quota quota, std::uint32_t amount) { used_[job][quota] += amount; }

  std::vector<std::string> Conclude(const Database& db) &&;

 private:
  void Note(const char* what, std::uint64_t id);

  std::map<JobId, Quotas> used_;
  std::vector<std::string> faults_;
};

}  // namespace starlet::kernel
