#include "runtime/memory/sections.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <utility>

#include "protocol/requests/sections.h"
#include "runtime/link/attachment.h"

namespace starlet::memory {
namespace {

// Never used twice, so one that dates from before a fork, or from another system, means nothing.
constinit std::atomic<std::uint64_t> last_mapping = 0;

class GlobalMapping final : public SectionMapping {
 public:
  explicit GlobalMapping(MappingId id) : id_(id) {}
  GlobalMapping(const GlobalMapping&) = delete;
  GlobalMapping& operator=(const GlobalMapping&) = delete;

  // NOLINTNEXTLINE(bugprone-exception-escape): it is inside a service, so no AST runs
  ~GlobalMapping() override {
    if (IsAttached()) Call(protocol::UnmapSection{id_, failed_}).Ignore();
  }

  void Succeed() { failed_ = false; }

 private:
  const MappingId id_;
  bool failed_ = true;
};

// Unlike a touch, this reports a page that cannot be had. It needs Linux 5.14.
bool FaultIn(int file, Span part, bool writable) {
  const auto size = static_cast<std::size_t>(part.size());
  void* const pages = mmap64(nullptr, size, writable ? PROT_READ | PROT_WRITE : PROT_READ,
                             MAP_SHARED, file, static_cast<off64_t>(part.begin));
  if (pages == MAP_FAILED) return false;
  const bool had = madvise(pages, size, writable ? MADV_POPULATE_WRITE : MADV_POPULATE_READ) == 0;
  munmap(pages, size);
  return had;
}

// Touching a page that its file system has no room for is SIGBUS, so each is given room first. That
// falls to the section's creator, unless it was killed or has been overtaken.
Status GiveRoom(int file, std::uint64_t size, bool writable) {
  // A signal undoes the call that it interrupts, so each does little.
  constexpr std::uint64_t kStep = 2 << 20;
  struct stat64 about {};
  if (fstat64(file, &about) == 0 && std::cmp_greater_equal(about.st_size, size) &&
      std::cmp_greater_equal(about.st_blocks, size / 512)) {
    return kNormal;
  }
  for (std::uint64_t offset = 0; offset < size; offset += kStep) {
    const Span part{offset, std::min(offset + kStep, size)};
    if (writable && TEMP_FAILURE_RETRY(fallocate64(file, 0, static_cast<off64_t>(offset),
                                                   static_cast<off64_t>(part.size()))) == 0) {
      continue;
    }
    if ((writable && errno != EOPNOTSUPP) || !FaultIn(file, part, writable)) {
      return Status{SS$_EXGBLPAGFIL};
    }
  }
  return kNormal;
}

}  // namespace

Result<MappedSection> MapGlobalSection(const SectionWanted& wanted) {
  const MappingId id{++last_mapping};
  const SectionGrant grant =
      TRY(Call(protocol::MapSection{id, wanted.query, wanted.writable, wanted.spec}));
  const auto mapping = std::make_shared<GlobalMapping>(id);
  const Window& window = wanted.window;
  if (window.offset >= grant.bytes) return Status{SS$_OFFSET_TOO_BIG};
  const os::Fd file = TRY(CallForFile(protocol::OpenSection{id}));
  TRY(GiveRoom(file.get(), RoundUp(grant.bytes), wanted.writable));

  MappedSection mapped{.status = grant.created ? Status{SS$_CREATED} : kNormal};
  if (wanted.placement) {
    const Span part{window.offset,
                    window.offset + std::min(window.length, grant.bytes - window.offset)};
    const Contents contents{file.get(), part.Pages().begin, wanted.writable,
                            grant.kind == SectionKind::kResident, mapping};
    const Span pages = TRY(CreatePages(*wanted.placement, part.Pages().size(), contents));
    const std::uint64_t start = pages.begin + window.offset % kPageSize;
    mapped.usable = {start, start + part.size()};
  }
  mapping->Succeed();
  return mapped;
}

}  // namespace starlet::memory
