// The input is a line of stored attributes, and then the bytes of a sequential file.
#include <sys/mman.h>

#include <gsl/assert>
#include <vector>

#include "rms/records/recognition.h"
#include "rms/records/sequential.h"

namespace starlet::rms {
namespace {

// Every record up to the end or the first damage, each of which its address finds again.
Status ReadAll(Cursor& cursor, std::vector<std::string>& records) {
  records.clear();
  TRY(cursor.Rewind(0));
  for (Record record;;) {
    TRY(cursor.Locate({}, record));
    records.emplace_back(record.data);
    cursor.Settle(Arrival::kGet);
    Record again;
    const Status found = cursor.Locate({.by = AccessBy::kRfa, .rfa = record.rfa}, again);
    Ensures(!found.ok() || again.data == records.back());
  }
}

void Check(std::string_view input) {
  const std::string_view text = input.substr(0, input.find('\n'));
  const std::string_view bytes = input.substr(std::min(input.size(), text.size() + 1));
  const std::optional<StampedAttributes> stored = ParseAttributes(text);
  if (stored) Ensures(ParseAttributes(FormatAttributes(*stored))->attributes == stored->attributes);
  const Result<Attributes> attributes = Recognize(
      stored, {bytes.substr(0, kSampleSize), bytes.size(), bytes.empty() ? '\0' : bytes.back()});
  if (!attributes.ok()) return;

  const os::Fd fd(memfd_create("records", 0));
  Ensures(os::WriteAll(fd.get(), bytes));
  const auto file = OpenSequential({.fd = fd.get(), .attributes = *attributes, .writable = true});
  const std::unique_ptr<Cursor> cursor = *(*file)->Connect(0);
  std::vector<std::string> records;
  const Status last = ReadAll(*cursor, records);
  Ensures(last == Status{RMS$_EOF} || last == Status{RMS$_IRC});

  // A sound file of variable records takes any other, and gives it back.
  if (last != Status{RMS$_EOF} || attributes->format != RecordFormat::kVariable) return;
  Record added{.data = input.substr(input.size() / 2, kLongestRecord)};
  if (!cursor->Put({}, added).ok()) return;
  Record found;
  Ensures(cursor->Locate({.by = AccessBy::kRfa, .rfa = added.rfa}, found).ok());
  Ensures(found.data == added.data);
}

}  // namespace
}  // namespace starlet::rms

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::rms::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
