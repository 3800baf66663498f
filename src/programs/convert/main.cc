// CONVERT, and the other commands that work with file definitions.
#include <convmsgdef.h>
#include <fdlmsgdef.h>

#include <cstdint>
#include <optional>
#include <string>

#include "analyze.h"
#include "base/ascii.h"
#include "cld/utility/utility.h"
#include "fdl/files/conversion.h"
#include "fdl/files/definition_files.h"
#include "sort/job/files.h"
#include "sort/job/reporting.h"

namespace starlet::fdl {
namespace {

using cld::Command;

Definition DefinitionIn(const Command& command) {
  const std::string value = command.Text("FDL");
  return Read(value, FormOfQualifier(value));
}

// %Ax for a character, %Dn, %On or %Xn for its code, or else the character or the code alone.
char PadOf(const std::string& value) {
  std::string_view rest = value;
  int radix = 10;
  if (rest.size() > 2 && TakePrefix(rest, "%")) {
    const char letter = ToUpper(rest.front());
    rest.remove_prefix(1);
    if (letter == 'A' && rest.size() == 1) return rest[0];
    radix = letter == 'X' ? 16 : letter == 'O' ? 8 : letter == 'D' ? 10 : 0;
  } else if (rest.empty() || (rest.size() == 1 && !IsDigit(rest[0]))) {
    return value[0];
  }
  const std::optional<std::uint64_t> code = radix == 0 ? std::nullopt : ParseUnsigned(rest, radix);
  if (!code || *code > UINT8_MAX) cld::Fail(CLI$_IVVALU, value);
  return static_cast<char>(*code);
}

void ConvertFiles(const Command& command, const Reporter& warn) {
  const sort::Usage usage;
  Conversion conversion{.inputs = command.Parameters(0), .output = command.Parameter(1)};
  if (command.Has("FDL")) conversion.definition = DefinitionIn(command);
  if (command.Has("EXCEPTIONS_FILE")) conversion.exceptions = command.Text("EXCEPTIONS_FILE");
  if (command.Has("PAD")) conversion.pad = PadOf(command.Text("PAD"));
  conversion.mode =
      Conversion::ModeOf(!command.Negates("CREATE"), command.Has("APPEND"), command.Has("MERGE"));
  conversion.key = static_cast<std::uint8_t>(command.Number("KEY", 0, 0, 254));
  conversion.truncates = command.Has("TRUNCATE");
  conversion.moves_control = command.Has("FIXED_CONTROL");
  conversion.exits = command.Has("EXIT");
  conversion.shares = command.Has("SHARE");
  conversion.sorts = !command.Negates("SORT");
  conversion.work_files = command.Number("WORK_FILES", sort::kDefaultWorkFiles, 0, 255);
  conversion.may_use_thread = true;
  conversion.warn = warn;
  ConversionFigures figures;
  Convert(conversion, figures);
  if (!command.Has("STATISTICS")) return;
  sort::ShowStatistics("CONVERT Statistics", {{"Number of Files Processed:", figures.files},
                                              {"Buffered I/O Count:", usage.buffered_io()},
                                              {"Total Records Processed:", figures.records},
                                              {"Direct I/O Count:", usage.direct_io()},
                                              {"Total Exception Records:", figures.exceptions},
                                              {"Page Faults:", sort::Usage::page_faults()},
                                              {"Total Valid Records:", figures.valid},
                                              {"CPU Time:", sort::Usage::cpu_time()},
                                              {"Elapsed Time:", usage.elapsed_time()}});
}

void Reclaim(const Command& command, const Reporter& /*warn*/) {
  client::RecordFile file = client::RecordFile::Open({command.Parameter(0), ".DAT"});
  if (file.fab().fab$b_org != FAB$C_IDX) throw Diagnostic{Status{CONV$_NOTIDX}};
  if (!command.Has("STATISTICS")) return;
  sort::ShowStatistics("CONVERT/RECLAIM Statistics", {{"Total Buckets Reclaimed:", "0"}});
}

void CreateEmpty(const Command& command, const Reporter& report) {
  sort::Output file(CreateFile(DefinitionIn(command), {command.Parameter(0)}));
  file.Finish();
  if (command.Has("LOG") && file->was_created()) {
    report({Status{FDL$_CREATED}, {file->name().shown()}});
  }
}

Status Dispatch(const Command& command) {
  const std::string& verb = command.name();
  const auto work = verb == "CONVERT"           ? ConvertFiles
                    : verb == "CONVERT/RECLAIM" ? Reclaim
                    : verb == "CREATE/FDL"      ? CreateEmpty
                                                : Analyze;
  return sort::Perform(Status(verb.starts_with("CONVERT") ? CONV$_OPENIN : FDL$_OPENIN),
                       [&](const Reporter& warn) { work(command, warn); });
}

}  // namespace
}  // namespace starlet::fdl

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::fdl::Dispatch);
}
