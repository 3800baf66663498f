// The files in samples/ must be read, and written to, by every later release. A new version of the
// format adds to them: run the disabled test in that folder.
#include <filesystem>

#include "keyed_file.h"

namespace starlet {
namespace {

// The usual keys, and one of each other sort. The bytes of digits are valid packed decimal.
std::vector<XABKEY> SampleKeys() {
  std::vector<XABKEY> keys = UsualKeys();
  keys.push_back(KeyAt(4, 2, XAB$M_DUP, XAB$C_DIN2));
  keys.push_back(KeyAt(7, 2, XAB$M_DUP | XAB$M_CHG | XAB$M_NUL, XAB$C_PAC));
  keys.push_back(KeyAt(5, 1, 0, XAB$C_DSTG));
  keys.back().xab$w_pos1 = 4;
  keys.back().xab$b_siz1 = 1;
  return keys;
}

std::string Cell(int number) { return {reinterpret_cast<const char*>(&number), sizeof number}; }

TEST(Samples, DISABLED_Make) {
  KeyedFile indexed("./indexed_1.dat");
  ASSERT_EQ(indexed.Create(SampleKeys()), RMS$_NORMAL);
  for (const char* record : {"00000111<one", "00000222=two", "00001022", "00000333<gone"}) {
    ASSERT_TRUE(indexed.Put(record) & 1);
  }
  ASSERT_TRUE(indexed.Get(0, "000003") & 1 && indexed.Delete() & 1);
  ASSERT_TRUE(indexed.Get(0, "000001") & 1 && indexed.Update("00000122<one") & 1);
  std::filesystem::copy("indexed_1.dat", "unclosed_indexed_1.dat");

  KeyedFile relative("./relative_1.dat");
  relative.fab.fab$b_rfm = FAB$C_VFC;
  relative.fab.fab$w_mrs = 20;
  relative.fab.fab$l_mrn = 1000;
  std::string header = "HD";
  relative.rab.rab$l_rhb = header.data();
  ASSERT_EQ(relative.Create({}), RMS$_NORMAL);
  for (const int number : {2, 7, 900}) {
    const std::string cell = Cell(number);
    relative.SetKey(0, cell);
    ASSERT_EQ(relative.Put("cell " + std::to_string(number)), RMS$_NORMAL);
  }
  ASSERT_TRUE(relative.Get(0, Cell(7)) & 1 && relative.Delete() & 1);
}

std::string CopyOfSample(const std::string& name) {
  std::string path = NewPath();
  WriteBytes(path, os::ReadFile(SAMPLES "/" + name).value_or(""));
  return path;
}

TEST(Samples, OfAnIndexedFileAreRead) {
  const std::string one = "00000122<one";
  const std::string two = "00000222=two";
  const std::string ten = "00001022";
  const std::vector<std::string> by_key[] = {
      {one, two, ten}, {two, ten, one}, {two, one, ten}, {two, one}, {two, one, ten}};
  for (const char* name : {"indexed_1.dat", "unclosed_indexed_1.dat"}) {
    KeyedFile file(CopyOfSample(name));
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    for (int key = 0; key < 5; ++key) EXPECT_EQ(file.Records(key), by_key[key]) << key;
    EXPECT_EQ(file.Get(2, "10"), RMS$_NORMAL);
    EXPECT_EQ(file.Get(3, "2;"), RMS$_NORMAL);
    EXPECT_EQ(file.Get(4, "10"), RMS$_NORMAL);
    EXPECT_EQ(file.Delete(), RMS$_NORMAL);
    EXPECT_EQ(file.Put("00000422"), RMS$_OK_DUP);
    EXPECT_EQ(file.GetAt(4), RMS$_DEL);
  }
}

TEST(Samples, OfARelativeFileIsRead) {
  KeyedFile file(CopyOfSample("relative_1.dat"));
  std::string header = "??";
  file.rab.rab$l_rhb = header.data();
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  EXPECT_TRUE(file.fab.fab$l_mrn == 1000 && file.fab.fab$w_mrs == 20 && file.fab.fab$b_fsz == 2);
  EXPECT_EQ(file.Records(), (std::vector<std::string>{"cell 2", "cell 900"}));
  EXPECT_EQ(file.Get(0, Cell(7), RAB$M_NXR), RMS$_OK_DEL);
  EXPECT_EQ(header + file.record(), "HDcell 7");
}

}  // namespace
}  // namespace starlet
