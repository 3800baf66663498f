// SORT and MERGE.
#include <sordef.h>

#include <cstdint>
#include <optional>
#include <utility>

#include "cld/utility/utility.h"
#include "sort/job/environment.h"
#include "sort/job/job.h"
#include "sort/job/reporting.h"
#include "text/keywords.h"

namespace starlet::sort {
namespace {

using cld::Command;

NumberedKey KeyOf(const Command& key, std::size_t nth) {
  TypeWords words;
  for (std::string_view all = TypeWords::kAll; !all.empty();) {
    const std::string_view word = TakeKeyword(all);
    if (key.Has("KEY." + std::string(word))) words.Add(word);
  }
  const std::optional<Type> type = words.Resolve();
  const bool descending = key.Has("KEY.DESCENDING");
  if (!type || (descending && key.Has("KEY.ASCENDING"))) throw Diagnostic{Status{SOR$_KEYAMBINC}};
  const std::size_t position = key.Number("KEY.POSITION");
  if (position == 0 || position > kLongestField) throw Diagnostic{Status{SOR$_BAD_KEY}};
  const std::size_t size = key.Number("KEY.SIZE");
  const Result<Field> field = MakeField(*type, position - 1, size);
  if (!field.ok()) throw Diagnostic{field.status(), {std::to_string(nth), std::to_string(size)}};
  NumberedKey result{{{*field}, descending}};
  if (key.Has("KEY.NUMBER")) result.number = key.Number("KEY.NUMBER", 0, 1, kMostKeys);
  return result;
}

std::vector<Key> KeysOf(const Command& command) {
  std::vector<NumberedKey> keys;
  for (const Command& key : command.Each("KEY")) keys.push_back(KeyOf(key, keys.size() + 1));
  if (keys.size() > kMostKeys) throw Diagnostic{Status{SOR$_NUM_KEY}};
  std::optional<std::vector<Key>> ordered = ByPriority(keys);
  if (!ordered) throw Diagnostic{Status{SOR$_KEYAMBINC}};
  return *std::move(ordered);
}

OutputRequest OutputOf(const Command& command) {
  OutputRequest output{command.Parameter(1)};
  if (command.Has("SEQUENTIAL")) output.organization = FAB$C_SEQ;
  if (command.Has("RELATIVE")) output.organization = FAB$C_REL;
  if (command.Has("INDEXED_SEQUENTIAL")) output.organization = FAB$C_IDX;
  if (command.Has("OVERLAY")) output.options = FAB$M_CIF;
  if (command.Has("BUCKET_SIZE")) output.bucket_size = command.Number("BUCKET_SIZE", 0, 1, 32);
  constexpr std::pair<const char*, std::uint8_t> kFormats[] = {{"FORMAT.FIXED", FAB$C_FIX},
                                                               {"FORMAT.VARIABLE", FAB$C_VAR},
                                                               {"FORMAT.CONTROLLED", FAB$C_VFC}};
  for (const Command& format : command.Each("FORMAT")) {
    format.AllowOneOf({kFormats[0].first, kFormats[1].first, kFormats[2].first});
    for (const auto& [path, code] : kFormats) {
      if (!format.Has(path)) continue;
      output.record_format = code;
      output.record_size = format.Number(path, 0, 0, kLongestField);
    }
    if (format.Has("FORMAT.SIZE")) output.control_size = format.Number("FORMAT.SIZE", 0, 0, 255);
  }
  return output;
}

template <typename Choice>
std::optional<Choice> ChoiceOf(const Command& command, std::string_view qualifier,
                               std::string_view names) {
  if (!command.Has(qualifier)) return std::nullopt;
  return static_cast<Choice>(MatchKeyword(names, command.Text(qualifier)).index);
}

Request RequestOf(const Command& command) {
  Request request{.merges = command.name() == "MERGE",
                  .inputs = command.Parameters(0),
                  .output = OutputOf(command),
                  .may_use_thread = true};
  request.keys = KeysOf(command);
  request.sequence =
      ChoiceOf<CollatingSequence::Kind>(command, "COLLATING_SEQUENCE", CollatingSequence::kNames);
  request.process = ChoiceOf<Process>(command, "PROCESS", kProcessNames);
  if (command.Has("SPECIFICATION")) {
    request.specification = ReadSpecification(command.Text("SPECIFICATION"));
  }
  if (command.Mentions("DUPLICATES")) request.keeps_duplicates = command.Has("DUPLICATES");
  if (command.Has("WORK_FILES")) request.work_files = command.Number("WORK_FILES", 0, 0, 255);
  if (command.Mentions("CHECK_SEQUENCE") || !request.specification.checks_sequence) {
    request.checks_sequence = !command.Negates("CHECK_SEQUENCE");
  }
  return request;
}

void ShowFigures(const Figures& figures, const Usage& usage) {
  const SorterFigures& engine = figures.engine;
  ShowStatistics("OpenVMS Sort/Merge Statistics",
                 {{"Records read:", figures.read},
                  {"Input record length:", figures.longest_input},
                  {"Records sorted:", figures.sorted},
                  {"Internal length:", engine.largest_item},
                  {"Records output:", figures.output},
                  {"Output record length:", figures.longest_output},
                  {"Working set extent:", MemoryForSorting() / client::kBlockSize},
                  {"Sort tree size:", engine.largest_batch},
                  {"Virtual memory:", Usage::peak_pagelets()},
                  {"Number of initial runs:", engine.initial_runs},
                  {"Direct I/O:", usage.direct_io()},
                  {"Maximum merge order:", engine.merge_order},
                  {"Buffered I/O:", usage.buffered_io()},
                  {"Number of merge passes:", engine.merge_passes},
                  {"Page faults:", Usage::page_faults()},
                  {"Work file allocation:", figures.work_blocks()},
                  {"Elapsed time:", usage.elapsed_time()},
                  {"Elapsed CPU:", Usage::cpu_time()}});
}

Status SortOrMerge(const Command& command) {
  return Perform(Status{SOR$_OPENIN}, [&](const Reporter& warn) {
    std::optional<Usage> usage;
    if (command.Has("STATISTICS")) usage.emplace();
    Request request = RequestOf(command);
    request.warn = warn;
    Job job(std::move(request));
    job.Run();
    if (usage) ShowFigures(job.figures(), *usage);
  });
}

}  // namespace
}  // namespace starlet::sort

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::sort::SortOrMerge);
}
