// The input is a list of bytes to change in an indexed file: two bytes of offset, and a value. The
// checksums are then made right, so that the damage gets past them.
#include <rabdef.h>
#include <sys/mman.h>

#include <cstring>
#include <gsl/assert>

#include "os/descriptor.h"
#include "rms/indexed/stored_file.h"
#include "rms/store/layout.h"

namespace starlet::rms {
namespace {

constexpr Key kKeys[] = {
    {.positions = {0}, .sizes = {3}},
    {.positions = {3, 1}, .sizes = {1, 1}, .number = 1, .flags = XAB$M_DUP | XAB$M_CHG}};

os::Fd EmptyFile() { return os::Fd(memfd_create("fuzzed", MFD_CLOEXEC)); }

std::string SoundFile() {
  const os::Fd fd = EmptyFile();
  const Attributes attributes{.organization = Organization::kIndexed,
                              .format = RecordFormat::kVariable};
  const auto file = *OpenStoredFile(
      {.fd = fd.get(), .attributes = attributes, .is_new = true, .writable = true}, kKeys);
  for (int number = 100; number < 140; ++number) {
    const std::string data = std::to_string(number) + std::string(number == 120 ? 5000 : 150, 'x');
    Record record{data};
    Expects((*file->Connect(0))->Put({}, record).ok());
  }
  Expects(file->Close().ok());
  return *os::ReadAll(fd.get());
}

void Reseal(std::string& bytes) {
  constexpr std::size_t kChecksumAt = 56;
  constexpr std::size_t kSummedFrom = 64;
  constexpr std::size_t kKeysAt = 80;
  const std::uint64_t sum =
      store::Checksum(&bytes[kSummedFrom], kKeysAt + sizeof kKeys - kSummedFrom);
  std::memcpy(&bytes[kChecksumAt], &sum, sizeof sum);
  for (std::size_t at = store::kPageSize; at < bytes.size(); at += store::kPageSize) {
    store::Page page;
    std::memcpy(&page, &bytes[at], sizeof page);
    page.checksum = ChecksumOf(page);
    std::memcpy(&bytes[at], &page, sizeof page);
  }
}

void Exercise(Cursor& cursor) {
  Record record;
  for (int count = 0; count < 50 && cursor.Locate({.options = RAB$M_CDK}, record).ok(); ++count) {
    const std::string changed = std::string(record.data.substr(0, 3)) + "changed";
    cursor.Settle(Arrival::kGet);
    if (count % 7 == 1) cursor.Update({.data = changed, .rfa = record.rfa}).Ignore();
    if (count % 7 == 2) cursor.Delete(record.rfa).Ignore();
  }
  cursor.Locate({AccessBy::kKey, RAB$M_REV | RAB$M_KGT, 1, "y"}, record).Ignore();
  cursor.Locate({.by = AccessBy::kRfa, .rfa = Rfa{21}}, record).Ignore();
  record = {"125again"};
  cursor.Put({AccessBy::kKey, RAB$M_UIF}, record).Ignore();
}

void Fuzz(std::span<const std::uint8_t> input) {
  static const std::string sound = SoundFile();
  std::string bytes = sound;
  for (; input.size() >= 3; input = input.subspan(3)) {
    bytes[(input[0] << 8 | input[1]) % bytes.size()] = static_cast<char>(input[2]);
  }
  Reseal(bytes);
  const os::Fd fd = EmptyFile();
  Expects(os::WriteAll(fd.get(), bytes));
  const auto file = OpenStoredFile({.fd = fd.get(), .writable = true});
  if (!file.ok()) return;
  for (const Key& key : kKeys) {
    if (const auto cursor = (*file)->Connect(key.number); cursor.ok()) Exercise(**cursor);
  }
}

}  // namespace
}  // namespace starlet::rms

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::rms::Fuzz({data, size});
  return 0;
}
