#include "verbs/cc/compilation.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "base/ascii.h"
#include "dialect/text.h"
#include "driver/build.h"
#include "rms/client/record_file.h"
#include "sources/files.h"
#include "text/file_spec.h"
#include "text/line_reader.h"
#include "verbs/cc/diagnostics.h"
#include "verbs/cc/headers.h"
#include "verbs/frame/files.h"

namespace starlet::cc {
namespace {

using dialect::Cat;
using driver::Source;
using driver::operator+=;  // NOLINT(misc-unused-using-decls): it is used
using verbs::Severity;

constexpr char kPreludeName[] = "<qualifiers>";
constexpr std::uint32_t kDefaultErrorLimit = 30;

std::string SpecOf(const std::string& path) {
  if (!path.starts_with('/') && !sources::IsFile(path)) return path;
  return FormatFileSpec(
      FileSpecOfPath(std::filesystem::absolute(path).lexically_normal().string()));
}

std::string WithoutTabs(std::string_view line) {
  std::string spaced;
  for (const char c : line)
    spaced += c == '\t' ? std::string(8 - spaced.size() % 8, ' ') : std::string(1, c);
  return spaced;
}

class Compilation {
 public:
  Compilation(const Unit& unit, const Architecture& architecture, verbs::Messages& messages)
      : unit_(unit), command_(DriverCommandFor(unit, architecture)), messages_(messages) {
    command_.options += DiagnosticOptions();
    command_.find_header = [this](const dialect::Include& include, const std::string& includer) {
      const std::string& primary = sources_.front().name;
      std::optional<Source> header =
          headers_.Find(include, includer == kPreludeName ? primary : includer, primary);
      if (header) read_.emplace(header->name, header->bytes);
      return header;
    };
  }

  void Run(std::string& place) {
    ReadSources(place);
    const bool only_preprocesses = unit_.Has("PREPROCESS_ONLY");
    if (only_preprocesses) command_.goal = driver::Goal::kPreprocess;
    command_.note->name = Upcase(name_.name);

    std::optional<std::string> object;
    try {
      object =
          unit_.Has("PLUS_LIST_OPTIMIZE") && !only_preprocesses ? BuildApart() : Build(sources_);
    } catch (const driver::CompilerFailed&) {
      object.reset();
    }
    const bool has_errors = Report(/*failed=*/!object);
    if (unit_.Has("LIST")) verbs::WriteText(Output("LIST", ".LIS"), Listing());
    if (has_errors || !object) return;
    if (unit_.Has("MMS_DEPENDENCIES"))
      verbs::WriteText(Output("MMS_DEPENDENCIES.FILE", ".MMS"), Dependencies());
    if (only_preprocesses) {
      verbs::WriteText(Output("PREPROCESS_ONLY", unit_.is_cxx() ? ".IXX" : ".I"), Preprocessed());
    } else if (!unit_.Negates("OBJECT")) {
      verbs::WriteBinary(Output("OBJECT", ".OBJ"), *object);
    }
  }

 private:
  client::Naming Output(std::string_view qualifier, std::string_view type) const {
    return verbs::NamedAfter(name_, type, unit_.Text(qualifier));
  }

  void ReadSources(std::string& place) {
    for (const cld::Command& file : unit_.files()) {
      if (file.Has("LIBRARY")) continue;
      const client::Naming naming =
          verbs::InList(file.Parameter(0), unit_.is_cxx() ? ".CXX" : ".C", place);
      client::Text text = client::ReadText(naming);
      if (sources_.empty()) name_ = text.name;
      place = text.name.place();
      sources_.push_back(
          {verbs::PathOnDisk(text.name).value_or(naming.spec), std::move(text.bytes)});
      read_.emplace(sources_.back().name, sources_.back().bytes);
    }
    if (sources_.empty()) throw verbs::Refusal{"NOSOURCE", "the command names no source file"};
  }

  std::string Prelude() const {
    std::string prelude = PreludeFor(unit_);
    for (const std::string& header : unit_.List("FIRST_INCLUDE"))
      prelude += "#include \"" + header + "\"\n";
    return prelude;
  }

  // Returns the object's bytes.
  std::string Build(const std::vector<Source>& files) {
    std::vector<Source> parts{{kPreludeName, Prelude()}};
    parts.insert(parts.end(), files.begin(), files.end());
    command_.inputs = {{files.front().name,
                        unit_.is_cxx() ? driver::Input::kCxx : driver::Input::kC, "none", 0,
                        std::move(parts)}};
    command_.output = host_.Scratch("output");
    driver::Build(command_, host_, preprocessed_);
    return sources::ReadFile(*command_.output);
  }

  // Each file is compiled by itself, and the results are made one module.
  std::string BuildApart() {
    const std::string whole = host_.Scratch("output");
    driver::Words arguments{command_.m32 ? "-m32" : "-m64", "-r", "-nostdlib", "-o", whole};
    std::string all;
    for (const Source& source : sources_) {
      Build({source});
      arguments.push_back(command_.output.value_or(""));
      all += preprocessed_;
    }
    preprocessed_ = std::move(all);
    host_.Run(arguments);
    return sources::ReadFile(whole);
  }

