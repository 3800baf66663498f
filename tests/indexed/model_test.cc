// Random keys, and random operations from one or two streams, held to model.h.
// --gtest_random_seed=N tries others.
#include "model.h"

#include <memory>
#include <random>

#include "keyed_file.h"

namespace starlet {
namespace {

class Trial {
 public:
  explicit Trial(unsigned seed) : random_(seed) {}

  void Run() {
    for (int number = 0, count = 1 + Below(4); number < count; ++number) {
      model_.keys.push_back(RandomKey(number));
    }
    const int sharing = Below(2) == 0 ? kShared : kUnshared;
    const std::string path = NewPath();
    for (int number = 0; number < (sharing == kShared ? 2 : 1); ++number) {
      streams_.push_back({std::make_unique<KeyedFile>(path, sharing)});
      KeyedFile& file = *streams_.back().file;
      ASSERT_EQ(number == 0 ? file.Create(model_.keys) : file.Open(), RMS$_NORMAL);
    }
    for (int step = 0; step < 400 && !testing::Test::HasFailure(); ++step) {
      SCOPED_TRACE(step);
      Step(streams_[Below(std::ssize(streams_))]);
    }
    for (int key = 0; key < std::ssize(model_.keys); ++key) {
      Rewind(streams_[0], key);
      while (Next(streams_[0]) != nullptr && !testing::Test::HasFailure()) {
      }
    }
    streams_.clear();
    unlink(path.c_str());
  }

 private:
  static constexpr int kZone = 8;  // Each key has this much of the record to itself.

  struct Stream {
    std::unique_ptr<KeyedFile> file;
    int key = 0;
    std::optional<model::Place> after;
  };

  int Below(std::ptrdiff_t limit) { return static_cast<int>(random_() % limit); }
  char OneOf(std::string_view choices) { return choices[Below(std::ssize(choices))]; }

  XABKEY RandomKey(int number) {
    constexpr int kSizes[] = {2, 2, 2, 4, 4, 2, 8, 8};  // By type.
    const int type = Below(3) == 0 ? XAB$C_STG : Below(XAB$C_COL);
    const int flags = Below(8) & (number == 0 ? XAB$M_DUP : 7);
    XABKEY key = KeyAt(number * kZone, kSizes[type], flags, type + Below(2) * XAB$C_DSTG);
    key.xab$b_nul = 'a';
    if (type == XAB$C_STG && Below(2) == 0) {
      key.xab$w_pos1 = std::exchange(key.xab$w_pos0, key.xab$w_pos0 + 5);
      key.xab$b_siz1 = 1;
    }
    return key;
  }

  // There are few, so that they often meet.
  std::string RandomValue(const XABKEY& key) {
    using namespace std::string_view_literals;
    if (model::TypeOf(key) == XAB$C_PAC) {
      return {OneOf("\x00\x01\x10\x99"sv), static_cast<char>(Below(3) * 0x40 + 10 + Below(6))};
    }
    std::string value(key.xab$b_siz0 + key.xab$b_siz1, 0);
    for (const std::size_t at : {0UL, 1UL, value.size() - 1}) value[at] = OneOf("\0a\x80\xFF"sv);
    return value;
  }

  // Some of its keys are those of `like`.
  std::string RandomRecord(const std::string& like = "") {
    std::string record(model_.keys.size() * kZone, OneOf("xyz"));
    for (const XABKEY& key : model_.keys) {
      const std::string value = RandomValue(key);
      record.replace(key.xab$w_pos0, key.xab$b_siz0, value, 0, key.xab$b_siz0);
      record.replace(key.xab$w_pos1, key.xab$b_siz1, value, key.xab$b_siz0);
      const std::size_t zone = key.xab$w_pos0 / kZone * kZone;
      if (like.size() >= zone + kZone && Below(zone == 0 ? 8 : 2) != 0) {
        record.replace(zone, kZone, like, zone, kZone);
      }
    }
    const int shape = Below(12);
    if (shape == 0) return record.substr(0, Below(std::ssize(record)));
    return record + std::string(Below(shape == 1 ? 32000 : 100), OneOf("pqr"));
  }

