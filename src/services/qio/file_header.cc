#include "services/qio/file_header.h"

#include <atrdef.h>
#include <fatdef.h>
#include <fchdef.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <bit>
#include <span>
#include <vector>

#include "os/file_error.h"
#include "rms/names/changes.h"
#include "rms/names/file_facts.h"
#include "rms/records/attributes.h"
#include "runtime/files/known_files.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

constexpr Status kBadAttribute{SS$_BADATTRIB};
constexpr std::size_t kMostAttributes = 30;

// The file system keeps these itself.
constexpr std::uint32_t kFixedCharacteristics =
    FCH$M_DIRECTORY | FCH$M_BADBLOCK | FCH$M_MARKDEL | FCH$M_SPOOL;

// All that can be written. Each member is as its attribute has it.
struct Header {
  std::uint32_t characteristics;
  fatdef records;
  Time created;
  Time revised;
  Time expires;
  Time backed_up;
  Time accessed;
  std::uint32_t owner;
  std::uint16_t protection;
};

// A block number is stored with its high word first.
constexpr std::uint32_t Swapped(std::uint64_t block) {
  return std::rotl(static_cast<std::uint32_t>(std::min<std::uint64_t>(block, UINT32_MAX)), 16);
}

std::uint64_t EndOfFile(const fatdef& records) {
  const std::uint64_t block = std::max(Swapped(records.fat$l_efblk), 1U);
  return (block - 1) * rms::kBlockSize + records.fat$w_ffbyte;
}

fatdef RecordAttributesOf(const rms::Attributes& kept, std::uint64_t bytes, int version_limit) {
  fatdef records{};
  records.fat$b_rtype = Number(kept.format) | Number(kept.organization);
  records.fat$b_rattrib = kept.record_attributes;
  records.fat$w_rsize =
      kept.format == rms::RecordFormat::kFixed ? kept.max_record_size : kept.longest_record;
  records.fat$l_hiblk = Swapped(rms::AllocatedBlocks(kept, bytes));
  records.fat$l_efblk = Swapped(bytes / rms::kBlockSize + 1);
  records.fat$w_ffbyte = bytes % rms::kBlockSize;
  records.fat$b_bktsize = kept.bucket_size;
  records.fat$b_vfcsize = kept.control_size;
  records.fat$w_maxrec = kept.max_record_size;
  records.fat$w_defext = kept.extension;
  records.fat$w_gbc = kept.global_buffers;
  records.fat$w_versions = static_cast<std::uint16_t>(version_limit);
  return records;
}

// A file as it is now.
struct FileState {
  files::FileFacts facts;
  rms::Attributes kept;
  Header header;
};

Result<FileState> StateOf(const files::FoundFile& file) {
  const files::FileFacts facts = TRY(files::FactsOf(file.path));
  const rms::Attributes kept = TRY(rms::LoadAttributes(file.path));
  const Header header{
      .characteristics = kept.characteristics | (file.is_directory ? FCH$M_DIRECTORY : 0U),
      .records = RecordAttributesOf(kept, facts.bytes,
                                    file.is_directory ? files::VersionLimitOf(file) : 0),
      .created = kept.created != 0 ? Time{kept.created} : LocalTime(facts.created),
      .revised = LocalTime(facts.revised),
      .expires = Time{kept.expires},
      .backed_up = Time{kept.backed_up},
      .accessed = LocalTime(facts.accessed),
      .owner = facts.Owner(Page().self.Read().identity.uic).longword(),
      .protection = facts.protection};
  return FileState{facts, kept, header};
}

template <typename T>
std::span<char> BytesIn(T& member) {
  return {reinterpret_cast<char*>(&member), sizeof member};
}

