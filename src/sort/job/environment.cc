#include "sort/job/environment.h"

#include <efndef.h>
#include <iledef.h>
#include <jpidef.h>
#include <lnmdef.h>
#include <sordef.h>
#include <starlet.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "base/ascii.h"
#include "base/describe.h"
#include "rms/client/record_file.h"
#include "text/diagnostic.h"

namespace starlet::sort {
namespace {

std::optional<std::string> Translation(std::string_view name) {
  auto table = Describe("LNM$FILE_DEV");
  auto logical = Describe(name);
  char text[LNM$C_NAMLENGTH];
  unsigned short length = 0;
  ILE3 items[] = {{sizeof text, LNM$_STRING, text, &length}, {}};
  if (sys$trnlnm(nullptr, &table, &logical, nullptr, items) != SS$_NORMAL) return std::nullopt;
  return std::string(text, length);
}

// A number of bytes, or with K, M or G.
std::uint64_t ParseMemory(const std::string& value) {
  std::string_view rest = value;
  const std::optional<std::uint64_t> number = ParseUnsigned(TakeWhile(rest, IsDigit));
  const std::size_t unit = std::string_view("KMG").find(Upcase(rest));
  if (!number || *number > UINT32_MAX || rest.size() > 1 || unit == std::string_view::npos) {
    throw Diagnostic{Status{SOR$_BADVALUE}, {"SORT$MEMORY=" + value}};
  }
  return rest.empty() ? *number : *number << 10 * (unit + 1);
}

}  // namespace

std::uint32_t ProcessItem(std::uint16_t code) {
  std::uint32_t value = 0;
  ILE3 items[] = {{sizeof value, code, &value, nullptr}, {}};
  SucceedOrThrow(Status(sys$getjpiw(EFN$C_ENF, nullptr, nullptr, items, nullptr, nullptr, 0)));
  return value;
}

std::size_t MemoryForSorting() {
  // A program needs most of its addresses for itself.
  constexpr std::uint64_t kAddressable = SIZE_MAX / 8;
  if (const auto value = Translation("SORT$MEMORY")) {
    return static_cast<std::size_t>(std::min(ParseMemory(*value), kAddressable));
  }
  const std::uint64_t physical = std::uint64_t(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  const std::uint64_t extent = std::uint64_t{ProcessItem(JPI$_WSEXTENT)} * client::kBlockSize;
  return static_cast<std::size_t>(std::min({extent, physical / 4, kAddressable}));
}

Resources ResourcesOfProcess(std::size_t work_files, std::vector<std::string> devices) {
  const auto directory = [devices = std::move(devices)](std::size_t n) {
    std::string place = "SORTWORK" + std::to_string(n) + ":";
    if (n < devices.size()) {
      place = devices[n];
    } else if (!Translation(place.substr(0, place.size() - 1))) {
      place = "SYS$SCRATCH:";
    }
    try {
      return client::LinuxPathOf(place);
    } catch (const client::FileError& error) {
      throw Diagnostic{Status{SOR$_WORK_DEV}, {place}, error.sts, error.stv};
    }
  };
  return {MemoryForSorting(), work_files, directory};
}

void CheckSorter(Sorter& sorter, Status status) {
  if (status.ok()) return;
  if (const WorkFile* file = sorter.FailedFile()) {
    throw Diagnostic{Status{SOR$_EXTEND}, {file->directory()}, status};
  }
  throw Diagnostic{status == kInsfMem ? Status{SOR$_INSVIRMEM} : status};
}

}  // namespace starlet::sort
