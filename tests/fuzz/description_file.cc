// MMS's description files, read and then followed with no action run.
#include <cstddef>
#include <cstdint>

#include "mms/builder.h"
#include "mms/reader.h"

namespace starlet::mms {
namespace {

// Every source exists, and no target does.
class ImaginedFiles final : public Surroundings, public Workshop {
 public:
  std::optional<Ticks> TimeOf(const Object& object) override {
    return object.key().ends_with(".C") ? std::optional(Ticks(1)) : std::nullopt;
  }
  void Touch(const Object& /*object*/) override {}
  Status Run(const Words& /*commands*/) override { return kNormal; }
  void Echo(const std::string& /*command*/) override {}
};

void Follow(const std::string& text) {
  ImaginedFiles files;
  Macros macros(files);
  Description description;
  DefineReservedMacros(macros, text.size() % 2 == 0 ? "MMS" : "MMK", "Alpha");
  ReadDescription(BuiltInRules(), Origin::kDefault, macros, description);
  try {
    ReadDescription({"DESCRIP.MMS", text}, Origin::kFile, macros, description);
    Builder builder(description, macros, files, {});
    for (const Object& target : description.first_targets) builder.Update(target);
    builder.Finish();
  } catch (const Error&) {  // As it should be, for most input.
  }
}

}  // namespace
}  // namespace starlet::mms

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::mms::Follow({reinterpret_cast<const char*>(data), size});
  return 0;
}
