#include "sort/specification/collating_clause.h"

#include <sordef.h>

#include <cstdint>
#include <string>
#include <vector>

#include "text/keywords.h"

namespace starlet::sort {
namespace {

std::string ReadLetter(Scanner& scanner) {
  std::string letter = scanner.Characters();
  if (letter.empty()) scanner.Fail(Status{SOR$_COL_CHAR});
  if (letter.size() > 2) scanner.Fail(Status{SOR$_COL_THREE});
  return letter;
}

// One letter, or a range of single characters.
std::vector<std::string> ReadLetters(Scanner& scanner) {
  const std::string first = ReadLetter(scanner);
  if (!scanner.Take('-')) return {first};
  const std::string last = ReadLetter(scanner);
  if (first.size() != 1 || last.size() != 1 || last < first) scanner.Fail(Status{SOR$_COL_CHAR});
  std::vector<std::string> letters;
  for (int code = std::uint8_t(first[0]); code <= std::uint8_t(last[0]); ++code) {
    letters.emplace_back(1, static_cast<char>(code));
  }
  return letters;
}

CollatingSequence ReadSequence(Scanner& scanner) {
  using Kind = CollatingSequence::Kind;
  if (scanner.AtName()) {
    const KeywordMatch name = MatchKeyword(CollatingSequence::kNames, scanner.Name());
    scanner.Require(static_cast<bool>(name));
    return CollatingSequence(static_cast<Kind>(name.index));
  }
  CollatingSequence sequence(Kind::kEmpty);
  scanner.List([&] {
    for (const std::string& letter : ReadLetters(scanner)) {
      if (const Status status = sequence.Append(letter); !status.ok()) scanner.Fail(status);
    }
  });
  return sequence;
}

void ReadModification(Scanner& scanner, CollatingSequence& sequence) {
  const std::string letter = ReadLetter(scanner);
  const char relation = scanner.Take('<') ? '<' : scanner.Take('>') ? '>' : '=';
  if (relation == '=') scanner.Expect('=');
  const Status status = sequence.Modify(letter, relation, ReadLetter(scanner));
  if (!status.ok()) scanner.Fail(status);
}

}  // namespace

void ReadCollatingClause(Scanner& scanner, CollatingSequence& sequence) {
  scanner.List([&] {
    const std::string_view word =
        scanner.Keyword("SEQUENCE MODIFICATION IGNORE FOLD TIE_BREAK NOTIE_BREAK");
    if (word == "FOLD") return sequence.Fold();
    if (word.ends_with("TIE_BREAK")) return sequence.set_breaks_ties(word == "TIE_BREAK");
    scanner.ExpectEquals();
    if (word == "SEQUENCE") {
      sequence = ReadSequence(scanner);
    } else if (word == "MODIFICATION") {
      scanner.List([&] { ReadModification(scanner, sequence); });
    } else {
      scanner.List([&] {
        for (const std::string& letter : ReadLetters(scanner)) sequence.Ignore(letter);
      });
    }
  });
}

}  // namespace starlet::sort
