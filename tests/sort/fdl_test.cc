#include <fdlmsgdef.h>
#include <gtest/gtest.h>

#include "fdl/language/attribute.h"
#include "fdl/language/definition.h"
#include "text/diagnostic.h"
#include "text/keywords.h"

namespace starlet::fdl {
namespace {

Definition Read(std::string_view text, Form form = Form::kString) {
  Definition definition;
  std::size_t statements = 0;
  Parse(text, form, definition, statements);
  return definition;
}

// With what ANALYZE/RMS_FILE and EDIT/FDL put in a file, saved on Windows.
constexpr std::string_view kAnalysed =
    "\xef\xbb\xbfIDENT\tFDL_VERSION 02 \" 1-FEB-2020 10:11:12  OpenVMS ANALYZE/RMS_FILE "
    "Utility\"\r\n"
    "\r\nSYSTEM\r\n\tSOURCE OpenVMS\r\n\f\r\n"
    "FILE\r\n\tALLOCATION 96\r\n\tCLUSTER_SIZE 16\r\n\tFILE_MONITORING no\r\n"
    "\tNAME \"DKA0:[SHOP]PARTS.DAT;3\" ! isn't; used\r\n\tORGANIZATION indexed\r\n\tOWNER "
    "[SHOP,ANN]\r\n"
    "\tPROTECTION (system:RWED, owner:RWED, group:RE, world:)\r\n"
    "\tGLBUFF_CNT_V83 0\r\n\tGLBUFF_FLAGS_V83 none\r\n"
    "RECORD\r\n\tBLOCK_SPAN yes\r\n\tCARRIAGE_CONTROL none\r\n\tFORMAT fixed\r\n\tSIZE 40\r\n"
    "AREA 0\r\n\tALLOCATION 96\r\n\tBUCKET_SIZE 2\r\n\tPOSITION logical 7\r\n"
    "KEY 0\r\n\tDATA_FILL 80\r\n\tPROLOG 3\r\n\tSEG0_LENGTH 4\r\n\tSEG0_POSITION 0\r\n\tTYPE "
    "dint4\r\n"
    "KEY 1\r\n\tNAME \"a \"\"b\"\"\"\r\n\tNULL_KEY yes\r\n\tNULL_VALUE ';'\r\n\tLENGTH 9\r\n"
    "\tPOSITION 4\r\n\tSEG1_LENGTH 2\r\n\tSEG1_POSITION 30\r\n"
    "ANALYSIS_OF_AREA 0\r\n\tRECLAIMED_SPACE 0\r\n"
    "ANALYSIS_OF_KEY 0\r\n\tDATA_RECORD_COMPRESSION -3\r\n\tDEPTH 1\x1a";

TEST(Fdl, ReadsWhatTheVmsUtilitiesWrite) {
  const Definition file = Read(kAnalysed, Form::kFile);
  EXPECT_EQ(file.name, "DKA0:[SHOP]PARTS.DAT;3");
  EXPECT_EQ(file.protection->xab$w_pro, 0xfa00);
  EXPECT_EQ(
      std::tuple(file.fab.fab$b_org, file.fab.fab$b_rfm, file.fab.fab$b_rat, file.fab.fab$w_mrs),
      std::tuple(FAB$C_IDX, FAB$C_FIX, 0, 40));
  ASSERT_EQ(file.keys.size(), 2U);
  EXPECT_EQ(std::tuple(file.keys[0].xab.xab$b_dtp, file.keys[0].xab.xab$b_flg),
            std::tuple(XAB$C_DIN4, 0));
  const XABKEY& key = file.keys[1].xab;
  EXPECT_EQ(file.keys[1].name, "a \"b\"");
  EXPECT_EQ(key.xab$b_flg, XAB$M_DUP | XAB$M_CHG | XAB$M_NUL);
  EXPECT_EQ(
      std::tuple(key.xab$b_nul, key.xab$w_pos0, key.xab$b_siz0, key.xab$w_pos1, key.xab$b_siz1),
      std::tuple(';', 4, 9, 30, 2));
}

TEST(Fdl, WhatIsGeneratedReadsBackTheSame) {
  const std::vector<std::string> lines = Generate(Read(kAnalysed, Form::kFile), true);
  EXPECT_EQ(Generate(Read(AsString(lines)), true), lines);
}

TEST(Fdl, EachSwitchAndNumberHasAPlaceOfItsOwn) {
  for (const Attribute& row : Attributes()) {
    if (row.kind > Kind::kInverseSwitch || row.shown == Shown::kNever) continue;
    std::string text(KeywordAt(kPrimaryNames, static_cast<std::size_t>(row.primary)));
    if (row.primary >= Primary::kArea) text += " 0";
    const std::string name = row.name;
    if (name.starts_with("SEG")) text += ";" + name.substr(0, 5) + "LENGTH 1";
    const std::string value = row.kind == Kind::kNumber   ? " 7;"
                              : row.kind == Kind::kSwitch ? " yes;"
                                                          : " no;";
    const std::vector<std::string> before = Generate(Read(text), true);
    std::string changed = text;
    changed.append(";").append(name).append(value);
    const std::vector<std::string> after = Generate(Read(changed), true);
    const auto [x, y] = std::ranges::mismatch(before, after);
    ASSERT_NE(y, after.end()) << name;
    EXPECT_EQ(AsString({*y}), name + value);
    EXPECT_TRUE(std::equal(y + 1, after.end(), before.end() - (after.end() - y - 1))) << name;
  }
}

TEST(Fdl, KeywordsMayBeAbbreviated) {
  const Definition file = Read("fil; org rel; acc; rec y; put; rec; for stream; car f; block_s n");
  EXPECT_EQ(
      std::tuple(file.fab.fab$b_org, file.fab.fab$b_fac, file.fab.fab$b_rfm, file.fab.fab$b_rat),
      std::tuple(FAB$C_REL, FAB$M_BRO | FAB$M_PUT, FAB$C_STM, FAB$M_FTN | FAB$M_BLK));
}

TEST(Fdl, AnErrorNamesItsLine) {
  const std::pair<std::string, std::uint32_t> cases[] = {
      {"RECORD\nFORM STR", FDL$_ABKW},
      {"!\nS", FDL$_ABPRIKW},
      {"KEY 0\nKEY 0", FDL$_MULPRI},
      {"KEY 0\nKEY 2", FDL$_OUTORDER},
      {"RECORD\nSIZE ten", FDL$_SYNTAX},
      {"FILE\nNAME \"open", FDL$_SYNTAX},
      {"\nSIZE 10", FDL$_UNPRIKW},
      {"RECORD\nFORMAT round", FDL$_UNQUAKW},
      {"RECORD\nORGANIZATION indexed", FDL$_UNSECKW},
      {"KEY 0\nLENGTH 256", FDL$_VALERR},
      {"DATE\nEXPIRATION 31-FEB-2030", FDL$_VALERR},
      {"FILE\nKEY", FDL$_VALPRI},
      {"KEY 0\nTYPE collated", FDL$_UNSUPPORTED},
      {"JOURNAL; BEFORE_IMAGE no\nAFTER_IMAGE yes", FDL$_UNSUPPORTED}};
  for (const auto& [text, condition] : cases) {
    try {
      Read(text, Form::kFile);
      ADD_FAILURE() << text;
    } catch (const Diagnostic& diagnostic) {
      EXPECT_EQ(diagnostic.status.value(), condition) << text;
      EXPECT_EQ(diagnostic.parameters,
                (std::vector<std::string>{"line 2", text.substr(text.find('\n') + 1)}));
    }
  }
}

}  // namespace
}  // namespace starlet::fdl
