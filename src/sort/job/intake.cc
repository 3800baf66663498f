#include "sort/job/intake.h"

#include <sordef.h>

#include <algorithm>
#include <cstring>

namespace starlet::sort {
namespace {

constexpr std::size_t kRfaSize = sizeof(client::Rfa);

Plan PlanOf(const Request& request) {
  Plan plan = request.specification.plan;
  if (request.sequence) plan.sequence = CollatingSequence(*request.sequence);
  if (request.keys.empty()) return plan;
  plan.format.keys = request.keys;
  for (Selection& selection : plan.selections) selection.format.keys.clear();
  return plan;
}

Process ProcessOf(const Request& request) {
  const Process process = request.process.value_or(request.specification.process);
  // An arbiter must see the records themselves, and the result is the same.
  return request.merges || (process == Process::kTag && request.arbiter) ? Process::kRecord
                                                                         : process;
}

constexpr bool GivesAddresses(Process process) { return process >= Process::kIndex; }

}  // namespace

Intake::Intake(const Request& request, std::size_t input_count, std::size_t control_size)
    : shaper_(ValueOrThrow(Shaper::Make(PlanOf(request)))),
      process_(ProcessOf(request)),
      compares_records_(static_cast<bool>(request.comparison)),
      file_number_size_(process_ == Process::kTag ? sizeof(std::uint32_t) : input_count > 1),
      control_size_(GivesAddresses(process_) ? 0 : control_size) {
  if ((process_ != Process::kRecord && input_count == 0) ||
      (GivesAddresses(process_) && shaper_.reformats())) {
    throw Diagnostic{Status{SOR$_BAD_TYPE}};
  }
  if (GivesAddresses(process_) && input_count > UINT8_MAX + 1) {
    throw Diagnostic{Status{SOR$_INP_FILES}};
  }
}

std::optional<Item> Intake::Take(std::string_view record, const Origin& origin) {
  ++read_;
  longest_ = std::max(longest_, record.size());
  const Format* const format = shaper_.Select(record);
  if (format == nullptr) return std::nullopt;
  ++taken_;
  return Item{compares_records_ ? record : shaper_.KeyOf(*format, record),
              process_ == Process::kRecord ? Whole(*format, record, origin.file)
                                           : AddressOf(*format, record, origin)};
}

std::string_view Intake::Whole(const Format& format, std::string_view record,
                               client::RecordFile* file) {
  const std::string_view data = shaper_.DataOf(format, record);
  if (control_size_ == 0) return data;
  record_.assign(data).append(file->control()).resize(data.size() + control_size_);
  return record_;
}

std::string_view Intake::AddressOf(const Format& format, std::string_view record,
                                   const Origin& origin) {
  if (!origin.file->is_on_disk()) throw Diagnostic{Status{SOR$_BAD_TYPE}};
  const auto number = static_cast<std::uint32_t>(origin.index);
  record_.assign(reinterpret_cast<const char*>(&number), file_number_size_);
  const client::Rfa rfa = origin.file->rfa();
  record_.append(reinterpret_cast<const char*>(&rfa), kRfaSize);
  if (process_ == Process::kIndex) record_ += shaper_.KeyFieldsOf(format, record);
  return record_;
}

std::size_t Intake::FileOfTag(std::string_view tag) {
  std::uint32_t number = 0;
  std::memcpy(&number, tag.data(), sizeof number);
  return number;
}

std::string_view Intake::ReadAgain(std::string_view tag, client::RecordFile& file) {
  client::Rfa rfa;
  std::memcpy(&rfa, tag.data() + file_number_size_, kRfaSize);
  const std::optional<std::string_view> record = file.GetAt(rfa);
  const Format* const format = record ? shaper_.Select(*record) : nullptr;
  if (format == nullptr) {
    throw client::FileError{SHR$_READERR, file.name().shown(), Status{RMS$_RFA}};
  }
  return Whole(*format, *record, &file);
}

std::size_t Intake::LongestOutput(std::size_t longest_input) const {
  if (!GivesAddresses(process_)) return shaper_.LongestData(longest_input);
  const bool has_keys = process_ == Process::kIndex;
  return file_number_size_ + kRfaSize + (has_keys ? shaper_.LongestKeyFields(longest_input) : 0);
}

}  // namespace starlet::sort
