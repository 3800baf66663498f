#pragma once

#include <absl/functional/function_ref.h>

#include <memory>
#include <string>
#include <vector>

#include "executive/pipeline/view_file.h"
#include "kernel/kernel.h"
#include "protocol/view.h"

namespace starlet::executive {

// Writes where clients can read. Padding would show them scraps of the executive's stack.
template <typename T>
void Publish(protocol::Published<T>& place, T value) {
#if __has_builtin(__builtin_clear_padding)
  __builtin_clear_padding(&value);
#endif
  place.Write(value);
}

// Keeps the shared view up to date with the database.
class Publisher {
 public:
  using IsLeased = absl::FunctionRef<bool(Pid thread)>;

  // With `keep`, a view that clients may still have mapped is emptied of what has gone, and used
  // again. An earlier one that has been removed is kept up to date too, for those who have it.
  bool Open(const std::string& path, const kernel::Kernel& k, bool keep);
  bool is_open() const { return !views_.empty(); }

  // False if there is no room to publish the open transaction.
  bool MakeRoom(const kernel::Database& db);

  void PublishChanges(const kernel::Kernel& k, IsLeased is_leased);
  void PublishThread(const kernel::Kernel& k, Pid thread, bool leased);

 private:
  void PublishInEach(const protocol::Slot& contents);

  std::vector<std::unique_ptr<ViewFile>> views_;
};

}  // namespace starlet::executive
