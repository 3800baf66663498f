// Linux file descriptors.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace starlet::os {

// Owns a descriptor, or none.
class Fd {
 public:
  constexpr Fd() = default;
  constexpr explicit Fd(int number) : number_(number) {}
  Fd(Fd&& other) noexcept : number_(other.Release()) {}
  Fd& operator=(Fd&& other) noexcept {
    const Fd old(std::exchange(number_, other.Release()));
    return *this;
  }
  ~Fd();

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  int Release() { return std::exchange(number_, -1); }

 private:
  int number_ = -1;
};

// Every descriptor made here is closed on exec.
Fd Open(const std::string& path, int flags, int mode = 0);
std::array<Fd, 2> MakePipe();
std::array<Fd, 2> MakePacketPair();

// Renumbers a descriptor out of the way of someone else's program. One that is still open when that
// program's code next runs must be a KeptFd.
Fd SetAside(Fd fd);

// Which file something is, whatever it is called.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;
  friend bool operator==(FileId, FileId) = default;
};
std::optional<FileId> IdOf(int fd);
std::optional<FileId> IdOf(const std::string& path);

bool Exists(const std::string& path);

std::optional<std::string> ReadAll(int fd);
std::optional<std::string> ReadFile(const std::string& path);
bool WriteAll(int fd, std::string_view bytes);

// Waits for a byte. False if the other end closes instead.
bool AwaitByte(int fd);

}  // namespace starlet::os
