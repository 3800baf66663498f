// The XABs of a FAB: what they give to a new file, take from an open one, and change at its close.
#pragma once

#include <rms.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "services/rms/files/open_file.h"

namespace starlet {

// Each can be written, for as much as its length says.
struct XabChain {
  // Fails with RMS$_XAB, COD or IMX, and that XAB's address in `stv`.
  static Result<XabChain> Read(void* first, unsigned& stv);

  std::vector<XABALL*> areas;
  std::vector<XABKEY*> keys;
  std::vector<XABITM*> item_lists;
  XABDAT* dates = nullptr;
  XABFHC* header = nullptr;
  XABPRO* protection = nullptr;
  XABRDT* revision = nullptr;
  XABSUM* summary = nullptr;
  XABTRM* terminal = nullptr;

  // Nothing if the file is to have the default.
  std::optional<std::uint16_t> protection_mask() const;
};

// The attributes that a FAB and its XABs ask for.
Result<rms::Attributes> AttributesToCreate(FAB& fab, const XabChain& xabs);

// Gives a file the XABPRO's owner, if that names one.
Status SetOwner(int fd, const XabChain& xabs);

// Gives it the date in an XABRDT, or with `creating` in an XABDAT.
Status SetRevisionDate(int fd, const XabChain& xabs, bool creating);

// Fills in the FAB and its XABs. Success may be RMS$_OK_NOP.
Status DisplayAttributes(FAB& fab, const XabChain& xabs, OpenFile& file);

}  // namespace starlet
