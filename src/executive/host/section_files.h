// The pages of each global section are a file, named by the section's id, in a folder that only the
// executive can enter. A client gets a descriptor and never a path, and the file's mode keeps
// another user from opening it again through /proc.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <string>

#include "kernel/host.h"

namespace starlet::host {

class SectionFiles : public kernel::SectionStore {
 public:
  // `folder` gives the folder's path. With `elsewhere`, that is a link to one in /dev/shm: whoever
  // may write a file may make it grow, and is not to fill the file system of the saved state.
  void KeepIn(std::function<std::string()> folder, bool elsewhere) {
    folder_ = std::move(folder);
    elsewhere_ = elsewhere;
  }

  Status Make(SectionId id, std::uint64_t bytes) override;
  bool TakeUp(SectionId id) override;
  Result<os::Fd> Open(SectionId id, bool writable) override;
  void Remove(SectionId id) override;
  void RemoveStrays() override;

  // With the folder.
  void RemoveAll();

 private:
  std::string ActualFolder() const;
  os::Fd OpenFolder() const;
  os::Fd MakeFolder() const;

  std::function<std::string()> folder_;
  bool elsewhere_ = false;

  // Held open, so that a section outlives the removal of the system's directory.
  absl::flat_hash_map<SectionId, os::Fd> files_;
};

}  // namespace starlet::host
