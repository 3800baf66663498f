#include "services/rms/files/xabs.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "os/file_error.h"
#include "rms/names/changes.h"
#include "rms/names/file_facts.h"
#include "rms/versions/entries.h"
#include "runtime/link/attachment.h"
#include "services/rms/files/xab_items.h"
#include "services/rms/keyed_files.h"

namespace starlet {
namespace {

constexpr std::size_t kLongestChain = 1024;  // A longer one is a loop.
constexpr std::uint16_t kDefaultProtection = 0xFFFF;
constexpr std::uint8_t kDefaultControlSize = 2;

// Two options of a FAB that a file keeps, and their bits among its characteristics.
constexpr std::pair<std::uint32_t, std::uint32_t> kKeptOptions[] = {{FAB$M_CTG, XAB$M_CONTIG},
                                                                    {FAB$M_CBT, XAB$M_CONTIGB}};

template <typename Xab>
Status Take(XAB& xab, std::size_t shortest, Xab*& place) {
  if (xab.xab$b_bln < shortest) return Status{RMS$_XAB};
  return std::exchange(place, reinterpret_cast<Xab*>(&xab)) == nullptr ? kNormal : Status{RMS$_IMX};
}

Status AddXab(XAB& xab, XabChain& chain) {
  if (!ProbeWrite(AddressOf(&xab), sizeof xab).ok() ||
      !ProbeWrite(AddressOf(&xab), xab.xab$b_bln).ok()) {
    return Status{RMS$_XAB};
  }
  switch (xab.xab$b_cod) {
    case XAB$C_ALL:
      return Take(xab, XAB$C_ALLLEN, chain.areas.emplace_back());
    case XAB$C_KEY:
      return Take(xab, XAB$C_KEYLEN_V2, chain.keys.emplace_back());
    case XAB$C_ITM:
      return Take(xab, XAB$C_ITMLEN, chain.item_lists.emplace_back());
    case XAB$C_DAT:
      return Take(xab, XAB$C_DATLEN_V2, chain.dates);
    case XAB$C_FHC:
      return Take(xab, XAB$C_FHCLEN, chain.header);
    case XAB$C_PRO:
      return Take(xab, XAB$C_PROLEN_V3, chain.protection);
    case XAB$C_RDT:
      return Take(xab, XAB$C_RDTLEN, chain.revision);
    case XAB$C_SUM:
      return Take(xab, XAB$C_SUMLEN, chain.summary);
    case XAB$C_TRM:
      return Take(xab, XAB$C_TRMLEN, chain.terminal);
    default:
      return Status{RMS$_COD};
  }
}

// An XABDAT of an earlier release ends before the later dates.
bool HasDate(const XABDAT& xab, const unsigned* date) {
  return reinterpret_cast<const char*>(date + 2) <=
         reinterpret_cast<const char*>(&xab) + xab.xab$b_bln;
}

std::int64_t DateAt(const unsigned* quadword) {
  std::int64_t date = 0;
  std::memcpy(&date, quadword, sizeof date);
  return date;
}

void PutDate(unsigned* quadword, Time date) { std::memcpy(quadword, &date, sizeof date); }

Uic CallersUic() { return Page().self.Read().identity.uic; }

void DisplayDates(XABDAT& xab, const rms::Attributes& attributes, const files::FileFacts& facts) {
  const Time revised = LocalTime(facts.revised);
  const std::pair<unsigned*, Time> dates[] = {
      {&xab.xab$l_rdt0, revised},
      {&xab.xab$l_cdt0,
       attributes.created != 0 ? Time{attributes.created} : LocalTime(facts.created)},
      {&xab.xab$l_edt0, Time{attributes.expires}},
      {&xab.xab$l_bdt0, Time{attributes.backed_up}},
      {&xab.xab$l_rcd0, Time{}},
      {&xab.xab$l_eff0, Time{}},
      {&xab.xab$l_acc0, LocalTime(facts.accessed)},
      {&xab.xab$l_att0, revised},
      {&xab.xab$l_mod0, revised}};
  for (const auto& [field, date] : dates) {
    if (HasDate(xab, field)) PutDate(field, date);
  }
  xab.xab$w_rvn = attributes.revision;
}

void DisplayHeader(XABFHC& xab, const FAB& fab, const OpenFile& file, std::uint64_t size) {
  xab.xab$b_rfo = fab.fab$b_org | fab.fab$b_rfm;
  xab.xab$b_atr = fab.fab$b_rat;
  xab.xab$w_lrl = file.attributes().longest_record;
  xab.xab$l_hbk = fab.fab$l_alq;
  xab.xab$l_ebk = static_cast<std::uint32_t>(size / rms::kBlockSize + 1);
  xab.xab$w_ffb = static_cast<std::uint16_t>(size % rms::kBlockSize);
  xab.xab$b_bkz = fab.fab$b_bks;
  xab.xab$b_hsz = fab.fab$b_fsz;
  xab.xab$w_mrz = fab.fab$w_mrs;
  xab.xab$w_dxq = fab.fab$w_deq;
  xab.xab$w_gbc = fab.fab$w_gbc;
  const int limit = file.name.path.empty() ? 0 : files::VersionLimitOf(file.name);
  xab.xab$w_verlimit = static_cast<std::uint16_t>(limit != 0 ? limit : kHighestVersion);
  xab.xab$l_sbn = 0;
}

void DisplayProtection(XABPRO& xab, const files::FileFacts& facts) {
  xab.xab$w_pro = facts.protection;
  xab.xab$l_uic = facts.Owner(CallersUic()).longword();
  if (xab.xab$b_bln < XAB$C_PROLEN) return;
  xab.xab$w_acllen = 0;
  xab.xab$l_aclsts = xab.xab$l_aclbuf != nullptr ? SS$_ACLEMPTY : SS$_NORMAL;
}

// All of a file is in its first area.
void DisplayArea(XABALL& xab, const FAB& fab) {
  xab.xab$l_alq = xab.xab$b_aid == 0 ? fab.fab$l_alq : 0;
  xab.xab$w_deq = fab.fab$w_deq;
  xab.xab$b_bkz = fab.fab$b_bks;
  xab.xab$b_aop = (fab.fab$v_ctg ? XAB$M_CTG : 0) | (fab.fab$v_cbt ? XAB$M_CBT : 0);
  xab.xab$b_aln = 0;
  xab.xab$w_vol = 0;
  xab.xab$l_loc = 0;
}

void DisplayInFab(FAB& fab, const OpenFile& file, std::uint64_t size) {
  const rms::Attributes& attributes = file.attributes();
  fab.fab$b_org = Number(attributes.organization);
  fab.fab$b_rfm = Number(attributes.format);
  fab.fab$b_rat = attributes.record_attributes;
  fab.fab$b_fsz = attributes.control_size;
  fab.fab$b_bks = attributes.bucket_size;
  fab.fab$w_mrs = attributes.max_record_size;
  fab.fab$l_mrn = static_cast<int>(attributes.max_record_number);
  fab.fab$w_deq = attributes.extension;
  fab.fab$w_gbc = attributes.global_buffers;
  fab.fab$l_alq = rms::AllocatedBlocks(file.given, size);
  fab.fab$w_bls = file.kind == OpenFile::Kind::kDisk ? 0 : file.buffer_size;
  fab.fab$l_dev = fab.fab$l_sdc = file.characteristics;
  fab.fab$b_journal = 0;
  for (const auto& [option, bit] : kKeptOptions) {
    fab.fab$l_fop = (fab.fab$l_fop & ~option) | (attributes.characteristics & bit ? option : 0);
  }
}

}  // namespace

Result<XabChain> XabChain::Read(void* first, unsigned& stv) {
  XabChain chain;
  std::size_t count = 0;
  for (auto* xab = static_cast<XAB*>(first); xab; xab = static_cast<XAB*>(xab->xab$l_nxt)) {
    const Status status = ++count > kLongestChain ? Status{RMS$_XAB} : AddXab(*xab, chain);
    if (!status.ok()) stv = static_cast<unsigned>(AddressOf(xab));
    TRY(status);
  }
  return chain;
}

std::optional<std::uint16_t> XabChain::protection_mask() const {
  if (protection == nullptr || protection->xab$w_pro == kDefaultProtection) return std::nullopt;
  return protection->xab$w_pro;
}

Result<rms::Attributes> AttributesToCreate(FAB& fab, const XabChain& xabs) {
  if (fab.fab$b_journal != 0) return Status{RMS$_JNS};
  if (fab.fab$l_mrn < 0 && fab.fab$b_org == FAB$C_REL) return Status{RMS$_MRN};
  if (fab.fab$w_gbc > INT16_MAX) return Status{RMS$_GBC};
  const std::uint8_t control_size = fab.fab$b_fsz != 0 ? fab.fab$b_fsz : kDefaultControlSize;
  rms::Attributes attributes{
      .organization = rms::Organization{fab.fab$b_org},
      .format = rms::RecordFormat{fab.fab$b_rfm},
      .record_attributes = fab.fab$b_rat,
      .control_size = fab.fab$b_rfm == FAB$C_VFC ? control_size : std::uint8_t{0},
      .bucket_size = fab.fab$b_org == FAB$C_SEQ ? std::uint8_t{0} : fab.fab$b_bks,
      .max_record_size = fab.fab$w_mrs,
      .extension = fab.fab$w_deq,
      .global_buffers = fab.fab$w_gbc,
      .max_record_number = fab.fab$b_org == FAB$C_REL ? fab.fab$l_mrn : 0U};
  for (const auto& [option, bit] : kKeptOptions) {
    if (fab.fab$l_fop & option) attributes.characteristics = bit;
  }

  std::uint64_t blocks = xabs.areas.empty() ? fab.fab$l_alq : 0;
  for (const XABALL* area : xabs.areas) {
    blocks += area->xab$l_alq;
    if (fab.fab$b_org != FAB$C_SEQ) {
      attributes.bucket_size = std::max(attributes.bucket_size, area->xab$b_bkz);
    }
    if (area->xab$b_aid != 0) continue;
    attributes.extension = area->xab$w_deq;
    attributes.characteristics = area->xab$v_cbt ? XAB$M_CONTIGB : area->xab$v_ctg * XAB$M_CONTIG;
  }
  if (blocks > INT32_MAX) return Status{RMS$_ALQ};
  attributes.allocation = static_cast<std::uint32_t>(blocks);

  if (xabs.header != nullptr) attributes.longest_record = xabs.header->xab$w_lrl;
  if (const XABDAT* dates = xabs.dates) {
    attributes.created = DateAt(&dates->xab$l_cdt0);
    attributes.expires = DateAt(&dates->xab$l_edt0);
    if (HasDate(*dates, &dates->xab$l_bdt0)) attributes.backed_up = DateAt(&dates->xab$l_bdt0);
    attributes.revision = std::max<std::uint16_t>(dates->xab$w_rvn, 1);
  }
  TRY(SetItems(xabs.item_lists, attributes, fab.fab$l_stv));
  TRY(rms::CheckAttributes(attributes));
  return attributes;
}

Status SetOwner(int fd, const XabChain& xabs) {
  const XABPRO* const xab = xabs.protection;
  if (xab == nullptr || xab->xab$l_uic == 0) return kNormal;
  const Uic caller = CallersUic();
  if (xab->xab$l_uic == TRY(files::FactsOf(fd)).Owner(caller).longword()) return kNormal;
  const bool own = xab->xab$l_uic == caller.longword();
  return fchown(fd, own ? geteuid() : xab->xab$w_mbm, own ? getegid() : xab->xab$w_grp) == 0
             ? kNormal
             : os::StatusOfErrno();
}

Status SetRevisionDate(int fd, const XabChain& xabs, bool creating) {
  std::int64_t date = xabs.revision != nullptr ? DateAt(&xabs.revision->xab$l_rdt0) : 0;
  if (date == 0 && creating && xabs.dates != nullptr) date = DateAt(&xabs.dates->xab$l_rdt0);
  if (date <= 0) return kNormal;
  // The second step is for a date near a change of the clocks.
  Ticks time = Ticks(date) - kUnixEpoch;
  for (int step = 0; step < 2; ++step) time -= TicksOf(LocalTime(time)) - Ticks(date);
  const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
  timespec times[] = {{.tv_nsec = UTIME_OMIT}, TimespecOf(time - seconds)};
  times[1].tv_sec = static_cast<std::time_t>(seconds.count());
  return futimens(fd, times) == 0 ? kNormal : os::StatusOfErrno();
}

Status DisplayAttributes(FAB& fab, const XabChain& xabs, OpenFile& file) {
  const int fd = file.name.device.empty() ? file.descriptor.Check() : -1;
  if (file.sequential != nullptr && fab.fab$l_xab != nullptr) TRY(file.sequential->WriteOut());
  files::FileFacts facts = fd < 0 ? files::FileFacts() : TRY(files::FactsOf(fd));
  if (file.sequential != nullptr) facts.bytes = TRY(file.sequential->Size());
  DisplayInFab(fab, file, facts.bytes);
  if (xabs.header != nullptr) DisplayHeader(*xabs.header, fab, file, facts.bytes);
  TRY(SenseItems(xabs.item_lists, file.attributes(), facts, fab.fab$l_stv));
  if (fd < 0) return kNormal;

  for (XABALL* const area : xabs.areas) DisplayArea(*area, fab);
  if (xabs.dates != nullptr) DisplayDates(*xabs.dates, file.given, facts);
  if (xabs.protection != nullptr) DisplayProtection(*xabs.protection, facts);
  // A new file's XABRDT is an input.
  if (xabs.revision != nullptr && !file.is_new) {
    PutDate(&xabs.revision->xab$l_rdt0, LocalTime(facts.revised));
    xabs.revision->xab$w_rvn = file.given.revision;
  }
  if (file.records) return DisplayKeys(fab, *file.records, xabs.keys, xabs.summary);
  const bool unfilled = file.given.organization == rms::Organization::kIndexed &&
                        (!xabs.keys.empty() || xabs.summary != nullptr);
  return unfilled ? Status{RMS$_OK_NOP} : kNormal;
}

}  // namespace starlet
