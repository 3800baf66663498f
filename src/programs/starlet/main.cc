// starlet: starts, inspects and stops systems.

#include <unistd.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdio>
#include <filesystem>

#include "model/architecture.h"
#include "model/machine.h"
#include "os/installation.h"
#include "os/spawn.h"
#include "programs/starlet/commands.h"

namespace starlet::command {
namespace {

constexpr int kUsageError = 2;

// Subcommands that are programs of their own.
constexpr std::pair<const char*, const char*> kTools[] = {
    {"check", "Report what a source tree needs that Starlet lacks"},
    {"conform", "Run the conformance suite"}};

int RunTool(std::vector<std::string> command) {
  command[0] = os::InstalledPath("libexec/starlet/starlet-" + command[0]);
  execv(command[0].c_str(), os::PointersTo(command).data());
  std::perror(("starlet: " + command[0]).c_str());
  return 127;
}

int Main(int argc, char** argv) {
  CLI::App app("OpenVMS's process and CPU system services for Linux", "starlet");
  app.set_version_flag("--version", "starlet " STARLET_VERSION);
  app.require_subcommand(1);

  CLI::App* run = app.add_subcommand("run", "Run a program in a fresh private system");
  CLI::Option* cpus = run->add_option("--cpus", "Simulate a machine with this many CPUs")
                          ->type_name("N")
                          ->check(CLI::Range(1U, kMaxCpus));
  CLI::Option* rads = run->add_option("--rads", "Divide those CPUs among this many RADs")
                          ->type_name("N")
                          ->check(CLI::Range(1U, kMaxRads))
                          ->needs(cpus);
  CLI::Option* architecture =
      run->add_option("--architecture", "Present the machine as x86_64, Alpha or IA64")
          ->type_name("NAME")
          ->check([](const std::string& name) {
            return ArchitectureNamed(name) ? "" : "must be " + std::string(kArchitectureChoices);
          });
  CLI::Option* config =
      run->add_option("--config", "Read parameters and accounts from this file")->type_name("FILE");
  run->prefix_command()->footer("The program and its arguments follow the options.");
  const CLI::App* status =
      app.add_subcommand("status", "Describe the system, or say why there is none");
  app.add_subcommand("stop", "Shut the system down, and delete the processes that it created");
  for (const auto& [name, purpose] : kTools) {
    if (argc > 1 && std::string_view(argv[1]) == name) return RunTool({argv + 1, argv + argc});
    app.add_subcommand(name, purpose);
  }

  // What follows "--" is the program's, whatever it looks like.
  char** const end = argv + argc;
  char** const divider = std::find(argv, end, std::string_view("--"));
  try {
    app.parse(static_cast<int>(divider - argv), argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  if (!run->parsed()) return status->parsed() ? ShowStatus() : Stop();

  std::vector<std::string> program = run->remaining();
  if (divider != end) program.insert(program.end(), divider + program.empty(), end);
  if (program.empty() || program.front().starts_with('-')) {
    std::fputs("Usage: starlet run [OPTION...] -- PROGRAM [ARGUMENT...]\n", stderr);
    return kUsageError;
  }
  std::vector<std::string> options;
  for (const CLI::Option* option : {cpus, rads, architecture}) {
    if (*option) options.push_back(option->get_name() + '=' + option->as<std::string>());
  }
  if (*config) {
    const std::filesystem::path file = config->as<std::string>();
    options.push_back("--config=" + (std::filesystem::current_path() / file).string());
  }
  return Run(options, program);
}

}  // namespace
}  // namespace starlet::command

int main(int argc, char** argv) try {
  return starlet::command::Main(argc, argv);
} catch (const std::exception& error) {
  std::fprintf(stderr, "starlet: %s\n", error.what());
  return 1;
}
