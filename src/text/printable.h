// Showing text that someone else chose, such as a name, on a terminal.
#pragma once

#include <string>
#include <string_view>

namespace starlet {

// `text` with a dot for each byte of a control character, but for those in `kept`. The controls are
// ASCII's and the eight-bit ones, such as CSI, whether these are single bytes or in UTF-8.
std::string Printable(std::string_view text, std::string_view kept = {});

}  // namespace starlet
