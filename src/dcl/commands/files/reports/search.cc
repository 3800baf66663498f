// SEARCH.
#include <algorithm>
#include <cstring>
#include <deque>

#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kSearch{
    {"SEARCH", SEARCH$_FACILITY}, STS$K_WARNING, SHR$_OPENIN, "SEARCH.LIS"};

constexpr std::uint32_t kUsualWindow = 5;

class Matcher {
 public:
  explicit Matcher(const Command& command)
      : strings_(command.Parameters(1)),
        rule_(command.Text("MATCH")),
        exact_(command.Has("EXACT")),
        wild_(command.Has("WILDCARD_MATCHING")),
        position_(command.Number("KEY.POSITION", 1, 1) - 1),
        size_(command.Number("KEY.SIZE", INT32_MAX, 1)) {
    for (std::string& each : strings_) {
      if (!exact_) each = Upcase(each);
      if (wild_) each.insert(0, 1, '*').push_back('*');
    }
  }

  bool Matches(std::string_view record) {
    text_ = record.substr(std::min(position_, record.size()), size_);
    if (!exact_) std::ranges::transform(text_, text_.begin(), ToUpper);
    const auto found = std::ranges::count_if(strings_, [&](const std::string& each) {
      return wild_ ? MatchesWildcard(text_, each)
                   : memmem(text_.data(), text_.size(), each.data(), each.size()) != nullptr;
    });
    const bool any = found > 0, all = found == std::ssize(strings_);
    if (rule_ == "AND" || rule_ == "NAND") return all == (rule_ == "AND");
    if (rule_ == "XOR" || rule_ == "EQV") return (any && !all) == (rule_ == "XOR");
    return any == (rule_ != "NOR");
  }

 private:
  std::vector<std::string> strings_;
  std::string rule_;
  bool exact_;
  bool wild_;
  std::size_t position_;
  std::size_t size_;
  std::string text_;
};

std::string Formatted(std::string_view record, std::string_view format) {
  constexpr std::string_view kNames =
      "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS "
      "RS US ";
  if (format == "PASSALL") return std::string(record);
  std::string text;
  for (const char c : record) {
    const bool lays_out = (c >= '\t' && c <= '\r') && !(c == '\f' && format == "NOFF");
    if (!IsControl(c) || (lays_out && format != "DUMP")) {
      text += c;
    } else if (c != '\0' || format != "NONULLS") {
      const std::size_t code = static_cast<unsigned char>(c);
      text.append("<").append(c > ' ' ? "DEL" : TrimBlanks(kNames.substr(3 * code, 3))).append(">");
    }
  }
  return text;
}

class Searcher {
 public:
  explicit Searcher(FileUtility& utility)
      : utility_(utility),
        command_(utility.command),
        matcher_(command_),
        format_(command_.Text("FORMAT")),
        numbers_(command_.Has("NUMBERS")),
        remaining_(command_.Has("REMAINING")),
        skip_(command_.Number("SKIP")),
        limit_(command_.Has("LIMIT") ? command_.Number("LIMIT", 0, 1) : UINT64_MAX) {
    if (!command_.Has("WINDOW")) return;
    const std::vector<std::string> window = command_.List("WINDOW");
    if (window.size() > 2) Fail(CLI$_IVVALU, window[2]);
    const std::uint32_t first = command_.Number("WINDOW", kUsualWindow);
    names_only_ = window.size() == 1 && first == 0;
    if (names_only_) return;
    before_ = window.size() == 2 ? first : (first - 1) / 2;
    after_ = window.size() == 2 ? ParseNumber(window[1]) : first / 2;
  }

  void Search(const ListedFile& file) {
    const std::shared_ptr<Records> input = utility_.session.files.Open({file.name.full()});
    const bool several = file.is_wild() || command_.Parameters(0).size() > 1;
    file_ = {.name = utility_.NameOf(file.name),
             .needs_heading = command_.Mentions("HEADING") ? command_.Has("HEADING") : several};
    ++files_;
    utility_.ReadAll(*input, [this](std::string& record) { return Take(record); });
    if (names_only_ && file_.matches > 0) utility_.Print("%s", file_.name);
    if (file_.records == 0 && !command_.Negates("WARNINGS")) {
      utility_.Remark("I-NULLFILE", "file " + file_.name + " contains no records");
    }
    if (!command_.Has("LOG")) return;
    utility_.Remark(file_.matches > 0 ? "S-MATCHED" : "S-NOMATCH",
                    absl::StrFormat("%s - %u record%s, %u match%s", file_.name, file_.records,
                                    file_.records == 1 ? "" : "s", file_.matches,
                                    file_.matches == 1 ? "" : "es"));
  }

