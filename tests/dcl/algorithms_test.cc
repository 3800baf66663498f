#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "dcl/algorithms/comparison.h"
#include "dcl/algorithms/pipe_syntax.h"

namespace starlet::dcl {
namespace {

using File = std::vector<std::string>;

File RandomFile(std::mt19937& random) {
  File file(random() % 12);
  for (std::string& record : file) record = std::to_string(random() % 3);
  return file;
}

TEST(Comparison, ItsDifferencesTurnOneFileIntoTheOther) {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const File master = RandomFile(random), revision = RandomFile(random);
    const std::size_t match = 1 + random() % 3,
                      window = round % 2 == 0 ? SIZE_MAX : 1 + random() % 4;
    File patched;
    std::size_t next = 0;
    for (const auto& [from, to] : Compare(master, revision, match, window)) {
      ASSERT_GT(from.count + to.count, 0U);
      for (; next < from.first; ++next) patched.push_back(master[next]);
      for (std::size_t i = to.first; i < to.end(); ++i) patched.push_back(revision[i]);
      next = from.end();
    }
    for (; next < master.size(); ++next) patched.push_back(master[next]);
    ASSERT_EQ(patched, revision) << round;
  }
}

TEST(Comparison, TooFewMatchingRecordsDoNotEndADifference) {
  const File master = {"a", "same", "b", "1", "2", "3"},
             revision = {"x", "same", "y", "1", "2", "3"};
  EXPECT_EQ(Compare(master, revision, 3), (std::vector<Difference>{{{0, 3}, {0, 3}}}));
  EXPECT_EQ(Compare(master, revision, 1).size(), 2U);
}

TEST(PipeSyntax, DclsOwnPunctuationIsNoOperator) {
  for (const std::string command :
       {"TYPE <A.B>C.D;2", "SHOW SYMBOL &X", R"(WRITE F "a | b ; (")", "CC/DEFINE=(A,B) X2^&.C"}) {
    const std::vector<PipeJob> jobs = ParsePipe(command + " 2> E.LOG;3 &");
    ASSERT_EQ(jobs.size(), 1U);
    const PipeSegment& segment = jobs[0].pipelines.at(0).segments.at(0);
    EXPECT_TRUE(jobs[0].in_background);
    EXPECT_EQ(segment.command, command);
    EXPECT_EQ(segment.files[2], "E.LOG;3");
  }
}

}  // namespace
}  // namespace starlet::dcl
