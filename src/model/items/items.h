// The kinds of value in jpi_items.def, syi_items.def and dvi_items.def, whose rows are
// ITEM(NAME, Kind). The kind says how an item is shown as text.
#pragma once

namespace starlet {

enum class ItemKind {
  kDecimal,     // An unsigned number of up to four bytes.
  kHex,         // A PID or a mask, of any length.
  kBoolean,     // Bit 0.
  kString,      //
  kTime,        //
  kUic,         //
  kPrivileges,  //
  kState,       // A SCH$C_ code.
  kMode,        // JPI$K_OTHER, NETWORK, BATCH or INTERACTIVE.
  kProtection,  //
  kBinary,      // A structure or an array.
};

}  // namespace starlet