// Empty for an attribute that cannot be changed.
std::span<char> MemberFor(int type, Header& header) {
  // clang-format off
  switch (type) {
    case ATR$C_UCHAR:   return BytesIn(header.characteristics);
    case ATR$C_RECATTR: return BytesIn(header.records);
    case ATR$C_CREDATE: return BytesIn(header.created);
    case ATR$C_REVDATE:
    case ATR$C_MODDATE: return BytesIn(header.revised);
    case ATR$C_EXPDATE: return BytesIn(header.expires);
    case ATR$C_BAKDATE: return BytesIn(header.backed_up);
    case ATR$C_ACCDATE: return BytesIn(header.accessed);
    case ATR$C_UIC:     return BytesIn(header.owner);
    case ATR$C_FPRO:    return BytesIn(header.protection);
    default:            return {};
  }
  // clang-format on
}

template <typename T>
std::string ValueOf(T value) {
  return {BytesIn(value).data(), sizeof value};
}

Result<std::string> ReadAttribute(int type, const files::FoundFile& file, FileState& state) {
  const std::span<char> member = MemberFor(type, state.header);
  if (!member.empty()) return std::string(member.data(), member.size());
  const files::NameText name = files::TextOf(file.name, {.conceal = false});
  switch (type) {
    case ATR$C_ASCNAME:
      return name.name + name.type + name.version;
    case ATR$C_FILE_SPEC:
      return ValueOf(static_cast<std::uint16_t>(name.whole().size() + 1)) + '_' + name.whole();
    case ATR$C_FILVER:
      return ValueOf(static_cast<std::uint16_t>(file.version));
    case ATR$C_BACKLINK:
      return ValueOf(
          TRY(IdentifyFile(file.path.substr(0, std::max<std::size_t>(file.path.rfind('/'), 1)))));
    case ATR$C_LINKCOUNT:
      return ValueOf(static_cast<std::uint16_t>(state.facts.links));
    case ATR$C_ATTDATE:
      return ValueOf(state.header.revised);
    case ATR$C_UIC_RO:
      return ValueOf(state.header.owner);
    case ATR$C_HIGHWATER:
      return ValueOf(Swapped(state.header.records.fat$l_efblk));
    case ATR$C_ASCDATES:  // Only its first field, the count of revisions
      return ValueOf(state.kept.revision);
    case ATR$C_JOURNAL:
    case ATR$C_RU_ACTIVE:
    case ATR$C_ACLLENGTH:
    case ATR$C_READACL:
    case ATR$C_RPRO:
    case ATR$C_ACCESS_MODE:
      return std::string();
    default:
      return kBadAttribute;
  }
}

Result<std::vector<atrdef>> ReadAttributeList(Address list) {
  std::vector<atrdef> entries;
  for (; list != Address{} && TRY(Caller<std::uint32_t>(list).Read()) != 0;
       list = list + sizeof(atrdef)) {
    if (entries.size() == kMostAttributes) return kBadAttribute;
    const atrdef& entry = entries.emplace_back(TRY(Caller<atrdef>(list).Read()));
    if (entry.atr$w_type == ATR$C_ASCDATES && entry.atr$w_size > sizeof(std::uint16_t)) {
      return kBadAttribute;
    }
  }
  return entries;
}

// The prologue of a relative or indexed file says what it is, and the header cannot differ.
Result<rms::Attributes> KeptOf(const Header& wanted, const FileState& state) {
  const fatdef& records = wanted.records;
  rms::Attributes kept = state.kept;
  kept.format = rms::RecordFormat{records.fat$v_rtype};
  kept.record_attributes = records.fat$b_rattrib;
  kept.control_size = records.fat$b_vfcsize;
  kept.max_record_size = records.fat$w_maxrec;
  if (kept.format != rms::RecordFormat::kFixed) {
    kept.longest_record = records.fat$w_rsize;
  } else if (kept.max_record_size == 0) {
    kept.max_record_size = records.fat$w_rsize;
  }
  const bool reshaped =
      kept.format != state.kept.format || kept.max_record_size != state.kept.max_record_size;
  const bool resized = EndOfFile(records) != state.facts.bytes;
  if (records.fat$v_fileorg != state.header.records.fat$v_fileorg ||
      ((reshaped || resized) && kept.organization != rms::Organization::kSequential)) {
    return kBadAttribute;
  }
  if (reshaped) kept.layout = rms::Layout::kUnknown;
  kept.extension = records.fat$w_defext;
  kept.global_buffers = records.fat$w_gbc;
  kept.characteristics = wanted.characteristics & ~kFixedCharacteristics;
  if (wanted.created != state.header.created) kept.created = Number(wanted.created);
  kept.expires = Number(wanted.expires);
  kept.backed_up = Number(wanted.backed_up);
  if (kept != state.kept) TRY(rms::CheckAttributes(kept));
  return kept;
}

