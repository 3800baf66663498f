// What the library knows of a file descriptor, found without a lock.
#pragma once

#include <atomic>
#include <cstdlib>
#include <new>

namespace starlet::crtl {

template <typename T>
class DescriptorTable {
 public:
  T* Find(int descriptor) const {
    if (descriptor < 0 || descriptor >= kLimit) return nullptr;
    const Page* const page = pages_[descriptor / kPageSize];
    return page == nullptr ? nullptr : page->slots[descriptor % kPageSize].load();
  }

  // Null if there is no room.
  T* Add(int descriptor) {
    if (descriptor < 0 || descriptor >= kLimit) return nullptr;
    std::atomic<Page*>& place = pages_[descriptor / kPageSize];
    if (Page* none = place; none == nullptr) {
      Page* const page = Make<Page>();
      if (page == nullptr) return nullptr;
      if (!place.compare_exchange_strong(none, page)) std::free(page);
    }
    return place.load()->slots[descriptor % kPageSize] = Make<T>();
  }

  // The caller frees the result.
  T* Take(int descriptor) {
    if (Find(descriptor) == nullptr) return nullptr;
    return pages_[descriptor / kPageSize].load()->slots[descriptor % kPageSize].exchange(nullptr);
  }

  template <typename Visit>
  void ForEach(Visit visit) const {
    for (const Page* const page : pages_) {
      if (page == nullptr) continue;
      for (T* const each : page->slots) {
        if (each != nullptr) visit(*each);
      }
    }
  }

 private:
  static constexpr int kPageSize = 1024;
  static constexpr int kLimit = 64 * kPageSize;

  struct Page {
    std::atomic<T*> slots[kPageSize];
  };

  template <typename U>
  static U* Make() {
    void* const room = std::malloc(sizeof(U));
    return room == nullptr ? nullptr : new (room) U();
  }

  std::atomic<Page*> pages_[kLimit / kPageSize] = {};
};

}  // namespace starlet::crtl
