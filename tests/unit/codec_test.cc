#include "protocol/codec.h"

#include <gtest/gtest.h>

#include "protocol/requests/names.h"

namespace starlet::protocol {
namespace {

struct Older {
  std::int32_t number = 0;
  STARLET_FIELDS(number)
};

struct Newer {
  std::int32_t number = 0;
  std::string added = "default";
  STARLET_FIELDS(number, added)
};

TEST(Codec, HasTheDocumentedLayout) {
  EXPECT_EQ(Encode(300U), "\xAC\x02");
  EXPECT_EQ(Encode(Newer{-2, "ab"}),
            "\x04\x03\x02"
            "ab");
  EXPECT_EQ(Encode(CpuSet{0, 9}), "\x02\x01\x02");
}

TEST(Codec, KeepsExtremeNumbers) {
  for (const std::int64_t number : {INT64_MIN, std::int64_t{-1}, INT64_MAX}) {
    EXPECT_EQ(Decode<std::int64_t>(Encode(number)), number);
  }
  EXPECT_EQ(Decode<std::uint8_t>(Encode(256U)), std::nullopt);
}

TEST(Codec, GivesANewMemberItsDefault) {
  const std::optional<Newer> read = Decode<Newer>(Encode(Older{7}));
  ASSERT_TRUE(read);
  EXPECT_EQ(read->number, 7);
  EXPECT_EQ(read->added, "default");
}

TEST(Codec, RefusesEveryTruncationOfARequest) {
  const std::string whole = Encode(CreateName{{"TABLE", "NAME"}, {{std::string(200, 'x')}}});
  EXPECT_TRUE(Decode<CreateName>(whole));
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_FALSE(Decode<CreateName>(whole.substr(0, size))) << size;
  }
}

}  // namespace
}  // namespace starlet::protocol
