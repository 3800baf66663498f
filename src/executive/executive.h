// The executive serves one system, on one thread. This is its life: starting, waiting for what
// happens next, and stopping.
#pragma once

#include <sys/epoll.h>

#include <optional>
#include <span>

#include "executive/administration/accounts.h"
#include "executive/connections/connections.h"
#include "executive/host/cpu_watch.h"
#include "executive/host/linux_host.h"
#include "executive/pipeline/journal.h"
#include "executive/pipeline/pipeline.h"
#include "executive/residence/residence.h"
#include "kernel/kernel.h"

namespace starlet::executive {

class Executive : private Operator {
 public:
  Executive(protocol::SystemKind kind, Residence& residence, kernel::Configuration config,
            Accounts accounts, const Limits& limits, host::LinuxHost& host);

  // Boots the system, or recovers it, and opens its socket. If it cannot, it logs why.
  bool Start();

  // Returns when the system has been stopped, or is to be left for another executive. The end of
  // `lifeline`, if that is a descriptor, stops it. If it ends by being closed, the directory is
  // removed too, but not while its booter is still an image of the system.
  void Run(int lifeline);

 private:
  void Watch(int descriptor, std::uint32_t events, int operation) override;
  protocol::SystemReport Describe() override;
  void ShutDown() override;

  // Makes each of its files that the directory lacks.
  bool Furnish();
  bool OpenSocket();
  bool KeepRoster();

  std::span<epoll_event> LookAtTraysAndPoll(std::span<epoll_event> events);
  void ReviewCpus();
  void SetAlarm();
  void OnAlarm();

  const protocol::SystemKind kind_;
  Residence& residence_;
  Accounts accounts_;
  host::LinuxHost& host_;
  Connections connections_;
  kernel::Kernel k_;
  Journal journal_;
  Pipeline pipeline_;
  host::CpuWatch cpu_watch_;
  CpuSet usable_cpus_;

  os::Fd poller_;
  os::Fd listener_;
  os::Fd alarm_;
  os::Fd signals_;
  std::optional<Ticks> alarm_time_;
  std::optional<Ticks> idle_until_;
  bool running_ = true;
};

}  // namespace starlet::executive
