// DIFFERENCES.
#include <algorithm>

#include "dcl/algorithms/comparison.h"
#include "dcl/commands/files/file_utility.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kDifferences{{"DIFF", DIFF$_FACILITY}, STS$K_SEVERE, SHR$_OPENIN, ".DIF"};

constexpr std::uint32_t kUsualMatch = 3;
constexpr std::uint32_t kLongestMatch = 255;

// The records that count, in three lists of one length.
struct Compared {
  std::string name;
  std::vector<std::string> essences = {};
  std::vector<std::string> records = {};
  std::vector<std::size_t> numbers = {};
};

std::string CommentMarks(const Command& command, const client::FileName& file) {
  constexpr std::pair<std::string_view, char> kNames[] = {
      {"COLON", ':'}, {"COMMA", ','}, {"EXCLAMATION", '!'}, {"FORM_FEED", '\f'},
      {"LEFT", '['},  {"RIGHT", ']'}, {"SEMI_COLON", ';'},  {"SLASH", '/'},
      {"SPACE", ' '}, {"TAB", '\t'}};
  std::string marks;
  for (const std::string& value : command.List("COMMENT_DELIMITER")) {
    const auto* named = std::ranges::find_if(
        kNames, [&](const auto& each) { return each.first.starts_with(value); });
    if (value.size() != 1 && (value.empty() || named == std::end(kNames))) Fail(CLI$_IVKEYW, value);
    marks += value.size() == 1 ? value[0] : named->second;
  }
  if (!marks.empty() || !(command.Has("IGNORE.COMMENTS") || command.Has("COMMENT_DELIMITER"))) {
    return marks;
  }
  return Upcase(file.type) == ".MAR" ? ";" : "!";
}

Compared Load(FileUtility& utility, const client::Naming& naming, client::FileName& name) {
  const Command& command = utility.command;
  const std::shared_ptr<Records> input = utility.session.files.Open(naming);
  if (input->file() != nullptr) name = input->file()->name();
  const Ignored ignored{command.Has("IGNORE.BLANK_LINES"),
                        command.Has("IGNORE.CASE"),
                        command.Has("IGNORE.FORM_FEEDS"),
                        command.Has("IGNORE.SPACING"),
                        command.Has("IGNORE.TRAILING_SPACES"),
                        command.Has("IGNORE.WHITE_SPACE"),
                        CommentMarks(command, name)};
  Compared file{input->file() != nullptr ? utility.NameOf(name) : input->name()};
  std::size_t number = 0;
  utility.ReadAll(*input, [&](std::string& record) {
    ++number;
    if (std::optional<std::string> essence = Essence(record, ignored)) {
      file.essences.push_back(*std::move(essence));
      file.records.push_back(std::move(record));
      file.numbers.push_back(number);
    }
    return true;
  });
  return file;
}

class DifferenceListing {
 public:
  DifferenceListing(FileUtility& utility, const Compared& master, const Compared& revision)
      : utility_(utility),
        files_{&master, &revision},
        parallel_(utility.command.Has("PARALLEL")),
        numbered_(!utility.command.Negates("NUMBER")),
        trailing_(parallel_ ? utility.command.Number("PARALLEL")
                            : utility.command.Number("MERGED", 1)),
        half_((utility.command.Number("WIDTH", utility.command.Has("OUTPUT") ? 132 : 80, 20, 1024) -
               3) /
              2) {}

  void Show(const Difference& difference) {
    const Stretch sides[] = {difference.master, difference.revision};
    if (parallel_) return ShowSideBySide(sides);
    for (const int side : {0, 1}) {
      utility_.List(std::string(side == 0 ? 12 : 6, '*'));
      utility_.Print("File %s", files_[side]->name);
      for (std::size_t i = sides[side].first; i < End(side, sides[side]); ++i) {
        const std::string number = absl::StrFormat("%5u   ", files_[side]->numbers[i]);
        utility_.List((numbered_ ? number : "") + files_[side]->records[i]);
      }
    }
    utility_.List(std::string(12, '*'));
  }

