// The executive serves one system, on one thread. Whatever happens takes the same course: the
// kernel changes the database, Linux is made to agree, and the change is saved, published and
// announced.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "executive/accounts.h"
#include "executive/descriptors.h"
#include "executive/host/cpu_watch.h"
#include "executive/host/linux_host.h"
#include "executive/journal.h"
#include "executive/leases.h"
#include "executive/log.h"
#include "executive/publisher.h"
#include "executive/session.h"
#include "executive/user_limits.h"
#include "kernel/kernel.h"
#include "protocol/transport/directory.h"

namespace starlet::executive {

class Executive : private kernel::ImagePages {
 public:
  Executive(protocol::SystemKind kind, protocol::SystemDirectory directory,
            kernel::Configuration config, Accounts accounts, const Limits& limits,
            host::LinuxHost& host);

  // Boots the system, or recovers it, and opens its socket. If it cannot, it logs why.
  bool Start();

  // Returns when the system has been stopped, or is to be left for another executive. The end of
  // `lifeline`, if that is a descriptor, stops it and removes its directory.
  void Run(int lifeline);

 private:
  static constexpr char kChangedUser[] = "it has become another user";

  std::optional<Activity> ActivityOf(Pid image) override;

  // The event loop.
  void Watch(int descriptor, std::uint32_t events, int operation);
  void BuryTheDead();
  void ReviewCpus();
  void SetAlarm();
  void OnAlarm();
  void ShutDown();

  // Admission.
  void AcceptClients();
  bool IsOverLimit(UserId user, std::size_t margin = 0) const;  // On connections.
  void DropSilentClients();
  bool Vet(Session& session, const os::Packet& packet);  // If it fails, the session has gone.
  Result<protocol::Welcome> Greet(Session& session, const protocol::Hello& hello, MappedPage page);
  Status Attach(const Session& session, const protocol::Hello& hello, const Account& account);

  // Sessions.
  // A test that has booted a private system is both outside it and in it.
  bool IsBooter(Pid process) const;

  Session* SessionAt(int socket);
  Session* SessionOf(Pid image);
  void OnReadable(Session& session);
  void Deliver(Session& session, bool ring);
  void HangUp(Session& session);
  void Forget(Session& session);
  void Note(const Session& session, std::string_view why_refused);

  // Requests.
  MappedPage TakeAttached(const Session& session, std::vector<os::Fd> attached);
  bool Serve(Session& session, std::string_view packet, MappedPage page);
  protocol::Answer ServeObserver(const Session& session, const protocol::Request& request);
  protocol::Answer ServeImage(Session& session, const protocol::Envelope& envelope,
                              protocol::Request request);

  // Ending a transaction. The asker is about to be answered, and needs no bell.
  void Settle();
  void Save();
  void Commit(Pid asker = kNobody);
  void PublishSelf(const Session& session);

  const protocol::SystemKind kind_;
  const protocol::SystemDirectory directory_;
  const Limits limits_;
  Accounts accounts_;
  host::LinuxHost& host_;
  kernel::Kernel k_;
  Journal journal_;
  Publisher publisher_;
  Leases leases_;
  UserLimits user_limits_;
  RefusalLog refusals_;
  host::CpuWatch cpu_watch_;
  CpuSet usable_cpus_;

  os::Fd poller_;
  os::Fd listener_;
  os::Fd alarm_;
  os::Fd signals_;
  os::Fd spare_;  // Given up to turn a client away when there are no descriptors left.
  std::optional<Ticks> alarm_time_;
  std::optional<Ticks> idle_until_;
  bool running_ = true;

  std::vector<char> buffer_ = std::vector<char>(protocol::kLongestPacket);
  ClientDescriptors descriptors_;
  absl::flat_hash_map<int, std::unique_ptr<Session>> sessions_;
  absl::flat_hash_map<Pid, Session*> images_;
  std::set<std::pair<Ticks, int>> silent_;  // The sockets that have yet to join, by deadline.
};

}  // namespace starlet::executive
