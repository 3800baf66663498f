// Ranges of addresses, and a table of what each holds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "model/machine.h"

namespace starlet::memory {

constexpr std::uint64_t RoundDown(std::uint64_t bytes, std::uint64_t unit = kPageSize) {
  return bytes / unit * unit;
}

constexpr std::uint64_t RoundUp(std::uint64_t bytes, std::uint64_t unit = kPageSize) {
  return RoundDown(bytes + unit - 1, unit);
}

// From `begin` up to, but not including, `end`. They are quadwords in a 32-bit program too, where
// the last page ends at 2^32.
struct Span {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  constexpr bool empty() const { return begin >= end; }
  constexpr std::uint64_t size() const { return empty() ? 0 : end - begin; }
  constexpr bool Holds(Span inner) const { return inner.begin >= begin && inner.end <= end; }
  constexpr Span Overlap(Span other) const {
    return {std::max(begin, other.begin), std::min(end, other.end)};
  }

  // The whole pages that it touches.
  constexpr Span Pages() const { return empty() ? *this : Span{RoundDown(begin), RoundUp(end)}; }

  friend constexpr bool operator==(Span, Span) = default;
};

// Gives values to spans that do not overlap. A call costs the logarithm of their number, and
// otherwise only as much as those that it touches.
template <typename Value>
class SpanMap {
 public:
  struct Piece {
    Span span;
    Value value;
  };

  // In order, and cut to fit.
  std::vector<Piece> Within(Span span) const {
    std::vector<Piece> found;
    for (auto at = by_end_.upper_bound(span.begin); at != by_end_.end(); ++at) {
      const Span overlap = span.Overlap(at->second.span);
      if (overlap.empty()) break;
      found.push_back({overlap, at->second.value});
    }
    return found;
  }

  // The parts of `span` that have no value.
  std::vector<Span> Gaps(Span span) const {
    std::vector<Span> gaps;
    for (const Piece& piece : Within(span)) {
      if (piece.span.begin > span.begin) gaps.push_back({span.begin, piece.span.begin});
      span.begin = piece.span.end;
    }
    if (!span.empty()) gaps.push_back(span);
    return gaps;
  }

  // What is left of `span` beyond its last value, and ahead of its first.
  Span Above(Span span) const {
    auto at = by_end_.lower_bound(span.end);
    if (at != by_end_.end() && at->second.span.begin < span.end) return {span.end, span.end};
    return {at == by_end_.begin() ? span.begin : std::max(span.begin, (--at)->first), span.end};
  }
  Span Below(Span span) const {
    const auto at = by_end_.upper_bound(span.begin);
    if (at == by_end_.end()) return span;
    return {span.begin, std::clamp(at->second.span.begin, span.begin, span.end)};
  }

  // The whole piece that holds an address.
  const Piece* At(std::uint64_t address) const {
    const Piece* piece = From(address);
    return piece != nullptr && piece->span.begin <= address ? piece : nullptr;
  }

  // The same, or failing that the next above it.
  const Piece* From(std::uint64_t address) const {
    const auto at = by_end_.upper_bound(address);
    return at == by_end_.end() ? nullptr : &at->second;
  }

  void Set(Span span, const Value& value) {
    Erase(span);
    Insert(span, value);
  }

  void Erase(Span span) {
    for (const Piece& piece : Within(span)) {
      const auto at = by_end_.upper_bound(piece.span.begin);
      const Span whole = at->second.span;
      by_end_.erase(at);
      Insert({whole.begin, piece.span.begin}, piece.value);
      Insert({piece.span.end, whole.end}, piece.value);
    }
  }

 private:
  void Insert(Span span, const Value& value) {
    if (!span.empty()) by_end_.emplace(span.end, Piece{span, value});
  }

  std::map<std::uint64_t, Piece> by_end_;
};

}  // namespace starlet::memory
