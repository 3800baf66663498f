// The executive's clients: who may connect, what they ask, and what they are told.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "executive/administration/accounts.h"
#include "executive/administration/log.h"
#include "executive/connections/descriptors.h"
#include "executive/connections/session.h"
#include "executive/connections/tray_watch.h"
#include "executive/host/linux_host.h"
#include "executive/pipeline/pipeline.h"

namespace starlet::executive {

// What connections need of the event loop.
class Operator {
 public:
  virtual ~Operator() = default;

  // As for epoll_ctl.
  virtual void Watch(int descriptor, std::uint32_t events, int operation) = 0;

  virtual protocol::SystemReport Describe() = 0;
  virtual void ShutDown() = 0;
};

class Connections : public kernel::ImagePages, public Audience {
 public:
  // The kernel and the pipeline refer to this in turn, and need not have been made yet.
  Connections(protocol::SystemKind kind, const Limits& limits, Accounts& accounts,
              host::LinuxHost& host, kernel::Kernel& k, Pipeline& pipeline, Operator& loop);

  void Accept(int listener);

  // These two do nothing unless the descriptor is a client's.
  void OnReady(int socket);
  void OnHangUp(int socket);

  // The requests that come in trays. Those that have been collected must be served before the next
  // collection, but after the deaths and hang-ups that the poller then has.
  bool WatchesTrays() const { return !trays_.empty(); }
  bool CollectFromTrays() { return trays_.Collect(); }
  void ServeCollected();

  // Ends the processes that have died, or have become another user.
  void BuryTheDead();

  // When a client that has yet to say hello is to be dropped, or one that has left is called back.
  std::optional<Ticks> NextDeadline() const;
  void DropSilentClients();

  // Tells each image that its system has stopped.
  void ReleaseImages();

  // A test that has booted a private system is both outside it and in it.
  bool IsBooter(Pid process) const { return process == booter_; }
  bool IsBooterAttached() const { return booter_ && k_.db.images.Has(*booter_); }

 private:
  static constexpr char kChangedUser[] = "it has become another user";

  protocol::ImagePage* PageOf(Pid image) override;
  void Announce(Pid asker) override;
  void NoteRefusal(Pid process, UserId user, std::string_view why) override;

  // Admission.
  bool IsOverLimit(UserId user, std::size_t margin = 0) const;  // On connections.
  bool Vet(Session& session, const os::Packet& packet);  // If it fails, the session has gone.
  bool VetUser(Session& session);                        // Likewise.
  Result<protocol::Welcome> Greet(Session& session, const protocol::Hello& hello, MappedPage page);
  Result<protocol::Welcome> GreetImage(Session& session, const protocol::Hello& hello,
                                       const Account& account, MappedPage page);
  Status Attach(const Session& session, const protocol::Hello& hello, const Account& account);

  // Sessions.
  Session* SessionAt(int socket);
  Session* SessionOf(Pid image);
  void Deliver(Session& session, bool ring);
  void PublishSelf(const Session& session);
  void HangUp(Session& session);
  void Forget(Session& session);
  void Note(const Session& session, std::string_view why_refused);

  // Images that have closed their descriptors.
  bool IsStillRunning(const Session& session) const;
  void AwaitReturn(Session& session, Ticks time);
  void CallBack(Session& session);

  // Requests.
  void Receive(Session& session);
  void Answer(Session& session, std::string_view packet, MappedPage page);
  MappedPage TakeAttached(Session& session, std::vector<os::Fd> attached);
  enum class Served { kAnswered, kSenseless, kTryAgain };
  Served Serve(Session& session, std::string_view packet, MappedPage page);
  std::optional<protocol::Answer> ServeItself(const Session& session, std::uint16_t id);

  const bool is_shared_;
  const std::optional<Pid> booter_;
  const std::uint32_t connections_per_user_;
  Accounts& accounts_;
  host::LinuxHost& host_;
  kernel::Kernel& k_;
  Pipeline& pipeline_;
  Operator& loop_;

  RefusalLog refusals_;
  os::Fd spare_;  // Given up to turn a client away when there are no descriptors left.
  std::vector<char> buffer_ = std::vector<char>(protocol::kLongestPacket);
  ClientDescriptors descriptors_;
  TrayWatch trays_;
  absl::flat_hash_map<int, std::unique_ptr<Session>> sessions_;
  absl::flat_hash_map<Pid, Session*> images_;
  std::set<std::pair<Ticks, int>>
      silent_;  // The sockets that have yet to join, or have closed, by deadline.
};

}  // namespace starlet::executive
