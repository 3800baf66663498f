// What is kept for an image stays bounded, whatever is done to it, and it loses nothing that it
// needs.

#include "kernel/events.h"

#include <gtest/gtest.h>

#include "rules.h"

namespace starlet::kernel {
namespace {

class Events : public InASystem {
 protected:
  std::size_t KeptFor(const Actor& actor) const {
    return k.db.events.KeysUnder(actor.image).size();
  }

  const Actor worker = Exec(Create(manager));
};

TEST_F(Events, OfAProcessThatSuspendedItselfDoNotPileUp) {
  ASSERT_EQ(Call(worker, protocol::Suspend{}).status(), kNormal);
  for (std::uint32_t edit = 0; edit < 100; ++edit) {
    ASSERT_EQ(Bind(worker.process, {edit % kCpus}, {.purge_if_new_rad = true}), kNormal);
    ASSERT_EQ(Call(manager, protocol::Wake{{worker.process}}).status(), kNormal);
  }
  EXPECT_EQ(KeptFor(worker), 3);  // SchedulingChanged, PurgeWorkingSet and Woken
  Take(worker.image);
  ASSERT_EQ(Call(manager, protocol::Resume{{worker.process}}).status(), kNormal);
  const std::vector<Event> news = Take(worker.image);
  ASSERT_EQ(news.size(), 1);
  EXPECT_TRUE(std::holds_alternative<SchedulingChanged>(news.front()));
}

TEST_F(Events, OfAProcessThatWaitsAgainAndAgainDoNotPileUp) {
  for (int round = 0; round < 100; ++round) {
    ASSERT_EQ(Call(manager, protocol::ExhaustQuota{Quota::kTimers, true}), kNormal);
    ASSERT_TRUE(AwaitedResource(Call(worker, protocol::SetTimer{})));
    ASSERT_EQ(Call(manager, protocol::ExhaustQuota{Quota::kTimers, false}), kNormal);
  }
  EXPECT_EQ(KeptFor(worker), 1);
}

TEST_F(Events, ThatOthersSendAreRefusedWhileTheBacklogIsFull) {
  const auto signal = [&] {
    return Call(manager, protocol::SignalProcess{{worker.process}}).status();
  };
  for (std::size_t count = 0; count < kLongestBacklog; ++count) ASSERT_EQ(signal(), kNormal);
  EXPECT_EQ(signal(), kInsfMem);
  EXPECT_EQ(Take(worker.image).size(), kLongestBacklog);
  EXPECT_EQ(signal(), kNormal);
  EXPECT_EQ(KeptFor(worker), 1);
}

TEST_F(Events, KeepTheirOrderAsTheirNumbersWrap) {
  k.db.images.Edit(worker.image).events_posted = PageOf(worker.image)->events_taken =
      UINT32_MAX - 2;
  for (std::uint32_t status = 0; status < 6; ++status) {
    ASSERT_EQ(Call(manager, protocol::SignalProcess{{worker.process}, {Status{status}}}).status(),
              kNormal);
  }
  Acknowledge(k, worker.image, PageOf(worker.image)->events_taken += 4);
  EXPECT_EQ(KeptFor(worker), 2);
  const std::vector<Event> rest = Take(worker.image);
  ASSERT_EQ(rest.size(), 2);
  EXPECT_EQ(std::get<Signalled>(rest.front()).condition, Status{4});
}

}  // namespace
}  // namespace starlet::kernel
