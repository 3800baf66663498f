#include "dcl/session/vms.h"

#include <capdef.h>
#include <rmsdef.h>
#include <starlet_files.h>
#include <unistd.h>

#include <climits>

#include "base/ascii.h"
#include "model/machine.h"
#include "rms/names/expansion.h"
#include "text/fao.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

// Room for any one item; the longest is a quadword of capabilities for each CPU.
constexpr std::uint16_t kLongestItem = 8 * kMaxCpus;
constexpr std::uint16_t kLongestProcessItem = 256;

constexpr Uic kSystemUic{.member = 4, .group = 1};

template <typename Service>
Result<ItemValue> GetItem(std::uint16_t code, Service service) {
  std::string bytes(kLongestItem, '\0');
  std::uint16_t length = 0;
  const ItemEntry list[] = {{kLongestItem, code, bytes.data(), &length}, {}};
  TRY(StatusOf(service(list)));
  bytes.resize(length);
  return ItemValue(std::move(bytes));
}

// A string's parameter has its integer value below, and its own position above.
class ValueParameters final : public FaoParameters {
 public:
  explicit ValueParameters(const std::vector<Value>& values) : values_(values) {}

  Result<std::uint64_t> At(std::size_t index) override {
    if (index >= values_.size()) return std::uint64_t{0};
    const std::uint64_t position = values_[index].is_string() ? index + 1 : 0;
    return position << 32 | values_[index].AsUnsigned();
  }

  Result<std::string> Described(std::uint64_t parameter) override {
    const std::size_t position = parameter >> 32;
    if (position == 0 || position > values_.size()) return kBadParam;
    return values_[position - 1].AsString();
  }

  Result<std::string> Bytes(std::uint64_t parameter, std::size_t size) override {
    const std::string text = TRY(Described(parameter));
    if (size > text.size()) return kBadParam;
    return text.substr(0, size);
  }

 private:
  const std::vector<Value>& values_;
};

const std::uint8_t* ModeArgument(const std::optional<AccessMode>& mode) {
  return mode ? reinterpret_cast<const std::uint8_t*>(&*mode) : nullptr;
}

}  // namespace

std::string ItemValue::text() const { return std::string(TrimTrailingBlanks(bytes_)); }

Target TargetOf(const Command& command) {
  if (command.Has("IDENTIFICATION")) return {ParsePid(command.Text("IDENTIFICATION"))};
  if (command.HasParameter(0) && command.Parameter(0).empty()) Fail(SS$_IVLOGNAM);
  return {kNobody, command.Parameter(0)};
}

// All ones would start a wildcard search.
Pid ParsePid(std::string_view text) {
  std::string_view digits = TrimBlanks(text);
  TakePrefix(digits, "%X");
  const std::optional<std::uint64_t> number = ParseUnsigned(digits, 16);
  if (!number || *number > INT32_MAX) Fail(CLI$_IVVALU, text);
  return Pid{static_cast<std::uint32_t>(*number)};
}

Uic ParseUic(std::string_view original) {
  std::string_view text = original;
  const auto field = [&](std::string_view before) {
    const bool marked = TakePrefix(text, before);
    const std::optional<std::uint64_t> number = ParseUnsigned(TakeWhile(text, IsDigit), 8);
    if (!marked || !number || *number > UINT16_MAX) Fail(CLI$_INVUIC, original);
    return static_cast<std::uint16_t>(*number);
  };
  if (text == FormatIdentifier(kSystemUic.longword())) return kSystemUic;
  const std::uint16_t group = field("[");
  const std::uint16_t member = field(",");
  if (text != "]") Fail(CLI$_INVUIC, original);
  return {member, group};
}

std::string FormatPid(Pid pid) { return FormatUnsigned(Number(pid), 16, 8); }

