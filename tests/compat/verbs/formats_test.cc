// The options files and libraries that LINK reads.
#include <gtest/gtest.h>

#include "modules/library.h"
#include "os/descriptor.h"
#include "verbs/link/options.h"

namespace starlet {
namespace {

using modules::Library;

link::Options Parse(std::string_view text) {
  link::Options options;
  link::ParseOptions(text, options);
  return options;
}

std::string CauseOf(std::string_view text) try {
  Parse(text);
  return "";
} catch (const link::OptionsError& error) {
  return std::to_string(error.line) + ": " + error.cause;
}

TEST(OptionsFile, IsReadAsVmsAndWindowsSaveIt) {
  using namespace std::string_view_literals;
  for (const std::string_view text : {"a,-\n[.x]b/lib"sv,
                                      "\xEF\xBB\xBF"
                                      "a,\t- ! \xE9\r\n\f[.x]b /LIBRARY\r\n\x1A"sv,
                                      "\x03\0a,-\0\x09\0[.x]b/lib\0"sv}) {
    const link::Options options = Parse(text);
    ASSERT_EQ(options.inputs.size(), 2) << text;
    EXPECT_EQ(options.inputs[0].spec + options.inputs[1].spec, "a[.x]b");
    EXPECT_TRUE(options.inputs[1].is_searched);
  }
}

TEST(OptionsFile, KeepsCaseOnlyWhenTold) {
  const link::Options options = Parse(
      "symbol_v=(one=proc,spare,hid=private_data)\ncase=yes\nSYMBOL_VECTOR=(TWO/two=DATA-\n)\n");
  ASSERT_EQ(options.symbol_vector.size(), 2);
  EXPECT_EQ(options.symbol_vector[0].internal, "ONE");
  EXPECT_EQ(options.symbol_vector[1].universal + options.symbol_vector[1].internal, "TWOtwo");
}

TEST(OptionsFile, SaysWhereItIsWrong) {
  EXPECT_EQ(CauseOf("a\nsym=x,1"), "2: ambiguous option \"SYM\"");
  EXPECT_EQ(CauseOf("a/debug"), "1: unrecognized qualifier \"DEBUG\"");
  EXPECT_EQ(CauseOf("a b"), "1: expected the end of the line at \"b\"");
  EXPECT_EQ(CauseOf("gsmatch=equal,1,%O9"), "1: \"O9\" is not a number");
}

TEST(Library, OfVersion1IsStillReadAndWritten) {
  const std::string sample = os::ReadFile(SAMPLES "/library-1.tlb").value_or("");
  const Library library = Library::Decode(sample).value_or(Library());
  ASSERT_EQ(library.type, modules::LibraryType::kText);
  ASSERT_NE(library.Find("first"), nullptr);
  EXPECT_EQ(*library.Find("first"),
            (modules::Module{"First", Ticks(17'000'000'001'234'567), "V1", "odd\n\n", {"name"}}));
  EXPECT_EQ(library.Encode(), sample);
}

TEST(Library, IsRefusedIfCutShortOrOfALaterVersion) {
  std::string sample = os::ReadFile(SAMPLES "/library-1.tlb").value_or("");
  EXPECT_FALSE(Library::Decode(sample.substr(0, sample.size() - 10)));
  sample.replace(sample.find("1\tTEXT"), 1, "2");
  EXPECT_FALSE(Library::Decode(sample));
}

}  // namespace
}  // namespace starlet