  void Step(Stream& stream) {
    const int choice = Below(100);
    const int key = Below(std::ssize(model_.keys));
    if (choice < 35) return Put(stream);
    if (choice < 38) return Rewind(stream, key);
    if (choice == 38) {
      ASSERT_EQ(stream.file->Close(), RMS$_NORMAL);
      ASSERT_EQ(stream.file->Open(), RMS$_NORMAL);
      stream = {std::move(stream.file)};
      return;
    }
    model::Record* const current = choice < 68   ? Search(stream, key)
                                   : choice < 92 ? Next(stream)
                                                 : GetByRfa(stream);
    if (current != nullptr) Change(*stream.file, *current);
  }

  void Put(Stream& stream) {
    const std::string record = RandomRecord();
    const bool overwrite = Below(3) == 0;
    const auto primary = model::RankIn(model_.keys[0], record);
    model::Record* const old =
        overwrite && primary && !model_.keys[0].xab$v_dup ? model_.Holder(0, *primary) : nullptr;
    const int status = model_.Write(old, record);
    ASSERT_EQ(stream.file->Put(record, overwrite ? RAB$M_UIF : 0), status);
    if (!(status & 1)) return;
    const std::uint64_t rfa = stream.file->rfa();
    if (old != nullptr) {
      EXPECT_EQ(rfa, old->rfa);
    } else {
      EXPECT_EQ(std::ranges::count(rfas_, rfa), 0);
      model_.records.back().rfa = rfas_.emplace_back(rfa);
    }
  }

  void Rewind(Stream& stream, int key) {
    ASSERT_EQ(stream.file->Rewind(key), RMS$_NORMAL);
    stream = {std::move(stream.file), key};
  }

  model::Record* Search(Stream& stream, int key) {
    constexpr unsigned kOptions[] = {0, RAB$M_KGE, RAB$M_KGT, RAB$M_REV | RAB$M_KGE,
                                     RAB$M_REV | RAB$M_KGT};
    const unsigned options = kOptions[Below(5)];
    const XABKEY& definition = model_.keys[key];
    std::string value = RandomValue(definition);
    if (model::TypeOf(definition) == XAB$C_STG) value.resize(1 + Below(std::ssize(value)));
    return Arrive(stream, key, stream.file->Get(key, value, options), RMS$_RNF,
                  model_.Search(key, model::RankOf(definition, value), options));
  }

  model::Record* Next(Stream& stream) {
    const auto is_later = [&](const model::Place& place) { return place > stream.after; };
    return Arrive(stream, stream.key, stream.file->Next(), RMS$_EOF,
                  model_.First(stream.key, is_later));
  }

  model::Record* GetByRfa(Stream& stream) {
    if (rfas_.empty()) return nullptr;
    const std::uint64_t rfa = rfas_[Below(std::ssize(rfas_))];
    const auto found = std::ranges::find(model_.records, rfa, &model::Record::rfa);
    return Arrive(stream, 0, stream.file->GetAt(rfa), RMS$_DEL,
                  found != model_.records.end() ? &*found : nullptr);
  }

  static model::Record* Arrive(Stream& stream, int key, int status, int if_none,
                               model::Record* expected) {
    EXPECT_EQ(status, expected != nullptr ? RMS$_NORMAL : if_none);
    if (expected == nullptr) return nullptr;
    EXPECT_EQ(stream.file->rfa(), expected->rfa);
    EXPECT_TRUE(stream.file->record() == expected->data);
    stream.key = key;
    stream.after = expected->places[key];
    return expected;
  }

  // It leaves the record unlocked.
  void Change(KeyedFile& file, model::Record& current) {
    const int choice = Below(6);
    if (choice == 0) {
      EXPECT_EQ(file.Delete(), RMS$_NORMAL);
      model_.records.erase(model_.records.begin() + (&current - model_.records.data()));
    } else if (choice < 3) {
      const std::string record = RandomRecord(current.data);
      EXPECT_EQ(file.Update(record), model_.Write(&current, record));
    } else {
      sys$free(&file.rab);
    }
  }

  std::mt19937 random_;
  model::File model_;
  std::vector<Stream> streams_;
  std::vector<std::uint64_t> rfas_;  // All that there have been.
};

TEST(IndexedModel, AgreesWithEveryOperation) {
  constexpr unsigned kTrials = 40;
  const unsigned first = GTEST_FLAG_GET(random_seed) * kTrials;
  for (unsigned seed = first; seed < first + kTrials && !HasFailure(); ++seed) {
    SCOPED_TRACE("trial " + std::to_string(seed));
    Trial(seed).Run();
  }
}

}  // namespace
}  // namespace starlet
