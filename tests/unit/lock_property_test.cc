// Random calls, given to the lock rules and to a simple model, which must agree on every status,
// grant, value, blocking AST, queue and deadlock.

#include <gtest/gtest.h>

#include <random>

#include "kernel/locks/manager/audit.h"
#include "kernel/locks/manager/chains.h"
#include "kernel/locks/manager/manager.h"
#include "lock_model.h"

namespace starlet::kernel::locks {
namespace {

class LockTrial : Clients {
 public:
  explicit LockTrial(unsigned seed) : random_(seed) {}

  // How often each status has been seen, to show that the trials reach them all.
  static inline std::map<unsigned, int> seen;
  static constexpr unsigned kLeased = 0;  // In `seen`, a conversion that took no request

  void Step() {
    const int owner = 1 + Below(4);
    const int choice = Below(100);
    who_ = {Pid(owner), Pid(owner), AccessMode::kUser, {now_ + kPatience, kPatience}};
    if (choice < 32) {
      Request(owner);
    } else if (choice < 70) {
      Convert(owner);
    } else if (choice < 93) {
      Release(owner);
    } else if (choice < 95) {
      manager_.RunDownImage(who_.process, who_.image);
      model_.Release(owner, 0, LCK$M_DEQALL | LCK$M_INVVALBLK, "");
    } else {
      LetTimePass();
    }
    Compare();
    if (Below(20) == 0) SaveAndLoad();
  }

  // However things stand, every request is granted once the holders have let go.
  void Drain() {
    while (!model_.locks.empty() && !testing::Test::HasFailure()) {
      const auto holder = std::find_if(model_.locks.begin(), model_.locks.end(),
                                       [](const auto& lock) { return lock.second.held >= 0; });
      ASSERT_NE(holder, model_.locks.end()) << "requests wait for nothing";
      const int owner = holder->second.owner;
      manager_.RunDownProcess(Pid(owner));
      model_.Release(owner, 0, LCK$M_DEQALL | LCK$M_INVVALBLK, "");
      Compare();
    }
    EXPECT_EQ(state_.resources.size() + state_.owners.size() + leases_.size(), 0U);
    EXPECT_EQ(counted_, 0);
  }

 private:
  static constexpr Ticks kPatience = std::chrono::seconds(1);

  struct Lease {
    LockLeaseTerms terms;
    LockHolding holding;
  };

  void Complete(const Lock& lock, Ticket /*ticket*/, Status status, std::string value) override {
    completions_.push_back({Number(lock.id), status.value(), std::move(value)});
  }
  void SendBlockingAst(const Lock& lock) override { EXPECT_TRUE(told_.insert(lock.id).second); }
  void WithdrawBlockingAst(const Lock& lock) override { EXPECT_EQ(told_.erase(lock.id), 1U); }
  void Count(const Lock& /*lock*/, int change) override { counted_ += change; }
  Recalled Recall(const Lock& lock) override { return {leases_.extract(lock.id).mapped().holding}; }

  int Below(std::size_t limit) { return static_cast<int>(random_() % limit); }
  unsigned Sometimes(unsigned flag, int one_in) { return Below(one_in) == 0 ? flag : 0; }

  // Mostly one of the owner's.
  LockId AnyLock(int owner) {
    std::vector<LockId> ids;
    const bool any = Below(20) == 0;
    for (const auto& [id, lock] : model_.locks) {
      if (any || lock.owner == owner) ids.push_back(LockId{id});
    }
    return ids.empty() ? LockId{0x7FFFFFFF} : ids[Below(ids.size())];
  }

  std::string AnyValue(std::size_t size) {
    std::string value(size, '\0');
    if (size > 0) value[Below(size)] = static_cast<char>(Below(3));
    return value;
  }

