#include "runtime/safe_points/delicate_code.h"

#include <link.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>
#include <string_view>

namespace starlet {
namespace {

constexpr std::string_view kLinkersAndUnwinders[] = {"ld-linux", "libgcc_s", "libunwind"};
constexpr std::string_view kSanitizers[] = {"libasan", "libtsan", "libclang_rt"};
constexpr std::string_view kOtherRunTimes[] = {
    "linux-vdso", "linux-gate", "libc.so", "libpthread", "libstdc++", "libc++", "libstarlet"};

constinit std::array<DelicateCode, 32> delicate_code;
constinit std::size_t delicate_count = 0;

bool IsAmong(std::span<const std::string_view> libraries, std::string_view file) {
  return std::ranges::any_of(libraries,
                             [=](std::string_view one) { return file.starts_with(one); });
}

int NoteObject(dl_phdr_info* object, std::size_t /*size*/, void* /*unused*/) {
  const std::string_view path = object->dlpi_name;
  if (path.empty()) return 0;  // The program.
  const std::string_view file = path.substr(path.rfind('/') + 1);
  const std::span segments(object->dlpi_phdr, object->dlpi_phnum);

  using Kind = DelicateCode::Kind;
  DelicateCode code;
  if (IsAmong(kLinkersAndUnwinders, file)) code.kind = Kind::kLinkerOrUnwinder;
  if (IsAmong(kSanitizers, file)) code.kind = Kind::kSanitizer;
  for (const auto& segment : segments) {
    if (segment.p_type != PT_GNU_EH_FRAME) continue;
    code.unwind_index = reinterpret_cast<const std::uint8_t*>(object->dlpi_addr + segment.p_vaddr);
  }
  for (const auto& segment : segments) {
    if (segment.p_type != PT_LOAD || !(segment.p_flags & PF_X)) continue;
    code.begin = object->dlpi_addr + segment.p_vaddr;
    code.end = code.begin + segment.p_memsz;
    const bool delicate = code.kind != Kind::kRunTime || IsAmong(kOtherRunTimes, file) ||
                          code.Holds(reinterpret_cast<std::uintptr_t>(&std::malloc));
    if (delicate && delicate_count < delicate_code.size()) delicate_code[delicate_count++] = code;
  }
  return 0;
}

}  // namespace

void FindDelicateCode() { dl_iterate_phdr(NoteObject, nullptr); }

const DelicateCode* DelicateCodeAt(std::uintptr_t address) {
  for (const DelicateCode& code : std::span(delicate_code).first(delicate_count)) {
    if (code.Holds(address)) return &code;
  }
  return nullptr;
}

}  // namespace starlet
