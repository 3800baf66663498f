#include "fdl/files/file_key.h"

#include <algorithm>
#include <iterator>

#include "text/diagnostic.h"

namespace starlet::fdl {
namespace {

sort::Type TypeOf(const XABKEY& xab) {
  switch (xab.xab$b_dtp % XAB$C_DSTG) {
    case XAB$C_IN2:
    case XAB$C_IN4:
    case XAB$C_IN8:
      return sort::Type::kSigned;
    case XAB$C_BN2:
    case XAB$C_BN4:
    case XAB$C_BN8:
      return sort::Type::kUnsigned;
    case XAB$C_PAC:
      return sort::Type::kPacked;
    default:
      return sort::Type::kCharacter;
  }
}

// `xab` is as RMS displays it, so its sizes are there, and suit its type.
sort::Plan PlanOf(const XABKEY& xab) {
  sort::Plan plan;
  for (std::size_t i = 0; i < std::size(xab.xab$b_siz) && xab.xab$b_siz[i] != 0; ++i) {
    const sort::Field segment{TypeOf(xab), xab.xab$w_pos[i], xab.xab$b_siz[i]};
    plan.format.keys.push_back({{segment}, xab.xab$b_dtp >= XAB$C_DSTG});
  }
  return plan;
}

}  // namespace

FileKey::FileKey(const XABKEY& xab)
    : xab_(xab), shaper_(ValueOrThrow(sort::Shaper::Make(PlanOf(xab)))) {
  for (const sort::Key& segment : PlanOf(xab).format.keys) {
    end_ = std::max(end_, segment.value.field.offset + segment.value.field.size);
  }
}

bool FileKey::Indexes(std::string_view record) {
  if (!FitsIn(record)) return false;
  if ((xab_.xab$b_flg & XAB$M_NUL) == 0) return true;
  if (TypeOf(xab_) != sort::Type::kCharacter) {
    const std::string zero(Of({}));
    return Of(record) != zero;
  }
  const std::string_view bytes = shaper_.KeyFieldsOf(*shaper_.Select(record), record);
  return bytes.find_first_not_of(static_cast<char>(xab_.xab$b_nul)) != std::string_view::npos;
}

}  // namespace starlet::fdl
