#include "services/rms/keyed_files.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "rms/indexed/keys.h"
#include "rms/indexed/stored_file.h"
#include "runtime/calls/caller.h"

namespace starlet {
namespace {

constexpr std::uint8_t kKeyFlags =
    XAB$M_DUP | XAB$M_CHG | XAB$M_NUL | XAB$M_IDX_NCMPR | XAB$M_KEY_NCMPR | XAB$M_DAT_NCMPR;

Result<rms::Key> KeyIn(const XABKEY& xab, const rms::Attributes& attributes) {
  rms::Key key{.number = xab.xab$b_ref,
               .type = xab.xab$b_dtp,
               .flags = static_cast<std::uint8_t>(xab.xab$b_flg & kKeyFlags),
               .null_byte = xab.xab$b_nul};
  std::ranges::copy(xab.xab$w_pos, key.positions.begin());
  std::ranges::copy(xab.xab$b_siz, key.sizes.begin());
  if (xab.xab$l_knm != nullptr &&
      !CopyIn(key.name.data(), AddressOf(xab.xab$l_knm), key.name.size()).ok()) {
    return Status{RMS$_KNM};
  }
  return rms::CheckedKey(key, attributes);
}

// The XABs may come in any order, but their numbers must run from 0 with no gap.
Result<std::vector<rms::Key>> KeysIn(std::span<XABKEY* const> xabs,
                                     const rms::Attributes& attributes, unsigned& detail) {
  std::vector<rms::Key> keys;
  if (attributes.organization != rms::Organization::kIndexed) return keys;
  std::multimap<std::uint8_t, const XABKEY*> by_number;
  for (const XABKEY* xab : xabs) by_number.emplace(xab->xab$b_ref, xab);
  if (!by_number.contains(0)) return Status{RMS$_NPK};
  for (const auto& [number, xab] : by_number) {
    if (number != keys.size()) {
      detail = static_cast<unsigned>(AddressOf(xab));
      return Status{RMS$_IMX};
    }
    const Result<rms::Key> key =
        keys.size() < rms::kMostKeys ? KeyIn(*xab, attributes) : Status{RMS$_REF};
    if (!key.ok()) detail = number;
    keys.push_back(TRY(key));
  }
  return keys;
}

// The name that a file is made with is often a literal, which cannot be written.
Status GiveName(const rms::Key& key, Address buffer) {
  const Caller<decltype(key.name)> name(buffer);
  return TRY(name.Read()) == key.name ? kNormal : name.Write(key.name);
}

// The file has one area, and its buckets are always full.
Status DisplayKey(const rms::Key& key, const rms::Attributes& attributes, XABKEY& xab) {
  std::ranges::copy(key.positions, xab.xab$w_pos);
  std::ranges::copy(key.sizes, xab.xab$b_siz);
  xab.xab$b_dtp = key.type;
  xab.xab$b_flg = key.flags;
  xab.xab$b_nul = key.null_byte;
  xab.xab$b_nsg = static_cast<std::uint8_t>(key.segments());
  xab.xab$b_tks = static_cast<std::uint8_t>(key.size());
  xab.xab$w_mrl = static_cast<std::uint16_t>(key.shortest_record());
  xab.xab$b_ian = xab.xab$b_lan = xab.xab$b_dan = xab.xab$b_lvl = 0;
  xab.xab$l_rvb = xab.xab$l_dvb = 0;
  xab.xab$b_ibs = xab.xab$b_dbs = attributes.bucket_size;
  xab.xab$w_ifl = xab.xab$w_dfl =
      static_cast<std::uint16_t>(attributes.bucket_size * rms::kBlockSize);
  if (key.number == 0 && xab.xab$b_bln >= XAB$C_KEYLEN_V4) xab.xab$b_prolog = XAB$C_PRG3;
  return xab.xab$l_knm == nullptr || GiveName(key, AddressOf(xab.xab$l_knm)).ok()
             ? kNormal
             : Status{RMS$_KNM};
}

}  // namespace

Status CheckKeyedFile(FAB& fab, const rms::Attributes& attributes, std::span<XABKEY* const> keys) {
  TRY(rms::CheckStoredAttributes(attributes));
  return KeysIn(keys, attributes, fab.fab$l_stv).status();
}

Result<std::unique_ptr<rms::RecordFile>> OpenKeyedFile(const rms::Opening& opening,
                                                       std::span<XABKEY* const> keys_if_new) {
  if (!opening.is_new) return rms::OpenStoredFile(opening);
  unsigned detail = 0;
  const std::vector<rms::Key> keys = TRY(KeysIn(keys_if_new, opening.attributes, detail));
  return rms::OpenStoredFile(opening, keys);
}

Status DisplayKeys(FAB& fab, const rms::RecordFile& file, std::span<XABKEY* const> keys,
                   XABSUM* summary) {
  const std::vector<rms::Key>* const defined = rms::KeysOf(file);
  const bool indexed = defined != nullptr && !defined->empty();
  if (summary != nullptr) {
    summary->xab$b_noa = indexed ? 1 : 0;
    summary->xab$b_nok = indexed ? static_cast<std::uint8_t>(defined->size()) : 0;
    summary->xab$w_pvn = indexed ? XAB$C_PRG3 : defined != nullptr ? XAB$C_PRG1 : 0;
  }
  if (!indexed) {
    const bool by_blocks = file.attributes().organization == rms::Organization::kIndexed;
    return by_blocks && (summary != nullptr || !keys.empty()) ? Status{RMS$_OK_NOP} : kNormal;
  }
  for (XABKEY* const xab : keys) {
    const std::uint8_t number = xab->xab$b_ref;
    const Status status = number < defined->size()
                              ? DisplayKey((*defined)[number], file.attributes(), *xab)
                              : Status{RMS$_REF};
    if (!status.ok()) fab.fab$l_stv = number;
    TRY(status);
  }
  return kNormal;
}

}  // namespace starlet
