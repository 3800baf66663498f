// One thing that `starlet check` has to say about a source tree.
#pragma once

#include <set>
#include <string>
#include <tuple>

namespace starlet::check {

enum class Verdict { kSupported, kPartial, kMissing, kNeedsM32 };
enum class Subject { kRoutine, kHeader, kFeature, kData, kCommand, kError };

struct Finding {
  auto key() const { return std::tie(file, line, verdict, subject, name, note); }
  bool operator<(const Finding& other) const { return key() < other.key(); }

  std::string file;
  int line = 0;
  Verdict verdict = Verdict::kSupported;
  Subject subject = Subject::kRoutine;
  std::string name;
  std::string note;  // What is wrong, and what to do about it.
};

using Findings = std::set<Finding>;

struct Survey {
  Findings findings;
  std::set<std::string> checked;
  std::set<std::string> skipped;  // C files that the tree's procedures do not compile.
};

}  // namespace starlet::check