  lock_model::Ask AnyAsk(unsigned flags) {
    flags |= Sometimes(LCK$M_VALBLK, 2) | Sometimes(LCK$M_XVALBLK, 3) |
             Sometimes(LCK$M_NOQUEUE, 6) | Sometimes(LCK$M_NODLCKWT, 8) |
             Sometimes(LCK$M_NODLCKBLK, 8);
    return {flags & LCK$M_EXPEDITE ? 0 : Below(6), flags, Below(2) == 0,
            AnyValue(LockFlags{flags}.value_size())};
  }

  static LockTerms TermsOf(const lock_model::Ask& ask) {
    return {.mode = static_cast<LockMode>(ask.mode),
            .flags = {ask.flags},
            .blocking = {.routine = ask.has_routine, .yields = (ask.flags & LCK$M_NODLCKBLK) != 0}};
  }

  void Take(const Result<LockReply>& reply, unsigned expected) {
    const bool refused = reply.ok() && reply->disposition == LockDisposition::kNotQueued;
    EXPECT_EQ((refused ? kNotQueued : reply.status()).value(), expected);
    ++seen[expected];
    if (!reply.ok()) return;
    if (reply->blocking) SendBlockingAst(*state_.Find(reply->lock));
    if (reply->disposition != LockDisposition::kGranted) return;
    completions_.insert(completions_.begin(),
                        {Number(reply->lock), reply->status.value(), reply->value});
  }

  void Request(int owner) {
    const lock_model::Ask ask = AnyAsk(Sometimes(LCK$M_EXPEDITE, 4));
    const std::string name(1, static_cast<char>('A' + Below(3)));
    const LockId parent = Below(4) == 0 ? AnyLock(owner) : kNoLock;
    const Result<LockReply> reply =
        manager_.Request(who_, {TermsOf(ask), ResourceName(name), parent}, {});
    const lock_model::Id id = reply.ok() ? Number(reply->lock) : 1;
    EXPECT_FALSE(model_.locks.contains(id));
    Take(reply, model_.Request(owner, id, Number(parent), name, ask));
  }

  void Convert(int owner) {
    const lock_model::Ask ask = AnyAsk(Sometimes(LCK$M_QUECVT, 6));
    const LockConversion request{TermsOf(ask), AnyLock(owner), ask.value};
    const unsigned expected = model_.Convert(owner, Number(request.lock), ask);
    if (const auto lease = leases_.find(request.lock);
        lease != leases_.end() && state_.Find(request.lock)->owner == who_.process) {
      auto& [terms, holding] = lease->second;
      if (const auto reply = ConvertUnderLease(terms, request, holding)) {
        ++seen[kLeased];
        return Take(*reply, expected);
      }
    }
    const Result<LockReply> reply = manager_.Convert(who_, request);
    Take(reply, expected);
    if (!reply.ok() || reply->disposition != LockDisposition::kGranted) return;
    if (const std::optional<LockLeaseTerms> terms = manager_.Lend(request.lock, {})) {
      leases_[request.lock] = {*terms, {request.terms.blocking, terms->value, request.terms.mode}};
    }
  }

  void Release(int owner) {
    const unsigned flags =
        Sometimes(LCK$M_DEQALL, 10) | Sometimes(LCK$M_CANCEL, 5) | Sometimes(LCK$M_INVVALBLK, 4);
    const LockId id = Below(8) == 0 ? kNoLock : AnyLock(owner);
    const std::string value = AnyValue(std::array{0, 16, 64}[Below(3)]);
    const unsigned expected = model_.Release(owner, Number(id), flags, value);
    EXPECT_EQ(manager_.Release(who_, {id, {flags}, {}, value}).value(), expected);
    ++seen[expected];
  }

  // Each victim is in a deadlock when it is chosen, and in the end none is left. A grant that
  // follows a refusal may close a new circle, which takes another round to find.
  void LetTimePass() {
    for (bool refused = true; std::exchange(refused, false);) {
      for (now_ += kPatience; NextSearch(state_).value_or(Ticks::max()) <= now_;) {
        manager_.BreakDeadlocks(now_);
        for (const lock_model::Completion& completion : completions_) {
          if (completion.status != SS$_DEADLOCK) continue;
          ASSERT_TRUE(model_.IsDeadlocked(completion.id));
          model_.Refuse(completion.id, SS$_DEADLOCK);
          refused = true;
        }
        Compare();
      }
    }
    for (const auto& [id, lock] : model_.locks) EXPECT_FALSE(model_.IsDeadlocked(id));
  }

