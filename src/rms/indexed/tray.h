// How a program talks to its helper, libexec/starlet/record_keeper, which keeps the files of a
// program that cannot have SQLite in its own process.
//
// They hand one piece of shared memory back and forth. Each looks for it for a moment, and then
// sleeps on a socket, which also carries descriptors and tells when the other has gone.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <string_view>

#include "os/kept_fd.h"
#include "rms/indexed/keeper.h"
#include "rms/indexed/keys.h"

namespace starlet::rms {

inline constexpr std::string_view kRecordKeeperPath = "libexec/starlet/record_keeper";

// The helper's descriptors. Linux kills it when the far end of the lifeline closes, so it does not
// finish a dead program's request after that program's record locks have gone to others.
enum HelperDescriptor { kHelperSocket = 3, kHelperTray, kHelperLifeline };

enum class Side : std::uint32_t { kProgram, kHelper };

template <std::size_t kCapacity>
struct TrayBytes {
  std::uint32_t size;
  std::array<char, kCapacity> bytes;

  std::string_view view() const { return {bytes.data(), size}; }
  bool Assign(std::string_view text) {
    size = static_cast<std::uint32_t>(text.copy(bytes.data(), kCapacity));
    return size == text.size();
  }
};

// It starts as zeros. Its layout does not depend on the size of a pointer.
struct Tray {
  static constexpr std::uint32_t kVersion = 1;

  std::uint32_t version;
  std::atomic<Side> holder;
  std::array<std::atomic<std::uint32_t>, 2> asleep;

  Order order;  // Its `rfa` is the reply's too.
  // 0 asks to open the file whose descriptor has been sent, and is replaced by its number.
  std::uint32_t file;
  store::Use use;
  Status status;
  std::uint32_t detail;
  TrayBytes<kLongestEntry> entry;
  TrayBytes<kLongestRecord + UINT8_MAX> record;
};
static_assert(sizeof(Tray) == 33344);

class TrayEnd {
 public:
  // Takes a descriptor for the memory. It may turn out not to be ok().
  TrayEnd(Side side, int memory, os::Fd socket);
  TrayEnd(const TrayEnd&) = delete;
  TrayEnd& operator=(const TrayEnd&) = delete;
  ~TrayEnd();

  bool ok() const { return tray_ != nullptr; }
  Tray& tray() { return *tray_; }

  void HandOver();

  // False if the other side has gone.
  bool Await();

  bool SendDescriptor(int fd);
  os::Fd TakeDescriptor();

  // In the child of a fork, which does not have the memory.
  void Disown();

 private:
  bool Sleep();

  const Side side_;
  Tray* tray_ = nullptr;
  os::KeptFd socket_;
  std::optional<os::Fd> received_;  // It holds none if there was no room for one.
};

}  // namespace starlet::rms
