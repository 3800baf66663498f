// The Linux descriptors behind the terminal's units. TTA0: to TTA2: are the standard streams,
// whatever those are. TTA3: is DCL's terminal, for an image whose input is something else.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/status.h"

namespace starlet {

inline constexpr std::uint16_t kCommandUnit = 3;

// The unit that TT: and SYS$COMMAND: stand for.
std::uint16_t UnitOfCommandInput();

// The unit's own descriptor, or -1.
int DescriptorOfUnit(int unit);

// The one from which a read on the unit takes its input.
int InputOfUnit(int unit);

// With `exactly`, Linux adds no carriage return to a line feed.
Status WriteTerminal(int unit, std::string_view text, bool exactly = false);

}  // namespace starlet