Status ProcessInfo::Fetch(std::uint32_t* pidadr, void* prcnam, const Codes& codes, Unit unit) {
  struct Slot {
    char bytes[kLongestProcessItem];
    std::uint16_t length;
  };
  std::vector<Slot> slots(codes.size());
  const std::uint32_t control =
      JPI$M_IGNORE_TARGET_STATUS | (unit == Unit::kThread ? JPI$M_THREAD : 0);
  std::vector<ItemEntry> list = {
      {sizeof control, static_cast<std::uint16_t>(JPI$_GETJPI_CONTROL_FLAGS), &control}};
  for (std::size_t i = 0; i < codes.size(); ++i) {
    list.push_back({kLongestProcessItem, codes[i], slots[i].bytes, &slots[i].length});
  }
  list.emplace_back();
  TRY(StatusOf(sys$getjpiw(EFN$C_ENF, pidadr, prcnam, list.data())));
  for (std::size_t i = 0; i < codes.size(); ++i) {
    values_.emplace(codes[i], std::string(slots[i].bytes, slots[i].length));
  }
  return kNormal;
}

ProcessInfo ProcessInfo::Of(const Target& target, const Codes& codes) {
  ProcessInfo info;
  std::uint32_t pid = Number(target.pid);
  Check(info.Fetch(&pid, Described(target.name).unless_empty(), codes, Unit::kProcess));
  return info;
}

std::optional<ProcessInfo> ProcessInfo::Next(std::uint32_t& context, const Codes& codes,
                                             Unit unit) {
  for (;;) {
    ProcessInfo info;
    const Status status = info.Fetch(&context, nullptr, codes, unit);
    if (status.ok()) return info;
    if (status == Status{SS$_NOMOREPROC}) return std::nullopt;
    if (status != kNoPriv && status != Status{SS$_SUSPENDED} &&
        status != Status{SS$_NOMORETHREAD}) {
      Check(status);
    }
  }
}

std::vector<ProcessInfo> ProcessInfo::All(const Codes& codes, Unit unit) {
  std::vector<ProcessInfo> all;
  std::uint32_t context = UINT32_MAX;
  while (std::optional<ProcessInfo> info = Next(context, codes, unit))
    all.push_back(*std::move(info));
  return all;
}

std::uint32_t PagesInMemory(const ProcessInfo& process) {
  return (process[JPI$_PPGCNT].number() + process[JPI$_GPGCNT].number()) /
         (kPageSize / kPageletSize);
}

Style StyleOfProcess() {
  return {OwnItem(JPI$_PARSE_STYLE_PERM).number() != 0, OwnItem(JPI$_TOKEN).number() != 0};
}

ItemValue OwnItem(std::uint16_t jpi_code) { return ProcessInfo::Of({}, {jpi_code})[jpi_code]; }

ItemValue SystemItem(std::uint16_t syi_code, std::string_view node) {
  return Check(GetItem(syi_code, [&](const ItemEntry* list) {
    return sys$getsyiw(EFN$C_ENF, nullptr, Described(node).unless_empty(), list);
  }));
}

Result<ItemValue> DeviceItem(std::uint16_t dvi_code, std::string_view device) {
  return GetItem(dvi_code, [&](const ItemEntry* list) {
    return sys$getdviw(EFN$C_ENF, 0, Described(device).get(), list);
  });
}

Result<CpuSet> AffinityOf(Pid thread, bool permanent) {
  CpuSet mask;
  const std::uint64_t flags = permanent ? CAP$M_FLAG_PERMANENT : 0;
  const std::uint64_t length = sizeof mask;
  TRY(StatusOf(sys$process_affinity(&thread, nullptr, nullptr, nullptr, &mask, &flags, &length)));
  return mask;
}

Status ChangeAffinity(const Target& target, const CpuSet& select, const CpuSet& modify,
                      bool permanent) {
  const std::uint64_t flags = CAP$M_FLAG_CHECK_CPU_ACTIVE | (permanent ? CAP$M_FLAG_PERMANENT : 0);
  const std::uint64_t length = sizeof select;
  return StatusOf(target.Call([&](auto pid, auto name) {
    return sys$process_affinity(pid, name, &select, &modify, nullptr, &flags, &length);
  }));
}

