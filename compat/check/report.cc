#include "check/report.h"

#include "base/ascii.h"
#include "dialect/text.h"
#include "text/line_reader.h"

namespace starlet::check {
namespace {

using dialect::Cat;

struct Spelling {
  Verdict verdict;
  std::string_view text;
  std::string_view json;
};

constexpr Spelling kVerdicts[] = {{Verdict::kSupported, "supported", "supported"},
                                  {Verdict::kPartial, "partly supported", "partial"},
                                  {Verdict::kMissing, "missing", "missing"},
                                  {Verdict::kNeedsM32, "needs -m32", "needs_m32"}};
constexpr std::string_view kSubjects[] = {"routine", "header",  "feature",
                                          "data",    "command", "error"};

const Spelling& SpellingOf(Verdict verdict) { return kVerdicts[static_cast<size_t>(verdict)]; }

std::set<std::string_view> NamesWith(Verdict verdict, const Findings& findings) {
  std::set<std::string_view> names;
  for (const Finding& finding : findings) {
    if (finding.verdict == verdict) names.insert(finding.name);
  }
  return names;
}

// What is not UTF-8 is taken as Latin-1.
std::string JsonString(std::string_view text) {
  const bool is_utf8 = IsUtf8(text);
  std::string json = "\"";
  for (const char c : text) {
    if (IsControl(c) || c == '"' || c == '\\' || (!is_utf8 && !dialect::IsAscii(c))) {
      json += "\\u" + FormatUnsigned(static_cast<unsigned char>(c), 16, 4);
    } else {
      json += c;
    }
  }
  return json + '"';
}

}  // namespace

std::string TextReport(const Survey& survey) {
  const Findings& findings = survey.findings;
  const size_t files = survey.checked.size();
  std::string text;
  for (const Finding& each : findings) {
    text += Cat(each.file, ":", each.line, ": ", SpellingOf(each.verdict).text, ": ", each.name,
                each.note.empty() ? "" : ": ", each.note, "\n");
  }
  text += Cat(findings.empty() ? "" : "\n", "Checked ", files, files == 1 ? " file\n" : " files\n");
  if (!survey.skipped.empty()) {
    text += Cat("Skipped ", survey.skipped.size(), " that no procedure compiles:");
    for (const std::string& file : survey.skipped) text += ' ' + file;
    text += '\n';
  }
  for (const Spelling& spelling : kVerdicts) {
    const std::set<std::string_view> names = NamesWith(spelling.verdict, findings);
    text += Cat(RightJustify(Cat(names.size()), 5), " ", spelling.text);
    if (spelling.verdict != Verdict::kSupported) {
      for (const std::string_view name : names)
        text += Cat(name == *names.begin() ? ": " : " ", name);
    }
    text += '\n';
  }
  return text;
}

std::string JsonReport(const Survey& survey) {
  const Findings& findings = survey.findings;
  std::string json = "{\n  \"findings\": [";
  for (const Finding& each : findings) {
    json += Cat(json.ends_with('[') ? "" : ",", "\n    {\"file\": ", JsonString(each.file),
                ", \"line\": ", each.line,
                ", \"kind\": ", JsonString(kSubjects[static_cast<size_t>(each.subject)]),
                ", \"name\": ", JsonString(each.name),
                ", \"status\": ", JsonString(SpellingOf(each.verdict).json),
                ", \"note\": ", JsonString(each.note), "}");
  }
  json += "\n  ],\n  \"skipped\": [";
  for (const std::string& file : survey.skipped) {
    json += Cat(json.ends_with('[') ? "" : ", ", JsonString(file));
  }
  json += Cat("],\n  \"summary\": {\"files\": ", survey.checked.size());
  for (const Spelling& spelling : kVerdicts) {
    json +=
        Cat(", ", JsonString(spelling.json), ": ", NamesWith(spelling.verdict, findings).size());
  }
  return json + "}\n}\n";
}

}  // namespace starlet::check
