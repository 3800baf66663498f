#include "protocol/transport/tray_user.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "os/look.h"

namespace starlet::protocol {
namespace {

constexpr auto kDeliveryTrays =
    static_cast<std::uint32_t>(std::tuple_size_v<decltype(Trays::deliveries)>);

template <typename T>
T* MapAdvised(int flags, int file, int advice) {
  void* mapped = mmap(nullptr, sizeof(T), PROT_READ | PROT_WRITE, flags, file, 0);
  if (mapped == MAP_FAILED) return nullptr;
  if (madvise(mapped, sizeof(T), advice) == 0) return static_cast<T*>(mapped);
  munmap(mapped, sizeof(T));
  return nullptr;
}

}  // namespace

os::Fd MakeTrayFile() {
  // To go past this limit would raise SIGXFSZ.
  if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur < sizeof(Trays))
    return {};
  os::Fd file = os::SetAside(os::Fd(memfd_create("trays", MFD_CLOEXEC | MFD_ALLOW_SEALING)));
  const bool made = file && ftruncate(file.get(), sizeof(Trays)) == 0 &&
                    fcntl(file.get(), F_ADD_SEALS, F_SEAL_SHRINK) == 0;
  return made ? std::move(file) : os::Fd();
}

OwnTrays::OwnTrays(int file)
    : note_(MapAdvised<Note>(MAP_PRIVATE | MAP_ANONYMOUS, -1, MADV_WIPEONFORK)) {
  if (note_ != nullptr) note_->trays = MapAdvised<Trays>(MAP_SHARED, file, MADV_DONTFORK);
}

OwnTrays::~OwnTrays() {
  if (Trays* trays = get()) munmap(trays, sizeof *trays);
  if (note_ != nullptr) munmap(note_, sizeof *note_);
}

bool SendByTray(Trays& trays, std::string_view packet) {
  Tray& tray = trays.request;
  if (!tray.IsOpen() || os::IsRestingFromLooks() || !tray.Put(packet)) return false;
  for (os::Look look; tray.IsFull() && look.Again();) continue;
  if (!tray.TakeBack()) return true;
  os::RestFromLooks();  // It may be this thread's looking that keeps the executive from its CPU.
  return false;
}

void OpenDeliveryTrays(Trays& trays, std::uint32_t number) {
  for (std::uint32_t ahead = 0; ahead < kDeliveryTrays; ++ahead) {
    trays.ForDelivery(number + ahead).Open(number + ahead);
  }
}

std::optional<std::string_view> ReceiveByTray(Trays& trays, std::uint32_t number,
                                              std::span<char> buffer, os::Blocking blocking) {
  const auto is_imminent = [&] { return trays.delivered == number && trays.request.IsOpen(); };
  if (blocking == os::Blocking::kYes && is_imminent()) {
    for (os::Look look; look.Again() && is_imminent();) continue;
  }
  Tray& tray = trays.ForDelivery(number);
  if (tray.ShutIfEmpty()) return std::nullopt;
  return tray.Take(buffer.first<Tray::kCapacity>(), number + kDeliveryTrays);
}

void NoteReceivedBySocket(Trays& trays, std::uint32_t number) {
  trays.ForDelivery(number).Open(number + kDeliveryTrays);
}

}  // namespace starlet::protocol
