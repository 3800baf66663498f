#include "dcl/algorithms/pipe_syntax.h"

#include <algorithm>
#include <optional>

#include "base/ascii.h"
#include "cld/failure.h"
#include "cld/scanner.h"

namespace starlet::dcl {
namespace {

using cld::Fail;

constexpr int kDeepestSubshell = 16;

class PipeParser {
 public:
  explicit PipeParser(std::string_view line) : line_(line) {}

  std::vector<PipeJob> Line() {
    std::vector<PipeJob> jobs = Jobs();
    if (Peek() == ')') Fail(CLI$_UNTERMSUBSH);
    return jobs;
  }

 private:
  std::vector<PipeJob> Jobs() {
    std::vector<PipeJob> jobs;
    do {
      const std::size_t start = at_;
      PipeJob& job = jobs.emplace_back();
      for (auto when = std::optional(Pipeline::When::kAlways); when; when = Separator()) {
        job.pipelines.push_back({*when, Segments()});
      }
      job.text = Since(start);
      job.in_background = Take("&");
      SkipBlanks();
    } while (at_ < line_.size() && Peek() != ')');
    return jobs;
  }

  std::optional<Pipeline::When> Separator() {
    if (Take("&&")) return Pipeline::When::kAfterSuccess;
    if (Take("||")) return Pipeline::When::kAfterFailure;
    if (Take(";")) return Pipeline::When::kAlways;
    return std::nullopt;
  }

  std::vector<PipeSegment> Segments() {
    std::vector<PipeSegment> segments;
    for (bool piped = true; piped;) {
      if (segments.size() == kMostPipeSegments) Fail(CLI$_TOOMANYPIPCMD);
      const PipeSegment& segment = segments.emplace_back(Segment());
      const bool first = segments.size() == 1;
      piped = Peek(1) != '|' && Take("|");
      if (segment.command.empty()) Fail(piped || !first ? CLI$_NULLPIPE : CLI$_INVNULLCMD);
      if ((!first && !segment.files[0].empty()) || (piped && !segment.files[1].empty())) {
        Fail(CLI$_INVREDSYN, segment.text);
      }
    }
    return segments;
  }

  PipeSegment Segment() {
    SkipBlanks();
    const std::size_t start = at_;
    PipeSegment segment{.command = {}, .is_subshell = Take("(")};
    if (segment.is_subshell) segment.command = Subshell();
    for (;;) {
      const std::string words = Words(/*one=*/false);
      if (segment.is_subshell && !words.empty()) Fail(CLI$_PARMDEL, words);
      if (!words.empty()) segment.command.append(segment.command.empty() ? "" : " ").append(words);
      const int stream = Take("<") ? 0 : Take(">") ? 1 : Take("2>") ? 2 : -1;
      if (stream < 0) break;
      if (!segment.files[stream].empty()) Fail(CLI$_DUPREDSYN);
      SkipBlanks();
      segment.files[stream] = Words(/*one=*/true);
      std::erase(segment.files[stream], '"');
      if (segment.files[stream].empty()) Fail(CLI$_INCREDSYN);
    }
    std::string_view rest = segment.command;
    const std::string_view word = TakeWhile(rest, cld::IsNameCharacter);
    if (!word.empty() && rest.starts_with(':') && !rest.starts_with(":=")) {
      Fail(CLI$_LBLNOTALLINPIP, word);
    }
    segment.text = Since(start);
    return segment;
  }

  std::string Subshell() {
    if (++depth_ > kDeepestSubshell) Fail(CLI$_COMPLX);
    const std::size_t start = at_;
    Jobs();
    std::string inside = Since(start);
    if (!Take(")")) Fail(CLI$_UNTERMSUBSH);
    --depth_;
    return inside;
  }

  // Up to the next operator. There is none within quotation marks or a command's own parentheses.
  std::string Words(bool one) {
    const std::size_t start = at_;
    bool quoted = false;
    for (int open = 0; at_ < line_.size(); ++at_) {
      if (Peek() == '"') quoted = !quoted;
      if (quoted) continue;
      if (const std::size_t length = DirectoryLength(); length > 0) {
        at_ += length - 1;
      } else if (Peek() == '^' && at_ + 1 < line_.size()) {
        ++at_;
      } else if (open == 0 && (AtOperator() || (one && IsBlank(Peek())))) {
        break;
      } else {
        open += (Peek() == '(') - (Peek() == ')');
      }
    }
    return Since(start);
  }

  // A semicolon in a word starts a version, and an ampersand before one is a substitution.
  bool AtOperator() const {
    const bool starts_word = at_ == 0 || IsBlank(line_[at_ - 1]) || line_[at_ - 1] == ')';
    switch (Peek()) {
      case ';':
        return starts_word;
      case '2':
        return starts_word && Peek(1) == '>';
      case '&':
        return !cld::IsNameCharacter(Peek(1));
      default:
        return std::string_view("|<>)").find(Peek()) != std::string_view::npos;
    }
  }

  // Of a directory in angle brackets, if one comes next.
  std::size_t DirectoryLength() const {
    if (Peek() != '<') return 0;
    const std::size_t end = line_.find_first_of("<> \t|", at_ + 1);
    return end != line_.npos && line_[end] == '>' ? end + 1 - at_ : 0;
  }

  char Peek(std::size_t ahead = 0) const {
    return at_ + ahead < line_.size() ? line_[at_ + ahead] : '\0';
  }
  bool Take(std::string_view text) {
    if (!line_.substr(at_).starts_with(text)) return false;
    at_ += text.size();
    return true;
  }
  void SkipBlanks() {
    while (IsBlank(Peek())) ++at_;
  }
  std::string Since(std::size_t start) const {
    return std::string(TrimBlanks(line_.substr(start, at_ - start)));
  }

  std::string_view line_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

std::vector<PipeJob> ParsePipe(std::string_view line) { return PipeParser(line).Line(); }

}  // namespace starlet::dcl
