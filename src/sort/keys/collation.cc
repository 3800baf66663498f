#include "sort/keys/collation.h"

#include <sordef.h>

#include <algorithm>

#include "base/ascii.h"

namespace starlet::sort {
namespace {

constexpr Status kBadLetter{SOR$_COL_CHAR};
constexpr std::size_t kMostPlaces = 2048;

// Each character's code in EBCDIC, as POSIX has it for `dd conv=ebcdic`.
constexpr std::uint8_t kEbcdicCodes[256] = {
    0x00, 0x01, 0x02, 0x03, 0x37, 0x2d, 0x2e, 0x2f, 0x16, 0x05, 0x25, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f,
    0x10, 0x11, 0x12, 0x13, 0x3c, 0x3d, 0x32, 0x26, 0x18, 0x19, 0x3f, 0x27, 0x1c, 0x1d, 0x1e, 0x1f,
    0x40, 0x5a, 0x7f, 0x7b, 0x5b, 0x6c, 0x50, 0x7d, 0x4d, 0x5d, 0x5c, 0x4e, 0x6b, 0x60, 0x4b, 0x61,
    0xf0, 0xf1, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xf7, 0xf8, 0xf9, 0x7a, 0x5e, 0x4c, 0x7e, 0x6e, 0x6f,
    0x7c, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0xd1, 0xd2, 0xd3, 0xd4, 0xd5, 0xd6,
    0xd7, 0xd8, 0xd9, 0xe2, 0xe3, 0xe4, 0xe5, 0xe6, 0xe7, 0xe8, 0xe9, 0xad, 0xe0, 0xbd, 0x9a, 0x6d,
    0x79, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96,
    0x97, 0x98, 0x99, 0xa2, 0xa3, 0xa4, 0xa5, 0xa6, 0xa7, 0xa8, 0xa9, 0xc0, 0x4f, 0xd0, 0x5f, 0x07,
    0x20, 0x21, 0x22, 0x23, 0x24, 0x15, 0x06, 0x17, 0x28, 0x29, 0x2a, 0x2b, 0x2c, 0x09, 0x0a, 0x1b,
    0x30, 0x31, 0x1a, 0x33, 0x34, 0x35, 0x36, 0x08, 0x38, 0x39, 0x3a, 0x3b, 0x04, 0x14, 0x3e, 0xe1,
    0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48, 0x49, 0x51, 0x52, 0x53, 0x54, 0x55, 0x56, 0x57,
    0x58, 0x59, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0x70, 0x71, 0x72, 0x73, 0x74, 0x75,
    0x76, 0x77, 0x78, 0x80, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f, 0x90, 0x6a, 0x9b, 0x9c, 0x9d, 0x9e,
    0x9f, 0xa0, 0xaa, 0xab, 0xac, 0x4a, 0xae, 0xaf, 0xb0, 0xb1, 0xb2, 0xb3, 0xb4, 0xb5, 0xb6, 0xb7,
    0xb8, 0xb9, 0xba, 0xbb, 0xbc, 0xa1, 0xbe, 0xbf, 0xca, 0xcb, 0xcc, 0xcd, 0xce, 0xcf, 0xda, 0xdb,
    0xdc, 0xdd, 0xde, 0xdf, 0xea, 0xeb, 0xec, 0xed, 0xee, 0xef, 0xfa, 0xfb, 0xfc, 0xfd, 0xfe, 0xff};

// The DEC Multinational capitals from 0xC0 on, without their marks. The small letters follow them
// by 0x20. A blank is no letter, and a dot is a ligature or has no capital.
constexpr std::uint8_t kFirstCapital = 0xc0;
constexpr std::uint8_t kCaseBit = 0x20;
constexpr std::string_view kBareCapitals = "AAAAAA.CEEEEIIII NOOOOO.OUUUUY  ";

constexpr bool IsMultinationalLetter(std::uint8_t c) {
  return c >= kFirstCapital ? kBareCapitals[c % kCaseBit] != ' ' : IsLetter(static_cast<char>(c));
}

std::string LetterOf(unsigned code) { return {static_cast<char>(code)}; }

// Writes weights so that their end compares as endless padding would. A pad becomes one of two
// values, by whether the next weight that is no pad is lower or higher; the end is between those.
class PaddedWriter {
 public:
  PaddedWriter(unsigned pad, std::string& key) : pad_(pad), key_(key) {}
  PaddedWriter(const PaddedWriter&) = delete;
  PaddedWriter& operator=(const PaddedWriter&) = delete;

  void Add(unsigned weight) {
    if (weight == pad_) {
      ++pads_;
      return;
    }
    const unsigned lift = weight > pad_ ? 2 : 0;
    for (; pads_ > 0; --pads_) Write(pad_ + lift);
    Write(weight + lift);
  }

  void End() { Write(pad_ + 1); }

 private:
  void Write(unsigned word) {
    key_ += static_cast<char>(word >> 8);
    key_ += static_cast<char>(word);
  }

