// Messages between processes, and starting them.

#include <accdef.h>
#include <dvidef.h>
#include <sys/socket.h>

#include <string>

#include "os/descriptor.h"
#include "protocol/transport/connection.h"
#include "support.h"

namespace starlet::bench {
namespace {

using Message = char[32];

void SocketRoundTrip(State& state) {
  const auto ends = os::MakePacketPair();
  Message message = {};
  const Partner echo([&] {
    while (recv(ends[1].get(), message, sizeof message, 0) > 0) {
      send(ends[1].get(), message, sizeof message, 0);
    }
  });
  while (state.KeepRunning()) {
    Must(send(ends[0].get(), message, sizeof message, 0) > 0);
    Must(recv(ends[0].get(), message, sizeof message, 0) > 0);
  }
}
BENCHMARK(SocketRoundTrip)->UseRealTime();

class Mailbox {
 public:
  explicit Mailbox(std::string name) {
    dsc$descriptor_s descriptor{static_cast<unsigned short>(name.size()), 0, 0, name.data()};
    Must(sys$crembx(1, &channel, 0, 0, 0, 0, &descriptor));
  }
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox() {
    Must(sys$delmbx(channel));
    Must(sys$dassgn(channel));
  }

  void Transfer(unsigned function, void* buffer, std::size_t size) const {
    std::uint16_t iosb[4];
    Must(sys$qiow(EFN$C_ENF, channel, function, iosb, 0, 0, buffer, size, 0, 0, 0, 0));
    Must(iosb[0]);
  }

  unsigned short channel = 0;
};

void MailboxPingPong(State& state) {
  static int runs = 0;
  const std::string suffix = std::to_string(++runs);
  Message message = {};
  const Mailbox ping("PING" + suffix);
  const Mailbox pong("PONG" + suffix);
  const Partner echo([&] {
    for (const Mailbox in("PING" + suffix), out("PONG" + suffix);;) {
      in.Transfer(IO$_READVBLK, message, sizeof message);
      out.Transfer(IO$_WRITEVBLK | IO$M_NOW, message, sizeof message);
    }
  });
  while (state.KeepRunning()) {
    ping.Transfer(IO$_WRITEVBLK | IO$M_NOW, message, sizeof message);
    pong.Transfer(IO$_READVBLK, message, sizeof message);
  }
}
BENCHMARK(MailboxPingPong)->UseRealTime();

void CreateToTermination(State& state) {
  const Mailbox endings("ENDINGS");
  std::uint32_t unit = 0;
  ItemEntry items[] = {{sizeof unit, DVI$_UNIT, &unit}, {}};
  Must(sys$getdviw(EFN$C_ENF, endings.channel, 0, items));
  $DESCRIPTOR(image, EMPTY_PROGRAM);
  while (state.KeepRunning()) {
    Must(sys$creprc(0, &image, 0, 0, 0, 0, 0, 0, 4, 0, unit, 0));
    std::uint32_t message[ACC$K_TERMLEN / 4];
    endings.Transfer(IO$_READVBLK, message, sizeof message);
    Must(static_cast<int>(message[1]));
  }
}
BENCHMARK(CreateToTermination)->UseRealTime();

void SpawnEmptyProgram(State& state) {
  while (state.KeepRunning()) RunToEnd(EMPTY_PROGRAM);
}
BENCHMARK(SpawnEmptyProgram)->UseRealTime();

void StartCallAndExit(State& state) {
  while (state.KeepRunning()) RunToEnd(ONE_CALL);
}
BENCHMARK(StartCallAndExit)->UseRealTime();

void ColdStart(State& state) {
  static int runs = 0;
  const protocol::SystemDirectory own = protocol::SystemDirectory::Chosen();
  while (state.KeepRunning()) {
    const protocol::SystemDirectory fresh(own.path() + "/cold" + std::to_string(++runs));
    setenv(protocol::kSystemVariable, fresh.path().c_str(), 1);
    RunToEnd(ONE_CALL);
    state.PauseTiming();
    Must(protocol::Observer(fresh, protocol::Connection::IfAbsent::kFail)
             .Ask(protocol::StopSystem{})
             .ok());
    usleep(5000);
    state.ResumeTiming();
  }
  setenv(protocol::kSystemVariable, own.path().c_str(), 1);
}
BENCHMARK(ColdStart)->UseRealTime();

}  // namespace
}  // namespace starlet::bench
