#include "rms/client/record_file.h"

#include <starlet.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/ascii.h"
#include "rms/client/file_blocks.h"

namespace starlet::client {
namespace {

constexpr std::size_t kKeyNameSize = 32;

// The most whole blocks that a RAB's word can count, which is more than any record.
constexpr std::size_t kTransferSize = UINT16_MAX / kBlockSize * kBlockSize;

// Links `keys` ahead of `rest`, each with a buffer in `names`.
void* Chain(std::vector<XABKEY>& keys, std::vector<std::string>& names, void* rest) {
  names.resize(keys.size());
  for (std::size_t i = keys.size(); i-- > 0;) {
    names[i].resize(kKeyNameSize, ' ');
    keys[i].xab$l_knm = names[i].data();
    keys[i].xab$l_nxt = std::exchange(rest, &keys[i]);
  }
  return rest;
}

Time TimeAt(const void* quadword) {
  Time time;
  std::memcpy(&time, quadword, sizeof time);
  return time;
}

}  // namespace

FileFormat FormatIn(const FAB& fab) {
  return {.organization = fab.fab$b_org,
          .record_format = fab.fab$b_rfm,
          .record_attributes = fab.fab$b_rat,
          .record_size = fab.fab$w_mrs,
          .control_size = fab.fab$b_fsz,
          .bucket_size = fab.fab$b_bks,
          .highest_record = static_cast<std::uint32_t>(fab.fab$l_mrn),
          .extension = fab.fab$w_deq,
          .global_buffers = fab.fab$w_gbc};
}

void SetFormat(FAB& fab, const FileFormat& format) {
  fab.fab$b_org = format.organization;
  fab.fab$b_rfm = format.record_format;
  fab.fab$b_rat = format.record_attributes;
  fab.fab$w_mrs = format.record_size;
  fab.fab$b_fsz = format.control_size;
  fab.fab$b_bks = format.bucket_size;
  fab.fab$l_mrn = static_cast<int>(format.highest_record);
  fab.fab$w_deq = format.extension;
  fab.fab$w_gbc = format.global_buffers;
  fab.fab$l_alq = format.allocation;
}

struct RecordFile::State : FileBlocks {
  State(const Naming& naming, const Access& access) : FileBlocks(naming) {
    fab.fab$b_fac = access.operations;
    fab.fab$b_shr = access.sharing;
    fab.fab$l_fop = access.options;
    rab.rab$l_fab = &fab;
    rab.rab$l_rop = access.at_end ? RAB$M_EOF : 0;
    rab.rab$l_ubf = buffer;
    rab.rab$w_usz = sizeof buffer;
    rab.rab$l_rhb = control;
  }
  ~State() {
    if (fab.fab$w_ifi != 0) sys$close(&fab);
  }

  void Connect(std::uint32_t attempt) {
    name = Name();
    CheckRecord(sys$connect(&rab), attempt);
    rab.rab$l_rop = 0;
  }

  void CheckRecord(int returned, std::uint32_t attempt) const {
    if ((returned & STS$M_SUCCESS) == 0) throw Error(attempt, returned, rab.rab$l_stv);
  }

  std::optional<std::string_view> Take(int returned) {
    if (returned == RMS$_EOF || returned == RMS$_RNF) return std::nullopt;
    CheckRecord(returned, SHR$_READERR);
    return std::string_view(rab.rab$l_rbf, rab.rab$w_rsz);
  }

  RAB* Holding(std::string_view bytes, std::uint8_t mode) {
    if (bytes.size() > UINT16_MAX) {
      throw Error(SHR$_WRITEERR, RMS$_RSZ, static_cast<std::uint32_t>(bytes.size()));
    }
    rab.rab$b_rac = mode;
    rab.rab$l_rop = 0;
    rab.rab$l_rbf = const_cast<char*>(bytes.data());
    rab.rab$w_rsz = static_cast<std::uint16_t>(bytes.size());
    return &rab;
  }

  void Display(void* xabs) {
    fab.fab$l_xab = xabs;
    const int returned = sys$display(&fab);
    fab.fab$l_xab = nullptr;
    Check(returned, SHR$_OPENIN);
  }

