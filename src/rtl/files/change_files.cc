// lib$delete_file and lib$rename_file.
#include <libfildef.h>
#include <starlet.h>

#include <functional>
#include <memory>
#include <optional>

#include "base/describe.h"
#include "rms/names/file_facts.h"
#include "rms/names/search.h"
#include "rtl/files/named_fab.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"

namespace starlet {
namespace {

// Every argument of an action routine is an address, or the user's own word.
using FileAction = int (*)(const void*, ...);

// A name as the action routines get it: in the caller's string, if there is one.
class ShownName {
 public:
  explicit ShownName(StringArgument callers) : callers_(callers) {}

  Status Set(std::string_view name) {
    text_ = name;
    own_ = Describe(text_);
    if (callers_.given()) TRY(callers_.Store(text_));
    return kNormal;
  }
  const void* get() const { return callers_.given() ? PointerTo(callers_.address()) : &own_; }

 private:
  StringArgument callers_;
  std::string text_;
  dsc$descriptor_s own_ = Describe("");
};

// Goes through the files that match, and keeps the status of the whole.
class FileBatch {
 public:
  // Is given STS, STV and where the failure arose, and returns whether to go on.
  using OnFailure = std::function<int(const unsigned*, const unsigned*, const int*)>;

  FileBatch(NamedFab& search, ShownName& name, OnFailure on_failure)
      : search_(search), name_(name), on_failure_(std::move(on_failure)) {}

  // A failure of `change` ends the batch.
  Status Run(std::vector<std::string> related, const std::function<Status()>& change) {
    const bool parsed = search_.Parse(RelatedChain(std::move(related)).first()).ok();
    search_.fab.fab$l_fop |= FAB$M_NAM;
    for (;;) {
      const Status status(parsed ? sys$search(&search_.fab) : search_.fab.fab$l_sts);
      if (status == Status{RMS$_NMF}) return outcome_;
      TRY(name_.Set(search_.name()));
      const bool is_last = !status.ok() && !(parsed && SearchGoesOn(search_.fab));
      TRY(status.ok() ? change() : Note(search_.fab, 0));
      if (is_last) return outcome_;
    }
  }

  // Fails if the error routine says to stop.
  Status Note(const FAB& fab, int source) {
    const unsigned sts = fab.fab$l_sts, stv = fab.fab$l_stv;
    const Status status{sts};
    if (!on_failure_) {
      if (outcome_.ok() || status.severity() > outcome_.severity()) outcome_ = status;
      return kNormal;
    }
    outcome_ = Status{LIB$_ERRROUCAL};
    return (on_failure_(&sts, &stv, &source) & 1) != 0 ? kNormal : status;
  }

