#include "check/c/module.h"

#include <vector>

#include "base/ascii.h"
#include "crtl/features.h"
#include "dialect/text.h"
#include "driver/build.h"

namespace starlet::check {
namespace {

using dialect::Cat;

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = TakeWhile(text, [](char c) { return c != '\n'; });
  TakePrefix(text, "\n");
  return line;
}

// A file's name, as a line marker has escaped it.
std::string Unescaped(std::string_view name) {
  std::string plain;
  while (!name.empty()) {
    const auto octal = TakePrefix(name, "\\") ? ParseUnsigned(name.substr(0, 3), 8) : std::nullopt;
    plain += octal ? static_cast<char>(*octal) : name.empty() ? '\\' : name[0];
    name.remove_prefix(std::min<size_t>(octal ? 3 : 1, name.size()));
  }
  return plain;
}

}  // namespace

Module::Module(const Compilation& compilation, Headers& headers)
    : text_(Compile(compilation, headers)), tokens_(text_), outline_(tokens_) {
  live_lines_[compilation.file];
  std::string_view file;
  std::set<int>* lines = nullptr;
  for (size_t at = 0; at < tokens_.size(); ++at) {
    const dialect::Token& token = tokens_[at];
    if (token.system || token.file.starts_with('<')) continue;
    if (lines == nullptr || token.file != file) lines = &live_lines_[Unescaped(file = token.file)];
    lines->insert(token.line);
  }
  FollowIncludes(headers);
  FindRefusals();
}

Finding Module::At(const dialect::Token& token, Verdict verdict, Subject subject,
                   std::string_view name, std::string_view note) const {
  return {Unescaped(token.file), token.line,       verdict, subject,
          std::string(name),     std::string(note)};
}

std::string Module::Compile(const Compilation& compilation, Headers& headers) {
  driver::Command command = compilation.command;
  command.options.insert(command.options.end(), {"-fsyntax-only", "-w"});
  command.inputs = {{compilation.file,
                     driver::Input::kC,
                     "none",
                     0,
                     {{"<qualifiers>", compilation.prelude}, ReadForSurvey(compilation.file)}}};
  command.find_header = [&](const dialect::Include& include, const std::string& includer) {
    return headers.Find(include, includer, compilation);
  };
  driver::Host host(driver::Host::Messages::kKept);
  std::string preprocessed;
  try {
    driver::Build(command, host, preprocessed);
  } catch (const driver::CompilerFailed&) {
    ReadErrors(host.TakeMessages(), compilation.file);
  }
  return preprocessed;
}

// Each is "FILE:LINE:[COLUMN:] [fatal ]error: TEXT", and is named after what its text first quotes.
void Module::ReadErrors(std::string_view messages, const std::string& file) {
  constexpr std::string_view kMark = "error: ";
  std::set<std::string_view> seen;
  for (std::string_view rest = messages; !rest.empty();) {
    std::string_view line = TakeLine(rest);
    const size_t mark = line.find(kMark);
    if (line.starts_with(' ') || mark == line.npos) continue;
    const std::string_view text = line.substr(mark + kMark.size());
    const std::string_view place = TakeWhile(line, [](char c) { return c != ':'; });
    TakePrefix(line, ":");
    const auto number = ParseUnsigned(TakeWhile(line, IsDigit));
    if (!number || !seen.insert(text).second) continue;
    std::string_view quoted = text.substr(std::min(text.find('\''), text.size()));
    TakePrefix(quoted, "'");
    const std::string_view name = TakeWhile(quoted, [](char c) { return c != '\''; });
    const bool is_system_name = name.find('$') != name.npos && text.find("undeclared") != text.npos;
    errors_.insert({std::string(place), static_cast<int>(*number), Verdict::kMissing,
                    Subject::kError, std::string(name.size() > 1 ? name : "error"),
                    is_system_name ? "no header here defines it; define it, or do without"
                                   : Cat("the compiler says: ", text)});
  }
  if (errors_.empty()) {
    errors_.insert({file, 1, Verdict::kMissing, Subject::kError, "error",
                    Cat("the compiler says: ", TakeLine(messages))});
  }
}

// The marker that returns from an included file has the number of the line after the #include.
void Module::FollowIncludes(const Headers& headers) {
  std::vector<const Finding*> entered;
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = TakeLine(rest);
    if (!line.starts_with("# ")) continue;
    const dialect::Tokens words(line.substr(1));
    if (words[1].text.size() < 2) continue;
    const std::string file = Unescaped(words[1].text.substr(1, words[1].text.size() - 2));
    if (words[2] == "1") entered.push_back(headers.FindingFor(file));
    if (words[2] != "2" || entered.empty()) continue;
    if (entered.back() != nullptr) {
      Finding finding = *entered.back();
      finding.file = file;
      finding.line = static_cast<int>(ParseUnsigned(words[0].text).value_or(1)) - 1;
      lacks_a_header_ |= finding.verdict != Verdict::kSupported;
      findings_.insert(std::move(finding));
    }
    entered.pop_back();
  }
}

void Module::FindRefusals() {
  const auto refuse = [&](const dialect::Token& token, std::string_view name,
                          std::string_view note) {
    findings_.insert(At(token, Verdict::kMissing, Subject::kFeature, name, note));
  };
  for (const dialect::Directive& directive : tokens_.directives()) {
    const auto words = dialect::Tokens::Of(directive);
    if (words[1] == "dictionary") {
      refuse(directive.token, "dictionary",
             "Linux has no data dictionary; declare the record in C");
    } else if (words[1] == "use_linkage") {
      refuse(directive.token, "use_linkage",
             "there is one way to call; pass the values as arguments");
    } else if (words[1] == kErrorPragma) {
      refuse(directive.token, "#error", Cat("the program says ", words[2].text));
    }
  }
  for (const dialect::Use& use : outline_.uses) {
    const dialect::Token& name = tokens_[use.token];
    if (use.declaration == nullptr && name.text.starts_with("__PAL_")) {
      refuse(name, name.text, "it calls Alpha's PALcode; only the queues of <builtins.h> are here");
    }
  }
  for (size_t at = 0; at < tokens_.size(); ++at) {
    const dialect::Token& token = tokens_[at];
    if (token.kind != dialect::Token::kString || token.system) continue;
    const crtl::Feature* feature = crtl::FeatureNamed(token.text.substr(1, token.text.size() - 2));
    if (feature != nullptr && !feature->Honors(1)) {
      findings_.insert(At(token, Verdict::kPartial, Subject::kFeature, feature->name,
                          "it cannot be enabled; see whether the program depends on it"));
    }
  }
}

}  // namespace starlet::check