  Status Conclude() {
    Session& session = utility_.session;
    if (command_.Has("STATISTICS")) {
      session.Print("");
      const std::pair<const char*, std::uint64_t> figures[] = {{"Files searched:", files_},
                                                               {"Records searched:", records_},
                                                               {"Characters searched:", bytes_},
                                                               {"Records matched:", matches_},
                                                               {"Lines printed:", lines_}};
      for (const auto& [label, count] : figures) session.Print("%-20s%12u", label, count);
    }
    if (matches_ > 0 || (files_ == 0 && utility_.has_failed())) return kNormal;
    if (!command_.Negates("WARNINGS")) session.Inform(Status{SEARCH$_NOMATCHES}, {});
    return Status{SEARCH$_NOMATCHES};
  }

 private:
  // False if the rest of the file cannot matter.
  bool Take(std::string& record) {
    const std::uint64_t number = ++file_.records;
    ++records_;
    bytes_ += record.size();
    if (file_.matches < limit_ && matcher_.Matches(record) && file_.skipped++ >= skip_) {
      ++file_.matches;
      ++matches_;
      std::uint64_t earlier = number - file_.held.size();
      for (const std::string& held : file_.held) Show(earlier++, held);
      file_.held.clear();
      file_.show_until = remaining_ ? UINT64_MAX : number + after_;
    }
    if (number <= file_.show_until) {
      Show(number, record);
    } else if (before_ > 0) {
      if (file_.held.size() == before_) file_.held.pop_front();
      file_.held.push_back(std::move(record));
    }
    return file_.matches < limit_ || number < file_.show_until;
  }

  void Show(std::uint64_t number, const std::string& record) {
    if (names_only_ || command_.Negates("OUTPUT")) return;
    if (std::exchange(file_.needs_heading, false)) {
      for (const std::string& line : {std::string(), std::string(30, '*'), file_.name, {}}) {
        utility_.Print("%s", line);
      }
    }
    const bool has_gap = file_.last_shown != 0 && number != file_.last_shown + 1;
    if (has_gap && before_ + after_ > 0 && !command_.Negates("HEADING")) {
      utility_.List(std::string(15, '*'));
    }
    file_.last_shown = number;
    ++lines_;
    utility_.List((numbers_ ? absl::StrFormat("%6u\t", number) : "") + Formatted(record, format_));
  }

  struct Progress {
    std::string name;
    bool needs_heading = false;
    std::uint64_t records = 0;
    std::uint64_t skipped = 0;
    std::uint64_t matches = 0;
    std::uint64_t show_until = 0;
    std::uint64_t last_shown = 0;
    std::deque<std::string> held = {};  // The records that a match would show before itself.
  };

  FileUtility& utility_;
  const Command& command_;
  Matcher matcher_;
  std::string format_;
  bool numbers_;
  bool remaining_;
  bool names_only_ = false;
  std::uint64_t skip_;
  std::uint64_t limit_;
  std::uint64_t before_ = 0;
  std::uint64_t after_ = 0;
  Progress file_;
  std::uint64_t files_ = 0, records_ = 0, bytes_ = 0, matches_ = 0, lines_ = 0;
};

Status SearchCommand(FileUtility& utility) {
  utility.Refuse({"HIGHLIGHT", "PAGE"});
  Searcher searcher(utility);
  utility.ForEach({.specs = utility.command.Parameters(0), .has_streams = true},
                  [&](const ListedFile& file) {
                    if (!file.is_wild() || !IsDirectory(file.name)) searcher.Search(file);
                  });
  return searcher.Conclude();
}

}  // namespace

void AddSearch(Session& session) {
  session.dcl.Add(session, Commands{{"SEARCH", FileCommand<kSearch, SearchCommand>}});
}

}  // namespace starlet::dcl
