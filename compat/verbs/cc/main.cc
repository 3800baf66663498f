// CC and CXX: compile with the host's compiler, as DEC C and DEC C++ would.
#include <lib$routines.h>
#include <syidef.h>

#include <cstdio>

#include "base/describe.h"
#include "cld/utility/utility.h"
#include "verbs/cc/compilation.h"

namespace starlet::cc {
namespace {

// With SHR$_ENDDIAGS, an error makes DEC C's status, %X10B91262.
constexpr std::uint32_t kFacilityNumber = 0xB9;

std::string SystemItem(std::int32_t code) {
  std::string value(32, ' ');
  dsc$descriptor_s result = Describe(value);
  cld::Check(lib$getsyi(&code, nullptr, &result));
  return std::string(TrimBlanks(value));
}

Status Run(const cld::Command& command) {
  const std::string architecture = SystemItem(SYI$_ARCH_NAME);
  if (command.Has("VERSION")) {
    // The version is that of __DECC_VER.
    std::printf("Starlet %s V7.3-010 on OpenVMS %s %s\n", command.name() == "CXX" ? "C++" : "C",
                architecture.c_str(), SystemItem(SYI$_VERSION).c_str());
    return kNormal;
  }
  const Architecture* known = ArchitectureNamed(architecture);
  verbs::Messages messages({command.name(), kFacilityNumber});
  std::string place;
  for (const Unit& unit : Unit::AllOf(command)) {
    messages.Attempt([&] { Compile(unit, known != nullptr ? *known : kX86, place, messages); });
  }
  return messages.status();
}

}  // namespace
}  // namespace starlet::cc

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::cc::Run);
}
