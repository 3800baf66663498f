#include "sort/job/job.h"

#include <sordef.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "sort/job/environment.h"
#include "sort/job/files.h"
#include "sort/job/merge_input.h"

namespace starlet::sort {

Job::Job(Request request)
    : request_(std::move(request)),
      names_(FindInputs(request_.inputs)),
      inputs_(names_.size()),
      longest_known_(request_.longest_record.value_or(0)),
      first_format_(OpenFirstInput()),
      intake_(request_, names_.size(), first_format_.control_size) {
  const Specification& specification = request_.specification;
  if (request_.output) client::ParseOutput(OutputNaming());  // To fail before the work is done.
  if (!request_.checks_sequence) request_.checks_sequence = specification.checks_sequence;
  if (request_.merges) return;
  Resources resources = ResourcesOfProcess(
      request_.work_files.value_or(std::max(kDefaultWorkFiles, specification.work_devices.size())),
      specification.work_devices);
  resources.may_use_thread = request_.may_use_thread;
  sorter_.emplace(resources, request_.comparison);
}

client::FileFormat Job::OpenFirstInput() {
  if (names_.empty()) return {.record_format = FAB$C_VAR};
  if (!Input(0).is_on_disk()) return {};
  client::FileFormat format = Input(0).Facts().format;
  format.allocation = 0;
  if (format.record_format != FAB$C_VFC) format.control_size = 0;
  return format;
}

client::RecordFile& Job::Input(std::size_t index) {
  if (!inputs_[index]) inputs_[index] = client::RecordFile::Open({names_[index].full()});
  return *inputs_[index];
}

client::Naming Job::OutputNaming() const {
  return {request_.output->spec, names_.empty() ? ".DAT" : names_[0].type};
}

void Job::Add(std::string_view record, const Origin& origin) {
  const std::optional<Item> item = intake_.Take(record, origin);
  if (!item) return;
  if (const Status status = sorter_->Add(*item); !status.ok()) CheckSorter(*sorter_, status);
}

void Job::Sort() {
  for (std::size_t index = 0; index < names_.size(); ++index) {
    client::RecordFile& file = Input(index);
    while (const std::optional<std::string_view> record = file.Get()) Add(*record, {&file, index});
    if (intake_.process() != Process::kTag) inputs_[index].reset();
  }
  CheckSorter(*sorter_, sorter_->Finish());
  ordered_ = &*sorter_;
}

void Job::Merge() {
  std::vector<std::unique_ptr<Source>> sources;
  for (std::size_t index = 0; index < (names_.empty() ? request_.streams : names_.size());
       ++index) {
    client::RecordFile* const file = names_.empty() ? nullptr : &Input(index);
    if (file != nullptr && file->is_on_disk()) {
      const client::FileFacts facts = file->Facts();
      longest_known_ =
          std::max<std::size_t>({longest_known_, facts.longest_record, facts.format.record_size});
    }
    sources.push_back(std::make_unique<MergeInput>(request_, intake_, Origin{file, index}));
  }
  ordered_ = &merger_.emplace(std::move(sources), request_.comparison);
  SucceedOrThrow(merger_->Start());
}

void Job::FilterDuplicates() {
  const std::size_t control = intake_.control_size();
  Arbiter arbiter = [](std::string&, std::string&) { return Survivors{true, false}; };
  if (request_.arbiter) {
    // It is shown the records without their VFC headers.
    arbiter = [this, control](std::string& first, std::string& second) {
      const std::string headers[] = {first.substr(first.size() - control),
                                     second.substr(second.size() - control)};
      first.resize(first.size() - control);
      second.resize(second.size() - control);
      const Survivors survivors = request_.arbiter(first, second);
      first += headers[0];
      second += headers[1];
      return survivors;
    };
  } else if (request_.keeps_duplicates.value_or(request_.specification.keeps_duplicates)) {
    return;
  }
  ordered_ = &filter_.emplace(*ordered_, request_.comparison, std::move(arbiter));
}

void Job::Run() {
  request_.merges ? Merge() : Sort();
  FilterDuplicates();
  if (request_.output) Write();
}

// With any VFC header at its end.
std::optional<std::string_view> Job::Next() {
  const Result<const Item*> item = ordered_->Next();
  if (!item.ok()) sorter_ ? CheckSorter(*sorter_, item.status()) : SucceedOrThrow(item.status());
  if (*item == nullptr) return std::nullopt;
  ++output_count_;
  const std::string_view record = (*item)->record;
  if (intake_.process() != Process::kTag) return record;
  return intake_.ReadAgain(record, Input(Intake::FileOfTag(record)));
}

std::optional<std::string_view> Job::Return() {
  std::optional<std::string_view> record = Next();
  if (record) record->remove_suffix(intake_.control_size());
  return record;
}

void Job::Write() {
  client::FileFormat model = first_format_;
  if (intake_.process() >= Process::kIndex) model = {FAB$C_SEQ, FAB$C_FIX, 0};
  if (intake_.reformats()) model.record_size = 0;
  const OutputRequest& wanted = *request_.output;
  const bool needs_size = wanted.record_format == FAB$C_FIX || wanted.organization == FAB$C_REL;
  if (request_.merges && needs_size && wanted.record_size.value_or(0) == 0 &&
      intake_.LongestOutput(longest_known_) == 0) {
    throw Diagnostic{Status{SOR$_LRL_MISS}};
  }
  const auto protected_input = ProtectInput(OutputNaming(), names_);
  Output output(OpenOutput(wanted, OutputNaming(), model, figures().longest_output));

  const bool is_fixed = output->fab().fab$b_rfm == FAB$C_FIX;
  const std::size_t least = is_fixed ? output->fab().fab$w_mrs : 0;
  const std::size_t control = intake_.control_size();
  std::string padded;
  while (std::optional<std::string_view> record = Next()) {
    if (control != 0) output->set_control(record->substr(record->size() - control));
    record->remove_suffix(control);
    if (record->size() < least) {
      padded.assign(*record).resize(least, request_.specification.plan.pad);
      record = padded;
    }
    output->Put(*record);
  }
  output.Finish();
}

Figures Job::figures() const {
  const std::size_t longest = std::max(longest_known_, intake_.longest());
  Figures figures{intake_.read(), intake_.taken(), output_count_, longest,
                  intake_.LongestOutput(longest)};
  if (sorter_) {
    figures.engine = sorter_->figures();
  } else if (merger_) {
    figures.engine.merge_order = names_.empty() ? request_.streams : names_.size();
    figures.engine.merge_passes = 1;
  }
  return figures;
}

}  // namespace starlet::sort
