// Holds the engine to std::stable_sort. The model compares the values from which the records were
// made, so it shares no code with the engine's keys.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <random>
#include <tuple>

#include "sort/engine/duplicates.h"
#include "sorting.h"

namespace starlet::sort {
namespace {

__extension__ using Integer = __int128;

// A field uses one member.
using Value = std::tuple<Integer, long double, std::string>;

struct Row {
  std::string record;
  std::vector<Value> values;
};

class Maker {
 public:
  explicit Maker(unsigned seed) : random_(seed) {}

  std::size_t Below(std::size_t limit) { return random_() % limit; }

  Field DrawField(std::size_t offset) {
    const auto type = static_cast<Type>(Below(static_cast<std::size_t>(Type::kPacked) + 1));
    const std::size_t most = IsText(type) ? 24 : IsDecimal(type) ? 31 : 16;
    return *MakeField(type, offset, IsFloating(type) ? 0 : 1 + Below(most));
  }

  // Small values are common, so that there are ties.
  Value Draw(const Field& field, std::string& record) {
    if (IsText(field.type)) return {0, 0, DrawText(field.size, record)};
    if (IsFloating(field.type)) return {0, DrawFloating(field, record), ""};
    return {IsDecimal(field.type) ? DrawDecimal(field, record) : DrawBinary(field, record), 0, ""};
  }

  std::string DrawText(std::size_t size, std::string& record) {
    std::string text(Below(2) == 0 ? Below(size + 1) : 0, 'a');
    while (text.size() < size) text += "\0\t ab\xff"[Below(6)];
    record += text;
    return text;
  }

 private:
  Integer DrawBinary(const Field& field, std::string& record) {
    std::string bytes(field.size, Below(2) == 0 ? '\0' : '\xff');
    for (std::size_t i = Below(field.size + 1); i-- > 0;)
      bytes[i] = static_cast<char>(Below(3) * 127);
    record += bytes;
    const bool extends = field.type == Type::kSigned && bytes.back() < 0;
    bytes.resize(sizeof(Integer), extends ? '\xff' : '\0');
    if (field.type == Type::kUnsigned) bytes.back() = static_cast<char>(bytes.back() ^ 0x80);
    Integer value = 0;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
  }

  Integer DrawDecimal(const Field& field, std::string& record) {
    const Type type = field.type;
    const std::size_t count =
        type == Type::kPacked ? 2 * field.size - 1 : field.size - HasSeparateSign(type);
    const bool negative = type != Type::kUnsignedDecimal && Below(2) == 0;
    std::string digits(Below(count + 1), '0');
    while (digits.size() < count) digits += "0159"[Below(4)];
    Integer value = 0;
    for (const char c : digits) value = value * 10 + (c - '0');

    char& punched = type == Type::kLeadingOverpunched ? digits.front() : digits.back();
    if (type == Type::kLeadingSeparate) {
      digits.insert(0, negative ? "-" : "+");
    } else if (type == Type::kTrailingSeparate) {
      digits += negative ? "-" : " ";
    } else if (type == Type::kZoned) {
      if (negative) punched |= 0x40;
    } else if (type == Type::kPacked) {
      const std::string hexadecimal = digits + (negative ? "BD"[Below(2)] : "ACEF"[Below(4)]);
      digits.clear();
      for (std::size_t i = 0; i < count; i += 2) {
        digits += static_cast<char>(std::stoi(hexadecimal.substr(i, 2), nullptr, 16));
      }
    } else if (type != Type::kUnsignedDecimal && (negative || Below(2) == 0)) {
      const char first = negative ? 'J' : 'A';
      punched = punched == '0' ? (negative ? "}]:!" : "{[?{")[Below(4)]
                               : static_cast<char>(first + punched - '1');
    }
    record += digits;
    return negative ? -value : value;
  }

  template <typename Native>
  long double DrawNative(std::string& record) {
    using Limits = std::numeric_limits<Native>;
    const Native sizes[] = {0, Limits::denorm_min(), Limits::min(),
                            1, Limits::max() / 8,    Limits::infinity()};
    const Native value = sizes[Below(6)] * static_cast<Native>(static_cast<int>(Below(7)) * 2 - 7);
    record.append(reinterpret_cast<const char*>(&value), sizeof value);
    return value;
  }