  // What a new executive does. The rows are all that it has to go on.
  void SaveAndLoad() {
    protocol::Writer writer;
    for (const AnyTable* table : tables_.all()) table->SaveAll(writer);
    tables_.Clear();
    for (protocol::Reader reader(writer.bytes()); !reader.at_end();) {
      ASSERT_TRUE(tables_.Numbered(reader.Next<std::uint32_t>())->LoadRow(reader) && reader.ok());
    }
    state_.Index();
  }

  std::vector<lock_model::Id> IdsIn(const Chain& queue) const {
    std::vector<lock_model::Id> ids;
    for (const Lock& lock : InQueue(state_, queue)) ids.push_back(Number(lock.id));
    return ids;
  }

  void Compare() {
    tables_.Commit();
    for (const lock_model::Completion& completion : completions_) ++seen[completion.status];
    std::sort(completions_.begin(), completions_.end());
    std::sort(model_.completions.begin(), model_.completions.end());
    EXPECT_TRUE(std::exchange(completions_, {}) == std::exchange(model_.completions, {}));
    ASSERT_EQ(FirstFault(state_).value_or(""), "");
    ASSERT_EQ(state_.locks.size(), model_.locks.size());
    ASSERT_EQ(state_.resources.size(), model_.resources.size());
    for (const auto& [id, expected] : model_.locks) {
      const Lock* lock = state_.Find(LockId{id});
      ASSERT_NE(lock, nullptr);
      const auto lease = leases_.find(lock->id);
      const LockMode held = lease != leases_.end() ? lease->second.holding.mode : lock->granted;
      EXPECT_EQ(lock->holds() ? Number(held) : -1, expected.held);
      EXPECT_EQ(told_.contains(lock->id), expected.told);
      const Resource& resource = state_.resources[lock->resource];
      EXPECT_EQ(IdsIn(resource.converting), model_.resources[expected.resource].converting);
      EXPECT_EQ(IdsIn(resource.waiting), model_.resources[expected.resource].waiting);
    }
  }

  std::mt19937 random_;
  Tables tables_;
  State state_{(State::AddTo(tables_), tables_)};
  Manager manager_{state_, *this};
  lock_model::Model model_;
  Requester who_;
  Ticks now_{};
  std::vector<lock_model::Completion> completions_;
  std::set<LockId> told_;
  std::map<LockId, Lease> leases_;
  int counted_ = 0;
};

// With --gtest_shuffle, the seeds start at GoogleTest's own.
TEST(LockRules, AgreeWithASimpleModel) {
  const unsigned first = testing::UnitTest::GetInstance()->random_seed() * GTEST_FLAG_GET(shuffle);
  for (unsigned seed = first; seed < first + 60 && !HasFailure(); ++seed) {
    LockTrial trial(seed);
    for (int step = 0; step < 300 && !HasFailure(); ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      trial.Step();
    }
    trial.Drain();
  }
  for (const unsigned outcome :
       {SS$_ABORT, SS$_BADPARAM, SS$_CANCEL, SS$_CANCELGRANT, SS$_CVTUNGRANT, SS$_DEADLOCK,
        SS$_IVLOCKID, SS$_NOTQUEUED, SS$_PARNOTGRANT, SS$_SUBLOCKS, SS$_VALNOTVALID,
        SS$_XVALNOTVALID, int{LockTrial::kLeased}}) {
    EXPECT_GT(LockTrial::seen[outcome], 10) << "outcome " << outcome;
  }
}

}  // namespace
}  // namespace starlet::kernel::locks
