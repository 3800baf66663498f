// What a mailbox costs as it fills, who is woken for its room, and what version 1 saved of it.

#include <gtest/gtest.h>

#include <algorithm>

#include "kernel/mailboxes/tables.h"
#include "rules.h"

namespace starlet::kernel {
namespace {

class Mailboxes : public InASystem {
 protected:
  using enum MailboxFunction;
  static constexpr Channel kChannel{kChannelStep};
  static constexpr std::uint32_t kRoom = 1000;

  Actor Join() {
    const Actor actor = LogInAs({4, 1}, kAllPrivileges);
    EXPECT_EQ(Call(actor, protocol::Assign{unit, {kChannel}}), kNormal);
    return actor;
  }

  Status Write(const Actor& actor, std::string data, bool now = true) {
    return Call(actor, protocol::QueueIo{{kChannel, kWrite, {}, 0, std::move(data), now}});
  }

  Status Read(const Actor& actor, std::uint32_t size = kRoom, bool stream = false) {
    return Call(actor, protocol::QueueIo{{kChannel, kRead, {}, size, "", false, stream}});
  }

  std::vector<std::string> Completions(const Actor& actor) {
    std::vector<std::string> all;
    for (const Event& event : Take(actor.image)) {
      if (const auto* done = std::get_if<Completed>(&event)) all.push_back(done->outcome.data);
    }
    return all;
  }

  // Fills the mailbox, and has this many more writers wait.
  std::vector<Actor> Crowd(std::size_t count) {
    EXPECT_EQ(Write(manager, full), kNormal);
    std::vector<Actor> crowd;
    while (crowd.size() < count) {
      EXPECT_TRUE(AwaitedResource(Write(crowd.emplace_back(Join()), full)));
    }
    return crowd;
  }

  std::vector<Actor> Woken(std::vector<Actor> crowd) {
    std::erase_if(crowd, [&](const Actor& actor) { return Take(actor.image).empty(); });
    return crowd;
  }

  const std::string full = std::string(kRoom, 'x');
  const MailboxUnit unit =
      *Call(manager, protocol::CreateMailbox{{false, kRoom, kRoom}, {kChannel}});
};

TEST_F(Mailboxes, SaveNoMoreForARequestWhenManyArePending) {
  const auto cost = [&](auto request) {
    const std::size_t before = saved.size();
    EXPECT_EQ(request(), kNormal);
    return saved.size() - before;
  };
  const std::size_t first = cost([&] { return Read(manager); });
  for (int count = 0; count < 100; ++count) ASSERT_EQ(Read(manager), kNormal);
  EXPECT_LT(cost([&] { return Read(manager); }), first + 16);

  ASSERT_EQ(Call(manager, protocol::CancelIo{kChannel}), kNormal);
  ASSERT_EQ(Write(manager, full), kNormal);
  EXPECT_LT(cost([&] { return Read(manager, 1, /*stream=*/true); }), kRoom / 2);
}

TEST_F(Mailboxes, WakeOneWriterForEachMessageThatIsRead) {
  std::vector<Actor> crowd = Crowd(8);
  while (!crowd.empty()) {
    ASSERT_EQ(Read(manager), kNormal);
    const std::vector<Actor> woken = Woken(crowd);
    ASSERT_EQ(woken.size(), 1);
    ASSERT_EQ(Write(woken.front(), full), kNormal);
    std::erase_if(crowd, [&](const Actor& actor) { return actor.image == woken.front().image; });
    Pass(std::chrono::seconds(1));
    ASSERT_EQ(Woken(crowd).size(), 0);
  }
}

TEST_F(Mailboxes, WakeTheRestIfTheWriterWhoseTurnItIsNeverWrites) {
  const std::vector<Actor> crowd = Crowd(3);
  ASSERT_EQ(Read(manager), kNormal);
  ASSERT_EQ(Woken(crowd).size(), 1);
  ASSERT_EQ(Restart(), std::vector<std::string>());
  Pass(std::chrono::milliseconds(20));
  EXPECT_EQ(Woken(crowd).size(), 2);
}

TEST_F(Mailboxes, LetAShortMessagePastALongOneThatDoesNotFit) {
  const std::vector<Actor> crowd = Crowd(1);
  const Actor brief = Join();
  ASSERT_TRUE(AwaitedResource(Write(brief, "hi")));
  ASSERT_EQ(Read(manager, 2, /*stream=*/true), kNormal);
  Pass(std::chrono::milliseconds(20));
  EXPECT_EQ(Woken({brief}).size(), 1);
  EXPECT_EQ(Woken(crowd).size(), 0);
}

TEST_F(Mailboxes, KeepTheWritesAndWaitersThatVersion1Saved) {
  const Actor writer = Join();
  const Actor waiter = Join();
  ASSERT_EQ(Write(writer, full, /*now=*/false), kNormal);
  const Place place = k.db[kMessages].begin()->first;
  k.db[kMessages].Edit(place).version_1_write = k.db[kPendingIo][place];
  k.db[kPendingIo].Erase(place);
  k.db[kMailboxes].Edit(unit).version_1_waiters = {waiter.image};
  pipeline->Settle();

  ASSERT_EQ(Restart(), std::vector<std::string>());
  ASSERT_EQ(Read(manager), kNormal);
  EXPECT_EQ(Completions(manager), std::vector{full});
  EXPECT_EQ(Completions(writer).size(), 1);
  EXPECT_EQ(Woken({waiter}).size(), 1);
}

TEST_F(Mailboxes, KeepTheOrderOfTheReadsThatVersion1Saved) {
  const Actor first = Join();
  const Actor second = Join();
  for (const Actor& reader : {second, first}) ASSERT_EQ(Read(reader), kNormal);
  for (const Serial serial : k.db[kPendingIo].KeysUnder(unit)) {
    std::vector<PendingIo>& pending = k.db[kMailboxes].Edit(unit).version_1_pending;
    pending.insert(pending.begin(), k.db[kPendingIo][{unit, serial}]);
    k.db[kPendingIo].Erase({unit, serial});
  }
  pipeline->Settle();

  ASSERT_EQ(Restart(), std::vector<std::string>());
  for (const char* text : {"one", "two"}) ASSERT_EQ(Write(manager, text), kNormal);
  EXPECT_EQ(Completions(first), std::vector<std::string>{"one"});
  EXPECT_EQ(Completions(second), std::vector<std::string>{"two"});
}

}  // namespace
}  // namespace starlet::kernel