  long double DrawFloating(const Field& field, std::string& record) {
    if (field.type == Type::kSFloating) return DrawNative<float>(record);
    if (field.type == Type::kTFloating) return DrawNative<double>(record);
    const int bits = field.type == Type::kHFloating ? 15 : field.type == Type::kGFloating ? 11 : 8;
    const int bias = 1 << (bits - 1);
    const int exponents[] = {0, 100, bias - 1, bias, bias + 1, 2 * bias - 1};
    const int exponent = exponents[Below(6)];
    const int negative = exponent != 0 && Below(2) == 0;
    const int high = static_cast<int>(Below(std::size_t{1} << (15 - bits)));
    const int low = static_cast<int>(Below(3) * 0x7f81);
    const auto first = static_cast<std::uint16_t>(negative << 15 | exponent << (15 - bits) | high);
    const std::uint16_t words[8] = {first, static_cast<std::uint16_t>(low)};
    record.append(reinterpret_cast<const char*>(words), field.size);
    const long double fraction = 0.5L + std::ldexp(high + low / 65536.0L, bits - 16);
    return exponent == 0 ? 0 : std::ldexp(negative ? -fraction : fraction, exponent - bias);
  }

  std::mt19937 random_;
};

Records RecordsOf(const std::vector<Row>& rows) {
  Records records;
  for (const Row& row : rows) records.push_back(row.record);
  return records;
}

TEST(SortProperty, KeysOfEveryTypeAgreeWithTheModelThroughSeveralMergePasses) {
  std::size_t most_passes = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    Maker maker(seed);
    Plan plan;
    for (std::size_t count = 1 + maker.Below(3), offset = 0; count-- > 0;) {
      const Field field = maker.DrawField(offset);
      offset += field.size;
      plan.format.keys.push_back({{field}, maker.Below(2) == 0});
    }
    std::vector<Row> rows(seed % 20 == 0 ? 6000 : maker.Below(400));
    for (Row& row : rows) {
      for (const Key& key : plan.format.keys) {
        row.values.push_back(maker.Draw(key.value.field, row.record));
      }
      // What a record lacks counts as nulls.
      if (maker.Below(2) == 0) {
        row.record.resize(row.record.find_last_not_of('\0') + 1);
      } else {
        row.record += std::to_string(&row - rows.data());
      }
    }
    Sorter sorter(WithMemory(seed % 2 == 0 ? 0 : 1 << 20, seed % 3 == 0), {});
    const Records sorted = SortWith(sorter, plan, RecordsOf(rows));
    most_passes = std::max(most_passes, sorter.figures().merge_passes);

    std::ranges::stable_sort(rows, [&](const Row& a, const Row& b) {
      const auto [x, y] = std::ranges::mismatch(a.values, b.values);
      if (x == a.values.end()) return false;
      return plan.format.keys[x - a.values.begin()].descending ? *y < *x : *x < *y;
    });
    ASSERT_TRUE(sorted == RecordsOf(rows)) << "seed " << seed;
  }
  EXPECT_GE(most_passes, 3U);
}

TEST(SortProperty, WholeRecordsCompareAsIfPadded) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    Maker maker(seed);
    const Plan plan{.pad = "\0 \xff"[seed % 3]};
    Records records(2000);
    for (std::string& record : records) {
      maker.DrawText(maker.Below(maker.Below(300) == 0 ? 9000 : 30), record);
    }
    Sorter sorter(WithMemory(seed % 2 == 0 ? 40'000 : 1 << 22), {});
    const Records sorted = SortWith(sorter, plan, records);
    std::ranges::stable_sort(records, [&](std::string a, std::string b) {
      a.resize(std::max(a.size(), b.size()), plan.pad);
      b.resize(a.size(), plan.pad);
      return a < b;
    });
    ASSERT_TRUE(sorted == records) << "seed " << seed;
  }
}

TEST(SortProperty, AComparisonAndTheDuplicateFilterKeepTheFirstOfEachKey) {
  Maker maker(1);
  const Comparison by_length = [](std::string_view a, std::string_view b) {
    return static_cast<int>(a.size()) - static_cast<int>(b.size());
  };
  Sorter sorter(WithMemory(0), by_length);
  Records firsts(50);
  for (int i = 0; i < 3000; ++i) {
    std::string record;
    maker.DrawText(1 + maker.Below(firsts.size()), record);
    if (firsts[record.size() - 1].empty()) firsts[record.size() - 1] = record;
    ASSERT_TRUE(sorter.Add({record, record}).ok());
  }
  ASSERT_TRUE(sorter.Finish().ok());
  DuplicateFilter filter(sorter, by_length, [](auto&, auto&) { return Survivors{true, false}; });
  EXPECT_EQ(Drain(filter), firsts);
}

}  // namespace
}  // namespace starlet::sort
