#include "runtime/calls/caller.h"

#include <link.h>
#include <pthread.h>
#include <sys/auxv.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <span>

#include "runtime/asts/delivery.h"
#include "runtime/calls/touch.h"
#include "runtime/calls/trusted_pages.h"

extern "C" void* __libc_stack_end;

namespace starlet {
namespace {

struct Range {
  std::uintptr_t begin = 0;
  std::uintptr_t end = 0;

  bool Holds(Range inner) const { return inner.begin >= begin && inner.end <= end; }
  bool Overlaps(Range other) const { return other.begin < end && other.end > begin; }
};

// The executable's own segments, which stay mapped as the loader left them.
class ProgramImage {
 public:
  ProgramImage() {
    const std::span headers(reinterpret_cast<const ElfW(Phdr)*>(getauxval(AT_PHDR)),
                            getauxval(AT_PHNUM));
    std::uintptr_t base = 0;
    std::uintptr_t read_only_until = 0;
    for (const auto& header : headers) {
      if (header.p_type == PT_PHDR) base = getauxval(AT_PHDR) - header.p_vaddr;
      if (header.p_type == PT_GNU_RELRO) read_only_until = header.p_vaddr + header.p_memsz;
    }
    for (const auto& header : headers) {
      if (header.p_type != PT_LOAD || !(header.p_flags & PF_R) || count_ == readable_.size()) {
        continue;
      }
      const Range segment{base + header.p_vaddr, base + header.p_vaddr + header.p_memsz};
      readable_[count_++] = segment;
      if (header.p_flags & PF_W) {
        writable_ = {std::max(segment.begin, base + read_only_until), segment.end};
      }
    }
  }

  bool Allows(Range range, Touch access) const {
    if (altered_) return false;
    if (access == Touch::kWrite) return writable_.Holds(range);
    return std::any_of(readable_.begin(), readable_.begin() + count_,
                       [range](Range segment) { return segment.Holds(range); });
  }

  void NoteChange(Range range) {
    for (const Range segment : readable_) {
      if (segment.Overlaps(range)) altered_ = true;
    }
  }

  Range writable() const { return writable_; }

 private:
  std::atomic<bool> altered_ = false;
  std::array<Range, 8> readable_;
  std::size_t count_ = 0;
  Range writable_;
};

ProgramImage& TheProgram() {
  static ProgramImage image;
  return image;
}

Range FindThreadStack() {
  // Asking pthreads about the initial thread would read /proc. Linux maps nothing this close to
  // its stack.
  constexpr std::uintptr_t kStackGap = 64 << 20;
  const auto initial_top = reinterpret_cast<std::uintptr_t>(__libc_stack_end);
  const Range initial{initial_top - kStackGap, initial_top};
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (initial.Holds({here, here})) return initial;

  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {1, 1};
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  const auto begin = reinterpret_cast<std::uintptr_t>(lowest);
  return {begin, begin + size};
}

[[gnu::tls_model("initial-exec")]] constinit thread_local Range thread_stack;

// True for the frames of our callers. A coroutine runs on some other stack, and gets no short cut.
[[gnu::always_inline]] inline bool IsLiveStack(Range range) {
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  return here >= thread_stack.begin && Range{here, thread_stack.end}.Holds(range);
}

[[gnu::noinline]] Status ProbeBeyondStack(Range range, Touch access) {
  if (range.begin < kSmallestPage) return kAccVio;
  // pthread_getattr_np calls malloc, which delivery must not.
  if (thread_stack.end == 0 && current_occasion == Occasion::kCall) {
    thread_stack = FindThreadStack();
  }
  if (TheProgram().Allows(range, access)) return kNormal;
  for (std::uintptr_t word = range.begin; word < range.end;
       word = (word | (kSmallestPage - 1)) + 1) {
    if (!LinuxCanTouch(word, access)) return kAccVio;
  }
  return kNormal;
}

[[gnu::always_inline]] inline Status Probe(Address address, std::size_t size, Touch access) {
  if (size == 0) return kNormal;
  const auto begin = static_cast<std::uintptr_t>(address);
  const Range range{begin, begin + size};
  if (range.end < begin) return kAccVio;
  return IsLiveStack(range) ? kNormal : ProbeBeyondStack(range, access);
}

}  // namespace

Status ProbeRead(Address address, std::size_t size) { return Probe(address, size, Touch::kRead); }

Status ProbeWrite(Address address, std::size_t size) { return Probe(address, size, Touch::kWrite); }

void NoteChangedAccess(Address address, std::size_t size) {
  const auto begin = static_cast<std::uintptr_t>(address);
  const Range range{begin, begin + size};
  TheProgram().NoteChange(range);
  trusted_pages.Forget();
  if (thread_stack.end == 0) thread_stack = FindThreadStack();
  if (thread_stack.Overlaps(range)) thread_stack = {1, 1};
}

std::pair<Address, std::size_t> StaticData() {
  const Range data = TheProgram().writable();
  return {Address{data.begin}, data.end - data.begin};
}

Result<std::string> ReadBytes(Address address, std::size_t size) {
  TRY(ProbeRead(address, size));
  return size == 0 ? std::string() : std::string(static_cast<char*>(PointerTo(address)), size);
}

Result<bool> Is64BitForm(Address address) {
  struct Marker {
    std::uint16_t must_be_one;
    std::uint16_t unused;
    std::int32_t must_be_minus_one;
  };
  const Marker marker = TRY(Caller<Marker>(address).Read());
  if (marker.must_be_one != 1 || marker.must_be_minus_one != -1) return false;
  if constexpr (sizeof(void*) == 4) return true;
  const std::uint64_t length_or_address = TRY(Caller<std::uint64_t>(address + 8).Read());
  return length_or_address < kSmallestPage ||
         !ProbeRead(static_cast<Address>(length_or_address), 1).ok();
}

Result<Descriptor::Extent> Descriptor::ReadExtent() const {
  if (TRY(Is64BitForm(address_))) {
    struct Tail {
      std::uint64_t length;
      Address data;
    };
    const Tail tail = TRY(Caller<Tail>(address_ + 8).Read());
    return Extent{tail.data, static_cast<std::size_t>(tail.length)};
  }
  struct Narrow {
    std::uint16_t length;
    std::uint16_t type_and_class;
    Address data;
  };
  const Narrow narrow = TRY(Caller<Narrow>(address_).Read());
  return Extent{narrow.data, narrow.length};
}

Result<std::string> Descriptor::Read() const {
  const Extent extent = TRY(ReadExtent());
  return ReadBytes(extent.data, extent.length);
}

Result<std::string> Descriptor::ReadName(std::size_t longest) const {
  const Extent extent = TRY(ReadExtent());
  if (extent.length == 0 || extent.length > longest) return kIvLogNam;
  return ReadBytes(extent.data, extent.length);
}

Result<std::size_t> Descriptor::Write(std::string_view text) const {
  const Extent extent = TRY(ReadExtent());
  const std::size_t length = std::min(extent.length, text.size());
  TRY(CopyOut(extent.data, text.data(), length));
  return length;
}

}  // namespace starlet
