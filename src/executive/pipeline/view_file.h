#pragma once

#include <bitset>
#include <cstdint>
#include <memory>
#include <string>

#include "os/descriptor.h"
#include "protocol/view.h"

namespace starlet::executive {

// A view, mapped for writing. The file is sparse, and on a full file system to touch a hole is
// SIGBUS, for its readers too. So room is taken for each part before it is used.
class ViewFile {
 public:
  // Makes the file, or keeps what it holds. All but the slots and the hints by PID can then be
  // used. Null, with errno set, if it cannot.
  static std::unique_ptr<ViewFile> Open(const std::string& path);

  ViewFile(os::Fd file, protocol::View* view) : file_(std::move(file)), view_(view) {}
  ViewFile(const ViewFile&) = delete;
  ViewFile& operator=(const ViewFile&) = delete;
  ~ViewFile();

  protocol::View* operator->() const { return view_; }

  // Each of these is false if there is no room.
  bool MakeRoomForSlots(std::uint32_t count);
  bool MakeRoomForHint(Pid thread);

  std::uint32_t slots_with_room() const { return slots_; }

  // Tells readers to keep away from the hints that have been given no room.
  void MarkHoles();

  // False only if it is known that no other process has the file open or mapped.
  bool HasReaders() const;

 private:
  bool MakeRoom(std::size_t offset, std::size_t size) const;

  const os::Fd file_;
  protocol::View* const view_;
  std::uint32_t slots_ = 0;
  std::bitset<protocol::View::kPidBlocks> pid_blocks_;
};

}  // namespace starlet::executive
