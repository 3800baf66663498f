// Numbers of every type in one exact form, in which any two can be compared.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "sort/keys/field.h"

namespace starlet::sort {

// Appends bytes that are in the order of the numbers. `bytes` may fall short of `field`, and the
// rest is then null. `width` is the size of the largest field that it will be compared with.
void AppendNumber(const Field& field, std::string_view bytes, std::size_t width, std::string& key);

// An integer as a field of this type and size holds it. `digits` may have a sign. Nothing if they
// are no number or it does not fit.
std::optional<std::string> EncodeInteger(std::string_view digits, unsigned radix,
                                         const Field& field);

}  // namespace starlet::sort