  void Conclude(std::size_t sections, std::size_t records) {
    if (sections > 0) utility_.List("");
    utility_.Print("Number of difference sections found: %u", sections);
    utility_.Print("Number of difference records found: %u", records);
    utility_.List("");
    std::string line = "DIFFERENCES /IGNORE=(";
    for (const std::string& word : utility_.command.List("IGNORE")) {
      line += (line.ends_with('(') ? "" : ",") + word;
    }
    utility_.Print("%s)/%s=%u-", line, parallel_ ? "PARALLEL" : "MERGED", trailing_);
    utility_.Print("    %s-", files_[0]->name);
    utility_.Print("    %s", files_[1]->name);
  }

 private:
  std::size_t End(int side, const Stretch& stretch) const {
    return std::min(stretch.end() + trailing_, files_[side]->records.size());
  }

  void Row(const std::string& left, const std::string& right) {
    const int width = static_cast<int>(half_);
    utility_.Print("%-*.*s | %.*s", width, width, left, width, right);
  }

  void ShowSideBySide(const Stretch (&sides)[2]) {
    if (!std::exchange(begun_, true)) Row("File " + files_[0]->name, "File " + files_[1]->name);
    std::string cells[2];
    for (const int side : {0, 1}) {
      const std::vector<std::size_t>& numbers = files_[side]->numbers;
      if (numbered_ && sides[side].first < numbers.size()) {
        cells[side] = absl::StrFormat("---- %u ", numbers[sides[side].first]);
      }
      cells[side].resize(half_, '-');
    }
    for (std::size_t row = 0;; ++row) {
      Row(cells[0], cells[1]);
      bool any = false;
      for (const int side : {0, 1}) {
        const bool has = sides[side].first + row < End(side, sides[side]);
        cells[side] = has ? files_[side]->records[sides[side].first + row] : "";
        std::ranges::replace(cells[side], '\t', ' ');
        any = any || has;
      }
      if (!any) return;
    }
  }

  FileUtility& utility_;
  const Compared* files_[2];
  bool parallel_;
  bool numbered_;
  bool begun_ = false;
  std::size_t trailing_;  // How many matching records follow each difference.
  std::size_t half_;
};

// With one file, the other is the version before it.
Status DifferencesCommand(FileUtility& utility) {
  const Command& command = utility.command;
  command.AllowOneOf({"MERGED", "PARALLEL"});
  client::FileName name;
  const Compared master = Load(utility, {command.Parameter(0)}, name);
  client::Naming second{command.Parameter(1), name.place() + name.name + name.type};
  if (!command.HasParameter(1)) {
    if (!name.on_disk) Fail(CLI$_INSFPRM);
    const auto number = [](const client::FileName& file) {
      return ParseNumber(file.version.substr(1));
    };
    client::FileSearch versions({second.defaults + ";*"});
    std::optional<client::FileName> lower;
    while ((lower = versions.Next()) && number(*lower) >= number(name)) continue;
    if (!lower)
      throw client::FileError{SHR$_OPENIN, name.place() + Upcase(name.name + name.type) + ";-1",
                              Status{RMS$_FNF}};
    second.spec = lower->full();
  }
  utility.NameListingAfter(name.name);
  const Compared revision = Load(utility, second, name);

  const std::uint32_t most = command.Number("MAXIMUM_DIFFERENCES", INT32_MAX, 1);
  DifferenceListing listing(utility, master, revision);
  std::size_t sections = 0, records = 0;
  for (const Difference& difference :
       Compare(master.essences, revision.essences,
               command.Number("MATCH", kUsualMatch, 1, kLongestMatch),
               command.Number("WINDOW", INT32_MAX, 1))) {
    listing.Show(difference);
    ++sections;
    records += std::max(difference.master.count, difference.revision.count);
    if (records >= most) break;
    utility.Poll();
  }
  listing.Conclude(sections, records);
  return Status{records >= most ? DIFF$_MAXDIF : records > 0 ? DIFF$_FILAREDIF : DIFF$_SAMEFILE};
}

}  // namespace

void AddDifferences(Session& session) {
  session.dcl.Add(session,
                  Commands{{"DIFFERENCES", FileCommand<kDifferences, DifferencesCommand>}});
}

}  // namespace starlet::dcl
