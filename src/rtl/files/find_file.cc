// lib$find_file and lib$file_scan.
#include <libfildef.h>
#include <starlet.h>

#include <gsl/util>
#include <memory>
#include <utility>

#include "rtl/files/named_fab.h"
#include "rtl/handles.h"
#include "services/entry.h"

namespace starlet {
namespace {

struct FindContext {
  std::shared_ptr<NamedFab> search;  // Null until a specification has been parsed.
  std::string spec;
  StickyNames earlier;
};

// The search that this call continues, or a new one. Its FAB has the status of a failed parse.
Result<std::shared_ptr<NamedFab>> SearchFor(const Handle<FindContext>& handle,
                                            const std::string& spec,
                                            const std::string& default_spec,
                                            const std::string& related, std::uint32_t flags) {
  FindContext context = TRY(handle.GetOrNew());
  const bool is_same = context.search != nullptr && context.spec == spec;
  if (is_same && (flags & LIB$M_FIL_NOWILD) == 0) return context.search;

  const bool multiple = (flags & LIB$M_FIL_MULTIPLE) != 0;
  if (multiple && !context.spec.empty() && context.spec != spec) context.earlier.Add(context.spec);
  const auto search =
      std::make_shared<NamedFab>(spec, default_spec, (flags & LIB$M_FIL_LONG_NAMES) != 0);
  RelatedChain chain(multiple ? context.earlier.nearest_first : std::vector{related});
  const bool parsed = search->Parse(chain.first()).ok();
  // The old search ends here, and not under the handles' lock.
  const std::shared_ptr<NamedFab> old = std::exchange(context.search, parsed ? search : nullptr);
  context.spec = spec;
  TRY(handle.Set(context));
  return search;
}

Status FindNextFile(StringArgument filespec, StringArgument result, Address context,
                    StringArgument default_spec, StringArgument related,
                    Caller<std::uint32_t> detail, Caller<std::uint32_t> flags_argument) {
  const std::uint32_t flags = TRY(flags_argument.ReadOr(0));
  const bool long_names = (flags & LIB$M_FIL_LONG_NAMES) != 0;
  if (!filespec.given() || context == Address{}) return kAccVio;
  TRY(result.ProbeStore({}));
  TRY(detail.ProbeIfGiven());
  const std::string spec = TRY(ReadFileSpec(filespec, long_names));
  const std::string defaults = TRY(ReadFileSpec(default_spec, long_names));
  const std::string relative = TRY(ReadFileSpec(related, long_names));
  const std::shared_ptr<NamedFab> search =
      TRY(SearchFor(Handle<FindContext>(context), spec, defaults, relative, flags));

  Status status{search->fab.fab$l_sts};
  if ((flags & LIB$M_FIL_NOWILD) != 0 && (search->naml.naml$l_fnb & NAM$M_WILDCARD) != 0) {
    status = Status{LIB$_NOWILD};
  } else if (status.ok() || search->naml.naml$l_wcc != 0) {
    status = Status(sys$search(&search->fab));
  }
  TRY(detail.WriteIfGiven(search->fab.fab$l_stv));
  TRY(result.Store(search->name()));
  return status;
}

Status EndFinding(Caller<std::uint32_t> context) {
  if (TRY(context.Read()) == 0) return kNormal;
  const Handle<FindContext> handle(context.address());
  const Result<FindContext> last = handle.Get();
  return last.ok() ? handle.Free() : Status{RMS$_FAB};
}

using ScanAction = int (*)(FAB*);

Result<FAB*> ScannedFab(Address address) {
  FAB* const fab = static_cast<FAB*>(PointerTo(address));
  if (!ProbeWrite(address, sizeof(FAB)).ok() || fab->fab$b_bid != FAB$C_BID)
    return Status{RMS$_FAB};
  if (!ProbeWrite(AddressOf(fab->fab$l_nam), sizeof(NAM)).ok()) return Status{RMS$_NAM};
  return fab;
}

// With no context, what sticks is the file that was found last.
Result<std::vector<std::string>> RelatedNamesOf(const FAB& fab, Address context) {
  const NAML& naml = *fab.fab$l_naml;
  const bool is_long =
      naml.naml$b_bid == NAML$C_BID && ProbeRead(AddressOf(&naml), sizeof naml).ok();
  if (context == Address{}) {
    return std::vector{
        TRY(is_long && naml.naml$l_long_result_size != 0
                ? ReadBytes(AddressOf(naml.naml$l_long_result), naml.naml$l_long_result_size)
                : ReadBytes(AddressOf(naml.naml$l_rsa), naml.naml$b_rsl))};
  }
  const bool in_naml = is_long && fab.fab$b_fns == 0 && fab.fab$l_fna != nullptr;
  return TakeStickyNames(
      context,
      TRY(in_naml ? ReadBytes(AddressOf(naml.naml$l_long_filename), naml.naml$l_long_filename_size)
                  : ReadBytes(AddressOf(fab.fab$l_fna), fab.fab$b_fns)));
}

Status ScanFiles(Address address, ScanAction on_file, ScanAction on_error, Address context) {
  FAB& fab = *TRY(ScannedFab(address));
  NAM& nam = *fab.fab$l_nam;
  RelatedChain chain(TRY(RelatedNamesOf(fab, context)));
  NAM* const own = nam.nam$l_rlf;
  if (chain.first() != nullptr && (context != Address{} || own == nullptr))
    nam.nam$l_rlf = chain.first();
  const Status parsed(sys$parse(&fab));
  nam.nam$l_rlf = own;
  if (!parsed.ok()) {
    if (on_error != nullptr) on_error(&fab);
    return parsed;
  }
  // So that an action routine's $OPEN or $ERASE is of the file that was found.
  const unsigned options = fab.fab$l_fop;
  fab.fab$l_fop |= FAB$M_NAM;
  const auto restore = gsl::finally([&] { fab.fab$l_fop &= options | ~unsigned{FAB$M_NAM}; });
  for (bool goes_on = true; goes_on;) {
    const Status status(sys$search(&fab));
    goes_on = status.ok() || SearchGoesOn(fab);
    const ScanAction action = status.ok() ? on_file : on_error;
    if (action != nullptr && status != Status{RMS$_NMF}) action(&fab);
  }
  return parsed;
}

Status EndScanning(Address address, Caller<std::uint32_t> context) {
  if (address != Address{}) TRY(AbandonSearch(*TRY(ScannedFab(address))));
  return TRY(context.ReadOr(0)) == 0 ? kNormal : Handle<StickyNames>(context.address()).Free();
}

}  // namespace

STARLET_ROUTINE(lib$find_file, FindNextFile);
STARLET_ROUTINE(lib$find_file_end, EndFinding);
STARLET_ROUTINE(lib$file_scan, ScanFiles);
STARLET_ROUTINE(lib$file_scan_end, EndScanning);

}  // namespace starlet
