#include "fdl/files/definition_files.h"

#include <algorithm>
#include <utility>

#include "base/ascii.h"
#include "sort/job/files.h"

namespace starlet::fdl {
namespace {

constexpr std::size_t kLongestDefinition = 1 << 20;

// The rest concern tapes, the layout of a disk, or a program that holds the FAB.
constexpr std::uint32_t kOptionsForCreating =
    FAB$M_CIF | FAB$M_DLT | FAB$M_MXV | FAB$M_SUP | FAB$M_TMD | FAB$M_TMP;

client::FileFormat FormatOf(const Definition& definition) {
  client::FileFormat format = client::FormatIn(definition.fab);
  if (format.organization != FAB$C_IDX) return format;
  for (const KeyDefinition& key : definition.keys) {
    XABKEY& xab = format.keys.emplace_back(key.xab);
    xab.xab$b_dan = xab.xab$b_ian = xab.xab$b_lan = 0;  // A file has one area.
    format.key_names.push_back(key.name);
  }
  return format;
}

}  // namespace

void Read(const std::string& source, Form form, Definition& definition, std::size_t& statements) {
  if (form == Form::kString) return Parse(source, form, definition, statements);
  Parse(client::ReadText({source, ".FDL"}, kLongestDefinition).bytes, form, definition, statements);
}

Definition Read(const std::string& source, Form form) {
  Definition definition;
  std::size_t statements = 0;
  Read(source, form, definition, statements);
  return definition;
}

Form FormOfQualifier(const std::string& value) {
  const auto is_in_statement = [](char a, char b) {
    return (a != '^' && IsBlank(b)) || (a == ';' && IsLetter(b));
  };
  const bool is_path = value.starts_with('/') || value.starts_with('.');
  return !is_path && std::ranges::adjacent_find(value, is_in_statement) != value.end()
             ? Form::kString
             : Form::kFile;
}

client::RecordFile CreateFile(Definition definition, client::Naming naming) {
  if (naming.spec.empty()) naming.spec = definition.name;
  if (naming.defaults.empty()) naming.defaults = definition.default_name;
  void* xabs = nullptr;
  if (definition.dates) xabs = &*definition.dates;
  if (definition.protection) {
    definition.protection->xab$l_nxt = std::exchange(xabs, &*definition.protection);
  }
  const client::Access access{FAB$M_PUT, 0, definition.fab.fab$l_fop & kOptionsForCreating};
  return client::RecordFile::Create(naming, FormatOf(definition), access, xabs);
}

Definition DefinitionOf(client::RecordFile& file) {
  Definition definition;
  if (!file.is_on_disk()) {
    definition.fab.fab$b_rfm = FAB$C_STMLF;
    return definition;
  }
  const client::FileFacts facts = file.Facts();
  const client::FileFormat& format = facts.format;
  client::SetFormat(definition.fab, format);
  definition.fab.fab$l_alq = facts.allocated_blocks;
  definition.name = file.name().shown();
  definition.Protection().xab$w_pro = facts.protection;
  for (std::size_t i = 0; i < format.keys.size(); ++i) {
    definition.keys.push_back({format.keys[i], format.key_names[i]});
  }
  return definition;
}

client::FileName WriteLines(const client::Naming& naming, const std::vector<std::string>& lines) {
  sort::Output output(client::RecordFile::Create(naming));
  for (const std::string& line : lines) output->Put(line);
  output.Finish();
  return output->name();
}

}  // namespace starlet::fdl
