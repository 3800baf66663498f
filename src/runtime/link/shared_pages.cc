#include "runtime/link/shared_pages.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <array>
#include <cstring>

#include "os/futex.h"
#include "protocol/transport/connection.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

using protocol::ImagePage;
using PageWords = std::array<std::uint32_t, sizeof(ImagePage) / sizeof(std::uint32_t)>;

ImagePage blank_page;

void* MapAt(const void* address, std::size_t size, int protection, int flags, int fd) {
  void* mapped = mmap(const_cast<void*>(address), size, protection,
                      flags | (address != nullptr ? MAP_FIXED : 0), fd, 0);
  return mapped == MAP_FAILED ? nullptr : mapped;
}

bool MapImagePage(int flags, int fd) {
  const ImagePage* page = attachment::page;
  void* mapped =
      MapAt(page == &blank_page ? nullptr : page, sizeof *page, PROT_READ | PROT_WRITE, flags, fd);
  if (mapped != nullptr) attachment::page = static_cast<ImagePage*>(mapped);
  return mapped != nullptr;
}

// A second address for the page's present memory, if that is shared.
ImagePage* AliasOfPage() {
  if (!attachment::attached) return nullptr;
  void* alias = mremap(&Page(), 0, sizeof(ImagePage), MREMAP_MAYMOVE);
  return alias == MAP_FAILED ? nullptr : static_cast<ImagePage*>(alias);
}

// Other threads may have written to the old memory since it was copied, and may be asleep on it.
void CarryOver(ImagePage& old, PageWords copied) {
  const auto* then = reinterpret_cast<const ImagePage::Word*>(&old);
  auto* now = reinterpret_cast<ImagePage::Word*>(&Page());
  for (std::size_t at = 0; at < copied.size(); ++at) {
    now[at].compare_exchange_strong(copied[at], then[at]);
  }
  ++Page().bell;
  os::FutexWakeAll(old.bell);
}

}  // namespace

namespace attachment {

constinit std::atomic<ImagePage*> page = &blank_page;
constinit const protocol::View* view = nullptr;

}  // namespace attachment

Result<os::KeptFd> ShareImagePage() {
  os::KeptFd file(os::Fd(memfd_create("starlet", MFD_CLOEXEC | MFD_ALLOW_SEALING)));
  if (!file) return kExQuota;
  ImagePage* const old = AliasOfPage();
  PageWords words;
  std::memcpy(words.data(), static_cast<const void*>(&Page()), sizeof words);
  const int fd = file.checked();
  const bool moved =
      os::WriteAll(fd, {reinterpret_cast<const char*>(words.data()), sizeof words}) &&
      fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK) == 0 && MapImagePage(MAP_SHARED, fd);
  if (old != nullptr) {
    if (moved) CarryOver(*old, words);
    munmap(old, sizeof *old);
  }
  if (!moved) return kInsfMem;
  return file;
}

void BlankImagePage() {
  if (attachment::page != &blank_page) MapImagePage(MAP_PRIVATE | MAP_ANONYMOUS, -1);
}

Status MapView(const protocol::SystemDirectory& directory) {
  const os::Fd file = OpenView(directory);
  void* mapped = MapAt(attachment::view, sizeof(protocol::View), PROT_READ, MAP_SHARED, file.get());
  if (mapped == nullptr) return kInsfMem;
  madvise(mapped, sizeof(protocol::View), MADV_RANDOM);
  attachment::view = static_cast<const protocol::View*>(mapped);
  return kNormal;
}

}  // namespace starlet
