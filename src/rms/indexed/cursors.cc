#include "rms/indexed/cursors.h"

#include <rabdef.h>

namespace starlet::rms {

Status StoredCursor::Ask(const Request& request) {
  const Status status = file_.keeper->Ask(request, file_.reply);
  detail = file_.reply.detail;
  return status;
}

Status StoredCursor::CheckSize(std::string_view data) const {
  const std::size_t most = file_.attributes.max_record_size;
  const bool fits = file_.attributes.format == RecordFormat::kFixed
                        ? data.size() == most
                        : data.size() <= (most != 0 ? most : kLongestRecord);
  return fits ? kNormal : Status{RMS$_RSZ};
}

Result<Match> StoredCursor::MatchOf(std::uint32_t options) {
  switch (options & (RAB$M_KGE | RAB$M_KGT | RAB$M_REV)) {
    case 0:
      return Match::kEqual;
    case RAB$M_KGE:
      return Match::kEqualOrNext;
    case RAB$M_KGT:
      return Match::kNext;
    case RAB$M_REV | RAB$M_KGE:
      return Match::kEqualOrPrevious;
    case RAB$M_REV | RAB$M_KGT:
      return Match::kPrevious;
    default:
      return Status{RMS$_ROP};
  }
}

}  // namespace starlet::rms
