#include "analyze.h"

#include <fdlmsgdef.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "fdl/files/definition_files.h"
#include "fdl/files/file_key.h"
#include "sort/engine/item.h"
#include "sort/job/files.h"

namespace starlet::fdl {
namespace {

using Lines = std::vector<std::string>;

// Two sets of records are taken to be the same if these are, in whatever order they came.
struct Tally {
  std::uint64_t count = 0;
  std::uint64_t sum = 0;

  void Add(std::string_view record) {
    ++count;
    sum += std::hash<std::string_view>()(record);
  }
  friend bool operator==(Tally, Tally) = default;
};

class Check {
 public:
  Check(client::RecordFile& file, const Definition& definition, Lines& report)
      : file_(file), definition_(definition), report_(report), expected_(definition.keys.size()) {
    for (const KeyDefinition& key : definition.keys) keys_.emplace_back(key.xab);
  }

  // Returns how many errors there are.
  std::size_t Run() {
    Guarded("RECORDS", [&] { ReadRecords(); });
    const bool all_were_read = errors_ == 0;
    for (std::size_t n = 0; n < keys_.size(); ++n) {
      Guarded("KEY " + std::to_string(n), [&] {
        if (ReadKey(n) != expected_[n] && all_were_read) Error("The index and the records differ.");
      });
    }
    return errors_;
  }

 private:
  template <typename Read>
  void Guarded(const std::string& heading, Read read) {
    report_.insert(report_.end(), {"", heading});
    try {
      read();
    } catch (const client::FileError& error) {
      Error("A record could not be read.");
      for (const std::string& line : client::ExplanationOf(error)) report_.push_back('\t' + line);
    }
  }

  void Figure(const std::string& label, std::uint64_t value) {
    report_.push_back('\t' + label + ": " + std::to_string(value));
  }

  void Error(const std::string& text) {
    ++errors_;
    report_.push_back("***  " + text);
  }

  void ReadRecords() {
    const FAB& fab = definition_.fab;
    std::uint64_t count = 0;
    std::uint64_t bytes = 0;
    std::size_t longest = 0;
    while (const std::optional<std::string_view> record = file_.Get()) {
      ++count;
      bytes += record->size();
      longest = std::max(longest, record->size());
      for (std::size_t n = 0; n < keys_.size(); ++n) {
        if (keys_[n].Indexes(*record)) expected_[n].Add(*record);
      }
    }
    Figure("Count", count);
    Figure("Bytes", bytes);
    Figure("Longest", longest);
    if (fab.fab$w_mrs != 0 && longest > fab.fab$w_mrs && fab.fab$b_rfm != FAB$C_UDF) {
      Error("A record is longer than the file allows.");
    }
  }

  Tally ReadKey(std::size_t n) {
    Tally found;
    std::uint64_t duplicates = 0;
    bool disordered = false;
    std::string previous;
    file_.Rewind(static_cast<std::uint8_t>(n));
    while (const std::optional<std::string_view> record = file_.Get()) {
      const std::string_view key = keys_[n].Of(*record);
      const int order = found.count == 0 ? 1 : sort::CompareKeys(key, previous);
      disordered |= order < 0;
      duplicates += order == 0 ? 1 : 0;
      previous = key;
      found.Add(*record);
    }
    Figure("Records", found.count);
    Figure("Duplicates", duplicates);
    if (disordered) Error("The keys are out of order.");
    if (duplicates != 0 && (definition_.keys[n].xab.xab$b_flg & XAB$M_DUP) == 0) {
      Error("The key allows no duplicates.");
    }
    return found;
  }

  client::RecordFile& file_;
  const Definition& definition_;
  Lines& report_;
  std::vector<FileKey> keys_;
  std::vector<Tally> expected_;
  std::size_t errors_ = 0;
};

}  // namespace

void Analyze(const cld::Command& command, const Reporter& warn) {
  const std::vector<client::FileName> names = sort::FindInputs(command.Parameters(0));
  const auto write = [&](const client::Naming& naming, const Lines& lines) {
    if (command.Negates("OUTPUT")) return;
    const auto protected_input = sort::ProtectInput(naming, names);
    WriteLines(naming, lines);
  };
  const std::string output = command.Text("OUTPUT");
  Lines report;
  std::vector<Diagnostic> faults;
  for (const client::FileName& name : names) {
    client::RecordFile file = client::RecordFile::Open({name.full()});
    const Definition definition = DefinitionOf(file);
    const Lines lines = Generate(definition);
    if (command.Has("FDL")) {
      write({output, ".FDL", name.name}, lines);
      continue;
    }
    if (!report.empty()) report.emplace_back();
    report.insert(report.end(), lines.begin(), lines.end());
    if (command.Has("SUMMARY")) continue;
    const std::size_t errors = Check(file, definition, report).Run();
    const std::string count = errors == 0 ? "NO" : std::to_string(errors);
    report.insert(report.end(),
                  {"", "The analysis uncovered " + count + (errors == 1 ? " error." : " errors.")});
    if (errors != 0) faults.push_back({Status{FDL$_DAMAGED}, {name.shown()}});
  }
  if (!report.empty()) {
    write({command.Has("OUTPUT") ? output : "SYS$OUTPUT:", ".ANL", names[0].name}, report);
  }
  for (const Diagnostic& fault : faults) warn(fault);
}

}  // namespace starlet::fdl
