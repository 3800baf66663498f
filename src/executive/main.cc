// starletd: the executive's command line, and how it comes to be running.

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <fcntl.h>
#include <getopt.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "executive/administration/log.h"
#include "executive/executive.h"
#include "executive/host/simulated_host.h"
#include "executive/host/topology.h"
#include "os/installation.h"
#include "protocol/transport/private_system.h"
#include "protocol/transport/whereabouts.h"

namespace starlet::executive {
namespace {

using protocol::SystemKind;

constexpr char kUsage[] = R"(Usage: starletd --system DIR [OPTION...]
       starletd --check FILE
Runs the executive of the shared system in DIR, in the foreground, or only checks a
configuration file.

  --config FILE  take the node name, parameters, limits and accounts from FILE; for
                 /run/starlet, the default is /etc/starlet.toml if there is one
  --architecture NAME
                 present the machine as x86_64, Alpha or IA64, whatever FILE says
  --cpus N       simulate a machine with N CPUs, from 1 to 1024
  --rads N       divide the simulated CPUs among N RADs

Personal and private systems start their own executives.
)";

constexpr char kStandardSettings[] = "/etc/starlet.toml";

// Two more ways to start it are for Starlet's own use. In both, it writes a byte to its standard
// output when it is ready.
//
//   --personal DIR   Its standard input is the directory's lock, which its starter has taken.
//   --private DIR    The system stops when its standard input ends.
struct Options {
  std::optional<SystemKind> kind;
  std::string directory;
  std::optional<std::string> config;
  bool only_check = false;
  const Architecture* architecture = nullptr;
  std::uint32_t cpus = 0;
  std::uint32_t rads = 1;
};

std::optional<Options> ParseOptions(int argc, char** argv) {
  enum : int { kConfig = 'f', kCheck = 'k', kCpus = 'c', kRads = 'r', kHelp = 'h', kArch = 'a' };
  constexpr option kOptions[] = {
      {"personal", required_argument, nullptr, Number(SystemKind::kPersonal)},
      {"private", required_argument, nullptr, Number(SystemKind::kPrivate)},
      {"system", required_argument, nullptr, Number(SystemKind::kShared)},
      {"config", required_argument, nullptr, kConfig},
      {"check", required_argument, nullptr, kCheck},
      {"architecture", required_argument, nullptr, kArch},
      {"cpus", required_argument, nullptr, kCpus},
      {"rads", required_argument, nullptr, kRads},
      {"help", no_argument, nullptr, kHelp},
      {}};
  Options options;
  const auto count = [](std::uint32_t most, std::uint32_t& value) {
    return absl::SimpleAtoi(optarg, &value) && value >= 1 && value <= most;
  };
  for (int found = 0; (found = getopt_long(argc, argv, "h", kOptions, nullptr)) != -1;) {
    if (found == kHelp) {
      std::fputs(kUsage, stdout);
      std::exit(0);
    }
    if (found == kArch) options.architecture = ArchitectureNamed(optarg);
    if (found == '?' || (found == kArch && options.architecture == nullptr) ||
        (found == kCpus && !count(kMaxCpus, options.cpus)) ||
        (found == kRads && !count(kMaxRads, options.rads))) {
      return std::nullopt;
    }
    if (found == kConfig || found == kCheck) options.config = optarg;
    options.only_check |= found == kCheck;
    if (found <= Number(SystemKind::kShared)) {
      options.kind = static_cast<SystemKind>(found);
      options.directory = optarg;
    }
  }
  const bool valid = options.kind.has_value() != options.only_check && optind == argc &&
                     options.rads <= std::max(options.cpus, 1U);
  return valid ? std::optional(options) : std::nullopt;
}

protocol::SystemDirectory PlaceOf(const Options& options) {
  const protocol::SystemDirectory name(options.directory);
  return options.kind == SystemKind::kPrivate ? Locate(name) : name;
}

// The file that gives the settings, if any does. A private system keeps a copy of its own, so that
// it comes back the same whatever has become of the original.
std::optional<std::string> SettingsFile(const Options& options) {
  const protocol::SystemDirectory directory = PlaceOf(options);
  if (options.kind == SystemKind::kPrivate && os::Exists(directory.settings())) {
    return directory.settings();
  }
  const bool standard =
      options.kind == SystemKind::kShared && directory.path() == protocol::kStandardSharedDirectory;
  return !options.config && standard && os::Exists(kStandardSettings) ? kStandardSettings
                                                                      : options.config;
}

// Returns a line for each thing that is wrong.
std::vector<std::string> ReadSettings(const Options& options, Settings& settings) {
  if (options.kind == SystemKind::kShared) settings.limits = Limits::ForSharedSystem();
  const std::optional<std::string> path = SettingsFile(options);
  if (!path) return {};
  const auto fault = [&](const char* cause) {
    return std::vector{absl::StrCat(*path, ": ", cause)};
  };
  const os::Fd file = os::Open(*path, O_RDONLY | O_NONBLOCK);
  struct stat about {};
  if (!file || fstat(file.get(), &about) != 0) return fault(std::strerror(errno));
  if (!S_ISREG(about.st_mode)) return fault("it is not an ordinary file");
  // Whoever can write it can give themselves any privilege.
  const bool own = about.st_uid == 0 || about.st_uid == geteuid();
  if (options.kind == SystemKind::kShared && (!own || (about.st_mode & (S_IWGRP | S_IWOTH)))) {
    return fault("it can be written by other users");
  }
  const std::optional<std::string> text = os::ReadAll(file.get());
  if (!text) return fault(std::strerror(errno));

  if (options.kind == SystemKind::kPrivate) {
    const std::string copy = PlaceOf(options).settings();
    if (*path != copy && !os::WriteAll(os::Open(copy, O_WRONLY | O_CREAT, 0600).get(), *text)) {
      return fault("it cannot be copied");
    }
  }
  return ParseSettings(*text, *path, settings);
}

// Points standard output elsewhere, which tells the starter that no more is coming.
void StopAnnouncing() { dup2(STDERR_FILENO, STDOUT_FILENO); }

// Forks the executive, and forks another whenever it is killed. Returns only in the child.
void KeepAlive(const host::Roster& roster) {
  for (int crashes = 0; crashes < protocol::kMostCrashes;) {
    const int child = fork();
    if (child == 0) return;
    StopAnnouncing();
    int status = 0;
    if (child < 0 || TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0) break;
    if (WIFEXITED(status)) std::exit(WEXITSTATUS(status));
    Log(absl::StrCat("the executive has died: ", strsignal(WTERMSIG(status))));
    crashes += WTERMSIG(status) != SIGKILL;
  }
  roster.Release(host::Roster::Recall::kNo);
  std::exit(1);
}

void RaiseLimits() {
  for (const auto resource : {RLIMIT_NOFILE, RLIMIT_FSIZE}) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = limit.rlim_max;
    setrlimit(resource, &limit);
  }
}

