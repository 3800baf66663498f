#include "kernel/audit.h"

#include "kernel/kernel.h"

namespace starlet::kernel {

void Audit::Note(const char* what, std::uint64_t id) {
  faults_.push_back(std::string(what) + ' ' + std::to_string(id));
}

std::vector<std::string> Audit::Conclude(const Database& db) && {
  for (const auto& [id, job] : db.jobs) {
    Expect(job.used.values == used_[id].values, "pooled quota of job", id);
  }
  return std::move(faults_);
}

std::vector<std::string> Inconsistencies(const Kernel& k) {
  Audit audit;
  for (const Facility* facility : k.facilities) {
    if (facility->check != nullptr) facility->check(k.db, audit);
  }
  return std::move(audit).Conclude(k.db);
}

}  // namespace starlet::kernel
