// `starlet conform`: runs the installed conformance suite.

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <getopt.h>
#include <sched.h>

#include <cstdio>
#include <fstream>
#include <optional>
#include <system_error>

#include "report.h"
#include "runner.h"
#include "suite.h"

namespace starlet::conform {
namespace {

constexpr char kUsage[] = R"(Usage: starlet conform [OPTION]... [SERVICE | CASE]...
Runs the conformance suite, each case in a private system of its own.

  SERVICE, CASE    run only these: suspnd, '$GETSYI', 'creprc.*quota*'
  --list           print each case's id and basis, and run nothing
  -q, --quiet      leave out the cases that pass
  --junit FILE     also write the report as JUnit XML
  --library PATH   test another build: its libstarlet.so, or its directory
  -j, --jobs N     run N cases at a time (default: twice the number of CPUs)
  -h, --help       print this

Exits with 0 if no case failed, 1 if one did, and 2 if the suite could not be run.
)";

enum ExitCode { kAllHeld = 0, kSomeFailed = 1, kCouldNotRun = 2 };

// Most of a case's time is spent waiting.
std::size_t DefaultJobs() {
  cpu_set_t cpus;
  return sched_getaffinity(0, sizeof cpus, &cpus) == 0 ? 2 * CPU_COUNT(&cpus) : 2;
}

struct Options {
  bool help = false;
  bool list = false;
  bool quiet = false;
  std::optional<std::string> junit;
  std::optional<std::string> library;
  std::size_t jobs = DefaultJobs();
  std::vector<std::string> selectors;
};

Options ParseOptions(int argc, char** argv) {
  static constexpr option kOptions[] = {{"help", no_argument, nullptr, 'h'},
                                        {"list", no_argument, nullptr, 'l'},
                                        {"quiet", no_argument, nullptr, 'q'},
                                        {"junit", required_argument, nullptr, 'x'},
                                        {"library", required_argument, nullptr, 'L'},
                                        {"jobs", required_argument, nullptr, 'j'},
                                        {}};
  Options options;
  for (int key = 0; (key = getopt_long(argc, argv, ":hqj:", kOptions, nullptr)) != -1;) {
    switch (key) {
      case 'h':
        options.help = true;
        break;
      case 'l':
        options.list = true;
        break;
      case 'q':
        options.quiet = true;
        break;
      case 'x':
        options.junit = optarg;
        break;
      case 'L':
        options.library = optarg;
        break;
      case 'j':
        if (absl::SimpleAtoi(optarg, &options.jobs) && options.jobs > 0) break;
        throw std::runtime_error(absl::StrCat("--jobs takes a number from 1 up, not ", optarg));
      case ':':
        throw std::runtime_error(absl::StrCat(argv[optind - 1], " needs a value"));
      default:
        const std::string name = optopt ? std::string{'-', char(optopt)} : argv[optind - 1];
        throw std::runtime_error(absl::StrCat("unknown option ", name, "; try --help"));
    }
  }
  options.selectors.assign(argv + optind, argv + argc);
  return options;
}

void Print(const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

void Write(const std::string& path, std::ios::openmode mode, const std::string& text) {
  if (std::ofstream(path, mode) << text << std::flush) return;
  throw std::system_error(errno, std::generic_category(), "cannot write " + path);
}

ExitCode Conform(const Options& options) {
  if (options.help) {
    Print(kUsage);
    return kAllHeld;
  }
  Suite suite;
  if (options.library) suite.UseLibrary(*options.library);
  std::vector<Case> cases = ParseCases(ListCases(suite));
  Select(cases, options.selectors);
  if (options.list) {
    for (const Case& test : cases) absl::PrintF("%-12s %s\n", test.basis, test.id);
    return kAllHeld;
  }
  if (options.junit) Write(*options.junit, std::ios::app, "");  // Fail before the run, not after.

  Cases unreported = cases;
  RunCases(suite, cases, options.jobs, [&] {
    while (!unreported.empty() && Count(FirstService(unreported), Verdict::kPending) == 0) {
      const Cases service = FirstService(unreported);
      Print(ServiceReport(service, options.quiet));
      unreported = unreported.subspan(service.size());
    }
  });
  Print(Summary(cases));
  if (options.junit) Write(*options.junit, std::ios::trunc, JunitReport(cases));
  return Count(cases, Verdict::kFailed) == 0 ? kAllHeld : kSomeFailed;
}

}  // namespace
}  // namespace starlet::conform

int main(int argc, char** argv) {
  namespace conform = starlet::conform;
  try {
    return conform::Conform(conform::ParseOptions(argc, argv));
  } catch (const conform::Interrupted& interrupted) {
    return 128 + interrupted.signal;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "starlet conform: %s\n", error.what());
    return conform::kCouldNotRun;
  }
}
