#include "runtime/conditions/traceback.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <deque>

#include "base/ascii.h"

namespace starlet {
namespace {

// A runaway recursion shows only its ends.
constexpr std::size_t kInnermostShown = 32;
constexpr std::size_t kOutermostShown = 32;

struct Place {
  std::string module;
  std::string routine;
  std::string line = "0";

  bool operator==(const Place&) const = default;
};

struct Entry {
  std::string note;  // Comes before the frame.
  Word pc = 0;
  bool interrupted = false;
  std::string image;
  Word relative_pc = 0;
  std::vector<Place> places;
};

std::string Hex(Word value, std::size_t digits = 2 * sizeof(Word)) {
  return FormatUnsigned(value, 16, digits);
}

std::deque<Entry> CollectFrames(const Signal& signal) {
  std::deque<Entry> entries;
  std::size_t left_out = 0;
  std::string note;
  signal.WalkFrames([&](const Frame& frame) {
    const Signal* older = Signal::HandledAbove(frame);
    if (older) {
      note = "----- above condition handler called with exception " +
             Hex(older->arrays().condition().value(), 8);
    }
    // A fault in the library is shown, but not the way in to a handler or an AST.
    const bool is_origin = entries.empty() && frame.interrupted;
    if (!is_origin && frame.InLibrary()) return true;
    const Word pc = is_origin ? static_cast<Word>(signal.arrays().pc()) : frame.pc;
    entries.push_back({std::exchange(note, {}), pc, frame.interrupted});
    if (entries.size() > kInnermostShown + kOutermostShown) {
      entries.erase(entries.begin() + kInnermostShown);
      ++left_out;
    }
    return true;
  });
  if (left_out != 0) {
    entries[kInnermostShown].note = "----- " + FormatUnsigned(left_out) + " frames left out";
  }
  return entries;
}

void FindImage(Entry& entry) {
  entry.relative_pc = entry.pc;
  Dl_info symbol;
  void* map = nullptr;
  if (!dladdr1(reinterpret_cast<void*>(entry.pc), &symbol, &map, RTLD_DL_LINKMAP)) return;
  entry.relative_pc -= static_cast<link_map*>(map)->l_addr;
  entry.image = static_cast<link_map*>(map)->l_name;
  if (!entry.image.empty()) return;
  entry.image.resize(PATH_MAX);
  const ssize_t length = readlink("/proc/self/exe", entry.image.data(), entry.image.size());
  entry.image.resize(std::max<ssize_t>(length, 0));
}

// What a program writes, or nothing if it cannot be run. Its environment is empty, so that libdw
// asks no server for debug information.
std::string OutputOf(std::vector<std::string> command) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return {};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const bool started = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(),
                                   &arguments.back()) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  std::string output;
  char buffer[1024];
  for (ssize_t size = 0; (size = TEMP_FAILURE_RETRY(read(ends[0], buffer, sizeof buffer))) > 0;) {
    output.append(buffer, size);
  }
  close(ends[0]);
  if (started) TEMP_FAILURE_RETRY(waitpid(child, nullptr, 0));
  return output;
}

std::string Symbolizer() {
  Dl_info library{};
  dladdr(starlet_empty_routine, &library);
  const std::string path = library.dli_fname;
  return path.substr(0, path.rfind('/') + 1) + "../libexec/starlet/symbolize";
}

std::string TakeField(std::string_view& text) {
  std::string field(TakeWhile(text, [](char c) { return c != '\t' && c != '\n'; }));
  if (!text.empty()) text.remove_prefix(1);
  return field;
}

void FindPlaces(std::deque<Entry>& entries) {
  std::vector<std::string> command{Symbolizer()};
  for (const Entry& entry : entries) {
    // A return address may be in the line after the call.
    command.insert(command.end(), {entry.image, Hex(entry.relative_pc - !entry.interrupted)});
  }
  const std::string output = OutputOf(std::move(command));
  for (std::string_view rest = output; !rest.empty();) {
    const auto position =
        static_cast<std::size_t>(ParseUnsigned(TakeField(rest)).value_or(SIZE_MAX));
    Place place{TakeField(rest), TakeField(rest), TakeField(rest)};
    if (position >= entries.size()) continue;
    // A recursive routine may have been inlined in itself many times over.
    std::vector<Place>& places = entries[position].places;
    if (places.empty() || places.back() != place) places.push_back(std::move(place));
  }
}

// What calls main is the same in every program.
void DropStartUp(std::deque<Entry>& entries) {
  const auto main = std::find_if(entries.rbegin(), entries.rend(), [](const Entry& entry) {
    return !entry.places.empty() && entry.places.back().routine == "main";
  });
  if (main != entries.rend()) entries.erase(main.base(), entries.end());
}

// Image, module, routine, line, relative PC and absolute PC.
using Row = std::array<std::string, 6>;
constexpr std::size_t kColumnsOfNames = 3;

std::string Format(const Row& row, const std::vector<Row>& table) {
  std::string line;
  for (std::size_t column = 0; column < row.size(); ++column) {
    std::size_t width = 0;
    for (const Row& other : table) width = std::max(width, other[column].size());
    const std::string padding(width - row[column].size(), ' ');
    line += "  " + (column < kColumnsOfNames ? row[column] + padding : padding + row[column]);
  }
  return line;
}

}  // namespace

std::vector<std::string> TracebackOf(const Signal& signal) {
  std::deque<Entry> entries = CollectFrames(signal);
  for (Entry& entry : entries) FindImage(entry);
  FindPlaces(entries);
  DropStartUp(entries);

  std::vector<Row> table{{"image", "module", "routine", "line", "rel PC", "abs PC"}};
  for (Entry& entry : entries) {
    if (entry.places.empty()) entry.places.emplace_back();
    for (const Place& place : entry.places) {
      table.push_back({entry.image.substr(entry.image.rfind('/') + 1), place.module, place.routine,
                       place.line, Hex(entry.relative_pc), Hex(entry.pc)});
    }
  }

  const char severity = "WSEIF???"[signal.arrays().condition().severity()];
  auto row = table.begin();
  std::vector lines{std::string("%TRACE-") + severity + "-TRACEBACK, symbolic stack dump follows",
                    Format(*row++, table)};
  for (const Entry& entry : entries) {
    if (!entry.note.empty()) lines.push_back(entry.note);
    for (std::size_t i = 0; i < entry.places.size(); ++i) lines.push_back(Format(*row++, table));
  }
  return lines;
}

}  // namespace starlet