timespec LinuxTimeOf(Time wanted, Time now, Ticks exactly) {
  return TimespecOf(wanted == now ? exactly : UnixTimeOf(wanted));
}

Status ChangeFile(const files::FoundFile& file, const FileState& state, const Header& wanted) {
  const Header& now = state.header;
  const char* const path = file.path.c_str();
  const rms::Attributes kept = TRY(KeptOf(wanted, state));
  if (wanted.owner != now.owner) return kNoPriv;

  const bool resized = !file.is_directory && EndOfFile(wanted.records) != state.facts.bytes;
  if (resized && truncate64(path, static_cast<off64_t>(EndOfFile(wanted.records))) != 0) {
    return os::StatusOfErrno();
  }
  if (resized || wanted.revised != now.revised || wanted.accessed != now.accessed) {
    const timespec times[] = {LinuxTimeOf(wanted.accessed, now.accessed, state.facts.accessed),
                              LinuxTimeOf(wanted.revised, now.revised, state.facts.revised)};
    if (utimensat(AT_FDCWD, path, times, 0) != 0) return os::StatusOfErrno();
  }
  if (resized || kept != state.kept) {
    const os::Fd opened = os::Open(file.path, O_RDONLY | O_NONBLOCK);
    TRY(opened ? rms::StoreAttributes(opened.get(), kept) : os::StatusOfErrno());
  }
  if (file.is_directory && wanted.records.fat$w_versions != now.records.fat$w_versions) {
    TRY(files::SetVersionLimit(file, wanted.records.fat$w_versions));
  }
  if (wanted.protection == now.protection) return kNormal;
  return files::SetProtection(file.path, wanted.protection);
}

}  // namespace

Status ReadFileAttributes(const files::FoundFile& file, Address list) {
  const std::vector<atrdef> entries = TRY(ReadAttributeList(list));
  if (entries.empty()) return kNormal;
  FileState state = TRY(StateOf(file));
  std::vector<std::string> values;
  for (const atrdef& entry : entries) {
    TRY(ProbeWrite(AddressOf(entry.atr$l_addr), entry.atr$w_size));
    values.push_back(TRY(ReadAttribute(entry.atr$w_type, file, state)));
    values.back().resize(entry.atr$w_size, entry.atr$w_type == ATR$C_ASCNAME ? ' ' : '\0');
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    TRY(CopyOut(AddressOf(entries[i].atr$l_addr), values[i].data(), values[i].size()));
  }
  return kNormal;
}

Status WriteFileAttributes(const files::FoundFile& file, Address list) {
  const std::vector<atrdef> entries = TRY(ReadAttributeList(list));
  if (entries.empty()) return kNormal;
  FileState state = TRY(StateOf(file));
  Header wanted = state.header;
  for (const atrdef& entry : entries) {
    const std::string given = TRY(ReadBytes(AddressOf(entry.atr$l_addr), entry.atr$w_size));
    const std::span<char> member = MemberFor(entry.atr$w_type, wanted);
    if (!member.empty()) {
      if (given.size() > member.size()) return kBadAttribute;
      given.copy(member.data(), member.size());
      continue;
    }
    std::string value = TRY(ReadAttribute(entry.atr$w_type, file, state));
    value.resize(given.size(), entry.atr$w_type == ATR$C_ASCNAME ? ' ' : '\0');
    if (given != value) return kBadAttribute;
  }
  return ChangeFile(file, state, wanted);
}

}  // namespace starlet
