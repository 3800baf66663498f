#include "report.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>

namespace starlet::conform {
namespace {

std::string Tally(Cases cases) {
  return absl::StrFormat("%d passed, %d failed, %d skipped", Count(cases, Verdict::kPassed),
                         Count(cases, Verdict::kFailed), Count(cases, Verdict::kSkipped));
}

const char* Word(Verdict verdict) {
  if (verdict == Verdict::kPassed) return "passed";
  return verdict == Verdict::kSkipped ? "skipped" : "FAILED";
}

// A failing case may print any byte, and XML admits neither control characters nor broken UTF-8.
std::string Escaped(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c != '\n' && !absl::ascii_isprint(c); }, '?');
  return absl::StrReplaceAll(
      text, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"\n", "&#10;"}});
}

std::string JunitCounts(Cases cases) {
  return absl::StrFormat(R"(tests="%d" failures="%d" skipped="%d")", cases.size(),
                         Count(cases, Verdict::kFailed), Count(cases, Verdict::kSkipped));
}

std::string JunitCase(const Case& test) {
  std::string xml = absl::StrFormat(
      "    <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">\n"
      "      <properties>\n"
      "        <property name=\"id\" value=\"%s\"/>\n"
      "        <property name=\"basis\" value=\"%s\"/>\n"
      "      </properties>\n",
      Escaped(test.service), Escaped(test.name), test.elapsed.count(), test.id, test.basis);
  if (test.verdict != Verdict::kPassed) {
    absl::StrAppendFormat(&xml, "      <%s message=\"%s\"/>\n",
                          test.verdict == Verdict::kSkipped ? "skipped" : "failure",
                          Escaped(test.reason));
  }
  return xml + "    </testcase>\n";
}

}  // namespace

Cases FirstService(Cases cases) {
  const auto other = [&](const Case& test) { return test.service != cases.front().service; };
  return {cases.begin(), std::ranges::find_if(cases, other)};
}

std::size_t Count(Cases cases, Verdict verdict) {
  return std::ranges::count(cases, verdict, &Case::verdict);
}

std::string ServiceReport(Cases service, bool brief) {
  std::string text = absl::StrCat(service.front().service, ": ", Tally(service), "\n");
  for (const Case& test : service) {
    if (brief && test.verdict == Verdict::kPassed) continue;
    absl::StrAppendFormat(&text, "  %-8s %-12s %s\n", Word(test.verdict), test.basis, test.name);
    if (test.reason.empty()) continue;
    absl::StrAppend(&text, "      ", absl::StrReplaceAll(test.reason, {{"\n", "\n      "}}), "\n");
  }
  return text;
}

std::string Summary(Cases cases) {
  std::string text = "\n";
  for (const std::string basis : {"manual", "observation", "inference"}) {
    std::vector<Case> resting;
    std::ranges::copy_if(cases, std::back_inserter(resting),
                         [&](const Case& test) { return test.basis == basis; });
    absl::StrAppendFormat(&text, "%-12s %s\n", basis, Tally(resting));
  }
  return text + absl::StrFormat("%-12s %s\n", "all", Tally(cases));
}

std::string JunitReport(Cases cases) {
  std::string xml = absl::StrCat("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
                                 "<testsuites name=\"conformance\" ", JunitCounts(cases), ">\n");
  while (!cases.empty()) {
    const Cases service = FirstService(cases);
    absl::StrAppendFormat(&xml, "  <testsuite name=\"%s\" %s>\n", Escaped(service.front().service),
                          JunitCounts(service));
    for (const Case& test : service) xml += JunitCase(test);
    xml += "  </testsuite>\n";
    cases = cases.subspan(service.size());
  }
  return xml + "</testsuites>\n";
}

}  // namespace starlet::conform
