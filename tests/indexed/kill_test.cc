// Writers are killed at random. What each was told had been done must be there, under every key.
#include <array>
#include <map>
#include <random>

#include "keyed_file.h"

namespace starlet {
namespace {

using Contents = std::map<std::string, std::string>;  // By primary key.

constexpr int kMostWriters = 3;
const std::string kTallyKey = "999999";  // Of the record in which all writers count.

// A writer's life is a fixed series of steps. Each makes one change to a record of its own, or adds
// one to its count in the tally.
struct Step {
  enum Kind { kPut, kUpdate, kDelete, kCount };

  Step(int writer, int step) {
    const int round = step / 5;
    constexpr Kind kKinds[] = {kPut, kPut, kUpdate, kDelete, kCount};
    const int records[] = {2 * round, 2 * round + 1, round / 2 * 2, 2 * round + 1, 0};
    kind = kKinds[step % 5];
    key = Digits(1, writer) + Digits(5, records[step % 5]);
    record = key + Digits(2, step * 13 % 20) + Digits(7, step * kMostWriters + writer) +
             std::string(step % 11 == 0 ? 12000 : step % 300, static_cast<char>('a' + step % 26));
  }

  Kind kind;
  std::string key;
  std::string record;
};

int CountIn(const std::string& tally, int writer) {
  return std::stoi(tally.substr(15 + 6 * writer, 6));
}

bool Perform(KeyedFile& file, int writer, const Step& step) {
  if (step.kind == Step::kPut) return file.Put(step.record) & 1;
  if (!(file.Get(0, step.kind == Step::kCount ? kTallyKey : step.key, RAB$M_WAT) & 1)) return false;
  if (step.kind == Step::kDelete) return file.Delete() & 1;
  if (step.kind == Step::kUpdate) return file.Update(step.record) & 1;
  std::string tally = file.record();
  return file.Update(tally.replace(15 + 6 * writer, 6, Digits(6, CountIn(tally, writer) + 1))) & 1;
}

Contents After(int writer, int steps) {
  Contents contents;
  for (int number = 0; number < steps; ++number) {
    const Step step(writer, number);
    if (step.kind == Step::kDelete) contents.erase(step.key);
    if (step.kind == Step::kPut || step.kind == Step::kUpdate) contents[step.key] = step.record;
  }
  return contents;
}

class Kills : public testing::Test {
 protected:
  void Run(int writers, int sharing, int rounds) {
    KeyedFile file(path_);
    ASSERT_EQ(
        file.Create({KeyAt(0, 6), KeyAt(6, 2, XAB$M_DUP | XAB$M_CHG), KeyAt(8, 7, XAB$M_CHG)}),
        RMS$_NORMAL);
    ASSERT_EQ(file.Put(kTallyKey + "999999999" + std::string(6 * kMostWriters, '0')), RMS$_NORMAL);
    ASSERT_EQ(file.Close(), RMS$_NORMAL);

    for (int round = 0; round < rounds && !HasFailure(); ++round) {
      std::vector<unsigned> children;
      children.reserve(writers);
      for (int writer = 0; writer < writers; ++writer) {
        children.push_back(Fork([&] { Write(writer, sharing); }));
      }
      // The others must get on without each one that is killed.
      for (int writer = 0; writer < writers; ++writer) {
        const int goal = done_[writer] + static_cast<int>(random_() % 40);
        EXPECT_TRUE(Eventually(
            [&] { return done_[writer] >= goal || LinuxState(children[writer]) == 'Z'; }));
        usleep(static_cast<useconds_t>(random_() % 2000));
        Signal(children[writer], SIGKILL);
        EXPECT_EQ(WaitStatusOf(children[writer]), SIGKILL);
      }
      Check(writers);
    }
  }

 private:
  void Write(int writer, int sharing) {
    KeyedFile file(path_, sharing);
    ASSERT_EQ(file.Open(), RMS$_NORMAL);
    for (std::atomic<int>& done = done_[writer]; done < 200'000;) {
      ASSERT_TRUE(Perform(file, writer, Step(writer, done))) << file.rab.rab$l_sts;
      if (++done % 61 == 0) {
        ASSERT_EQ(sys$flush(&file.rab), RMS$_NORMAL);
      } else if (done % 149 == 0) {
        ASSERT_EQ(file.Close(), RMS$_NORMAL);
        ASSERT_EQ(file.Open(), RMS$_NORMAL);
      }
    }
  }

  // It only reads, so that the next writers too meet the file as it was left.
  void Check(int writers) {
    KeyedFile file(path_, kShared, FAB$M_GET);
    // The system may not yet have learnt of the deaths.
    ASSERT_TRUE(Eventually([&] { return file.Open() != RMS$_FLK; }));
    const std::vector<std::string> records = file.Records();
    ASSERT_EQ(file.rab.rab$l_sts, RMS$_EOF);
    for (const int key : {1, 2}) {
      std::vector<std::string> by_key = file.Records(key);
      const auto value = [&](const std::string& one) { return one.substr(key == 1 ? 6 : 8, 2); };
      EXPECT_TRUE(std::ranges::is_sorted(by_key, {}, value));
      std::ranges::sort(by_key);
      EXPECT_TRUE(by_key == records);
    }

    std::array<Contents, 10> found;
    for (const std::string& record : records) found[record[0] - '0'][record.substr(0, 6)] = record;
    for (int writer = 0; writer < writers; ++writer) {
      const int count = CountIn(found[9][kTallyKey], writer);
      const auto is_after = [&](int steps) {
        return count == steps / 5 && found[writer] == After(writer, steps);
      };
      if (is_after(done_[writer])) continue;
      EXPECT_TRUE(is_after(++done_[writer])) << "step " << done_[writer];  // It was never told.
    }
  }

  const std::string path_ = NewPath();
  std::array<std::atomic<int>, kMostWriters>& done_ =
      MakeShared<std::array<std::atomic<int>, kMostWriters>>();
  std::mt19937 random_{static_cast<unsigned>(GTEST_FLAG_GET(random_seed))};
};

TEST_F(Kills, OfAWriterWhoIsAloneLoseNothing) { Run(1, kUnshared, 25); }

TEST_F(Kills, OfWritersWhoShareLoseNothing) { Run(kMostWriters, kShared, 12); }

}  // namespace
}  // namespace starlet
