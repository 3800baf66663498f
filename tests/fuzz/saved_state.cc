// The saved state. The input is tried as a whole file, and as a last frame with a good checksum.
// What is read without complaint must be read the same after it has been written again.

#include <zlib.h>

#include <gsl/assert>

#include "fake_system.h"
#include "kernel/facilities.h"

namespace {

void Check(const std::string& contents) {
  using starlet::executive::Replay;
  using starlet::executive::Snapshot;
  starlet::kernel::Database first(starlet::kernel::kFacilities);
  if (Replay(contents, "boot", first)) return;
  const std::string written = Snapshot(first, "boot");
  starlet::kernel::Database second(starlet::kernel::kFacilities);
  Ensures(!Replay(written, "boot", second) && Snapshot(second, "boot") == written);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::string booted = starlet::kernel::FakeSystem().Snapshot();
  const std::string input(reinterpret_cast<const char*>(data), size);
  const std::uint32_t header[] = {static_cast<std::uint32_t>(size),
                                  static_cast<std::uint32_t>(crc32_z(0, data, size))};
  Check(input);
  Check(booted + input);
  Check(booted + std::string(reinterpret_cast<const char*>(header), sizeof header) + input);
  return 0;
}
