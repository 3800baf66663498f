// Object files of generated C, as SET COMMAND/OBJECT and MESSAGE write, which must link with a
// program of either pointer size. Such an object is an ordinary 64-bit one that carries its source,
// and LINK and starlet-cc compile that again for a 32-bit program.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace starlet::modules {

// The host's C compiler: what STARLET_CC names, or cc.
std::string HostCompiler();

// Returns the object file's bytes, or nothing once the reason is on standard error. `source` is GNU
// C that includes no header. LINK matches its external names in any case.
std::optional<std::string> MakePortableObject(std::string_view module_name, std::string_view ident,
                                              std::string_view source, bool m32 = false);

}  // namespace starlet::modules
