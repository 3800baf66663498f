// No client holds up the others, or takes more than its share.

#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "os/proc.h"
#include "protocol/requests/mailboxes.h"
#include "protocol/requests/names.h"
#include "protocol/requests/process.h"
#include "puppet.h"

namespace starlet::testing {
namespace {

constexpr Status kNoSlot{SS$_NOSLOT};

bool IsServed(const System& system) {
  Puppet bystander(system);
  return bystander.Join().ok() && bystander.Try(protocol::Describe{}).ok();
}

bool AwaitHangUp(Hands& hands) {
  pollfd closed{hands.socket.get(), POLLRDHUP};
  return poll(&closed, 1, 60'000) == 1;
}

TEST(Limits, OnProcessesCountsWhatIsAdoptedToo) {
  const System system("limits.processes = 2");
  Puppet first(system);
  Puppet second(system);
  Puppet third(system);
  ASSERT_EQ(first.Join(), kNormal);
  ASSERT_EQ(second.Join(), kNormal);
  EXPECT_EQ(third.Join(), kNoSlot);
  const Pid child = first.Fork();
  EXPECT_EQ(first.Try(protocol::CreateProcess{{}, child, first.pid()}), kNoSlot);
  EXPECT_EQ(first.Try(protocol::Adopt{child, Role::kImage}), kNoSlot);
  second.Kill();
  EXPECT_EQ(third.Join(), kNormal);
}

TEST(Limits, OnThreadsLeavesTheRestUnknown) {
  const System system("limits.threads = 3");
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  for (int count = 0; count < 5; ++count) {
    const auto start_thread = [](Hands&) {
      pthread_t thread{};
      return pthread_create(
          &thread, nullptr, [](void* none) { return sleep(120) ? none : nullptr; }, nullptr);
    };
    ASSERT_EQ(client.Do(start_thread), 0);
  }
  EXPECT_EQ(client.Describe().summary.process.thread_count, 3);
  EXPECT_EQ(Puppet(system).Join(), kNoSlot);
  client.Kill();
  EXPECT_TRUE(IsServed(system));
}

TEST(Limits, OnConnections) {
  const System system("limits.connections = 1");
  Puppet first(system);
  ASSERT_EQ(first.Join(protocol::Client::kObserver), kNormal);
  EXPECT_EQ(Puppet(system).Join(), kNoSlot);
  first.Kill();
  EXPECT_TRUE(Eventually([&] { return IsServed(system); }));
}

TEST(Limits, OnMailboxesMessagesAndNamesHoldThroughARestart) {
  System system("limits = { mailboxes = 1, messages = 2, names = 1 }");
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  ASSERT_EQ(client.CreateMailbox(1).status(), kNormal);
  ASSERT_EQ(client.Write(1, "one"), kNormal);
  ASSERT_EQ(client.Write(1, "two"), kNormal);
  ASSERT_EQ(client.Try(Definition("LNM$SYSTEM", "A")), kNormal);
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(client.CreateMailbox(2).status(), kExQuota);
    EXPECT_EQ(client.Write(1, "three"), kExQuota);
    EXPECT_EQ(client.Try(Definition("LNM$PROCESS", "B")), Status{SS$_EXLNMQUOTA});
    EXPECT_EQ(client.Try(Definition("LNM$SYSTEM", "A", "another value")), kNormal);
    system.Kill();
    system.Start();
    ASSERT_EQ(client.Join(), kNormal);
  }
  EXPECT_EQ(client.Read(1).value_or(""), "one");
  EXPECT_EQ(client.Write(1, "three"), kNormal);
  EXPECT_EQ(client.Try(protocol::Deassign{Chan(1)}), kNormal);
  EXPECT_EQ(client.CreateMailbox(2).status(), kNormal);
  EXPECT_EQ(client.Try(protocol::DeleteName{{"LNM$SYSTEM", "A"}}), kNormal);
  EXPECT_EQ(client.Try(Definition("LNM$PROCESS", "B")), kNormal);
  EXPECT_THAT(system.log(), HasSubstr("the user is at a limit: %SYSTEM-F-EXQUOTA"));
}

// The puppet's page never admits to having taken an event.
TEST(Limits, OnBytesIsGivenBackAsMessagesAreRead) {
  const System system("limits.bytes = 300");
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  ASSERT_EQ(client.CreateMailbox(1).status(), kNormal);
  const std::string message(200, 'x');
  for (int round = 0; round < 5; ++round) {
    ASSERT_EQ(client.Write(1, message), kNormal);
    ASSERT_EQ(client.Write(1, message), kExQuota);
    ASSERT_EQ(client.Read(1).value_or(""), message);
  }
}

TEST(Limits, AreEachUsersOwn) {
  SKIP_UNLESS_ROOT();
  const System system("limits = { connections = 2, mailboxes = 1 }");
  Puppet alice(system, {kAlice});
  Puppet bob(system, {kBob});
  ASSERT_EQ(alice.Join(), kNormal);
  ASSERT_EQ(alice.CreateMailbox(1).status(), kNormal);
  const std::size_t before = system.descriptors();
  alice.Do([](Hands& hands) {
    for (int count = 0; count < 500; ++count) hands.directory.Connect().Release();
    return 0;
  });
  ASSERT_EQ(bob.Join(), kNormal);
  EXPECT_EQ(bob.CreateMailbox(1).status(), kNormal);
  EXPECT_LT(system.descriptors(), before + 100);
  EXPECT_EQ(alice.Write(1, "still served"), kNormal);
}

TEST(Limits, UsersCannotTakeTheExecutivesLastDescriptors) {
  SKIP_UNLESS_ROOT();
  const System system("", {}, [] {
    const rlimit few{64, 64};
    setrlimit(RLIMIT_NOFILE, &few);
  });
  std::vector<std::unique_ptr<Puppet>> crowd;
  Status status = kNormal;
  while (status.ok() && crowd.size() < 64) {
    status = crowd.emplace_back(std::make_unique<Puppet>(system, Casting{kAlice}))->Join();
  }
  EXPECT_EQ(status, kNoSlot);
  EXPECT_TRUE(IsServed(system));
}

TEST(Bystanders, AClientThatNeverSpeaksIsDropped) {
  const System system;
  Puppet mute(system);
  EXPECT_TRUE(mute.Do([](Hands& hands) {
    hands.Connect();
    return static_cast<bool>(hands.socket);
  }));
  EXPECT_TRUE(IsServed(system));
  EXPECT_TRUE(mute.Do([](Hands& hands) { return AwaitHangUp(hands); }));
  EXPECT_THAT(system.log(), HasSubstr("it connected and did not join"));
}

TEST(Bystanders, AreServedWhileAClientFloodsAndNeverReadsOrIsStopped) {
  const System system;
  Puppet flooder(system);
  ASSERT_EQ(flooder.Join(), kNormal);
  // It is blocked for good once the executive has stopped reading it.
  const int sent = flooder.Do([](Hands& hands) {
    const timeval patience{.tv_usec = 200'000};
    setsockopt(hands.socket.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    const std::string request = protocol::Encode(protocol::Envelope{1, os::PidOf(getpid())}) +
                                protocol::EncodeRequest(protocol::Describe{});
    int count = 0;
    while (count < 100'000 && hands.Send(request)) ++count;
    return count;
  });
  EXPECT_LT(sent, 100'000);
  EXPECT_TRUE(IsServed(system));
  kill(os::Native(flooder.pid()), SIGSTOP);
  Puppet other(system);
  ASSERT_EQ(other.Join(), kNormal);
  EXPECT_EQ(other.Try(protocol::Wake{{flooder.pid()}}), kNormal);
  EXPECT_EQ(other.Try(protocol::DeleteProcess{{flooder.pid()}}), kNormal);
}

// A socket with data that its peer will never take, whose last close waits ten minutes.
os::Fd LingeringSocket() {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  const int listener = socket(AF_INET, SOCK_STREAM, 0);
  os::Fd sender(socket(AF_INET, SOCK_STREAM, 0));
  if (bind(listener, generic, size) != 0 || listen(listener, 1) != 0 ||
      getsockname(listener, generic, &size) != 0 || connect(sender.get(), generic, size) != 0) {
    return {};
  }
  const std::string block(1 << 16, 'x');
  while (send(sender.get(), block.data(), block.size(), MSG_DONTWAIT) > 0) {
  }
  const linger long_time{1, 600};
  setsockopt(sender.get(), SOL_SOCKET, SO_LINGER, &long_time, sizeof long_time);
  return sender;
}

TEST(Bystanders, AreServedWhateverDescriptorsAClientSends) {
  const System system;
  const std::size_t before = system.descriptors();
  // The second of each two is never read, since the first ends the connection.
  for (const std::size_t length : {0, 1}) {
    Puppet sender(system);
    kill(os::Native(system.executive()), SIGSTOP);
    ASSERT_TRUE(Eventually([&] { return StateOf(system.executive()) == 'T'; }));
    const bool sent = sender.Do([length](Hands& hands) {
      hands.Connect();
      std::vector<int> many(20, STDERR_FILENO);
      const auto send_one = [&] {
        const os::Fd lingerer = LingeringSocket();
        many.back() = lingerer.get();
        return hands.Send(std::string(length, '?'), many);
      };
      return send_one() && send_one();  // NOLINT(misc-redundant-expression)
    });
    kill(os::Native(system.executive()), SIGCONT);
    if (!sent) GTEST_SKIP() << "there is no loopback interface";
    EXPECT_TRUE(sender.Do([](Hands& hands) { return AwaitHangUp(hands); }));
    EXPECT_TRUE(IsServed(system));
  }
  EXPECT_TRUE(Eventually([&] { return system.descriptors() == before; }));
}

}  // namespace
}  // namespace starlet::testing
