// DUMP.
#include "dcl/algorithms/dump_lines.h"
#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "dcl/lexicals/times.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kDump{{"DUMP"}, STS$K_ERROR, SHR$_OPENIN, ".DMP"};

class Dumper {
 public:
  explicit Dumper(FileUtility& utility) : utility_(utility), command_(utility.command) {
    command_.AllowOneOf({"BLOCKS", "RECORDS"});
    command_.AllowOneOf({"BYTE", "WORD", "LONGWORD"});
    command_.AllowOneOf({"DECIMAL", "HEXADECIMAL", "OCTAL"});
    style_ = {.radix = command_.Has("DECIMAL") ? 10
                       : command_.Has("OCTAL") ? 8
                                               : 16,
              .unit = command_.Has("BYTE")   ? 1U
                      : command_.Has("WORD") ? 2U
                                             : 4U,
              .width = command_.Number("WIDTH", command_.Has("OUTPUT") ? 132 : 80, 80, 132)};
    const std::string unit = command_.Has("RECORDS") ? "RECORDS." : "BLOCKS.";
    if (command_.Has(unit + "END") && command_.Has(unit + "COUNT")) Fail(CLI$_CONFLICT, "COUNT");
    first_ = command_.Number(unit + "START", 1, 1);
    last_ = command_.Has(unit + "END") ? command_.Number(unit + "END", 0, first_)
                                       : first_ + command_.Number(unit + "COUNT", INT32_MAX) - 1;
  }

  void Dump(const client::FileName& name) {
    utility_.NameListingAfter(name.name);
    offset_ = command_.Number("NUMBER");
    const bool by_blocks = name.on_disk && !command_.Has("RECORDS");
    const client::Access access{static_cast<std::uint8_t>(FAB$M_GET | (by_blocks ? FAB$M_BIO : 0)),
                                client::kReadShared.sharing};
    const std::shared_ptr<Records> input = utility_.session.files.Open({name.full()}, access);
    utility_.List("");
    utility_.Print("Dump of %s %s on %s", name.on_disk ? "file" : "device", utility_.NameOf(name),
                   TimeText(Now()));
    if (name.on_disk) {
      const FileHeader header = FileHeader::Of(name);
      utility_.Print("File ID %s   End of file block %u / Allocated %u",
                     FileIdText(header.facts.id), header.used_blocks(), header.allocated_blocks());
    }
    if (by_blocks && input->file() != nullptr) return DumpBlocks(*input->file());
    std::uint32_t number = 0;
    utility_.ReadAll(*input, [&](const std::string& record) {
      const client::RecordFile* file = input->file();
      if (++number >= first_ && number <= last_) {
        const client::Rfa rfa = file != nullptr ? file->rfa() : client::Rfa{};
        Show("Record", number, record,
             file == nullptr ? ""
                             : absl::StrFormat(", RFA(%04X,%04X,%04X)", rfa[0], rfa[1], rfa[2]));
      }
      return number < last_;
    });
  }

 private:
  void DumpBlocks(client::RecordFile& file) {
    std::string_view bytes;
    for (std::uint32_t number = first_; number <= last_; ++number) {
      if (bytes.empty()) bytes = file.ReadBlocks(number);
      if (bytes.empty()) return;
      std::string block(bytes.substr(0, client::kBlockSize));
      bytes.remove_prefix(block.size());
      block.resize(client::kBlockSize);
      Show("Virtual block", number, block, "");
      utility_.Poll();
    }
  }

  // With /NUMBER, the offsets run on through the file.
  void Show(std::string_view what, std::uint32_t number, std::string_view bytes,
            const std::string& address) {
    utility_.List("");
    utility_.Print("%s number %u (%08X), %u (%04X) bytes%s", what, number, number, bytes.size(),
                   bytes.size(), address);
    utility_.List("");
    for (const std::string& line : DumpLines(bytes, style_, offset_)) utility_.List(line);
    if (command_.Has("NUMBER")) offset_ += bytes.size();
  }

  FileUtility& utility_;
  const Command& command_;
  DumpStyle style_;
  std::uint32_t first_;
  std::uint32_t last_;
  std::uint64_t offset_ = 0;
};

Status DumpCommand(FileUtility& utility) {
  utility.Refuse({"HEADER", "PAGE"});
  Dumper dumper(utility);
  utility.ForEach({.specs = utility.command.Parameters(0), .has_streams = true},
                  [&](const ListedFile& file) { dumper.Dump(file.name); });
  return kQuietSuccess;
}

}  // namespace

void AddDump(Session& session) {
  session.dcl.Add(session, Commands{{"DUMP", FileCommand<kDump, DumpCommand>}});
}

}  // namespace starlet::dcl
