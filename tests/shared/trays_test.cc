// Packets that go by an image's trays, while either side stalls, dies or talks nonsense.

#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <deque>
#include <random>
#include <thread>

#include "os/proc.h"
#include "protocol/transport/tray_user.h"
#include "puppet.h"

namespace starlet::testing {
namespace {

using protocol::Tray;
using TrayBytes = std::array<char, Tray::kCapacity>;

TEST(Trays, DeliveriesKeepTheirOrderWhicheverWayEachGoes) {
  protocol::Trays trays{};
  OpenDeliveryTrays(trays, 1);
  std::deque<std::string> socket;
  std::mt19937 random(1);
  std::uint32_t sent = 1;
  std::uint32_t by_tray = 0;
  for (std::uint32_t received = 1; received < 10'000;) {
    if (random() % 9 < 4) {
      std::string packet = std::to_string(sent);
      if (random() % 8 == 0) packet.resize(Tray::kCapacity + 1, ' ');
      trays.ForDelivery(sent).Put(packet, sent) ? void(++by_tray) : socket.push_back(packet);
      ++sent;
    } else if (TrayBytes bytes;
               const auto packet = ReceiveByTray(trays, received, bytes, os::Blocking::kNo)) {
      ASSERT_EQ(*packet, std::to_string(received++));
    } else if (!socket.empty()) {
      ASSERT_EQ(std::stoul(socket.front()), received);
      socket.pop_front();
      NoteReceivedBySocket(trays, received++);
    } else {
      ASSERT_EQ(received, sent);
    }
  }
  EXPECT_GT(by_tray, 1000);
}

TEST(Trays, ARequestThatIsNotTakenSoonIsTakenBack) {
  protocol::Trays trays{};
  trays.request.Open();
  EXPECT_FALSE(SendByTray(trays, "request"));
  TrayBytes bytes;
  EXPECT_EQ(trays.request.Take(bytes), std::nullopt);
}

TEST(Trays, ARequestIsTakenOrTakenBackAndNeverBoth) {
  Tray tray{};
  for (int round = 0; round < 300; ++round) {
    tray.Open();
    ASSERT_TRUE(tray.Put("request"));
    std::atomic<bool> started = false;
    bool taken = false;
    std::thread executive([&] {
      TrayBytes bytes;
      started = true;
      taken = tray.Take(bytes).has_value();
    });
    for (int spins = round * 100; spins > 0 && !started;) --spins;
    const bool taken_back = tray.TakeBack();
    executive.join();
    ASSERT_NE(taken, taken_back);
  }
}

TEST(Trays, AChildHasNoneEvenIfNoForkHandlerRuns) {
  const protocol::OwnTrays own(protocol::MakeTrayFile().get());
  protocol::Trays* const trays = own.get();
  ASSERT_NE(trays, nullptr);
  const auto child = static_cast<pid_t>(syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0));
  if (child == 0) syscall(SYS_exit, own.get() != nullptr || msync(trays, 1, MS_ASYNC) == 0);
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}

Status Offer(Hands& hands, const os::Fd& file) {
  hands.Send(
      protocol::Encode(protocol::Envelope{98}) + protocol::EncodeRequest(protocol::OfferTrays{}),
      std::array{file.get()});
  return hands.AwaitAnswer().answer.value_or(protocol::Answer()).status;
}

TEST(Trays, AreAcceptedOnlyFromAnImageAndInMemoryThatCannotShrink) {
  const System system;
  Puppet client(system);
  const auto offer_sealed = [](Hands& hands) { return Offer(hands, protocol::MakeTrayFile()); };
  const auto offer_unsealed = [](Hands& hands) {
    const os::Fd file(memfd_create("trays", MFD_CLOEXEC));
    return ftruncate(file.get(), sizeof(protocol::Trays)) == 0 ? Offer(hands, file) : kAbort;
  };
  ASSERT_EQ(client.Join(), kNormal);
  EXPECT_EQ(client.Do(offer_unsealed), kBadParam);
  EXPECT_EQ(client.Do(offer_sealed), kNormal);
  ASSERT_EQ(client.Join(protocol::Client::kObserver), kNormal);
  EXPECT_EQ(client.Do(offer_sealed), kBadParam);
}

// A puppet with a mailbox, which can get the executive to watch its tray.
class WatchedTray : public ::testing::Test {
 protected:
  void SetUp() override {
    if (os::AffinityOf(kNobody).size() < 2) GTEST_SKIP() << "no tray is watched with one CPU";
    ASSERT_EQ(busy_.Join(), kNormal);
    ASSERT_EQ(other_.Join(), kNormal);
    ASSERT_EQ(busy_.CreateMailbox(1).status(), kNormal);
    ASSERT_EQ(other_.Try(protocol::Assign{MailboxUnit{1}, {Chan(1)}}), kNormal);
  }

