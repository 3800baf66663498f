// Tells bytes that are as they were written from stale or damaged ones. It is Fletcher's sum over
// little-endian quadwords, which costs a record less than copying it does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace starlet::rms {

// Of bytes that grow at their end.
class Checksum {
 public:
  explicit Checksum(std::uint64_t seed = 0) : sum_(seed + 1) {}

  // `all` starts with whatever was given before.
  std::uint32_t Of(std::string_view all) {
    std::uint64_t sum = sum_;
    std::uint64_t sum_of_sums = sum_of_sums_;
    std::size_t done = done_;
    for (; all.size() - done >= kWord; done += kWord) sum_of_sums += sum += WordAt(all, done);
    sum_ = sum;
    sum_of_sums_ = sum_of_sums;
    done_ = done;

    // The last word overlaps those that are summed.
    std::uint64_t last = 0;
    if (all.size() >= kWord) {
      last = WordAt(all, all.size() - kWord);
    } else {
      for (const char byte : all) last = last << 8 | static_cast<unsigned char>(byte);
    }
    return static_cast<std::uint32_t>(Mix(Mix(Mix(sum) + sum_of_sums) + last + all.size()));
  }

 private:
  static constexpr std::size_t kWord = sizeof(std::uint64_t);

  static std::uint64_t WordAt(std::string_view bytes, std::size_t at) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data() + at, kWord);
    return word;
  }

  static std::uint64_t Mix(std::uint64_t value) {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    value *= kGoldenRatio;
    return value ^ value >> 32;
  }

  std::uint64_t sum_;
  std::uint64_t sum_of_sums_ = 0;
  std::size_t done_ = 0;
};

}  // namespace starlet::rms