  unsigned pad_;
  std::size_t pads_ = 0;
  std::string& key_;
};

// A further comparison of the same text, by a function of each character's code.
void AppendCodes(std::string_view text, char pad, unsigned (*code)(std::uint8_t),
                 std::string& key) {
  PaddedWriter writer(code(static_cast<std::uint8_t>(pad)), key);
  for (const char c : text) writer.Add(code(static_cast<std::uint8_t>(c)));
  writer.End();
}

unsigned CodeItself(std::uint8_t c) { return c; }
unsigned CapitalCode(std::uint8_t c) { return IsMultinationalLetter(c) ? c & ~kCaseBit : c; }
unsigned SmallFirstCode(std::uint8_t c) { return IsMultinationalLetter(c) ? c ^ kCaseBit : c; }

}  // namespace

CollatingSequence::CollatingSequence(Kind kind)
    : multinational_(kind == Kind::kMultinational), breaks_ties_(multinational_) {
  if (kind == Kind::kEmpty) return;
  for (Place code = 0; code < 256; ++code) {
    order_.push_back(code);
    letters_[LetterOf(code)] = {kind == Kind::kEbcdic ? Place{kEbcdicCodes[code]} : code};
  }
  if (multinational_) EquateDiacritics();
}

void CollatingSequence::EquateDiacritics() {
  Fold();
  for (unsigned code = kFirstCapital; code < 256; ++code) {
    const char bare = kBareCapitals[code % kCaseBit];
    if (IsLetter(bare)) letters_[LetterOf(code)] = {static_cast<Place>(bare)};
  }
  letters_["\xc6"] = letters_["\xe6"] = {'A', 'E'};
  letters_["\xd7"] = letters_["\xf7"] = {'O', 'E'};
  letters_["\xdf"] = {'S', 'S'};
}

Result<CollatingSequence::Place> CollatingSequence::NewPlace(std::size_t position) {
  if (order_.size() == kMostPlaces) return Status{SOR$_COL_CMPLX};
  const auto place = static_cast<Place>(order_.size());
  order_.insert(order_.begin() + static_cast<std::ptrdiff_t>(position), place);
  return place;
}

Status CollatingSequence::Append(const std::string& letter) {
  if (letters_.contains(letter)) return kBadLetter;
  const Place place = TRY(NewPlace(order_.size()));
  letters_[letter] = {place};
  return kNormal;
}

Status CollatingSequence::Modify(const std::string& letter, char relation,
                                 const std::string& other) {
  std::vector<Place> places;
  if (const auto whole = letters_.find(other); whole != letters_.end()) {
    places = whole->second;
  } else {
    for (const char c : other) {
      const auto part = letters_.find({c});
      if (part == letters_.end()) return kBadLetter;
      places.insert(places.end(), part->second.begin(), part->second.end());
    }
  }
  if (places.size() > 2) return Status{SOR$_COL_THREE};
  if (relation != '=') {
    if (places.size() != 1) return kBadLetter;
    const std::size_t position = std::ranges::find(order_, places[0]) - order_.begin();
    places[0] = TRY(NewPlace(relation == '>' ? position + 1 : position));
  }
  letters_[letter] = places;
  return kNormal;
}

void CollatingSequence::Fold() {
  for (const auto& [letter, places] : std::map(letters_)) {
    if (letter != Upcase(letter)) continue;
    for (const char first : {letter.front(), ToLower(letter.front())}) {
      for (const char last : {letter.back(), ToLower(letter.back())}) {
        letters_[letter.size() == 1 ? std::string{first} : std::string{first, last}] = places;
      }
    }
  }
}

Result<Collation> Collation::Make(const CollatingSequence& sequence, char pad) {
  std::vector<Weight> weight_of(sequence.order_.size());
  Weight next = 1;
  for (const CollatingSequence::Place place : sequence.order_) weight_of[place] = next++;

  Collation collation;
  for (const auto& [letter, places] : sequence.letters_) {
    Weights& weights = letter.size() == 1 ? collation.singles_[static_cast<std::uint8_t>(letter[0])]
                                          : collation.doubles_[letter];
    for (std::size_t i = 0; i < places.size(); ++i) weights[i] = weight_of[places[i]];
  }
  if (collation.singles_[static_cast<std::uint8_t>(pad)][1] != 0) return Status{SOR$_COL_PAD};
  collation.pad_ = pad;
  collation.multinational_ = sequence.multinational_;
  collation.breaks_ties_ = sequence.breaks_ties_;
  collation.bytewise_ = collation.doubles_.empty() && !sequence.breaks_ties_;
  collation.plain_ = pad == 0;
  for (unsigned code = 0; code < 256; ++code) {
    const auto [first, second] = collation.singles_[code];
    if (first == 0 || first > 256 || second != 0) collation.bytewise_ = false;
    if (first != code + 1 || !collation.bytewise_) collation.plain_ = false;
  }
  return collation;
}

void Collation::Append(std::string_view text, std::size_t width, std::string& key) const {
  const auto byte_of = [&](char c) {
    return static_cast<char>(singles_[static_cast<std::uint8_t>(c)][0] - 1);
  };
  if (bytewise_ && (width != 0 || byte_of(pad_) == 0)) {
    const std::size_t start = key.size();
    key.append(std::max(width, text.size()), byte_of(pad_));
    std::ranges::transform(text, key.data() + start, byte_of);
    return;
  }
  AppendWeights(text, key);
  if (!breaks_ties_) return;
  if (multinational_) AppendCodes(text, pad_, CapitalCode, key);
  AppendCodes(text, pad_, multinational_ ? SmallFirstCode : CodeItself, key);
}

void Collation::AppendWeights(std::string_view text, std::string& key) const {
  PaddedWriter writer(singles_[static_cast<std::uint8_t>(pad_)][0], key);
  while (!text.empty()) {
    const auto pair = doubles_.find(text.substr(0, 2));
    const bool is_pair = pair != doubles_.end();
    for (const Weight weight :
         is_pair ? pair->second : singles_[static_cast<std::uint8_t>(text[0])]) {
      if (weight != 0) writer.Add(weight);
    }
    text.remove_prefix(is_pair ? 2 : 1);
  }
  writer.End();
}

}  // namespace starlet::sort
