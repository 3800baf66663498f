// What LINK and the run-time library agree on about shareable images.
//
// A shareable image is an ELF shared library, which exports the names of its symbol vector. An
// image that is linked against it does not leave it to Linux's dynamic linker, which knows no
// logical names. Instead its first constructor calls starlet$activate_image.
#pragma once

#include <string_view>

namespace starlet::modules {

// The image's GSMATCH option is a string, in a section of its own and under an exported name:
// the format's version, 1, the keyword and the two ids, as "1 LEQUAL 2 17".
inline constexpr std::string_view kMatchSection = ".starlet.image";
inline constexpr char kMatchSymbol[] = "starlet$image_match";

}  // namespace starlet::modules
