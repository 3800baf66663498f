// Copying, allocating, freeing and analyzing strings. LIB$ and STR$ each have a set of these
// routines, which differ in the order of their arguments and in how they report failure.
#include <descrip.h>

#include "rtl/signalling.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

using std::uint16_t;
using std::uint64_t;

Status CopyTo(StringArgument source, StringArgument destination) {
  return destination.Store(TRY(source.View()));
}

Status CopyFrom(StringArgument destination, StringArgument source) {
  return CopyTo(source, destination);
}

template <typename Length>
Status CopyBytesTo(Caller<Length> length, Address source, StringArgument destination) {
  return destination.Store(TRY(ViewBytes(source, TRY(length.Read()))));
}

template <typename Length>
Status CopyBytesFrom(StringArgument destination, Caller<Length> length, Address source) {
  return CopyBytesTo(length, source, destination);
}

Status RequireDynamic(StringArgument string) {
  const bool dynamic = TRY(string.Analyze()).semantics == StringArgument::Semantics::kDynamic;
  return dynamic ? kNormal : kInvalidDescriptor;
}

template <typename Length>
Status Allocate(Caller<Length> length, StringArgument string) {
  return string.Allocate(TRY(length.Read()));
}

template <typename Length>
Status AllocateDynamic(Caller<Length> length, StringArgument string) {
  TRY(RequireDynamic(string));
  return Allocate(length, string);
}

Status Free(StringArgument string) { return string.Free(); }

Status FreeDynamic(StringArgument string) {
  TRY(RequireDynamic(string));
  return string.Free();
}

Status FreeArray(Caller<std::uint32_t> count, Address descriptor) {
  for (std::uint32_t left = TRY(count.Read()); left > 0; --left) {
    const bool is_64_bit = TRY(Is64BitForm(descriptor));
    TRY(StringArgument(descriptor).Free());
    descriptor = descriptor + (is_64_bit ? sizeof(dsc64$descriptor) : sizeof(dsc$descriptor));
  }
  return kNormal;
}

// Returns the length, as STR$ does. Only the _64 routines have a `Kind`, and their address is a
// quadword in a program of either size.
template <typename Length, typename Data = std::uintptr_t, typename Kind = void>
Result<std::size_t> Analyze(StringArgument string, Caller<Length> length, Caller<Data> data,
                            Arguments rest) {
  const StringArgument::Layout layout = TRY(string.Analyze());
  if (static_cast<Length>(layout.length) != layout.length) return kInvalidDescriptor;
  TRY(length.Write(static_cast<Length>(layout.length)));
  TRY(data.Write(Number(layout.data)));
  if constexpr (!std::is_void_v<Kind>) TRY(rest.As<Caller<Kind>>(0).WriteIfGiven(layout.is_64_bit));
  return layout.length;
}

template <typename Length, typename Data = std::uintptr_t, typename Kind = void>
Status AnalyzeWithStatus(StringArgument string, Caller<Length> length, Caller<Data> data,
                         Arguments rest) {
  return Analyze<Length, Data, Kind>(string, length, data, rest).status();
}

constexpr auto kLibAnalyze64 = AnalyzeWithStatus<uint64_t, uint64_t, uint32_t>;
constexpr auto kStrAnalyze64 = Analyze<uint64_t, uint64_t, uint16_t>;

Result<std::size_t> LengthOfString(StringArgument string) { return TRY(string.Analyze()).length; }

}  // namespace

STARLET_ROUTINE(lib$scopy_dxdx, CopyTo);
STARLET_ROUTINE(lib$scopy_r_dx, CopyBytesTo<uint16_t>);
STARLET_ROUTINE(lib$scopy_r_dx_64, CopyBytesTo<uint64_t>);
STARLET_ROUTINE(lib$sget1_dd, Allocate<uint16_t>);
STARLET_ROUTINE(lib$sfree1_dd, Free);
STARLET_ROUTINE(lib$sfreen_dd, FreeArray);
STARLET_ROUTINE(lib$analyze_sdesc, AnalyzeWithStatus<uint16_t>);
STARLET_ROUTINE(lib$analyze_sdesc_64, kLibAnalyze64);
STARLET_ROUTINE(lib$len, kSignalling<LengthOfString>);

STARLET_ROUTINE(str$copy_dx, kStr<CopyFrom>);
STARLET_ROUTINE(str$copy_r, kStr<CopyBytesFrom<uint16_t>>);
STARLET_ROUTINE(str$copy_r_64, kStr<CopyBytesFrom<uint64_t>>);
STARLET_ROUTINE(str$get1_dx, kStr<AllocateDynamic<uint16_t>>);
STARLET_ROUTINE(str$get1_dx_64, kStr<AllocateDynamic<uint64_t>>);
STARLET_ROUTINE(str$free1_dx, kStr<FreeDynamic>);
STARLET_ROUTINE(str$analyze_sdesc, kStr<Analyze<uint16_t>>);
STARLET_ROUTINE(str$analyze_sdesc_64, kStr<kStrAnalyze64>);

}  // namespace starlet