  static std::string Write() {
    return protocol::Encode(protocol::Envelope{77}) +
           protocol::EncodeRequest(protocol::QueueIo{{.channel = Chan(1),
                                                      .function = MailboxFunction::kWrite,
                                                      .data = "x",
                                                      .now = true}});
  }

  // Asks again and again, and calls `act` whenever the tray is open, until that returns true. Where
  // the machine is too crowded for the executive ever to watch, there is nothing to test.
  template <typename Act>
  bool WhenOpen(Act act) {
    return busy_.Do([act](Hands& hands) {
      const os::Fd file = protocol::MakeTrayFile();
      Offer(hands, file).Ignore();
      const protocol::OwnTrays own(file.get());
      protocol::Trays* const trays = own.get();
      const std::string idle = protocol::Encode(protocol::Envelope{99}) +
                               protocol::EncodeRequest(protocol::DescribeMailbox{});
      for (const Ticks end = Uptime() + std::chrono::seconds(10); Uptime() < end;) {
        hands.Send(idle);
        hands.AwaitAnswer();
        if (trays->request.IsOpen() && act(trays->request)) return true;
      }
      return false;
    });
  }

  static bool IsTaken(Tray& tray) {
    for (int naps = 0; naps < 20 && tray.IsFull(); ++naps) usleep(100);
    return !tray.TakeBack();
  }

  Status NextAnswer() {
    return busy_.Do([](Hands& hands) {
      return hands.AwaitAnswer().answer.value_or(protocol::Answer()).status;
    });
  }

  static constexpr char kCrowded[] = "the machine is too crowded";
  System system_;
  Puppet busy_{system_};
  Puppet other_{system_};
};

TEST_F(WatchedTray, ARequestFromItIsSavedAndHappensOnce) {
  if (!WhenOpen([](Tray& tray) { return tray.Put(Write()) && IsTaken(tray); })) {
    GTEST_SKIP() << kCrowded;
  }
  ASSERT_EQ(NextAnswer(), kNormal);
  system_.Kill();
  system_.Start();
  ASSERT_EQ(other_.Join(), kNormal);
  EXPECT_EQ(other_.Read(1).value_or(""), "x");
  ASSERT_EQ(busy_.Join(), kNormal);
  EXPECT_EQ(busy_.Exchange(Write()).status, kNormal);
  EXPECT_EQ(other_.Read(1).status(), kEndOfFile);
}

TEST_F(WatchedTray, AnImageThatStopsLetsTheExecutiveSleep) {
  if (!WhenOpen([](Tray& /*tray*/) { return true; })) GTEST_SKIP() << kCrowded;
  EXPECT_TRUE(Eventually([&] { return StateOf(system_.executive()) == 'S'; }));
  EXPECT_EQ(other_.Write(1, "y"), kNormal);
}

TEST_F(WatchedTray, NonsenseInItCostsOnlyItsOwnersConnection) {
  const auto scribble = [](Tray& tray) {
    std::memset(static_cast<void*>(&tray), 0xFF, sizeof tray);
    return IsTaken(tray);
  };
  if (!WhenOpen(scribble)) GTEST_SKIP() << kCrowded;
  EXPECT_EQ(NextAnswer(), protocol::kUnreachable);
  EXPECT_THAT(system_.log(), HasSubstr("its packet makes no sense"));
  EXPECT_EQ(other_.Write(1, "y"), kNormal);
}

TEST_F(WatchedTray, IsNoUseToAProcessThatHasBecomeAnotherUser) {
  SKIP_UNLESS_ROOT();
  const auto change_and_write = [](Tray& tray) {
    if (seteuid(kCarol) == 0 && tray.Put(Write()) && IsTaken(tray)) return true;
    return seteuid(0) != 0;
  };
  if (!WhenOpen(change_and_write)) GTEST_SKIP() << kCrowded;
  EXPECT_EQ(NextAnswer(), protocol::kUnreachable);
  EXPECT_EQ(other_.Read(1).status(), kEndOfFile);
}

}  // namespace
}  // namespace starlet::testing
