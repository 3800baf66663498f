// What a FAB and its name block say.
#include <algorithm>
#include <cstddef>

#include "runtime/calls/caller.h"
#include "runtime/files/logical_names.h"
#include "services/rms/nam.h"

namespace starlet {
namespace {

static_assert(offsetof(NAML, naml$w_long_dir_levels) == offsetof(NAM, nam$w_long_dir_levels));

constexpr std::size_t kMostRelatedNames = 255;

// Whether the block is a NAML. A related block need only be readable.
Result<bool> CheckNameBlock(const NAM* nam, Status (*probe)(Address, std::size_t), Status bad) {
  if (!probe(AddressOf(nam), 2).ok()) return bad;
  const bool is_long = nam->nam$b_bid == NAML$C_BID;
  if (is_long && nam->nam$b_bln != NAML$C_BLN) return Status{RMS$_NAML};
  if (!is_long && (nam->nam$b_bid != NAM$C_BID || nam->nam$b_bln < NAM$C_BLN)) return bad;
  if (!probe(AddressOf(nam), is_long ? sizeof(NAML) : sizeof(NAM)).ok()) return bad;
  return is_long;
}

Status CheckNameBuffer(const char* buffer, std::size_t size, std::uint32_t bad) {
  return buffer == nullptr || ProbeWrite(AddressOf(buffer), size).ok() ? kNormal : Status{bad};
}

Result<std::string> ReadNameText(const char* text, std::size_t size, std::uint32_t bad) {
  if (size > NAML$C_MAXRSS) return Status{bad};
  Result<std::string> read = ReadBytes(AddressOf(text), size);
  return read.ok() ? read : Status{bad};
}

// An address of -1 sends RMS to the NAML. Programs write it as a longword, too.
bool IsInLongField(const char* address, std::size_t size) {
  const auto number = reinterpret_cast<std::uintptr_t>(address);
  return size == 0 && (number == UINTPTR_MAX || number == UINT32_MAX);
}

Status ReadRelatedNames(const NAM* related, files::NameRequest& request) {
  constexpr Status kBad{RMS$_RLF};
  for (std::size_t count = 0; related != nullptr; related = related->nam$l_rlf) {
    if (++count > kMostRelatedNames) return kBad;
    const auto* naml = reinterpret_cast<const NAML*>(related);
    const bool has_long_text =
        TRY(CheckNameBlock(related, ProbeRead, kBad)) && naml->naml$l_long_result_size != 0;
    std::string text =
        TRY(has_long_text
                ? ReadNameText(naml->naml$l_long_result, naml->naml$l_long_result_size, RMS$_RLF)
                : ReadNameText(related->nam$l_rsa, related->nam$b_rsl, RMS$_RLF));
    if (request.related.empty() && (related->nam$l_fnb & NAM$M_WILD_DIR) != 0) {
      request.related_wild_level = related->nam$w_first_wild_dir;
    }
    if (!text.empty()) request.related.push_back(std::move(text));
    if (request.output) break;
  }
  return kNormal;
}

}  // namespace

Result<NameBlock> NameBlock::Of(const FAB& fab) {
  NAM* const nam = fab.fab$l_nam;
  if (nam == nullptr) return NameBlock(fab, nullptr, nullptr);
  const bool is_long = TRY(CheckNameBlock(nam, ProbeWrite, Status{RMS$_NAM}));
  NAML* const naml = is_long ? fab.fab$l_naml : nullptr;
  const NameBlock block(fab, nam, naml);
  if (block.has_short_output()) {
    TRY(CheckNameBuffer(nam->nam$l_esa, nam->nam$b_ess, RMS$_ESA));
    TRY(CheckNameBuffer(nam->nam$l_rsa, nam->nam$b_rss, RMS$_RST));
  }
  if (!is_long) return block;
  if (std::max(naml->naml$l_long_expand_alloc, naml->naml$l_long_result_alloc) > NAML$C_MAXRSS) {
    return Status{RMS$_NAML};
  }
  TRY(CheckNameBuffer(naml->naml$l_long_expand, naml->naml$l_long_expand_alloc, RMS$_ESA));
  TRY(CheckNameBuffer(naml->naml$l_long_result, naml->naml$l_long_result_alloc, RMS$_RST));
  TRY(CheckNameBuffer(naml->naml$l_filesys_name, naml->naml$l_filesys_name_alloc, RMS$_NAMLFSINV));
  return block;
}

Result<files::Places> NameBlock::Apply(files::NameRequest request) const {
  request.case_sensitive =
      naml_ != nullptr && naml_->naml$v_case_lookup == NAML$C_CASE_LOOKUP_SENSITIVE;
  // Zero, which would be kernel mode, stands for user mode.
  const unsigned mode = fab_->fab$v_lnm_mode;
  return files::Expand(request, [mode](std::string_view name) {
    return mode == 0 ? TranslateForFiles(name) : TranslateInFileTables(name, ModeOf(mode));
  });
}

Result<files::NameRequest> NameBlock::Given() const {
  const FAB& fab = *fab_;
  files::NameRequest request{.output = (fab.fab$l_fop & FAB$M_OFP) != 0};
  request.spec = TRY(
      naml_ != nullptr && IsInLongField(fab.fab$l_fna, fab.fab$b_fns)
          ? ReadNameText(naml_->naml$l_long_filename, naml_->naml$l_long_filename_size, RMS$_FNA)
          : ReadNameText(fab.fab$l_fna, fab.fab$b_fns, RMS$_FNA));
  request.default_spec =
      TRY(naml_ != nullptr && IsInLongField(fab.fab$l_dna, fab.fab$b_dns)
              ? ReadNameText(naml_->naml$l_long_defname, naml_->naml$l_long_defname_size, RMS$_DNA)
              : ReadNameText(fab.fab$l_dna, fab.fab$b_dns, RMS$_DNA));
  return request;
}

Result<files::Places> NameBlock::Expand() const {
  files::NameRequest request = TRY(Given());
  if (nam_ != nullptr) TRY(ReadRelatedNames(nam_->nam$l_rlf, request));
  return Apply(std::move(request));
}

Result<files::Places> NameBlock::ExpandedName() const {
  const bool is_long = naml_ != nullptr && naml_->naml$l_long_expand_size != 0;
  const std::string text = TRY(
      is_long ? ReadNameText(naml_->naml$l_long_expand, naml_->naml$l_long_expand_size, RMS$_ESA)
              : ReadNameText(nam_->nam$l_esa, nam_->nam$b_esl, RMS$_ESA));
  if (text.empty()) return nam_->nam$l_esa == nullptr ? Status{RMS$_ESA} : Status{RMS$_ESL};
  return Apply({.spec = text});
}

Result<files::Places> NameBlock::ResultantName() const {
  const bool is_long = naml_ != nullptr && naml_->naml$l_long_result_size != 0;
  const std::string text = TRY(
      is_long ? ReadNameText(naml_->naml$l_long_result, naml_->naml$l_long_result_size, RMS$_RST)
              : ReadNameText(nam_->nam$l_rsa, nam_->nam$b_rsl, RMS$_RST));
  if (text.empty()) return Status{RMS$_RST};
  return Apply({.spec = text});
}

std::optional<files::Fid> NameBlock::Wanted(const unsigned short (&id)[3]) const {
  const bool given = (fab_->fab$l_fop & FAB$M_NAM) != 0 && nam_->nam$t_dvi[0] != 0;
  return given && (id[0] | id[1] | id[2]) != 0 ? std::optional(std::to_array(id)) : std::nullopt;
}

std::optional<files::Fid> NameBlock::wanted_file() const {
  return nam_ != nullptr ? Wanted(nam_->nam$w_fid) : std::nullopt;
}

std::optional<files::Fid> NameBlock::wanted_directory() const {
  return nam_ != nullptr ? Wanted(nam_->nam$w_did) : std::nullopt;
}

}  // namespace starlet
