// The symbols that DCL shares with an image.

#include <fcntl.h>
#include <gtest/gtest.h>

#include "protocol/transport/context_copy.h"

namespace starlet::protocol {
namespace {

using enum DclSymbol::Table;

std::string ValueOf(const DclSymbols& symbols, std::string_view name) {
  const DclSymbol* found = symbols.Find(name);
  return found != nullptr ? found->value : "none";
}

TEST(SharedSymbols, TheNearestLevelAnswersAndThenTheFirstName) {
  const DclSymbols symbols({{kLocal, "DIRT", "local"},
                            {kOuter, "SHOW", "inner", false, 2},
                            {kOuter, "SH", "outer"},
                            {kGlobal, "DIRECTORY", "directory", false, 8},
                            {kGlobal, "DIRECT", "direct", false, 3},
                            {kGlobal, "DIRT", "global"}});
  EXPECT_EQ(ValueOf(symbols, "DIRT"), "local");
  EXPECT_EQ(ValueOf(symbols, "SH"), "inner");
  EXPECT_EQ(ValueOf(symbols, "S"), "none");
  EXPECT_EQ(ValueOf(symbols, "DI"), "directory");
  EXPECT_EQ(ValueOf(symbols, "DIR"), "direct");
  EXPECT_EQ(ValueOf(symbols, "DIRECTO"), "directory");
  EXPECT_EQ(ValueOf(symbols, "DIRECTORYX"), "none");
}

class SharedContext : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(Store(files_, {{{kGlobal, "OLD", "old"}}}).ok() && image_.Refresh(files_).ok());
  }

  std::string ReadAnew(std::string_view name) const {
    ContextCopy copy;
    return copy.Refresh(files_).ok() ? ValueOf(copy.symbols(), name) : "unreadable";
  }

  const MemoryFile context_ = *MemoryFile::Create();
  const MemoryFile log_ = *MemoryFile::Create();
  const ContextFiles files_{context_.path(), log_.path()};
  ContextCopy image_;
};

TEST_F(SharedContext, KeepsEveryChangeInBoundedRoom) {
  ASSERT_TRUE(image_.Delete({kGlobal, "OLD"}).ok());
  for (int turn = 0; turn <= 500; ++turn) {
    const DclSymbol symbol{kLocal, "NEW", std::to_string(turn) + std::string(1000, ' ')};
    ASSERT_TRUE(image_.Refresh(files_).ok() && image_.Set(symbol).ok());
  }
  EXPECT_TRUE(ReadAnew("NEW").starts_with("500 "));
  EXPECT_EQ(ReadAnew("OLD"), "none");
  EXPECT_LT(os::ReadFile(files_.log).value_or("").size(), 100'000);
}

TEST_F(SharedContext, IsReadAgainWhenDclHasWrittenIt) {
  ASSERT_TRUE(Store(files_, {{{kGlobal, "OLD", "new"}}}).ok() && image_.Refresh(files_).ok());
  EXPECT_EQ(ValueOf(image_.symbols(), "OLD"), "new");
}

TEST_F(SharedContext, IsWrittenWholeForADclThatOffersNoLog) {
  ContextCopy image;
  ASSERT_TRUE(image.Refresh({files_.context}).ok() && image.Set({kLocal, "NEW", "new"}).ok());
  EXPECT_EQ(LoadContext(files_.context).value_or({}).symbols.size(), 2);
}

// A heading, a local A of "b", the deletion of the global OLD, and a change that was cut short.
TEST_F(SharedContext, ReadsALogOfVersion1) {
  using std::string_view_literals::operator""sv;
  constexpr auto kLog =
      "\2\1\2"
      "\11\7\1\1A\1b\0\0\0"
      "\12\10\2\3OLD\0\0\0\1"
      "\11\7\1\1C"sv;
  ASSERT_TRUE(os::WriteAll(os::Open(files_.log, O_WRONLY | O_TRUNC).get(), kLog));
  ASSERT_TRUE(image_.Refresh(files_).ok() && image_.Set({kLocal, "D", "e"}).ok());
  EXPECT_EQ(ReadAnew("A") + ReadAnew("OLD") + ReadAnew("C") + ReadAnew("D"), "bnonenonee");
}

}  // namespace
}  // namespace starlet::protocol
