// $PARSE and $SEARCH.
#include "rms/names/search.h"

#include <algorithm>
#include <map>
#include <optional>

#include "runtime/image/image_local.h"
#include "services/entry.h"
#include "services/rms/device_files.h"
#include "services/rms/names/directory_services.h"

namespace starlet {
namespace {

// NAM$L_WCC is zero before a search, NAM$M_SRCHNMF after it, and meanwhile NAM$M_SVCTX with the
// number of a context. Programs abandon searches, so the longest idle gives way to a new one.
constexpr std::size_t kMostSearches = 1000;

struct SavedSearch {
  files::FileSearch search;
  const NAM* block;  // That last used it. A copy of the block may go on with it, but not end it.
  std::uint64_t used;
};

struct Searches {
  std::map<std::uint32_t, SavedSearch> saved;
  std::uint64_t uses = 0;
};
constinit ImageLocal<Searches> searches;

// Each step saves the search under the number that it had, if it had one.
void SaveSearch(NAM& nam, files::FileSearch search) {
  const ImageLock lock;
  auto& [saved, uses] = *searches;
  if (saved.size() == kMostSearches) {
    saved.erase(std::min_element(saved.begin(), saved.end(), [](const auto& a, const auto& b) {
      return a.second.used < b.second.used;
    }));
  }
  ++uses;
  if ((nam.nam$l_wcc & NAM$M_SVCTX) == 0) nam.nam$l_wcc = NAM$M_SVCTX | uses % NAM$M_SRCHNMF;
  saved.insert_or_assign(nam.nam$l_wcc, SavedSearch{std::move(search), &nam, uses});
}

Result<files::FileSearch> TakeSearch(const NameBlock& block) {
  const std::uint32_t context = block.nam()->nam$l_wcc;
  if (context == 0) return files::FileSearch(TRY(block.ExpandedName()));
  const ImageLock lock;
  auto taken = searches->saved.extract(context);
  if (!taken) return Status{RMS$_WCC};
  return std::move(taken.mapped().search);
}

void EndSearch(NAM& nam) {
  const ImageLock lock;
  const auto found = searches->saved.find(std::exchange(nam.nam$l_wcc, 0));
  if (found != searches->saved.end() && found->second.block == &nam) searches->saved.erase(found);
}

Status Parse(FAB& fab, const NameBlock& block) {
  NAM* const nam = block.nam();
  if (nam == nullptr) return Status{RMS$_NAM};
  EndSearch(*nam);
  Result<files::Places> places = block.Expand();
  block.Reset();
  TRY(places.status());
  if ((nam->nam$b_nop & NAM$M_SYNCHK) != 0) return block.WriteExpanded(places->front());
  const files::FileName& name = places->front();
  fab.fab$l_dev = fab.fab$l_sdc = CharacteristicsOf(name.on_disk() ? "" : name.spec.device);

  // A later place may have the directory that the first lacks.
  const files::ParsedName first = files::LocateFirst({places->front()});
  TRY(block.WriteExpanded(first.name));
  const files::ParsedName found =
      first.directory.ok() || places->size() == 1 ? first : files::LocateFirst(*places);
  block.WriteDirectory(found.name, TRY(found.directory));
  // Otherwise the expanded string says it all.
  if (places->size() > 1 || !first.name.linux_path.empty()) {
    SaveSearch(*nam, files::FileSearch(*std::move(places)));
  }
  return kNormal;
}

Status Search(FAB& /*fab*/, const NameBlock& block) { return SearchOn(block).status(); }

}  // namespace

Result<files::FoundFile> SearchOn(const NameBlock& block) {
  NAM* const nam = block.nam();
  if (nam == nullptr) return Status{RMS$_NAM};
  if (nam->nam$l_wcc == NAM$M_SRCHNMF) return Status{RMS$_NMF};
  files::FileSearch search = TRY(TakeSearch(block));
  Result<files::FoundFile> file = search.Next();

  // What was explicit was settled by $PARSE, of which the expanded string keeps no trace.
  constexpr std::uint32_t kExplicit =
      NAM$M_EXP_DEV | NAM$M_EXP_DIR | NAM$M_EXP_NAME | NAM$M_EXP_TYPE | NAM$M_EXP_VER;
  const std::uint32_t explicit_bits = nam->nam$l_fnb & kExplicit;
  const Status written = block.WriteExpanded(search.place());
  nam->nam$l_fnb = (nam->nam$l_fnb & ~kExplicit) | explicit_bits;

  if (search.ended() || (nam->nam$l_fnb & (NAM$M_WILDCARD | NAM$M_SEARCH_LIST)) == 0) {
    nam->nam$l_wcc = NAM$M_SRCHNMF;
  } else {
    SaveSearch(*nam, std::move(search));
  }
  TRY(file.status());
  TRY(written);
  TRY(block.WriteResultant(*file));
  return file;
}

STARLET_ROUTINE(sys$parse, FileService<OnClosedFile<Parse>>);
STARLET_ROUTINE(sys$search, FileService<OnClosedFile<Search>>);

}  // namespace starlet
