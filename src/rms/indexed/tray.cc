#include "rms/indexed/tray.h"

#include <sys/mman.h>

#include <utility>

#include "os/look.h"
#include "os/packets.h"

namespace starlet::rms {
namespace {

constexpr std::string_view kNudge = "!";
constexpr std::string_view kEnclosure = "+";

std::atomic<std::uint32_t>& Asleep(Tray& tray, Side side) {
  return tray.asleep[static_cast<std::size_t>(side)];
}

}  // namespace

TrayEnd::TrayEnd(Side side, int memory, os::Fd socket) : side_(side), socket_(std::move(socket)) {
  void* const mapped = mmap(nullptr, sizeof(Tray), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
  if (mapped == MAP_FAILED) return;
  madvise(mapped, sizeof(Tray), MADV_DONTFORK);
  tray_ = static_cast<Tray*>(mapped);
}

TrayEnd::~TrayEnd() {
  if (ok()) munmap(tray_, sizeof(Tray));
}

void TrayEnd::HandOver() {
  const Side other = side_ == Side::kProgram ? Side::kHelper : Side::kProgram;
  tray_->holder = other;
  if (Asleep(*tray_, other).exchange(0) != 0) {
    os::SendPacket(socket_.Check(), kNudge, os::Blocking::kNo);
  }
}

bool TrayEnd::Await() {
  for (os::Look look; tray_->holder != side_ && look.Again();) {
  }
  while (tray_->holder != side_) {
    Asleep(*tray_, side_) = 1;
    if (tray_->holder != side_ && !Sleep()) return tray_->holder == side_;
    Asleep(*tray_, side_) = 0;
  }
  return true;
}

// A nudge may be left over from an earlier round, and does no harm.
bool TrayEnd::Sleep() {
  char nudge[kNudge.size()];
  os::Packet packet = os::ReceivePacket(socket_.Check(), nudge, os::Blocking::kYes);
  if (packet.bytes == kEnclosure) {
    received_ = packet.attached.empty() ? os::Fd() : std::move(packet.attached[0]);
  }
  return packet.result == os::Transfer::kDone;
}

bool TrayEnd::SendDescriptor(int fd) {
  return os::SendPacket(socket_.Check(), kEnclosure, os::Blocking::kYes, {&fd, 1}) ==
         os::Transfer::kDone;
}

os::Fd TrayEnd::TakeDescriptor() {
  while (!received_ && Sleep()) {
  }
  return std::exchange(received_, std::nullopt).value_or(os::Fd());
}

void TrayEnd::Disown() {
  tray_ = nullptr;
  socket_ = {};
}

}  // namespace starlet::rms
