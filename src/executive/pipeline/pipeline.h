// Whatever happens to a system takes the same course: the kernel changes the database, Linux is
// made to agree, and the change is saved, published and announced. Nothing here knows of a socket.
#pragma once

#include <absl/functional/function_ref.h>

#include <string>
#include <string_view>

#include "executive/pipeline/journal.h"
#include "executive/pipeline/leases.h"
#include "executive/pipeline/publisher.h"
#include "executive/pipeline/user_limits.h"
#include "kernel/rules.h"

namespace starlet::executive {

// Who is to hear of what the pipeline does.
class Audience {
 public:
  virtual ~Audience() = default;

  // A transaction has been saved, and its changes can still be seen. `asker` is about to be
  // answered, and needs no bell.
  virtual void Announce(Pid asker) = 0;

  virtual void NoteRefusal(Pid process, UserId user, std::string_view why) = 0;
};

// What its connection knows of an image that makes a request.
struct Asker {
  Pid image = kNobody;
  protocol::Envelope envelope;
  std::uint32_t last_event_taken = 0;
  bool is_booter = false;
};

class Pipeline {
 public:
  Pipeline(kernel::Kernel& k, Limits limits, Store& store, Audience& audience)
      : k_(k),
        rules_(k.facilities),
        store_(store),
        audience_(audience),
        user_limits_(std::move(limits)) {}

  // Boots the system, or recovers one whose database has been restored.
  void Start(bool restored);

  // From now on, keeps the shared view in this file. Publisher::Open says what `keep` is.
  bool PublishIn(const std::string& path, bool keep = false);

  const kernel::Rules& rules() const { return rules_; }

  kernel::Response ServeImage(const Asker& asker, kernel::Request& request);
  kernel::Response ServeObserver(const kernel::Actor& observer, kernel::Request& request);

  // A transaction that is no request's, but can be refused like one.
  Status Attempt(const kernel::Actor& payer, absl::FunctionRef<Status()> rule);

  // Commits the open transaction, which nothing can refuse.
  void Settle(Pid asker = kNobody);

  // Each of these is one of those.
  void Rejoin(Pid image);  // Its page can be seen again.
  void Detach(Pid image);
  void Bury(Pid member);
  void Expire();
  void Reconfigure(const CpuSet& configured);
  void RecallLeases();

  // This leaves the transaction open. It must be called before an image's page is unmapped.
  void RecallLease(Pid image) { leases_.Recall(k_, image); }

 private:
  void RecallLeasesFor(const kernel::Request& request, Pid sender);
  Status Conclude(const kernel::Actor& payer, Status status);
  void Commit(Pid asker);

  kernel::Kernel& k_;
  const kernel::Rules rules_;
  Store& store_;
  Audience& audience_;
  UserLimits user_limits_;
  Leases leases_;
  Publisher publisher_;
};

}  // namespace starlet::executive
