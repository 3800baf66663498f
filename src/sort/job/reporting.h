// How the failures of a sort or a conversion reach a user or a program.
#pragma once

#include <descrip.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rms/client/file_error.h"
#include "text/diagnostic.h"

namespace starlet::sort {

// Returns what ended `work`, if it failed. The error of a file takes the facility and the severity
// of `model`.
template <typename Work>
std::optional<Diagnostic> Attempt(Status model, Work work) {
  try {
    work();
    return std::nullopt;
  } catch (const Diagnostic& diagnostic) {
    return diagnostic;
  } catch (const client::FileError& error) {
    const Status status{(model.value() & ~STS$M_MSG_NO) | (error.attempt & STS$M_MSG_NO)};
    return Diagnostic{status, {error.file}, error.sts, error.stv};
  }
}

// What follows a diagnostic's status in a signal or a message vector.
class MessageArguments {
 public:
  explicit MessageArguments(const Diagnostic& diagnostic);
  MessageArguments(const MessageArguments&) = delete;
  MessageArguments& operator=(const MessageArguments&) = delete;

  const std::vector<std::uint64_t>& words() const { return words_; }

 private:
  std::vector<std::string> texts_;
  std::vector<dsc$descriptor_s> descriptors_;
  std::vector<std::uint64_t> words_;
};

void Show(const Diagnostic& diagnostic);

// For a utility: shows each warning, and the failure. Returns the $STATUS.
Status Perform(Status model, const std::function<void(const Reporter& warn)>& work);

// What this program has used, for /STATISTICS.
class Usage {
 public:
  Usage();

  std::string elapsed_time() const;
  static std::string cpu_time();
  static std::uint64_t page_faults();
  static std::uint64_t peak_pagelets();
  std::uint64_t direct_io() const;
  std::uint64_t buffered_io() const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint32_t direct_io_;
  std::uint32_t buffered_io_;
};

// Two columns of "Label:     value", on SYS$OUTPUT.
struct Statistic {
  Statistic(const char* name, std::string text) : label(name), value(std::move(text)) {}
  Statistic(const char* name, std::uint64_t number) : Statistic(name, std::to_string(number)) {}

  std::string label;
  std::string value;
};
void ShowStatistics(const std::string& title, const std::vector<Statistic>& statistics);

}  // namespace starlet::sort
