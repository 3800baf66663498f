// The one way that an asynchronous service completes: the status block, then the event flag, then
// the AST.
#pragma once

#include <cstddef>
#include <cstdint>

#include "model/events.h"
#include "runtime/calls/caller.h"

namespace starlet {

struct StatusBlock {
  std::uint16_t status = 0;
  std::uint16_t count = 0;
  std::uint32_t information = 0;
};

// A program may be spinning on the status, so that is stored last.
void StoreProbed(Address iosb, StatusBlock outcome);

// A service's efn, iosb, astadr and astprm.
struct Completion {
  Flag flag = Flag::kNone;
  Caller<StatusBlock> iosb;
  Address routine{};
  std::uintptr_t parameter = 0;
  bool takes_quota = true;  // Of ASTLM, while the request is pending

  // Clears the flag and the status block. Fails with `no_quota` if the AST could not be queued.
  Status Begin(Status no_quota = kExQuota) const;

  // For a request that is done at once.
  void Finish(StatusBlock outcome) const;

  // The rest of that, once the status block has been stored.
  void Notify() const;

  // Finishes, given a status that the service is to return too. A failure has no AST.
  Status Report(Status status, std::uint16_t count = 0) const;
};

// Where a read puts its data.
struct Buffer {
  Address address{};
  std::size_t size = 0;
};

enum class Awaited : bool { kNo, kYes };

// Makes ready for the completion of a request, which may come ahead of its answer.
class PendingRequest {
 public:
  PendingRequest(const Completion& completion, Awaited awaited, Buffer buffer = {});
  PendingRequest(const PendingRequest&) = delete;
  PendingRequest& operator=(const PendingRequest&) = delete;
  ~PendingRequest();

  Ticket ticket() const { return ticket_; }

  // Takes the request's answer, and returns it. One that is not accepted is forgotten.
  Status Accept(Status answer);

  // Stores this in the status block, unless the request has completed.
  void StoreMeanwhile(StatusBlock interim) const;

  // Returns the status that it completed with. The arguments are as for WaitUntil.
  Status Await(std::uint32_t state, std::uint32_t mask);

 private:
  Ticket ticket_;
  bool accepted_ = false;
};

// Who sets a request's flag, if that is a common one.
enum class SetBy { kExecutive, kImage };

// A token that is not pending is ignored.
void CompleteRequest(Token token, const Outcome& outcome, SetBy set_by);
void WithdrawRequest(Token token);

// Completes them all with SS$_ABORT, since their system has gone.
void AbandonRequests();

// Lets any thread take the ASTs that were to be this one's.
void DisownRequestsOf(Pid thread);

}  // namespace starlet
