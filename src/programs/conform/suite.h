// The installed suite: the program that holds the cases, and the build that they are to test.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

namespace starlet::conform {

enum class Verdict { kPending, kPassed, kFailed, kSkipped };

struct Case {
  std::string id;       // "resume.is_remembered_as_a_flag_not_a_count"
  std::string service;  // "$RESUME"
  std::string name;     // completes a sentence that starts with the service
  std::string basis;    // "manual", "observation" or "inference"
  int cpus = 0;         // of the simulated machine that it needs; 0 for the real one
  std::chrono::seconds time_limit{};

  Verdict verdict = Verdict::kPending;
  std::string reason;
  std::chrono::duration<double> elapsed{};
};

// Every function here throws std::runtime_error, with a message for the user, if it cannot go on.
class Suite {
 public:
  // Finds the suite beside this program, and makes a scratch directory for it.
  Suite();
  Suite(const Suite&) = delete;
  Suite& operator=(const Suite&) = delete;
  ~Suite();

  // Tests another build, given its library, the library's directory, or its prefix.
  void UseLibrary(const std::filesystem::path& given);

  const std::filesystem::path& program() const { return program_; }
  const std::filesystem::path& starlet() const { return starlet_; }
  const std::filesystem::path& scratch() const { return scratch_; }

 private:
  std::filesystem::path program_;
  std::filesystem::path starlet_;  // the command that boots a private system
  std::filesystem::path scratch_;
};

// Reads the output of `conformance --list`, and puts the cases of each service together.
std::vector<Case> ParseCases(const std::string& listing);

// Keeps the cases that a selector names: by service, in any spelling, or by a pattern for the id.
void Select(std::vector<Case>& cases, const std::vector<std::string>& selectors);

}  // namespace starlet::conform
