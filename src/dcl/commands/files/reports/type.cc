// TYPE.
#include <deque>

#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kType{{"TYPE", TYPE$_FACILITY}, STS$K_WARNING, SHR$_SEARCHFAIL, "TYPE.LIS"};

// A screen, less the lines of the command and the prompt.
constexpr std::uint32_t kUsualTail = 22;

Status TypeCommand(FileUtility& utility) {
  const Command& command = utility.command;
  utility.Refuse({"PAGE"});
  const std::uint32_t tail = command.Number("TAIL", kUsualTail, 1);
  const bool only_tail = command.Has("TAIL");
  utility.ForEach({command.Parameters(0), ".LIS", true}, [&](const ListedFile& file) {
    if (file.is_wild() && IsDirectory(file.name)) return;
    const std::shared_ptr<Records> input = utility.session.files.Open({file.name.full()});
    if (command.Mentions("HEADER") ? command.Has("HEADER") : file.is_wild() || file.item > 0) {
      utility.List(" ");
      utility.Print("%s", utility.NameOf(file.name));
      utility.List(" ");
    }
    std::deque<std::string> last;
    utility.ReadAll(*input, [&](std::string& record) {
      if (!only_tail) utility.List(record);
      if (only_tail) last.push_back(std::move(record));
      if (last.size() > tail) last.pop_front();
      return true;
    });
    for (const std::string& record : last) utility.List(record);
  });
  return kQuietSuccess;
}

}  // namespace

void AddType(Session& session) {
  session.dcl.Add(session, Commands{{"TYPE", FileCommand<kType, TypeCommand>}});
}

}  // namespace starlet::dcl
