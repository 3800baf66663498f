// SOR$.
#include <sordef.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "base/ascii.h"
#include "rtl/string_argument.h"
#include "rtl/utilities/outcome.h"
#include "rtl/utilities/sort_operation.h"
#include "services/entry.h"

namespace starlet::sort {
namespace {

using Stage = Operation::Stage;
using Byte = Caller<std::uint8_t>;
using Word = Caller<std::uint16_t>;
using Longword = Caller<std::uint32_t>;

constexpr Status kOutOfOrder{SOR$_SORT_ON};
constexpr Status kMissing{SOR$_MISS_PARAM};
constexpr std::size_t kMostStreams = 12;

// Does `work` on an operation that is at stage `from`. What `work` returns leaves it at `to`, and
// what it throws breaks it.
template <typename Work>
Status Step(Context context, Stage from, Stage to, Work work) {
  const std::shared_ptr<Operation> operation =
      TRY(FindOperation(context, from == Stage::kPreparing));
  if (operation->stage != from) return Report({kOutOfOrder}, operation->signals);
  operation->stage = Stage::kBroken;
  operation->warning = kNormal;
  Status result = kNormal;
  const auto failure = Attempt(Status{SOR$_OPENIN}, [&] { result = work(*operation); });
  if (failure) return Report(*failure, operation->signals);
  operation->stage = result.ok() ? to : from;
  return result.ok() && operation->warning != kNormal ? operation->warning : result;
}

template <typename Work>
Status Prepare(Context context, Work work) {
  return Step(context, Stage::kPreparing, Stage::kPreparing, work);
}

template <typename T>
Status ReadIfGiven(Caller<T> argument, std::optional<T>& value) {
  if (argument.given()) value = TRY(argument.Read());
  return kNormal;
}

Result<std::string> ReadFileName(StringArgument name) {
  return std::string(TrimBlanks(TRY(name.ViewOr(""))));
}

Status PassFiles(StringArgument input, StringArgument output, Byte org, Byte rfm, Byte bks,
                 Word /*bls*/, Word mrs, Longword /*alq*/, Longword fop, Byte fsz,
                 Context context) {
  return Prepare(context, [&](Operation& operation) {
    const std::string name = TRY(ReadFileName(input));
    if (OutputRequest wanted{TRY(ReadFileName(output))}; !wanted.spec.empty()) {
      if (operation.request.output) return Status{SOR$_DUP_OUTPUT};
      TRY(ReadIfGiven(org, wanted.organization));
      TRY(ReadIfGiven(rfm, wanted.record_format));
      TRY(ReadIfGiven(bks, wanted.bucket_size));
      TRY(ReadIfGiven(mrs, wanted.record_size));
      TRY(ReadIfGiven(fsz, wanted.control_size));
      wanted.options = TRY(fop.ReadOr(0)) & ~(FAB$M_ASY | FAB$M_UFO | FAB$M_NAM);
      operation.request.output = std::move(wanted);
    }
    if (!name.empty()) operation.request.inputs.push_back(name);
    return kNormal;
  });
}

Status SpecFile(StringArgument file, StringArgument buffer, Context context) {
  if (file.given() == buffer.given()) return file.given() ? kBadParam : kMissing;
  return Prepare(context, [&](Operation& operation) {
    operation.request.specification = file.given() ? ReadSpecification(TRY(ReadFileName(file)))
                                                   : ParseSpecification(TRY(buffer.View()));
    return kNormal;
  });
}

Status DefineType(Context context, Word code, Longword usage, PairRoutine routine) {
  if (!code.given() || !usage.given() || routine == nullptr) return kMissing;
  if (TRY(usage.Read()) != SOR$K_ROUTINE) return Status{SOR$_NYI};
  return Prepare(context, [&](Operation& operation) {
    if (operation.own_types.size() == kMostKeys) return Status{SOR$_NUM_KEY};
    TRY(code.Write(static_cast<std::uint16_t>(kFirstOwnType + operation.own_types.size())));
    operation.own_types.push_back(routine);
    return kNormal;
  });
}

// The arguments that a sort and a merge both have.
void Begin(Operation& operation, Address keys, Word lrl, Longword flags, PairRoutine compare,
           PairRoutine equal) {
  Request& request = operation.request;
  const std::uint32_t options = ValueOrThrow(flags.ReadOr(0));
  const auto has = [&](std::uint32_t bits) { return (options & bits) == bits; };
  const auto refuse = [](bool wrong, std::uint32_t condition) {
    if (wrong) throw Diagnostic{Status{condition}};
  };
  operation.signals = !has(SOR$M_NOSIGNAL);
  const std::uint32_t known = SOR$M_STABLE | SOR$M_EBCDIC | SOR$M_MULTI | SOR$M_NOSIGNAL |
                              SOR$M_NODUPS | (request.merges ? SOR$M_SEQ_CHECK : 0);
  refuse((options & ~known) != 0, SOR$_UNDOPTION);
  refuse(has(SOR$M_EBCDIC | SOR$M_MULTI), SOR$_KEYAMBINC);
  refuse(equal != nullptr && has(SOR$M_NODUPS), SOR$_NODUPEXC);
  refuse(equal != nullptr && has(SOR$M_STABLE), SOR$_STABLEEXC);
  refuse(request.inputs.empty() && ValueOrThrow(lrl.ReadOr(0)) == 0, SOR$_LRL_MISS);

  if (request.inputs.empty()) request.longest_record = ValueOrThrow(lrl.Read());
  if (has(SOR$M_EBCDIC)) request.sequence = CollatingSequence::Kind::kEbcdic;
  if (has(SOR$M_MULTI)) request.sequence = CollatingSequence::Kind::kMultinational;
  if (has(SOR$M_NODUPS)) request.keeps_duplicates = false;
  if (has(SOR$M_SEQ_CHECK)) request.checks_sequence = true;
  if (keys != Address{}) ReadKeyBuffer(keys, operation.own_types, operation.context, request);
  if (compare != nullptr) request.comparison = ComparisonBy(compare, operation.context);
  if (equal != nullptr) request.arbiter = ArbiterBy(equal, operation.context);
  request.warn = [&operation](const Diagnostic& warning) {
    operation.warning = Report(warning, operation.signals);
  };
}

Status BeginSort(Address keys, Word lrl, Longword options, Longword /*file_alloc*/,
                 PairRoutine compare, PairRoutine equal, Byte process, Byte work_files,
                 Context context) {
  return Step(context, Stage::kPreparing, Stage::kTaking, [&](Operation& operation) {
    Request& request = operation.request;
    Begin(operation, keys, lrl, options, compare, equal);
    if (process.given()) {
      const unsigned code = ValueOrThrow(process.Read());
      if (code < SOR$GK_RECORD || code > SOR$GK_ADDRESS) throw Diagnostic{Status{SOR$_BAD_TYPE}};
      request.process = static_cast<Process>(code - SOR$GK_RECORD);
    }
    if (work_files.given()) request.work_files = ValueOrThrow(work_files.Read());
    operation.job.emplace(std::move(request));
    return kNormal;
  });
}

Status BeginMerge(Address keys, Word lrl, Longword options, Byte order, PairRoutine compare,
                  PairRoutine equal, InputRoutine input, Context context) {
  return Step(context, Stage::kPreparing, Stage::kOrdered, [&](Operation& operation) {
    Request& request = operation.request;
    request.merges = true;
    Begin(operation, keys, lrl, options, compare, equal);
    if (request.inputs.empty()) {
      if (input == nullptr || !order.given()) throw Diagnostic{kMissing};
      request.streams = ValueOrThrow(order.Read());
      if (request.streams == 0 || request.streams > kMostStreams) {
        throw Diagnostic{Status{SOR$_BAD_MERGE}};
      }
      request.supplier = SupplierBy(input, *request.longest_record, operation.context);
    }
    operation.job.emplace(std::move(request)).Run();
    return kNormal;
  });
}

Status ReleaseRecord(StringArgument record, Context context) {
  if (!record.given()) return kMissing;
  const std::string_view bytes = TRY(record.View());
  return Step(context, Stage::kTaking, Stage::kTaking, [&](Operation& operation) {
    const std::optional<std::size_t> longest = operation.job->request().longest_record;
    if (!longest) return Report({kOutOfOrder}, operation.signals);
    if (bytes.size() > *longest) {
      return Report({Status{SOR$_BAD_LRL}, {std::to_string(bytes.size())}}, operation.signals);
    }
    operation.job->Release(bytes);
    return kNormal;
  });
}

Status SortMerge(Context context) {
  // A merge has nothing left to do.
  const std::shared_ptr<Operation> found = TRY(FindOperation(context, false));
  if (found->stage == Stage::kOrdered && found->job->request().merges) return kNormal;
  return Step(context, Stage::kTaking, Stage::kOrdered, [](Operation& operation) {
    operation.job->Run();
    return kNormal;
  });
}

Status ReturnRecord(StringArgument buffer, Word length, Context context) {
  if (!buffer.given()) return kMissing;
  TRY(buffer.ProbeStore(length));
  return Step(context, Stage::kOrdered, Stage::kOrdered, [&](Operation& operation) {
    if (operation.job->request().output) return Report({kOutOfOrder}, operation.signals);
    const std::optional<std::string_view> record = operation.job->Return();
    return record ? buffer.Store(*record, length) : kEndOfFile;
  });
}

Status GetStatistic(Longword code, Longword result, Context context) {
  if (!code.given() || !result.given()) return kMissing;
  const std::shared_ptr<Operation> operation = TRY(FindOperation(context, false));
  const Figures figures = operation->job ? operation->job->figures() : Figures();
  const SorterFigures& engine = figures.engine;
  // From SOR$K_REC_INP on. The four that end the list are RMS's defaults, which are 0.
  const std::uint64_t values[SOR$K_MBF_OUT] = {
      figures.read,        figures.sorted,         figures.output,       figures.longest_input,
      engine.largest_item, figures.longest_output, engine.largest_batch, engine.initial_runs,
      engine.merge_order,  engine.merge_passes,    figures.work_blocks()};
  const std::uint32_t index = TRY(code.Read()) - SOR$K_REC_INP;
  if (index >= std::size(values)) return Status{SOR$_NYI};
  return result.Write(
      static_cast<std::uint32_t>(std::min<std::uint64_t>(values[index], UINT32_MAX)));
}

}  // namespace

STARLET_ROUTINE(sor$pass_files, PassFiles);
STARLET_ROUTINE(sor$spec_file, SpecFile);
STARLET_ROUTINE(sor$dtype, DefineType);
STARLET_ROUTINE(sor$begin_sort, BeginSort);
STARLET_ROUTINE(sor$begin_merge, BeginMerge);
STARLET_ROUTINE(sor$release_rec, ReleaseRecord);
STARLET_ROUTINE(sor$sort_merge, SortMerge);
STARLET_ROUTINE(sor$return_rec, ReturnRecord);
STARLET_ROUTINE(sor$stat, GetStatistic);
STARLET_ROUTINE(sor$end_sort, EndOperation);

}  // namespace starlet::sort
