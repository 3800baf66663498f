// The lock manager of a lone system, whose clients are the kernel's own images and jobs.
#pragma once

#include "kernel/kernel.h"
#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {

class LocalClients final : public Clients {
 public:
  explicit LocalClients(Kernel& k) : k_(k) {}

  void Complete(const Lock& lock, Ticket ticket, Status status, std::string value) override;
  void SendBlockingAst(const Lock& lock) override;
  void WithdrawBlockingAst(const Lock& lock) override;
  void Count(const Lock& lock, int change) override;
  Recalled Recall(const Lock& lock) override;

 private:
  Kernel& k_;
};

class LocalManager {
 public:
  explicit LocalManager(Kernel& k) : clients_(k), manager_(State(k.db.tables()), clients_) {}
  LocalManager(const LocalManager&) = delete;
  LocalManager& operator=(const LocalManager&) = delete;

  Manager* operator->() { return &manager_; }

 private:
  LocalClients clients_;
  Manager manager_;
};

}  // namespace starlet::kernel::locks
