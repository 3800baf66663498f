// What the pipeline makes of each request's traits.

#include <gtest/gtest.h>

#include "kernel/timers/tables.h"
#include "rules.h"

namespace starlet::kernel {
namespace {

using Pipeline = InASystem;

TEST_F(Pipeline, HasARuleForEachRequestAndNoOther) {
  std::vector<std::uint16_t> listed;
  protocol::ForEachRequest([&]<typename R>(const R&) { listed.push_back(R::kTraits.id); });
  std::sort(listed.begin(), listed.end());
  EXPECT_EQ(pipeline->rules().ids(), listed);
  EXPECT_GT(listed.front(), protocol::StopSystem::kTraits.id);
}

TEST_F(Pipeline, TakesARequestOnlyFromItsKindOfSender) {
  EXPECT_EQ(Call(manager, protocol::ReportEnding{manager.process}), kBadParam);
  EXPECT_EQ(Call(Actor{}, protocol::Suspend{{manager.process}}).status(), kBadParam);
  const auto exhaust = pipeline->rules().Decode(
      protocol::ExhaustQuota::kTraits.id, protocol::Encode(protocol::ExhaustQuota{Quota::kTimers}));
  EXPECT_EQ(pipeline->ServeImage({manager.image, {.sequence = 99}}, *exhaust).answer.status,
            kNoPriv);
}

TEST_F(Pipeline, RecallsALeaseOnlyForARequestThatSaysSo) {
  const Actor other = LogInAs({4, 1}, kAllPrivileges);
  ASSERT_EQ(Bind(kNobody, {0}), kNormal);
  protocol::Lease& lease = PageOf(manager.image)->lease;
  lease.masks[0].current = {1};
  ASSERT_EQ(Call(other, protocol::CreateName{{"LNM$JOB", "A"}, {{"B"}}}).status(), kNormal);
  ASSERT_EQ(Call(other, protocol::ChangeAffinity{{}, {{~CpuSet(), {0}}}}).status(), kNormal);
  EXPECT_NE(lease.state, 0);
  EXPECT_EQ(*Call(other, protocol::ChangeAffinity{{manager.process}}), CpuSet{1});
  EXPECT_EQ(lease.state, 0);
}

TEST_F(Pipeline, DoesARepeatedRequestOnceEvenAcrossARestart) {
  ASSERT_EQ(Call(manager, protocol::SetTimer{{.interval = std::chrono::hours(1)}}), kNormal);
  ASSERT_EQ(Restart(), std::vector<std::string>());
  EXPECT_EQ(Repeat(manager).status, kNormal);
  EXPECT_EQ(k.db[kTimers].size(), 1);
}

TEST_F(Pipeline, CompletesADeferredRequestByAnEventWhileOthersAreServed) {
  constexpr Flag kFlag{64};
  ASSERT_EQ(Call(manager, protocol::Associate{kFlag, "FLAGS"}), kNormal);
  ASSERT_EQ(Call(manager, protocol::AwaitCommonFlags{kFlag, {BitOf(kFlag)}}), protocol::kPending);
  const Token deferral = protocol::DeferralOf({k.db.images[manager.image].last_request});
  ASSERT_EQ(Restart(), std::vector<std::string>());
  EXPECT_EQ(Repeat(manager).status, protocol::kPending);
  EXPECT_TRUE(Take(manager.image).empty());

  ASSERT_EQ(Call(manager, protocol::ChangeCommonFlag{kFlag, true}).status(), kNormal);
  const std::vector<Event> events = Take(manager.image);
  ASSERT_EQ(events.size(), 1);
  EXPECT_EQ(std::get<Completed>(events.front()).token, deferral);
  EXPECT_EQ(Call(manager, protocol::AwaitCommonFlags{kFlag, {BitOf(kFlag)}}), kNormal);
}

TEST(UserLimits, RefuseWhatWouldPassThemAndCountARestoredDatabase) {
  executive::Limits limits;
  limits.Set(kByteAllowance, 10);
  FakeSystem system(limits);
  const Actor user = system.LogInAs({1, 100}, {});
  const auto define = [&](const char* name) {
    return system.Call(user, protocol::CreateName{{"LNM$JOB", name}, {{"12345"}}}).status();
  };
  EXPECT_EQ(define("A"), kNormal);
  ASSERT_EQ(system.Restart(), std::vector<std::string>());
  EXPECT_EQ(define("B"), kExQuota);
  EXPECT_EQ(system.Call(user, protocol::DeleteName{{"LNM$JOB", "A"}}), kNormal);
  EXPECT_EQ(define("B"), kNormal);
}

}  // namespace
}  // namespace starlet::kernel
