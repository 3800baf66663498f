// What RMS tells a program through its name block.
#include <algorithm>
#include <cstring>

#include "rms/names/linux_names.h"
#include "runtime/files/known_files.h"
#include "services/rms/nam.h"

namespace starlet {
namespace {

constexpr std::size_t kLevelsWithBits = 8;  // The top directory, and seven below it.

constexpr std::uint32_t BitsIf(bool condition, std::uint32_t bits) { return condition ? bits : 0; }

std::uint32_t WildcardBits(const FileSpec& spec) {
  std::uint32_t bits = BitsIf(IsWildName(spec.name), NAM$M_WILD_NAME) |
                       BitsIf(IsWildName(spec.type.value_or("")), NAM$M_WILD_TYPE) |
                       BitsIf(spec.version == "*", NAM$M_WILD_VER);
  for (std::size_t level = 0; spec.directory && level < spec.directory->names.size(); ++level) {
    if (!IsWildDirectoryName(spec.directory->names[level])) continue;
    bits |= NAM$M_WILD_DIR;
    bits |= level < kLevelsWithBits ? std::uint32_t{NAM$M_WILD_UFD} << level : NAM$M_WILD_SFDG7;
  }
  return bits | BitsIf(bits != 0, NAM$M_WILDCARD);
}

std::uint32_t NameBits(const files::FileName& name) {
  const files::FileName::Given& given = name.given;
  const bool is_stream = !name.concealed.empty() && name.spec.device.starts_with("TTA");
  return BitsIf(given.device, NAM$M_EXP_DEV) | BitsIf(given.directory, NAM$M_EXP_DIR) |
         BitsIf(given.name, NAM$M_EXP_NAME) | BitsIf(given.type, NAM$M_EXP_TYPE) |
         BitsIf(given.version, NAM$M_EXP_VER) | BitsIf(name.from_search_list, NAM$M_SEARCH_LIST) |
         BitsIf(!name.concealed.empty(), NAM$M_CNCL_DEV) | BitsIf(is_stream, NAM$M_PPF) |
         BitsIf(name.spec.root.has_value(), NAM$M_ROOT_DIR) |
         BitsIf(!name.spec.node.empty(), NAM$M_NODE) | WildcardBits(name.spec);
}

// A buffer is wanted only if it has both an address and a size.
bool IsWanted(const char* buffer, std::size_t size) { return buffer != nullptr && size != 0; }

bool Overflows(const char* buffer, std::size_t size, const std::string& text) {
  return IsWanted(buffer, size) && text.size() > size;
}

// Appends one field at `end`, and points the block at it.
template <typename Size>
void PutField(const std::string& field, char*& end, char*& address, Size& size) {
  address = end;
  size = static_cast<Size>(field.size());
  end = std::copy(field.begin(), field.end(), end);
}

bool HasEscape(const files::NameText& text) { return text.whole().find('^') != std::string::npos; }

// As $QIO takes it: with no escapes.
std::string FileSystemName(const FileSpec& spec) {
  std::string name = spec.name + '.' + spec.type.value_or("") + ';' + spec.version;
  std::replace(name.begin(), name.end(), kAnyRun, '*');
  std::replace(name.begin(), name.end(), kAnyOne, '?');
  return name;
}

Status WriteFileSystemName(NAML* naml, const FileSpec& spec) {
  if (naml == nullptr || !IsWanted(naml->naml$l_filesys_name, naml->naml$l_filesys_name_alloc)) {
    return kNormal;
  }
  const std::string name = FileSystemName(spec);
  if (name.size() > naml->naml$l_filesys_name_alloc) return Status{RMS$_NAMLFSSIZ};
  char* end = naml->naml$l_filesys_name;
  PutField(name, end, naml->naml$l_filesys_name, naml->naml$l_filesys_name_size);
  return kNormal;
}

void PutFid(const std::string& path, unsigned short (&field)[3]) {
  const files::Fid id = path.empty() ? files::Fid() : IdentifyFile(path).value_or({});
  std::copy(id.begin(), id.end(), field);
}

}  // namespace

bool NameBlock::has_short_output() const {
  return nam_ != nullptr &&
         (naml_ == nullptr || (naml_->naml$l_input_flags & NAML$M_NO_SHORT_OUTPUT) == 0);
}

files::NameText NameBlock::Text(const files::FileName& name, bool upcase) const {
  return TextOf(name, {.upcase = upcase, .conceal = (nam_->nam$b_nop & NAM$M_NOCONCEAL) == 0});
}

void NameBlock::WriteShort(const files::NameText& text, char* buffer) const {
  NAM& nam = *nam_;
  PutField(text.node, buffer, nam.nam$l_node, nam.nam$b_node);
  PutField(text.device, buffer, nam.nam$l_dev, nam.nam$b_dev);
  PutField(text.directory, buffer, nam.nam$l_dir, nam.nam$b_dir);
  PutField(text.name, buffer, nam.nam$l_name, nam.nam$b_name);
  PutField(text.type, buffer, nam.nam$l_type, nam.nam$b_type);
  PutField(text.version, buffer, nam.nam$l_ver, nam.nam$b_ver);
  nam.nam$b_nmc = HasEscape(text) ? NAM$M_RES_ESCAPE : 0;
}

void NameBlock::WriteLong(const files::NameText& text, char* buffer) const {
  NAML& naml = *naml_;
  PutField(text.node, buffer, naml.naml$l_long_node, naml.naml$l_long_node_size);
  PutField(text.device, buffer, naml.naml$l_long_dev, naml.naml$l_long_dev_size);
  PutField(text.directory, buffer, naml.naml$l_long_dir, naml.naml$l_long_dir_size);
  PutField(text.name, buffer, naml.naml$l_long_name, naml.naml$l_long_name_size);
  PutField(text.type, buffer, naml.naml$l_long_type, naml.naml$l_long_type_size);
  PutField(text.version, buffer, naml.naml$l_long_ver, naml.naml$l_long_ver_size);
  naml.naml$l_output_flags = BitsIf(HasEscape(text), NAML$M_LONG_RESULT_ESCAPE);
}

// The top directory is level 0.
void NameBlock::WriteLevels(const FileSpec& spec) const {
  const std::size_t names = spec.directory ? spec.directory->names.size() : 0;
  const auto levels = static_cast<std::uint16_t>(std::max<std::size_t>(names, 1) - 1);
  nam_->nam$w_long_dir_levels = levels;
  nam_->nam$l_fnb &= ~std::uint32_t{NAM$M_DIR_LVLS | NAM$M_DIR_LVLS_G7};
  nam_->nam$l_fnb |= levels < kLevelsWithBits ? std::uint32_t{levels} << NAM$V_DIR_LVLS
                                              : NAM$M_DIR_LVLS | NAM$M_DIR_LVLS_G7;
}

void NameBlock::Reset() const {
  if (nam_ == nullptr) return;
  nam_->nam$b_esl = nam_->nam$b_rsl = 0;
  nam_->nam$l_fnb = 0;
  nam_->nam$w_first_wild_dir = -1;
  nam_->nam$w_long_dir_levels = 0;
  std::memset(nam_->nam$t_dvi, 0, sizeof nam_->nam$t_dvi);
  PutFid("", nam_->nam$w_fid);
  PutFid("", nam_->nam$w_did);
  WriteShort({}, nam_->nam$l_esa);
  if (naml_ == nullptr) return;
  naml_->naml$l_long_expand_size = naml_->naml$l_long_result_size = 0;
  naml_->naml$l_filesys_name_size = 0;
  WriteLong({}, naml_->naml$l_long_expand);
}

Status NameBlock::WriteExpanded(const files::FileName& name) const {
  if (nam_ == nullptr) return kNormal;
  nam_->nam$b_rsl = 0;
  nam_->nam$l_fnb = NameBits(name);
  nam_->nam$w_first_wild_dir = static_cast<short>(FirstWildLevel(name.spec));
  WriteLevels(name.spec);
  if (has_short_output() && IsWanted(nam_->nam$l_esa, nam_->nam$b_ess)) {
    const files::NameText text = Text(name, (nam_->nam$b_nop & NAM$M_NO_SHORT_UPCASE) == 0);
    if (text.whole().size() > nam_->nam$b_ess) return Status{RMS$_ESS};
    nam_->nam$b_esl = static_cast<unsigned char>(text.whole().size());
    WriteShort(text, nam_->nam$l_esa);
  }
  if (naml_ == nullptr) return kNormal;
  naml_->naml$l_long_result_size = 0;
  if (IsWanted(naml_->naml$l_long_expand, naml_->naml$l_long_expand_alloc)) {
    const files::NameText text = Text(name);
    if (text.whole().size() > naml_->naml$l_long_expand_alloc) return Status{RMS$_NAMLESS};
    naml_->naml$l_long_expand_size = static_cast<unsigned>(text.whole().size());
    WriteLong(text, naml_->naml$l_long_expand);
  }
  return WriteFileSystemName(naml_, name.spec);
}

Status NameBlock::CheckResultantFits(const files::FileName& name) const {
  if (nam_ == nullptr) return kNormal;
  const std::string text = Text(name).whole();
  if (has_short_output() && Overflows(nam_->nam$l_rsa, nam_->nam$b_rss, text)) {
    return Status{RMS$_RSS};
  }
  if (naml_ == nullptr) return kNormal;
  if (Overflows(naml_->naml$l_long_result, naml_->naml$l_long_result_alloc, text)) {
    return Status{RMS$_NAMLRSS};
  }
  const bool overflows = Overflows(naml_->naml$l_filesys_name, naml_->naml$l_filesys_name_alloc,
                                   FileSystemName(name.spec));
  return overflows ? Status{RMS$_NAMLFSSIZ} : kNormal;
}

Status NameBlock::WriteResultant(const files::FoundFile& file) const {
  if (nam_ == nullptr) return kNormal;
  TRY(CheckResultantFits(file.name));
  WriteLevels(file.name.spec);
  WriteIdentities(file);
  const files::NameText text = Text(file.name);
  if (has_short_output() && IsWanted(nam_->nam$l_rsa, nam_->nam$b_rss)) {
    nam_->nam$b_rsl = static_cast<unsigned char>(text.whole().size());
    WriteShort(text, nam_->nam$l_rsa);
  }
  if (naml_ == nullptr) return kNormal;
  if (IsWanted(naml_->naml$l_long_result, naml_->naml$l_long_result_alloc)) {
    naml_->naml$l_long_result_size = static_cast<unsigned>(text.whole().size());
    WriteLong(text, naml_->naml$l_long_result);
  }
  naml_->naml$l_output_flags |= BitsIf(file.is_directory, NAML$M_IS_DIRECTORY);
  return WriteFileSystemName(naml_, file.name.spec);
}

void NameBlock::WriteDirectory(const files::FileName& name, const std::string& directory) const {
  if (nam_ == nullptr) return;
  const std::string device = ('_' + name.spec.device).substr(0, sizeof nam_->nam$t_dvi - 1);
  std::memset(nam_->nam$t_dvi, 0, sizeof nam_->nam$t_dvi);
  nam_->nam$t_dvi[0] = static_cast<char>(device.size());
  device.copy(nam_->nam$t_dvi + 1, device.size());
  PutFid(directory, nam_->nam$w_did);
}

void NameBlock::WriteIdentities(const files::FoundFile& file) const {
  if (nam_ == nullptr) return;
  const std::string path = file.device.empty() ? file.path : "";
  WriteDirectory(file.name, files::DirectoryOfPath(path));
  PutFid(path, nam_->nam$w_fid);
}

void NameBlock::WriteOtherVersions(bool lower, bool higher) const {
  if (nam_ != nullptr)
    nam_->nam$l_fnb |= BitsIf(lower, NAM$M_LOWVER) | BitsIf(higher, NAM$M_HIGHVER);
}

}  // namespace starlet
