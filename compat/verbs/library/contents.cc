#include "verbs/library/contents.h"

#include <algorithm>

#include "base/ascii.h"
#include "dialect/text.h"
#include "objects/object_file.h"
#include "rms/client/record_file.h"
#include "text/calendar.h"
#include "text/line_reader.h"
#include "text/wildcard.h"
#include "verbs/frame/files.h"
#include "verbs/frame/messages.h"

namespace starlet::librarian {
namespace {

using dialect::Cat;
using modules::Module;

[[noreturn]] void Reject(std::string ident, std::string text) {
  throw verbs::Refusal{std::move(ident), std::move(text), verbs::Severity::kError};
}

std::vector<Module> ObjectsIn(const client::FileName& name) {
  std::vector<Module> found;
  const verbs::InputFile file = verbs::ReadInput({name.full()});
  for (const std::string_view bytes : objects::SplitObjects(file.bytes)) {
    const std::optional<objects::ObjectFile> object = objects::ReadObject(bytes);
    if (!object) Reject("ILLOBJ", Cat(name.shown(), " ", objects::WhyUnreadable(bytes)));
    if (object->is_shareable) Reject("ILLOBJ", name.shown() + " is an image");
    Module& module = found.emplace_back(
        Module{.name = Upcase(object->note.name.empty() ? name.name : object->note.name),
               .ident = object->note.ident,
               .contents = std::string(bytes)});
    for (const objects::Symbol& symbol : object->symbols) {
      if (symbol.is_defined()) module.symbols.push_back(symbol.name);
    }
  }
  return found;
}

// Each starts at a key of level 1. A line that starts with an exclamation mark is a comment.
std::vector<Module> TopicsIn(const std::vector<std::string>& lines) {
  std::vector<Module> topics;
  for (const std::string& line : lines) {
    if (line.size() > 2 && line[0] == '1' && IsBlank(line[1])) {
      std::string_view rest = TrimBlanks(std::string_view(line).substr(1));
      topics.push_back({std::string(TakeWhile(rest, [](char c) { return !IsBlank(c); }))});
    }
    if (!topics.empty() && !line.starts_with('!')) topics.back().contents += line + '\n';
  }
  return topics;
}

std::string Stamp(Ticks time) { return FormatTime(LocalTime(time)).value_or("").substr(0, 20); }

std::string Column(std::string text, std::size_t width) {
  text.resize(std::max(text.size() + 1, width), ' ');
  return text;
}

bool IsListed(const Module& module, const cld::Command& command) {
  const auto moment = [&](const char* qualifier) {
    return cld::Check(ParseTime(command.Text(qualifier), Now()));
  };
  return (!command.Has("ONLY") || IsAmong(module.name, command.List("ONLY"))) &&
         (!command.Has("BEFORE") || LocalTime(module.inserted) < moment("BEFORE")) &&
         (!command.Has("SINCE") || LocalTime(module.inserted) >= moment("SINCE"));
}

}  // namespace

std::vector<Module> ModulesIn(const client::FileName& file, modules::LibraryType type,
                              const std::string& name) {
  std::vector<Module> found;
  if (type == modules::LibraryType::kObject) {
    found = ObjectsIn(file);
  } else if (const auto lines = SplitLines(client::ReadText({file.full()}).bytes);
             type == modules::LibraryType::kHelp) {
    found = TopicsIn(lines);
    if (found.empty()) Reject("NOHLPTXT", file.shown() + " has no key of level 1");
  } else {
    found = {{name.empty() ? Upcase(file.name) : name}};
    for (const std::string& line : lines) found.back().contents += line + '\n';
  }
  for (const Module& module : found) {
    if (!modules::IsModuleName(module.name)) {
      Reject("INVKEY",
             "a module's name must have 1 to 128 printable characters, in " + file.shown());
    }
  }
  return found;
}

bool IsAmong(const std::string& name, const std::vector<std::string>& patterns) {
  return std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
    return MatchesWildcard(Upcase(name), Upcase(pattern));
  });
}

std::string Listing(const modules::Library& library, const std::string& file,
                    const cld::Command& command) {
  std::string text = Cat("Directory of ", NameOf(library.type), " library ", file, " on ",
                         Stamp(UnixNow()), "\nCreation date:  ", Stamp(library.created),
                         "\nRevision date:  ", Stamp(library.revised),
                         "\nNumber of modules: ", library.modules().size(), "\n\n");
  const bool shows_names = command.Has("NAMES");
  for (const auto& [key, module] : library.modules()) {
    if (!IsListed(module, command)) continue;
    text += shows_names ? "Module " : "";
    if (!command.Has("FULL")) {
      text += module.name;
    } else if (library.type == modules::LibraryType::kObject) {
      text += Cat(Column(module.name, 17), "Ident ", Column(module.ident, 17), "Inserted ",
                  Stamp(module.inserted), " ", module.symbols.size(),
                  module.symbols.size() == 1 ? " symbol" : " symbols");
    } else {
      text += Cat(Column(module.name, 17), "inserted ", Stamp(module.inserted));
    }
    text += '\n';
    if (!shows_names) continue;
    std::vector<std::string> symbols = module.symbols;
    std::sort(symbols.begin(), symbols.end());
    for (const std::string& symbol : symbols) text += symbol + '\n';
    text += '\n';
  }
  return text;
}

}  // namespace starlet::librarian