 private:
  NamedFab& search_;
  ShownName& name_;
  OnFailure on_failure_;
  Status outcome_;
};

Result<std::vector<std::string>> RelatedTo(const NamedFab& search, StringArgument related,
                                           Address context) {
  std::vector<std::string> names = TRY(TakeStickyNames(context, search.spec()));
  names.push_back(TRY(ReadFileSpec(related, true)));
  return names;
}

Result<std::unique_ptr<NamedFab>> SearchOf(StringArgument spec, StringArgument default_spec,
                                           std::uint32_t flags, std::uint32_t known_flags) {
  if ((flags & ~known_flags) != 0 || !spec.given()) return kInvalidArgument;
  const bool long_names = (flags & LIB$M_FIL_LONG_NAMES) != 0;
  const std::string name = TRY(ReadFileSpec(spec, long_names));
  const std::string defaults = TRY(ReadFileSpec(default_spec, long_names));
  return std::make_unique<NamedFab>(name, defaults, long_names);
}

Status DeleteFiles(StringArgument spec, StringArgument default_spec, StringArgument related,
                   FileAction on_success, FileAction on_error, FileAction confirm,
                   const void* argument, StringArgument result, Address context,
                   Caller<std::uint32_t> flags) {
  const auto search = TRY(SearchOf(spec, default_spec, TRY(flags.ReadOr(0)), LIB$M_FIL_LONG_NAMES));
  ShownName name(result);
  const auto report = [&](const unsigned* sts, const unsigned* stv, const int* source) {
    return on_error(name.get(), sts, stv, source, argument);
  };
  FileBatch batch(*search, name, on_error != nullptr ? FileBatch::OnFailure(report) : nullptr);
  return batch.Run(TRY(RelatedTo(*search, related, context)), [&] {
    if (confirm != nullptr && (confirm(name.get(), &search->fab, argument) & 1) == 0)
      return kNormal;
    if (!Status(sys$erase(&search->fab)).ok()) return batch.Note(search->fab, 1);
    if (on_success != nullptr) on_success(name.get(), argument);
    return kNormal;
  });
}

// From the next lower version or, if there is none, from the process's default.
Status InheritProtection(const NAML& naml) {
  const ServiceScope scope;
  const files::FoundFile file = TRY(files::FindFile(TRY(files::Expand(
      {.spec = {naml.naml$l_long_result, naml.naml$l_long_result_size}}, TranslateForFiles))));
  files::FileName versions = file.name;
  versions.spec.version = "*";
  files::FileSearch search({versions});
  for (Result<files::FoundFile> other = search.Next(); other.ok(); other = search.Next()) {
    if (other->version >= file.version) continue;
    return files::SetProtection(file.path, TRY(files::FactsOf(other->path)).protection);
  }
  std::uint16_t protection = 0;
  TRY(Status(sys$setdfprot(nullptr, &protection)));
  return files::SetProtection(file.path, protection);
}

Status RenameFiles(StringArgument old_spec, StringArgument new_spec, StringArgument default_spec,
                   StringArgument related, Caller<std::uint32_t> flags_argument,
                   FileAction on_success, FileAction on_error, FileAction confirm,
                   const void* argument, StringArgument old_result, StringArgument new_result,
                   Address context) {
  const std::uint32_t flags = TRY(flags_argument.ReadOr(0));
  const bool keeps_version = (flags & LIB$M_FIL_CUR_VER) != 0;
  const bool long_names = (flags & LIB$M_FIL_LONG_NAMES) != 0;
  const auto search = TRY(SearchOf(old_spec, default_spec, flags,
                                   LIB$M_FIL_CUR_VER | LIB$M_FIL_INH_SECUR | LIB$M_FIL_LONG_NAMES));
  if (!new_spec.given()) return kInvalidArgument;
  const std::string wanted = TRY(ReadFileSpec(new_spec, long_names));
  ShownName old_name(old_result), new_name(new_result);
  const auto report = [&](const unsigned* sts, const unsigned* stv, const int* source) {
    return on_error(old_name.get(), new_name.get(), sts, stv, source, argument);
  };
  FileBatch batch(*search, old_name, on_error != nullptr ? FileBatch::OnFailure(report) : nullptr);
  return batch.Run(TRY(RelatedTo(*search, related, context)), [&] {
    FAB& fab = search->fab;
    const bool all_versions = (search->naml.naml$l_fnb & NAM$M_WILD_VER) != 0;
    const auto target = std::make_unique<NamedFab>(
        wanted, search->place() + (keeps_version || all_versions ? ";*" : ""), long_names);
    target->fab.fab$l_fop = FAB$M_OFP;
    const bool parsed = target->Parse(fab.fab$l_nam).ok();
    TRY(new_name.Set(target->name()));
    if (!parsed) return batch.Note(target->fab, 1);
    if (confirm != nullptr && (confirm(old_name.get(), new_name.get(), &fab, argument) & 1) == 0) {
      return kNormal;
    }
    target->naml.naml$l_rlf = fab.fab$l_nam;
    if (!Status(sys$rename(&fab, nullptr, nullptr, &target->fab)).ok()) {
      if (keeps_version && fab.fab$l_sts == RMS$_ENT) fab.fab$l_sts = RMS$_FEX;
      return batch.Note(fab, 2);
    }
    TRY(new_name.Set(target->name()));
    if ((flags & LIB$M_FIL_INH_SECUR) != 0) fab.fab$l_sts = InheritProtection(target->naml).value();
    if (!Status{fab.fab$l_sts}.ok()) return batch.Note(fab, 2);
    if (on_success != nullptr) on_success(old_name.get(), new_name.get(), argument);
    return kNormal;
  });
}

}  // namespace

STARLET_ROUTINE(lib$delete_file, DeleteFiles);
STARLET_ROUTINE(lib$rename_file, RenameFiles);

}  // namespace starlet
