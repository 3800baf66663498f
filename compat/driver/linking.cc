#include "driver/linking.h"

#include <algorithm>

#include "objects/object_file.h"
#include "sources/files.h"

namespace starlet::driver {
namespace {

using sources::Failure;

std::string LibraryFolder(const Command& command) {
  return sources::Installation::OfThisProgram().libraries(command.m32);
}

std::string Library(const Command& command, const std::string& name) {
  std::string path = LibraryFolder(command) + '/' + name;
  if (sources::IsFile(path)) return path;
  throw Failure(path + " is missing" +
                (command.m32 ? "; -m32 needs a build with STARLET_M32 (g++-multilib)" : ""));
}

}  // namespace

Words LeadingLinkerOptions(const Command& command) {
  const auto has = [&](std::string_view option) {
    return std::count(command.options.begin(), command.options.end(), option) > 0;
  };
  if (has("-static") || has("-static-pie")) {
    throw Failure("-static is not supported: libstarlet is a shared library");
  }
  if (command.goal != Goal::kLinkProgram) return {};
  // The start-up code comes first, so that main is found even in an archive.
  Words options{"-Wl,--wrap=main", Library(command, "libstarlet_start.a")};
  // Then static data and the heap lie low, and their addresses survive in an int.
  if (!has("-pie")) options += {"-no-pie"};
  return options;
}

// DEC C's one run-time library has the mathematical functions too.
Words Libraries(const Command& command) {
  return {Library(command, "libstarlet_crtl.a"),
          Library(command, "libstarlet.so"),
          "-lm",
          "-Xlinker",
          "-rpath",
          "-Xlinker",
          LibraryFolder(command)};
}

std::optional<std::string> WithOtherPointerSize(const Input& input, const Command& command,
                                                Host& host) {
  if (!command.m32 || !command.Links() || !sources::IsFile(input.path)) return std::nullopt;
  const auto object = objects::ReadObject(sources::ReadFile(input.path));
  if (!object || object->m32 || object->note.source.empty()) return std::nullopt;
  return host.Written("portable.o", objects::Recompile(object->note, /*m32=*/true));
}

}  // namespace starlet::driver