  // Returns whether there was an error.
  bool Report(bool failed) {
    const std::string host_messages = host_.TakeMessages();
    diagnostics_ = DiagnosticsIn(host_messages, unit_);
    const std::uint32_t limit =
        unit_.Negates("ERROR_LIMIT")
            ? 0
            : unit_.View("ERROR_LIMIT").Number("ERROR_LIMIT", kDefaultErrorLimit);
    std::uint32_t errors = 0;
    for (const Diagnostic& each : diagnostics_) {
      const std::string place =
          each.line == 0 ? "" : Cat("\nat line number ", each.line, " in file ", SpecOf(each.file));
      messages_.Say(each.severity, each.ident, each.text + place, SourceLine(each));
      if (each.severity >= Severity::kError && ++errors == limit) {
        messages_.Say(Severity::kFatal, "ERRORLIM",
                      Cat("the limit of ", limit, " errors has been reached"));
        break;
      }
    }
    if (failed && errors == 0)
      messages_.Say(Severity::kFatal, "HOSTFAIL",
                    "the host's compiler has failed\n" + host_messages);
    return failed || errors > 0;
  }

  const std::vector<std::string>& LinesOf(const std::string& name) {
    const auto [lines, is_new] = lines_.try_emplace(name);
    if (is_new && read_.contains(name)) lines->second = SplitLines(read_[name]);
    return lines->second;
  }

  std::string SourceLine(const Diagnostic& diagnostic) {
    const std::vector<std::string>& lines = LinesOf(diagnostic.file);
    return diagnostic.line - 1 < lines.size()
               ? Cat("\n", WithoutTabs(lines[diagnostic.line - 1]), "\n")
               : "";
  }

  std::string Listing() {
    std::multimap<std::pair<std::string, unsigned>, const Diagnostic*> by_place;
    for (const Diagnostic& each : diagnostics_)
      by_place.emplace(std::pair(each.file, each.line), &each);
    std::string listing;
    const auto show = [&](const Diagnostic& each) {
      listing += Cat("%", each.ident, ", ", each.text, "\n");
    };
    for (const Source& source : sources_) {
      listing += "Source Listing  " + SpecOf(source.name) + "\n\n";
      unsigned number = 0;
      for (const std::string& line : LinesOf(source.name)) {
        listing += Cat(FormatUnsigned(++number, 10, 7, ' '), " ", line, "\n");
        const auto [first, end] = by_place.equal_range({source.name, number});
        std::for_each(first, end, [&](const auto& entry) { show(*entry.second); });
        by_place.erase(first, end);
      }
    }
    for (const auto& [place, each] : by_place) {
      listing += Cat("\nAt line number ", place.second, " in file ", SpecOf(place.first), "\n");
      show(*each);
    }
    return listing;
  }

  // Calls `visit` with each line of the preprocessed text from the prelude on, and if it is a line
  // marker, with the file that it names.
  template <typename Visit>
  void ForEachPreprocessedLine(Visit visit) const {
    std::string_view rest = preprocessed_;
    rest.remove_prefix(std::min(rest.find("# 1 " + dialect::Quoted(kPreludeName)), rest.size()));
    for (; !rest.empty(); TakePrefix(rest, "\n")) {
      const std::string_view line = TakeWhile(rest, [](char c) { return c != '\n'; });
      const bool is_marker = line.starts_with("# ") && line.find('"') < line.rfind('"');
      visit(line, is_marker ? line.substr(0, line.rfind('"')).substr(line.find('"') + 1) : "");
    }
  }

  std::string Preprocessed() const {
    std::string text;
    ForEachPreprocessedLine([&](std::string_view line, std::string_view file) {
      if (file.empty() || !unit_.Negates("LINE_DIRECTIVES")) text += Cat(line, "\n");
    });
    return text;
  }

  std::string Dependencies() const {
    std::string target = unit_.Text("MMS_DEPENDENCIES.TARGET");
    if (target == ".OBJ") target = client::ParseSyntax(Output("OBJECT", ".OBJ")).full();
    if (target.empty()) target = name_.name + ".OBJ";
    std::set<std::string> seen;
    std::string rules;
    ForEachPreprocessedLine([&](std::string_view, std::string_view file) {
      const std::string path(file);
      const bool is_wanted =
          read_.contains(path) ||
          (file.starts_with('/') && !unit_.Negates("MMS_DEPENDENCIES.SYSTEM_INCLUDE_FILES"));
      if (is_wanted && seen.insert(path).second && sources::IsFile(path))
        rules += Cat(target, " :\t", SpecOf(path).substr(0, SpecOf(path).rfind(';')), "\n");
    });
    return rules;
  }

  const Unit& unit_;
  driver::Command command_;
  verbs::Messages& messages_;
  HeaderSearch headers_{unit_};
  driver::Host host_{driver::Host::Messages::kKept};
  client::FileName name_;  // Of the first source.
  std::vector<Source> sources_;
  std::map<std::string, std::string> read_;  // The program's own files.
  std::map<std::string, std::vector<std::string>> lines_;
  std::string preprocessed_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace

void Compile(const Unit& unit, const Architecture& architecture, std::string& place,
             verbs::Messages& messages) {
  Compilation(unit, architecture, messages).Run(place);
}

}  // namespace starlet::cc
