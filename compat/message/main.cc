// The MESSAGE command.
#include "base/ascii.h"
#include "cld/utility/utility.h"
#include "message/object.h"
#include "modules/portable_object.h"
#include "rms/client/record_file.h"
#include "text/line_reader.h"
#include "verbs/frame/files.h"
#include "verbs/frame/messages.h"

namespace starlet::message {
namespace {

constexpr std::size_t kLargestSource = 16 << 20;

// Its number is one of our own, as LINK's and the librarian's are.
constexpr client::Facility kMessage{"MESSAGE", 0x805};

std::string Listing(const std::vector<std::string>& lines, const Source& source) {
  std::vector<std::string> values(lines.size() + 1);
  const auto note = [&](const Symbol& symbol) {
    values[symbol.line] = FormatUnsigned(symbol.value, 16, 8);
  };
  for (const Symbol& literal : source.literals) note(literal);
  for (const Definition& definition : source.definitions) note(definition.symbol);
  std::string listing;
  for (std::size_t line = 1; line <= lines.size(); ++line) {
    listing += RightJustify(values[line], 8) + RightJustify(std::to_string(line), 7) + "  " +
               lines[line - 1] + '\n';
  }
  return listing;
}

void Compile(const cld::Command& command, const client::Text& text, verbs::Messages& messages) {
  if (command.Has("SDL")) verbs::RefuseUnsupported("/SDL", "there is no SDL to read the result");
  const std::vector<std::string> lines = SplitLines(text.bytes);
  const Source source = ReadSource(lines);
  for (const Mistake& mistake : source.mistakes) {
    messages.Say(verbs::Severity::kError, mistake.ident,
                 mistake.text + "\nat line number " + std::to_string(mistake.line) + " in file " +
                     text.name.shown());
  }
  if (command.Has("LIST"))
    verbs::WriteText(verbs::NamedAfter(text.name, ".LIS", command.Text("LIST")),
                     Listing(lines, source));
  if (!source.mistakes.empty() || !command.Has("OBJECT")) return;

  const Contents contents{command.Has("SYMBOLS"), command.Has("TEXT"), command.Text("FILE_NAME")};
  const std::string name = source.title.empty() ? Upcase(text.name.name) : source.title;
  const std::optional<std::string> object =
      modules::MakePortableObject(name, source.ident, ObjectInC(source, contents));
  if (!object) throw verbs::Refusal{"NOOBJECT", "the host's C compiler has failed"};
  verbs::WriteBinary(verbs::NamedAfter(text.name, ".OBJ", command.Text("OBJECT")), *object);
}

Status Serve(const cld::Command& command) {
  verbs::Messages messages(kMessage);
  std::string place;
  for (const cld::Command& file : command.Items(0)) {
    messages.Attempt([&] {
      const client::Text text =
          client::ReadText(verbs::InList(file.Parameter(0), ".MSG", place), kLargestSource);
      place = text.name.place();
      Compile(file, text, messages);
    });
  }
  return messages.status();
}

}  // namespace
}  // namespace starlet::message

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::message::Serve);
}
