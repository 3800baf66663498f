// A relative or indexed file, through the public services. Each test runs in its own system.
#pragma once

#include <fcntl.h>
#include <rms.h>

#include <cstdint>
#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "../integration/support.h"

namespace starlet {

inline constexpr int kAllAccess = FAB$M_GET | FAB$M_PUT | FAB$M_UPD | FAB$M_DEL;
inline constexpr int kShared = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL;
inline constexpr int kUnshared = FAB$M_NIL;

inline XABKEY KeyAt(int position, int size, int flags = 0, int type = XAB$C_STG) {
  XABKEY key = cc$rms_xabkey;
  key.xab$w_pos0 = static_cast<unsigned short>(position);
  key.xab$b_siz0 = static_cast<unsigned char>(size);
  key.xab$b_flg = static_cast<unsigned char>(flags);
  key.xab$b_dtp = static_cast<unsigned char>(type);
  return key;
}

// A path that no other test of this run has.
inline std::string NewPath() {
  static std::atomic<int> count = 0;
  return Scratch("file_" + std::to_string(++count) + ".dat");
}

class KeyedFile {
 public:
  explicit KeyedFile(std::string path, int sharing = kUnshared, int access = kAllAccess)
      : path_(std::move(path)) {
    fab.fab$l_fna = path_.data();
    fab.fab$b_fns = static_cast<unsigned char>(path_.size());
    fab.fab$b_fac = static_cast<unsigned char>(access);
    fab.fab$b_shr = static_cast<unsigned char>(sharing);
    rab.rab$l_fab = &fab;
    rab.rab$l_ubf = buffer_.data();
    rab.rab$w_usz = static_cast<unsigned short>(buffer_.size());
  }
  KeyedFile(const KeyedFile&) = delete;
  KeyedFile& operator=(const KeyedFile&) = delete;
  ~KeyedFile() {
    if (fab.fab$w_ifi != 0) Close();
  }

  // With no keys, it is a relative file.
  int Create(std::vector<XABKEY> keys) {
    for (std::size_t number = keys.size(); number-- > 0;) {
      keys[number].xab$b_ref = static_cast<unsigned char>(number);
      keys[number].xab$l_nxt = std::exchange(fab.fab$l_xab, &keys[number]);
    }
    fab.fab$b_org = keys.empty() ? FAB$C_REL : FAB$C_IDX;
    const int status = sys$create(&fab);
    fab.fab$l_xab = nullptr;
    return status & 1 ? sys$connect(&rab) : status;
  }

  int Open() {
    const int status = sys$open(&fab);
    rab.rab$w_isi = rab.rab$b_krf = 0;
    return status & 1 ? sys$connect(&rab) : status;
  }

  int Close() { return sys$close(&fab); }

  int Put(std::string_view record, unsigned options = 0) {
    Aim(RAB$C_KEY, options);
    return sys$put(Offer(record));
  }

  int Update(std::string_view record) { return sys$update(Offer(record)); }
  int Delete() { return sys$delete(&rab); }

  int Get(int key_of_reference, std::string_view key, unsigned options = 0) {
    SetKey(key_of_reference, key);
    return sys$get(Aim(RAB$C_KEY, options));
  }

  int Next(unsigned options = 0) { return sys$get(Aim(RAB$C_SEQ, options)); }

  int GetAt(std::uint64_t address) {
    std::memcpy(rab.rab$w_rfa, &address, sizeof rab.rab$w_rfa);
    return sys$get(Aim(RAB$C_RFA, 0));
  }

  int Rewind(int key_of_reference) {
    rab.rab$b_krf = static_cast<unsigned char>(key_of_reference);
    return sys$rewind(&rab);
  }

  void SetKey(int key_of_reference, std::string_view key) {
    rab.rab$b_krf = static_cast<unsigned char>(key_of_reference);
    rab.rab$l_kbf = const_cast<char*>(key.data());
    rab.rab$b_ksz = static_cast<unsigned char>(key.size());
  }

  std::string record() const { return buffer_.substr(0, rab.rab$w_rsz); }

  std::uint64_t rfa() const {
    std::uint64_t address = 0;
    std::memcpy(&address, rab.rab$w_rfa, sizeof rab.rab$w_rfa);
    return address;
  }

  // As far as they can be read. RAB$L_STS then says why no further.
  std::vector<std::string> Records(int key_of_reference = 0) {
    std::vector<std::string> records;
    if (Rewind(key_of_reference) & 1) {
      while (Next(RAB$M_NLK | RAB$M_RRL) & 1) records.push_back(record());
    }
    return records;
  }

  FAB fab = cc$rms_fab;
  RAB rab = cc$rms_rab;

 private:
  RAB* Aim(int access, unsigned options) {
    rab.rab$b_rac = static_cast<unsigned char>(access);
    rab.rab$l_rop = options;
    return &rab;
  }

  RAB* Offer(std::string_view record) {
    rab.rab$l_rbf = const_cast<char*>(record.data());
    rab.rab$w_rsz = static_cast<unsigned short>(record.size());
    return &rab;
  }

  std::string path_;
  std::string buffer_ = std::string(32767, 0);
};

inline std::string Digits(int width, int number) {
  const std::string digits = std::to_string(number);
  return std::string(width - digits.size(), '0') + digits;
}

// The usual file: a primary key of six digits, and an alternate one of two.
inline std::vector<XABKEY> UsualKeys() { return {KeyAt(0, 6), KeyAt(6, 2, XAB$M_DUP | XAB$M_CHG)}; }

inline std::string UsualRecord(int number) {
  return Digits(6, number) + Digits(2, number * 7 % 50) +
         std::string(number % 97 == 5 ? 9000 : number % 60, static_cast<char>('a' + number % 26));
}

inline std::vector<std::string> UsualRecords(int count) {
  std::vector<std::string> records;
  records.reserve(count);
  for (int number = 0; number < count; ++number) records.push_back(UsualRecord(number));
  return records;
}

inline void CreateUsual(KeyedFile& file, int count) {
  ASSERT_EQ(file.Create(UsualKeys()), RMS$_NORMAL);
  for (const std::string& record : UsualRecords(count)) ASSERT_TRUE(file.Put(record) & 1);
}

inline void WriteBytes(const std::string& path, std::string_view bytes) {
  unlink(path.c_str());
  ASSERT_TRUE(os::WriteAll(os::Open(path, O_WRONLY | O_CREAT, 0644).get(), bytes));
}

}  // namespace starlet
