#include "sort/job/reporting.h"

#include <jpidef.h>
#include <starlet.h>
#include <sys/resource.h>

#include <ctime>

#include "base/ascii.h"
#include "base/describe.h"
#include "rms/client/record_file.h"
#include "sort/job/environment.h"
#include "text/printable.h"

namespace starlet::sort {
namespace {

std::string AsClockTime(std::chrono::nanoseconds span) {
  const std::uint64_t hundredths = span / std::chrono::milliseconds(10);
  const auto two = [](std::uint64_t number) { return FormatUnsigned(number, 10, 2); };
  const std::uint64_t seconds = hundredths / 100;
  return two(seconds / 3600) + ':' + two(seconds / 60 % 60) + ':' + two(seconds % 60) + '.' +
         two(hundredths % 100);
}

rusage OwnUsage() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage;
}

}  // namespace

MessageArguments::MessageArguments(const Diagnostic& diagnostic) {
  for (const std::string& parameter : diagnostic.parameters) texts_.push_back(Printable(parameter));
  for (const std::string& text : texts_) descriptors_.push_back(Describe(text));
  // The system's messages and RMS's have no count.
  if ((diagnostic.status.value() & STS$M_FAC_NO) >> STS$V_FAC_NO != SYSTEM$_FACILITY) {
    words_.push_back(descriptors_.size());
  }
  for (const dsc$descriptor_s& descriptor : descriptors_) {
    words_.push_back(reinterpret_cast<std::uintptr_t>(&descriptor));
  }
  if (diagnostic.cause.ok()) return;
  words_.push_back(diagnostic.cause.value());
  words_.push_back(diagnostic.cause_detail);
}

void Show(const Diagnostic& diagnostic) {
  const MessageArguments arguments(diagnostic);
  std::vector<std::uint64_t> vector = {
      std::uint64_t{SS$_SIGNAL64} << 32 | (arguments.words().size() + 1),
      diagnostic.status.value()};
  vector.insert(vector.end(), arguments.words().begin(), arguments.words().end());
  sys$putmsg(vector.data());
}

Status Perform(Status model, const std::function<void(const Reporter& warn)>& work) {
  Status result = kNormal;
  const Reporter report = [&](const Diagnostic& diagnostic) {
    Show(diagnostic);
    if (!diagnostic.status.ok()) result = Status{diagnostic.status.value() | STS$M_INHIB_MSG};
  };
  if (const auto failure = Attempt(model, [&] { work(report); })) report(*failure);
  return result;
}

std::string Usage::elapsed_time() const {
  return AsClockTime(std::chrono::steady_clock::now() - start_);
}

std::string Usage::cpu_time() {
  timespec used{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return AsClockTime(std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec));
}

std::uint64_t Usage::page_faults() { return OwnUsage().ru_minflt + OwnUsage().ru_majflt; }
std::uint64_t Usage::peak_pagelets() { return 2 * OwnUsage().ru_maxrss; }

Usage::Usage() : direct_io_(ProcessItem(JPI$_DIRIO)), buffered_io_(ProcessItem(JPI$_BUFIO)) {}
std::uint64_t Usage::direct_io() const { return ProcessItem(JPI$_DIRIO) - direct_io_; }
std::uint64_t Usage::buffered_io() const { return ProcessItem(JPI$_BUFIO) - buffered_io_; }

void ShowStatistics(const std::string& title, const std::vector<Statistic>& statistics) {
  constexpr std::size_t kColumn = 36;
  client::RecordFile output = client::RecordFile::Create({"SYS$OUTPUT:"});
  for (const std::string& line : {std::string(), title, std::string()}) output.Put(line);
  std::string line;
  for (const auto& [label, value] : statistics) {
    const bool is_second = !line.empty();
    line += (is_second ? "    " : "") + label + RightJustify(value, kColumn - label.size());
    if (is_second) output.Put(std::exchange(line, {}));
  }
  if (!line.empty()) output.Put(line);
  output.Close();
}

}  // namespace starlet::sort
