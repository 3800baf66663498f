// The kinds of value in jpi_items.def, syi_items.def and dvi_items.def, whose rows are
// ITEM(NAME, Kind). The kind says how an item is shown as text.
#pragma once

#include <cstdint>

namespace starlet {

enum class ItemKind : std::uint8_t {
  kDecimal,     // An unsigned number, taken as a longword.
  kHex,         // A PID or a mask, of any length.
  kBoolean,     // Bit 0.
  kString,      //
  kTime,        //
  kUic,         //
  kPrivileges,  //
  kState,       // A SCH$C_ code.
  kMode,        // JPI$K_OTHER, NETWORK, BATCH or INTERACTIVE.
  kProtection,  //
  kAcpType,     // A DVI$C_ACP_ code.
  kBinary,      // A structure.

  // Numbers, which DCL gives as the keywords of SET PROCESS.
  kExtension,  // Traditional or extended
  kCase,
  kSymlinks,
  kUnits,

  // Arrays, which DCL gives as lists.
  kRights,  // An identifier and its attributes in each quadword.
  kPairs,   // Of longwords, ended by -1 and -1.
  kMasks,   // Quadwords
};

}  // namespace starlet