std::optional<Translation> Translate(const NameQuery& query) {
  Translation translation{.name = query.name};
  std::int32_t last = 0;
  for (std::int32_t index = 0; index <= last; ++index) {
    char text[LNM$C_NAMLENGTH], table[LNM$C_TABNAMLEN];
    std::uint16_t text_length = 0, table_length = 0;
    std::uint32_t attributes = 0;
    const ItemEntry list[] = {{sizeof index, LNM$_INDEX, &index},
                              {sizeof text, LNM$_STRING, text, &text_length},
                              {sizeof attributes, LNM$_ATTRIBUTES, &attributes},
                              {sizeof table, LNM$_TABLE, table, &table_length},
                              {sizeof translation.mode, LNM$_ACMODE, &translation.mode},
                              {sizeof last, LNM$_MAX_INDEX, &last},
                              {}};
    const Status status =
        StatusOf(sys$trnlnm(&query.attributes, Described(query.table).get(),
                            Described(query.name).get(), ModeArgument(query.mode), list));
    if (status == kNoLogNam || status == kIvLogNam) return std::nullopt;
    Check(status);
    translation.table.assign(table, table_length);
    translation.attributes = attributes;
    if (last >= 0) translation.equivalences.push_back({std::string(text, text_length), attributes});
  }
  return translation;
}

std::optional<std::string> TranslateName(std::string_view name, std::string_view table) {
  const std::optional<Translation> found = Translate({std::string(table), std::string(name)});
  if (!found || found->equivalences.empty()) return std::nullopt;
  return found->equivalences.front().text;
}

Status DefineName(const NameQuery& name, const std::vector<Equivalence>& equivalences) {
  std::vector<ItemEntry> list;
  for (const Equivalence& each : equivalences) {
    list.push_back({sizeof each.attributes, LNM$_ATTRIBUTES, &each.attributes});
    list.push_back({static_cast<std::uint16_t>(each.text.size()), LNM$_STRING, each.text.data()});
  }
  list.emplace_back();
  return StatusOf(sys$crelnm(&name.attributes, Described(name.table).get(),
                             Described(name.name).get(), ModeArgument(name.mode), list.data()));
}

Status DeleteName(const NameQuery& name) {
  return StatusOf(sys$dellnm(Described(name.table).get(), Described(name.name).unless_empty(),
                             ModeArgument(name.mode)));
}

Result<std::string> Resolve(std::string_view spec, std::string_view default_spec, unsigned flags) {
  std::string path(PATH_MAX, '\0');
  std::uint16_t length = 0;
  TRY(StatusOf(starlet$resolve_file(Described(spec).get(), Described(default_spec).unless_empty(),
                                    flags, Described(path).get(), &length)));
  return path.substr(0, length);
}

std::string SpecOfPath(std::string_view path) {
  return path.starts_with('/') ? FormatFileSpec(FileSpecOfPath(path)) : std::string(path);
}

std::vector<Equivalence> TranslateFileName(std::string_view name) {
  std::optional<Translation> found = Translate({std::string(kFileTables), std::string(name)});
  return found ? files::WithoutFileHeaders(std::move(found->equivalences))
               : std::vector<Equivalence>();
}

std::string DefaultDirectory() {
  const files::NameText text = TextOf(Check(files::Expand({}, TranslateFileName)).front());
  return text.device + text.directory;
}

std::uint16_t DefaultProtection() {
  std::uint16_t mask = 0;
  Check(sys$setdfprot(nullptr, &mask));
  return mask;
}

std::string Fao(std::string_view control, const std::vector<Value>& parameters) {
  ValueParameters source(parameters);
  FaoOutput output = FormatFao(control, source);
  Check(output.status);
  return std::move(output.text);
}

std::string MessageLine(Status status, const std::vector<Value>& parameters, unsigned parts,
                        std::string_view facility) {
  if (facility.empty()) facility = cld::FacilityShown(status);
  const std::string message = MessageFor(status, parts, facility);
  return parameters.empty() ? message : Fao(message, parameters);
}

}  // namespace starlet::dcl
