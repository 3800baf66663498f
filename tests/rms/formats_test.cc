// How records lie in a Linux file, and what becomes of them when Linux programs handle it.

#include <sys/xattr.h>

#include <random>

#include "support.h"

namespace starlet {
namespace {

using Formats = InScratchDirectory;
constexpr char kAttribute[] = "user.starlet.rms";

std::string Attribute() {
  char text[200];
  return {text,
          static_cast<std::size_t>(std::max(getxattr("f", kAttribute, text, sizeof text), 0L))};
}

void SetAttribute(const std::string& text) {
  ASSERT_EQ(setxattr("f", kAttribute, text.data(), text.size(), 0), 0);
}

// As cp and git do.
void LoseAttribute() { removexattr("f", kAttribute); }

// Version 1 of each form. These bytes must always be readable.
const std::string kFramedSample = "one\n\033_1R0003C8D8C8F2\033\\t\no\n"s;
const std::string kAmendedSample =
    "\036ne\n\033_1R0003C8D8C8F2\033\\t\no\n\033_1A000FA59A65B8\033\\000000000000o\ne\n"s;
const std::string kHeaderSample =
    "\033_1H0013F7A1372D\033\\1 rfm=1 lay=1 mrs=3\n\n\001\002\nabc\n"s;
const std::string kAttributeSample = "1 rfm=2 lay=1 lrl=3 end=26 sum=4240960416";

TEST_F(Formats, TextIsLines) {
  for (const Format format : {Format{}, Format{FAB$C_VAR, 0}, Format{FAB$C_VFC, FAB$M_CR},
                              Format{FAB$C_FIX, FAB$M_CR, 3}, Format{FAB$C_STMLF}}) {
    Make({"one", "two"}, format);
    EXPECT_EQ(BytesIn(), "one\ntwo\n");
  }
  Make({"one", "two"}, {FAB$C_FIX, 0, 3});
  EXPECT_EQ(BytesIn(), "onetwo");
  Make({"one", "two"}, {FAB$C_STM});
  EXPECT_EQ(BytesIn(), "one\r\ntwo\r\n");
  EXPECT_EQ(EntryCount(), 1);
}

TEST_F(Formats, AreAsTheirSamples) {
  Make({"one", "t\no"});
  EXPECT_EQ(BytesIn(), kFramedSample);
  EXPECT_EQ(Attribute(), kAttributeSample);
  File file;
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  ASSERT_EQ(file.Get(), RMS$_NORMAL);
  ASSERT_EQ(file.Update("o\ne"), RMS$_NORMAL);
  file.Close();
  EXPECT_EQ(BytesIn(), kAmendedSample);
  Make({"\n\1\2", "abc"}, {FAB$C_FIX, FAB$M_CR, 3});
  EXPECT_EQ(BytesIn(), kHeaderSample);
}

TEST_F(Formats, DescribeThemselvesWhereLinesWouldMislead) {
  WriteBytes(kFramedSample);
  EXPECT_EQ(ReadRecords(), Records({"one", "t\no"}));
  WriteBytes(kAmendedSample);
  EXPECT_EQ(ReadRecords(), Records({"o\ne", "t\no"}));
  WriteBytes(kHeaderSample);
  EXPECT_EQ(ReadRecords(), Records({"\n\1\2", "abc"}));
  for (const Records& records : {Records{"\3\0abc"s}, Records{"", "\0x"s}, Records{"\x1E", "\x1B_"},
                                 Records{kFramedSample.substr(4, 21)}}) {
    Make(records);
    LoseAttribute();
    EXPECT_EQ(ReadRecords(), records);
  }
}

TEST_F(Formats, APlainFileIsStreamLfAndStaysPlain) {
  WriteBytes("a\r\n\nlast");
  File file;
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  EXPECT_EQ(file.fab.fab$b_rfm, FAB$C_STMLF);
  EXPECT_EQ(file.Rest(), Records({"a\r", "", "last"}));
  EXPECT_EQ(file.Put("more"), RMS$_NORMAL);
  file.Close();
  EXPECT_EQ(BytesIn(), "a\r\n\nlast\nmore\n");
  EXPECT_EQ(Attribute(), "");
  EXPECT_FALSE(ReadRecords("/proc/self/status").empty());
}

TEST_F(Formats, ALineLongerThanAnyRecordIsTooBig) {
  WriteBytes(std::string(300000, 'x') + "\nnext\n");
  File file;
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  EXPECT_EQ(file.Get(), RMS$_RTB);
  EXPECT_EQ(file.rab.rab$l_stv, 300000);
  EXPECT_EQ(file.Rest(), Records({"next"}));
}

TEST_F(Formats, BytesThatHaveLostTheirAttributesAreUndefined) {
  Make({"ab\0\n"s, "cd\0\1"s}, {FAB$C_FIX, 0, 4});
  LoseAttribute();
  File file;
  ASSERT_EQ(file.Open(), RMS$_NORMAL);
  EXPECT_EQ(file.fab.fab$b_rfm, FAB$C_UDF);
}

TEST_F(Formats, RawCopiesFromVmsAreRead) {
  std::string counted = "\3\0one\0\0\0\4\0four\xFF\xFF"s;
  counted.resize(512, '?');
  WriteBytes(counted + "\1\0z"s);
  EXPECT_EQ(ReadRecords(), Records({"one", "", "four", "z"}));
  File file;
  ASSERT_EQ(file.Open(RAB$M_EOF), RMS$_NORMAL);
  EXPECT_EQ(file.Put("new"), RMS$_NORMAL);
  file.Close();
  EXPECT_EQ(BytesIn(), counted + "\1\0z\0\3\0new\0"s);

  WriteBytes("\5\0\1\x8D\0\n\1\0"s);
  SetAttribute("1 rfm=3 rat=4 fsz=2");
  EXPECT_EQ(ReadRecords(), Records({"\0\n\1"s}));
  WriteBytes("abc\0def\0"s);
  SetAttribute("1 rfm=1 mrs=3");
  EXPECT_EQ(ReadRecords(), Records({"abc", "def"}));
}

TEST_F(Formats, LinuxMayAppendOrRewrite) {
  Make({"ours"});
  WriteBytes("theirs\nunended", "f", O_APPEND);
  EXPECT_EQ(ReadRecords(), Records({"ours", "theirs", "unended"}));
  for (const Format format : {Format{FAB$C_FIX, 0, 4}, Format{FAB$C_FIX, FAB$M_CR, 4},
                              Format{FAB$C_STMCR}, Format{FAB$C_STM}}) {
    Make({"ours"}, format);
    WriteBytes("now it is\ntext\n");
    EXPECT_EQ(ReadRecords(), Records({"now it is", "text"}));
  }
}

TEST_F(Formats, DamageIsAStatusAndNeverARecord) {
  for (const Format format : {Format{}, Format{FAB$C_FIX, 0, 4}, Format{FAB$C_STMLF}}) {
    Make({"1234", "5678"}, format);
    ASSERT_EQ(truncate("f", 7), 0);
    EXPECT_EQ(ReadRecords("./f", RMS$_IRC), Records({"1234"}));
  }
  std::string changed = kFramedSample;
  changed[changed.size() - 2] = '!';
  WriteBytes(changed);
  EXPECT_EQ(ReadRecords("./f", RMS$_IRC), Records({"one"}));
  for (const char* text : {"2 rfm=2", "1 rfm=9", "1 rfm=1", "1 mrs=x"}) {
    SetAttribute(text);
    EXPECT_EQ(File().Open(), RMS$_IFA) << text;
  }
}

// Any run of puts, updates and truncations leaves what a list of strings would hold.
TEST_F(Formats, BehaveAsAListOfRecords) {
  const Format formats[] = {{}, {FAB$C_VFC, 0}, {FAB$C_FIX, FAB$M_CR, 61}, {FAB$C_FIX, 0, 61}};
  for (unsigned seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Format format = formats[seed % 4];
    const auto draw = [&](std::size_t size) {
      std::string record(size, static_cast<char>('a' + random() % 26));
      if (size != 0 && random() % 3 == 0)
        record[random() % 2 * (size - 1)] = "\n\0\x1E\x1B"[random() % 4];
      return record;
    };
    Records model;
    File file("./f", kAnyAccess, seed & 4 ? kAnySharing | FAB$M_UPI : 0);
    ASSERT_EQ(file.Create(format), RMS$_NORMAL);
    for (int round = 0; round < 12; ++round) {
      for (auto count = random() % 200; count-- > 0;) {
        model.push_back(draw(format.mrs != 0 ? format.mrs : random() % 130));
        ASSERT_EQ(file.Put(model.back()), RMS$_NORMAL);
      }
      if (round % 3 == 0) {
        ASSERT_EQ(file.Close(), RMS$_NORMAL);
        ASSERT_EQ(file.Open(), RMS$_NORMAL);
      }
      ASSERT_EQ(sys$rewind(&file.rab), RMS$_NORMAL);
      for (std::size_t i = 0; i < model.size(); ++i) {
        ASSERT_EQ(file.Get(), RMS$_NORMAL);
        ASSERT_EQ(file.record(), model[i]);
        if (random() % 400 == 0) {
          ASSERT_EQ(sys$truncate(&file.rab), RMS$_NORMAL);
          model.resize(i);
        } else if (random() % 5 == 0) {
          ASSERT_EQ(file.Update(model[i] = draw(model[i].size())), RMS$_NORMAL);
        }
      }
    }
    file.Close();
    ASSERT_EQ(ReadRecords(), model);
  }
}

}  // namespace
}  // namespace starlet
