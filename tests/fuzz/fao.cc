// The input is a control string, a null character, and the memory that parameters point into.
#include "text/fao.h"

#include <gsl/assert>

namespace starlet {
namespace {

// Each parameter is one byte of the memory, spread over a quadword if its top bit is set. So it may
// be a small count, an address within the memory, or a huge number.
class FuzzedParameters final : public FaoParameters {
 public:
  explicit FuzzedParameters(std::string_view memory) : memory_(memory) {}

  Result<std::uint64_t> At(std::size_t index) override {
    if (index >= memory_.size()) return kInsfArg;
    const std::uint64_t byte = static_cast<unsigned char>(memory_[index]);
    return byte < 0x80 ? byte : byte * 0x0101'0101'0101'0101;
  }
  Result<std::string> Bytes(std::uint64_t address, std::size_t size) override {
    std::string bytes = TRY(Described(address));
    bytes.resize(size);
    return bytes;
  }
  Result<std::string> Described(std::uint64_t descriptor) override {
    if (descriptor > memory_.size()) return kAccVio;
    return std::string(memory_.substr(static_cast<std::size_t>(descriptor)));
  }

 private:
  std::string_view memory_;
};

void Check(std::string_view input) {
  const std::string_view control = input.substr(0, input.find('\0'));
  FuzzedParameters parameters(input.substr(control.size()));
  const FaoOutput output = FormatFao(control, parameters);
  Ensures(output.text.size() <= kLongestFaoText);
  Ensures(output.status != kBufferOvf || output.text.size() == kLongestFaoText);
  if (control.find('!') == control.npos) Ensures(control.starts_with(output.text));
  CountFaoParameters(control);
}

}  // namespace
}  // namespace starlet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
