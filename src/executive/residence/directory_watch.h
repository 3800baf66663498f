#pragma once

#include <cstdint>
#include <string>

#include "base/time.h"
#include "os/descriptor.h"

namespace starlet::executive {

// Says when a system's files are worth looking at. It costs nothing while nobody touches them.
class DirectoryWatch {
 public:
  enum class News {
    kNone,
    kTouched,  // Whoever did it has had time to finish.
    kKnock,    // A client is waiting.
  };

  DirectoryWatch();

  int notice() const { return poller_.get(); }
  News TakeNews();

  // Replaces the last, or with none withdraws it.
  void Answer(os::Fd beacon);

  // Each of these lasts until there is news. The first is for the removal or renaming of the file,
  // of anything in it or of a directory above it, and the second for a chance to make the file.
  void ForLossOf(const std::string& path);
  void ForWayTo(const std::string& path);

  // Nothing but a knock is news until then.
  void LookAgainIn(Ticks time);

 private:
  void Listen(const os::Fd& source, std::uint32_t events);
  void Add(const std::string& path, std::uint32_t events);

  os::Fd poller_;
  os::Fd changes_;
  os::Fd mounts_;
  os::Fd timer_;
  os::Fd beacon_;
  bool timing_ = false;
};

}  // namespace starlet::executive
