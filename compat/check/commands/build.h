// How a tree is built, as far as its procedures and description files say without being run.
#pragma once

#include <map>
#include <set>
#include <string>

#include "check/finding.h"
#include "check/tree.h"
#include "driver/command.h"
#include "model/architecture.h"

namespace starlet::check {

struct Compilation {
  std::string file;
  std::string directory;  // The default one, with its slash.
  driver::Command command;
  driver::Words include_directories = {};
  std::string prelude = {};
};

struct Build {
  // Whether a command names a file that has this name, in lower case, and is not there yet.
  bool MayMake(std::string_view name) const { return commands.find(name) != std::string::npos; }

  std::map<std::string, Compilation> compilations;  // By file.
  // For a command whose file is not known until it runs, as in a loop. By directory.
  std::map<std::string, Compilation> in_directory;
  std::string commands;  // All of them, in lower case.
};

// Reads the .COM, .MMS and .CLD files, and reports what DCL and its utilities would refuse.
Build SurveyBuild(const Tree& tree, const Architecture& architecture, Survey& survey);

}  // namespace starlet::check
