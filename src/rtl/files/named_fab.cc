#include "rtl/files/named_fab.h"

#include <starlet.h>

#include <utility>

#include "base/ascii.h"
#include "rtl/handles.h"
#include "text/file_scan.h"

namespace starlet {
namespace {

// A name goes in the FAB if it fits, where an action routine would look for it.
void PlaceName(std::string& name, char*& address, unsigned char& size, char*& long_address,
               unsigned& long_size) {
  const bool fits = name.size() <= NAM$C_MAXRSS;
  address = fits ? name.data() : reinterpret_cast<char*>(UINTPTR_MAX);
  size = fits ? static_cast<unsigned char>(name.size()) : 0;
  long_address = name.data();
  long_size = static_cast<unsigned>(name.size());
}

unsigned GivenFields(std::string_view spec) {
  const ScannedFileSpec scanned = ScanFileSpec(spec);
  unsigned fields = scanned.whole.size() == spec.size() ? 0 : 1;
  for (const std::string_view field : {scanned.node, scanned.device, scanned.root,
                                       scanned.directory, scanned.name, scanned.type}) {
    fields = fields << 1 | (field.empty() ? 0 : 1);
  }
  return fields;
}

}  // namespace

RelatedChain::RelatedChain(std::vector<std::string> nearest_first)
    : names_(std::move(nearest_first)), blocks_(names_.size(), cc$rms_naml) {
  for (std::size_t i = 0; i < names_.size(); ++i) {
    blocks_[i].naml$l_long_result = names_[i].data();
    blocks_[i].naml$l_long_result_size = static_cast<unsigned>(names_[i].size());
    if (i != 0) blocks_[i - 1].naml$l_rlf_naml = &blocks_[i];
  }
}

void StickyNames::Add(std::string spec) {
  const unsigned fields = GivenFields(spec);
  std::erase_if(nearest_first,
                [&](const std::string& earlier) { return (GivenFields(earlier) & ~fields) == 0; });
  nearest_first.insert(nearest_first.begin(), std::move(spec));
}

Result<std::vector<std::string>> TakeStickyNames(Address context, std::string_view spec) {
  if (context == Address{}) return std::vector<std::string>();
  const Handle<StickyNames> handle(context);
  StickyNames names = TRY(handle.GetOrNew());
  std::vector<std::string> earlier = names.nearest_first;
  names.Add(std::string(spec));
  TRY(handle.Set(names));
  return earlier;
}

// The long strings are always there, since they keep a file's case when it is renamed.
NamedFab::NamedFab(std::string spec, std::string default_spec, bool long_names)
    : spec_(std::move(spec)), default_spec_(std::move(default_spec)) {
  fab.fab$l_naml = &naml;
  PlaceName(spec_, fab.fab$l_fna, fab.fab$b_fns, naml.naml$l_long_filename,
            naml.naml$l_long_filename_size);
  PlaceName(default_spec_, fab.fab$l_dna, fab.fab$b_dns, naml.naml$l_long_defname,
            naml.naml$l_long_defname_size);
  naml.naml$l_esa = short_strings_[0].data();
  naml.naml$l_rsa = short_strings_[1].data();
  naml.naml$b_ess = naml.naml$b_rss = NAM$C_MAXRSS;
  naml.naml$l_long_expand = long_strings_[0].data();
  naml.naml$l_long_result = long_strings_[1].data();
  naml.naml$l_long_expand_alloc = naml.naml$l_long_result_alloc = NAML$C_MAXRSS;
  if (long_names) naml.naml$l_input_flags = NAML$M_NO_SHORT_OUTPUT;
}

NamedFab::~NamedFab() { AbandonSearch(fab).Ignore(); }

Status NamedFab::Parse(NAM* related) {
  naml.naml$l_rlf = related;
  const Status status(sys$parse(&fab));
  naml.naml$l_rlf = nullptr;
  return status;
}

std::string_view NamedFab::name() const {
  if (naml.naml$b_rsl != 0) return {naml.naml$l_rsa, naml.naml$b_rsl};
  if (naml.naml$l_long_result_size != 0)
    return {naml.naml$l_long_result, naml.naml$l_long_result_size};
  if (naml.naml$b_esl != 0) return {naml.naml$l_esa, naml.naml$b_esl};
  if (naml.naml$l_long_expand_size != 0)
    return {naml.naml$l_long_expand, naml.naml$l_long_expand_size};
  return spec_;
}

std::string NamedFab::place() const {
  return {naml.naml$l_long_dev, naml.naml$l_long_dev_size + naml.naml$l_long_dir_size};
}

// It parses no name at all, which is how RMS is told.
Status AbandonSearch(const FAB& fab) {
  NAM* const nam = fab.fab$l_nam;
  if (nam == nullptr || (nam->nam$l_wcc & NAM$M_SVCTX) == 0) return kNormal;
  FAB empty = cc$rms_fab;
  empty.fab$l_nam = nam;
  const unsigned char options = std::exchange(nam->nam$b_nop, NAM$M_SYNCHK);
  NAM* const related = std::exchange(nam->nam$l_rlf, nullptr);
  const Status status(sys$parse(&empty));
  nam->nam$b_nop = options;
  nam->nam$l_rlf = related;
  return status;
}

bool SearchGoesOn(const FAB& fab) {
  const unsigned status = fab.fab$l_sts;
  return (status == RMS$_PRV || status == RMS$_RSS || status == RMS$_NAMLRSS ||
          status == RMS$_FNM) &&
         (fab.fab$l_nam->nam$l_wcc & NAM$M_SVCTX) != 0;
}

Result<std::string> ReadFileSpec(StringArgument argument, bool long_names) {
  const std::string_view spec = TrimTrailingBlanks(TRY(argument.ViewOr("")));
  if (spec.size() > (long_names ? NAML$C_MAXRSS : NAM$C_MAXRSS)) return Status{LIB$_INVFILSPE};
  return std::string(spec);
}

}  // namespace starlet
