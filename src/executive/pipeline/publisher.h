#pragma once

#include <absl/functional/function_ref.h>

#include <string>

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

  // A view that clients may still have mapped is kept, and emptied of what has gone.
  bool Open(const std::string& path, const kernel::Kernel& k);
  bool is_open() const { return view_ != nullptr; }

  void PublishChanges(const kernel::Kernel& k, IsLeased is_leased);
  void PublishThread(const kernel::Kernel& k, Pid thread, bool leased);

 private:
  void PublishMachine(const kernel::Kernel& k);

  protocol::View* view_ = nullptr;
};

}  // namespace starlet::executive
