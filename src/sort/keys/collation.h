// The order of characters.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"

namespace starlet::sort {

// A collating sequence as it is defined. A *letter* is one character, or two that collate as one.
class CollatingSequence {
 public:
  enum class Kind { kAscii, kEbcdic, kMultinational, kEmpty };
  static constexpr std::string_view kNames = "ASCII EBCDIC MULTINATIONAL";  // In Kind's order.

  CollatingSequence() : CollatingSequence(Kind::kAscii) {}
  explicit CollatingSequence(Kind kind);

  // Adds a letter that is not yet there, after all the others.
  Status Append(const std::string& letter);

  // Puts `letter` just before (<), with (=) or just after (>) `other`. It may also be equated to
  // two letters in a row.
  Status Modify(const std::string& letter, char relation, const std::string& other);

  void Ignore(const std::string& letter) { letters_[letter].clear(); }
  void Fold();
  void set_breaks_ties(bool breaks) { breaks_ties_ = breaks; }

 private:
  friend class Collation;
  using Place = std::uint16_t;  // A name for a position in the order, which others do not shift.

  Result<Place> NewPlace(std::size_t position);
  void EquateDiacritics();

  std::map<std::string, std::vector<Place>> letters_;
  std::vector<Place> order_;
  bool multinational_;
  bool breaks_ties_;
};

// Turns text into bytes that are in the text's order. Of two texts, the shorter is taken to be
// padded.
class Collation {
 public:
  // SOR$_COL_PAD if `pad` collates as two letters.
  static Result<Collation> Make(const CollatingSequence& sequence, char pad);

  // Whether text is its own key, when it is padded with nulls.
  bool is_plain() const { return plain_; }

  // `width` is the size of the longest text that it will be compared with. It is 0 if that is not
  // known, which is allowed only if the result is the end of an ascending key.
  void Append(std::string_view text, std::size_t width, std::string& key) const;

 private:
  using Weight = std::uint16_t;
  using Weights = std::array<Weight, 2>;  // They count from 1, and 0 is none.

  void AppendWeights(std::string_view text, std::string& key) const;

  std::array<Weights, 256> singles_{};
  std::map<std::string, Weights, std::less<>> doubles_;
  char pad_ = 0;
  bool multinational_ = false;
  bool breaks_ties_ = false;
  bool bytewise_ = false;  // Each character's weight is one byte of the key.
  bool plain_ = false;
};

}  // namespace starlet::sort
