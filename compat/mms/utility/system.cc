#include "mms/utility/system.h"

#include <fcntl.h>
#include <lib$routines.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>

#include "base/ascii.h"
#include "base/describe.h"
#include "cld/utility/utility.h"
#include "os/file_error.h"
#include "rms/client/record_file.h"
#include "text/line_reader.h"
#include "text/printable.h"

namespace starlet::mms {
namespace {

constexpr std::size_t kLargestDescription = 64 << 20;
constexpr std::size_t kLongestSymbol = 8192;

// A target need not be a file's name at all.
std::optional<std::string> PathIfAny(const std::string& spec, const std::string& defaults = {}) {
  try {
    if (!client::Find({spec, defaults})) return std::nullopt;
    return client::LinuxPathOf(spec, defaults);
  } catch (const client::FileError&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<SourceFile> System::Read(const std::string& spec) {
  for (const char* type : {".MMS", ""}) {
    if (!PathIfAny(spec, type)) continue;
    client::Text text = client::ReadText({spec, type}, kLargestDescription);
    return SourceFile{text.name.shown(), std::move(text.bytes)};
  }
  return std::nullopt;
}

std::optional<std::string> System::Symbol(const std::string& name) {
  std::string value(kLongestSymbol, ' ');
  const dsc$descriptor_s wanted = Describe(name), buffer = Describe(value);
  std::uint16_t length = 0;
  if (lib$get_symbol(&wanted, &buffer, &length) % 2 == 0) return std::nullopt;
  return value.substr(0, length);
}

Words System::Matches(const std::string& spec) {
  Words names;
  try {
    client::FileSearch search({spec});
    while (const std::optional<client::FileName> file = search.Next())
      names.push_back(file->name + file->type);
  } catch (const client::FileError& error) {
    if (error.sts != Status{RMS$_FNF} && error.sts != Status{RMS$_DNF}) throw;
  }
  return names;
}

Words System::OutputOf(const std::string& command) {
  const os::Fd output(memfd_create("mms", MFD_CLOEXEC));
  const std::string path =
      "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(output.get());
  const dsc$descriptor_s line = Describe(command), nothing = Describe("NL:"), file = Describe(path);
  std::uint32_t status = 0;
  cld::Check(lib$spawn(&line, &nothing, &file, nullptr, nullptr, nullptr, &status));
  Words lines = SplitLines(os::ReadFile(path).value_or(""));
  if (status % 2 == 0) throw Error{"CMDFAILED", command + " has failed: " + Join(lines)};
  return lines;
}

void System::Say(char severity, const std::string& ident, const std::string& text) {
  std::fflush(stdout);
  const auto level = static_cast<std::uint32_t>(std::string_view("WSEIF").find(severity));
  cld::Report(Status{level},
              '%' + verb_ + '-' + severity + '-' + ident + ", " + Printable(text, "\t\n"));
}

const System::Insertions& System::ModulesOf(const std::string& path, Ticks revised) {
  auto& [read_at, insertions] = libraries_[path];
  if (std::exchange(read_at, revised) == revised) return insertions;
  const std::optional<modules::Library> library =
      modules::Library::Decode(os::ReadFile(path).value_or(""));
  if (!library) throw Error{"NOTLIBRARY", path + " is not a library"};
  insertions.clear();
  for (const auto& [name, module] : library->modules()) insertions[name] = module.inserted;
  return insertions;
}

// "ALL" is not the directory ALL.DIR, nor the program ALL.EXE.
std::optional<Ticks> System::TimeOf(const Object& object) {
  const std::optional<std::string> path = PathIfAny(object.spec);
  struct stat about {};
  if (!path || stat(path->c_str(), &about) != 0) return std::nullopt;
  if (S_ISDIR(about.st_mode)) {
    // Linux revises a directory whenever a file is made in it, and VMS does not.
    return FileParts(object.spec).type.empty() ? std::nullopt : std::optional(Ticks::zero());
  }
  if (!object.is_module()) return TicksOf(about.st_mtim);
  const Insertions& modules = ModulesOf(*path, TicksOf(about.st_mtim));
  const auto module = modules.find(Upcase(object.module));
  return module != modules.end() ? std::optional(module->second) : std::nullopt;
}

void System::Touch(const Object& object) {
  const std::optional<std::string> path = PathIfAny(object.spec);
  if (!path || object.is_module()) return;
  if (utimensat(AT_FDCWD, path->c_str(), nullptr, 0) != 0) {
    throw client::FileError{SHR$_OPENOUT, object.spec, os::StatusOfErrno()};
  }
}

Status System::Run(const Words& commands) {
  if (!subprocess_) subprocess_ = std::make_unique<Subprocess>();
  libraries_.clear();
  return subprocess_->Run(commands);
}

void System::Echo(const std::string& command) {
  std::puts((prompt_ + Printable(command, "\t")).c_str());
}

void System::RedirectOutput(const std::string& spec, bool as_procedure) {
  client::RecordFile made = client::RecordFile::Create({spec, ".LOG"});
  const std::string name = made.name().full();
  const bool is_file = made.is_on_disk();
  made.Close();
  if (as_procedure) prompt_ = "$ ";
  if (!is_file && !EqualsCaseBlind(name, "NLA0:") && !Upcase(spec).starts_with("NL")) return;
  const os::Fd file =
      os::Open(is_file ? client::LinuxPathOf(name) : "/dev/null", O_WRONLY | O_APPEND);
  if (!file) throw client::FileError{SHR$_OPENOUT, name, os::StatusOfErrno()};
  dup2(file.get(), STDOUT_FILENO);
}

}  // namespace starlet::mms