  RAB rab = cc$rms_rab;
  FileName name;
  bool created = false;
  char control[UINT8_MAX] = {};
  char buffer[kTransferSize];
};

RecordFile::RecordFile(std::unique_ptr<State> state) : state_(std::move(state)) {}
RecordFile::RecordFile(RecordFile&&) noexcept = default;
RecordFile& RecordFile::operator=(RecordFile&&) noexcept = default;
RecordFile::~RecordFile() = default;

RecordFile RecordFile::Open(const Naming& naming, const Access& access) {
  const std::uint32_t attempt = (access.operations & FAB$M_GET) != 0 ? SHR$_OPENIN : SHR$_OPENOUT;
  auto state = std::make_unique<State>(naming, access);
  state->Check(sys$open(&state->fab), attempt);
  state->Connect(attempt);
  return RecordFile(std::move(state));
}

RecordFile RecordFile::Create(const Naming& naming, const FileFormat& format, const Access& access,
                              void* more_xabs) {
  auto state = std::make_unique<State>(naming, access);
  FAB& fab = state->fab;
  fab.fab$l_fop |= FAB$M_OFP;
  SetFormat(fab, format);
  std::vector<XABKEY> keys = format.keys;
  std::vector<std::string> key_names = format.key_names;
  fab.fab$l_xab = Chain(keys, key_names, more_xabs);
  const int returned = sys$create(&fab);
  fab.fab$l_xab = nullptr;
  state->Check(returned, SHR$_OPENOUT);
  state->created = (access.options & FAB$M_CIF) == 0 || returned == RMS$_CREATED;
  state->Connect(SHR$_OPENOUT);
  return RecordFile(std::move(state));
}

const FileName& RecordFile::name() const { return state_->name; }
bool RecordFile::is_on_disk() const { return state_->name.on_disk; }
bool RecordFile::was_created() const { return state_->created; }
FAB& RecordFile::fab() { return state_->fab; }
RAB& RecordFile::rab() { return state_->rab; }

FileFacts RecordFile::Facts() {
  XABSUM summary = cc$rms_xabsum;
  XABPRO protection = cc$rms_xabpro;
  XABDAT dates = cc$rms_xabdat;
  XABFHC header = cc$rms_xabfhc;
  header.xab$l_nxt = &dates;
  dates.xab$l_nxt = &protection;
  protection.xab$l_nxt = &summary;
  state_->Display(&header);

  const FAB& fab = state_->fab;
  FileFacts facts{
      .format = FormatIn(fab),
      .size = std::uint64_t{std::max(header.xab$l_ebk, 1U) - 1} * kBlockSize + header.xab$w_ffb,
      .allocated_blocks = header.xab$l_hbk,
      .longest_record = header.xab$w_lrl,
      .version_limit = header.xab$w_verlimit,
      .protection = protection.xab$w_pro,
      .owner = protection.xab$l_uic,
      .revision = dates.xab$w_rvn,
      .created = TimeAt(&dates.xab$l_cdt0),
      .revised = TimeAt(&dates.xab$l_rdt0),
      .expires = TimeAt(&dates.xab$l_edt0),
      .backed_up = TimeAt(&dates.xab$l_bdt0)};
  std::ranges::copy(state_->naml.naml$w_fid, facts.file_id.begin());
  std::ranges::copy(state_->naml.naml$w_did, facts.directory_id.begin());
  if (fab.fab$b_org != FAB$C_IDX) return facts;

  FileFormat& format = facts.format;
  for (std::uint8_t i = 0; i < summary.xab$b_nok; ++i) {
    format.keys.emplace_back(cc$rms_xabkey).xab$b_ref = i;
  }
  state_->Display(Chain(format.keys, format.key_names, nullptr));
  for (XABKEY& key : format.keys) key.xab$l_nxt = key.xab$l_knm = nullptr;
  for (std::string& name : format.key_names) name = std::string(TrimTrailingBlanks(name.c_str()));
  return facts;
}

std::optional<std::string_view> RecordFile::Get(std::uint32_t options) {
  RAB& rab = state_->rab;
  rab.rab$b_rac = RAB$C_SEQ;
  rab.rab$l_rop = options;
  return state_->Take(sys$get(&rab));
}

std::optional<std::string_view> RecordFile::Get(const Key& key, std::uint32_t options) {
  if (key.value.size() > UINT8_MAX) throw state_->Error(SHR$_READERR, RMS$_KSZ, 0);
  RAB& rab = state_->rab;
  rab.rab$b_rac = RAB$C_KEY;
  rab.rab$l_rop = options;
  rab.rab$b_krf = key.index;
  rab.rab$l_kbf = const_cast<char*>(key.value.data());
  rab.rab$b_ksz = static_cast<std::uint8_t>(key.value.size());
  return state_->Take(sys$get(&rab));
}

std::optional<std::string_view> RecordFile::GetAt(const Rfa& rfa, std::uint32_t options) {
  RAB& rab = state_->rab;
  rab.rab$b_rac = RAB$C_RFA;
  rab.rab$l_rop = options;
  std::ranges::copy(rfa, rab.rab$w_rfa);
  return state_->Take(sys$get(&rab));
}

Rfa RecordFile::rfa() const { return std::to_array(state_->rab.rab$w_rfa); }

void RecordFile::Put(std::string_view record) {
  const bool keyed = state_->fab.fab$b_org == FAB$C_IDX;
  state_->CheckRecord(sys$put(state_->Holding(record, keyed ? RAB$C_KEY : RAB$C_SEQ)),
                      SHR$_WRITEERR);
}

void RecordFile::PutNumbered(std::uint32_t number, std::string_view record) {
  RAB* rab = state_->Holding(record, RAB$C_KEY);
  rab->rab$l_kbf = &number;
  rab->rab$b_ksz = sizeof number;
  const int returned = sys$put(rab);
  rab->rab$l_kbf = nullptr;
  state_->CheckRecord(returned, SHR$_WRITEERR);
}

void RecordFile::Update(std::string_view record) {
  state_->CheckRecord(sys$update(state_->Holding(record, RAB$C_SEQ)), SHR$_WRITEERR);
}

void RecordFile::Delete() { state_->CheckRecord(sys$delete(&state_->rab), SHR$_WRITEERR); }

void RecordFile::Rewind(std::uint8_t key_index) {
  state_->rab.rab$b_krf = key_index;
  state_->CheckRecord(sys$rewind(&state_->rab), SHR$_READERR);
}

void RecordFile::SkipToEnd() {
  state_->CheckRecord(sys$disconnect(&state_->rab), SHR$_WRITEERR);
  state_->rab.rab$l_rop = RAB$M_EOF;
  state_->Connect(SHR$_WRITEERR);
}

void RecordFile::Flush() { state_->CheckRecord(sys$flush(&state_->rab), SHR$_WRITEERR); }

std::string_view RecordFile::control() const {
  return {state_->control, state_->fab.fab$b_rfm == FAB$C_VFC ? state_->fab.fab$b_fsz : 0U};
}

void RecordFile::set_control(std::string_view bytes) {
  bytes.copy(state_->control, sizeof state_->control);
}

std::string_view RecordFile::ReadBlocks(std::uint32_t first) {
  state_->rab.rab$l_bkt = first;
  return state_->Take(sys$read(&state_->rab)).value_or("");
}

void RecordFile::WriteBlocks(std::string_view bytes, std::uint32_t first) {
  for (; !bytes.empty(); first = 0) {
    const std::string_view part = bytes.substr(0, kTransferSize);
    state_->rab.rab$l_bkt = first;
    state_->CheckRecord(sys$write(state_->Holding(part, RAB$C_SEQ)), SHR$_WRITEERR);
    bytes.remove_prefix(part.size());
  }
}

void RecordFile::Close() {
  if (state_->fab.fab$w_ifi != 0) state_->Check(sys$close(&state_->fab), SHR$_CLOSEOUT);
}

void RecordFile::Discard() {
  if (state_->fab.fab$w_ifi != 0) sys$close(&state_->fab);
  if (!std::exchange(state_->created, false) || !is_on_disk()) return;
  FileBlocks made({state_->name.full()});
  sys$erase(&made.fab);
}

FileFacts FactsOf(const Naming& naming) { return RecordFile::Open(naming, kReadShared).Facts(); }

Text ReadText(const Naming& naming, std::size_t limit) {
  Access access = kReadShared;
  access.operations |= FAB$M_BRO;
  RecordFile file = RecordFile::Open(naming, access);
  Text text{file.name(), {}};
  const auto add = [&](std::string_view bytes) {
    if (text.bytes.append(bytes).size() > limit) {
      throw FileError{SHR$_READERR, text.name.shown(), kInsfMem};
    }
    return !bytes.empty();
  };
  const std::uint8_t format = file.fab().fab$b_rfm;
  if (file.is_on_disk() && (format == FAB$C_STMLF || format == FAB$C_STM || format == FAB$C_UDF)) {
    while (add(file.ReadBlocks())) continue;
    return text;
  }
  while (const std::optional<std::string_view> record = file.Get()) {
    add(*record);
    add("\n");
  }
  return text;
}

}  // namespace starlet::client