int Main(const Options& options) {
  Settings settings;
  const std::vector<std::string> mistakes = ReadSettings(options, settings);
  for (const std::string& mistake : mistakes) std::fprintf(stderr, "%s\n", mistake.c_str());
  if (!mistakes.empty()) return EX_CONFIG;
  if (!options.kind) return 0;

  const SystemKind kind = *options.kind;
  const protocol::SystemDirectory name(options.directory);
  const int starters_lock = kind == SystemKind::kPersonal ? STDIN_FILENO : -1;
  if (chdir("/") != 0) return 1;
  for (const int failure : {SIGPIPE, SIGXFSZ}) std::signal(failure, SIG_IGN);
  if (starters_lock >= 0 && GiveWayToResident(name, starters_lock)) {
    return os::WriteAll(STDOUT_FILENO, "\n") ? 0 : 1;
  }
  RaiseLimits();
  if (kind != SystemKind::kShared) setsid();
  host::Roster roster;
  if (kind == SystemKind::kPersonal) {
    roster.KeepIn(host::Roster::Place::kSupervisor, os::Fd(memfd_create("roster", MFD_CLOEXEC)));
    KeepAlive(roster);
  }
  Residence residence(kind, name);
  if (!residence.Claim(starters_lock)) return 1;

  kernel::Configuration config{.hardware = host::DescribeHardware(),
                               .parameters = settings.parameters,
                               .configured = host::UsableCpus(),
                               .system_directory = os::InstalledPath("libexec/starlet/system/"),
                               .processes_per_user = settings.limits[kernel::kProcessAllowance],
                               .threads_per_user = settings.limits[kernel::kThreadAllowance]};
  config.hardware.node = settings.node.value_or(config.hardware.node);
  for (const Architecture* chosen : {settings.architecture, options.architecture}) {
    if (chosen != nullptr) config.hardware.architecture = FixedString<15>(chosen->name);
  }
  const std::unique_ptr<host::LinuxHost> host =
      options.cpus == 0 ? std::make_unique<host::LinuxHost>()
                        : std::make_unique<host::SimulatedHost>(config, options.cpus, options.rads);
  if (kind != SystemKind::kShared) host->ServeOneUser();
  host->roster() = std::move(roster);
  Accounts accounts(settings.parameters, settings.accounts, kind == SystemKind::kShared);
  Executive executive(kind, residence, config, std::move(accounts), settings.limits, *host);
  if (!executive.Start()) {
    host->roster().Release(host::Roster::Recall::kNo);
    return 1;
  }
  if (kind != SystemKind::kShared) {
    os::WriteAll(STDOUT_FILENO, "\n");
    StopAnnouncing();
  } else {
    Log("serving " + name.path());
  }
  executive.Run(kind == SystemKind::kPrivate ? STDIN_FILENO : -1);
  return 0;
}

}  // namespace
}  // namespace starlet::executive

int main(int argc, char** argv) {
  if (const auto options = starlet::executive::ParseOptions(argc, argv)) {
    return starlet::executive::Main(*options);
  }
  std::fputs(starlet::executive::kUsage, stderr);
  return 2;
}
