#include "services/memory/ranges.h"

#include <utility>

#include "runtime/memory/regions.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {

Status Classic(Status status) {
  constexpr std::pair<std::uint32_t, std::uint32_t> kOlder[] = {
      {SS$_EXPGFLQUOTA, SS$_EXQUOTA}, {SS$_NOPRMGBL, SS$_NOPRIV},
      {SS$_NOPSWAPM, SS$_NOPRIV},     {SS$_NOSUCHPAG, SS$_ACCVIO},
      {SS$_NOSYSGBL, SS$_NOPRIV},     {SS$_OFFSET_TOO_BIG, SS$_ENDOFFILE},
      {SS$_PAGNOTINREG, SS$_VASFULL}, {SS$_PAGTYPVIO, SS$_NOPRIV},
      {SS$_REGISFULL, SS$_VASFULL},
  };
  for (const auto& [exact, older] : kOlder) {
    if (status.value() == exact) return Status{older};
  }
  return status;
}

Status ReturnRange::Report(const Result<Affected>& outcome) const {
  LongwordRange range{UINT32_MAX, UINT32_MAX};
  if (outcome.ok() && !outcome->span.empty()) {
    range = {static_cast<std::uint32_t>(outcome->span.begin),
             static_cast<std::uint32_t>(outcome->span.end - 1)};
    if (outcome->descends) std::swap(range.start, range.end);
  }
  TRY(retadr_.WriteIfGiven(range));
  return Classic(outcome.ok() ? outcome->status : outcome.status());
}

Status ReturnSpan::Probe() const {
  if (!address.given() || !length.given()) return kAccVio;
  TRY(address.ProbeIfGiven());
  return length.ProbeIfGiven();
}

Status ReturnSpan::Report(const Result<Affected>& outcome) const {
  if (outcome.status() == kAccVio) return kAccVio;
  const Span span = outcome.ok() ? outcome->span : Span{};
  TRY(address.Write(span.empty() ? UINTPTR_MAX : static_cast<std::uintptr_t>(span.begin)));
  if (!outcome.ok()) return outcome.status();
  TRY(length.Write(span.size()));
  return outcome->status;
}

Result<Span> SpanOf(Address start, std::uint64_t length) {
  constexpr std::uint64_t kLimit = sizeof(void*) == 8 ? 1ULL << 63 : 1ULL << 32;
  if (Number(start) > kLimit || length > kLimit - Number(start)) return kPagNotInReg;
  return Span{Number(start), Number(start) + length};
}

Status CheckLength(std::uint64_t length) {
  return length != 0 && length % kPageSize == 0 ? kNormal : kLenNotPagMult;
}

Result<RegionId> RegionFor(LongwordRange range) {
  if (range.in_system_space()) return kNoPriv;
  return TRY(RegionAt(*HeldSpace(), range.bytes().begin)).id;
}

}  // namespace starlet::memory
