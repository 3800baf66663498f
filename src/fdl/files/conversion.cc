#include "fdl/files/conversion.h"

#include <convmsgdef.h>
#include <starlet.h>

#include <string_view>
#include <utility>

#include "fdl/files/definition_files.h"
#include "fdl/files/file_key.h"
#include "sort/job/environment.h"
#include "sort/job/files.h"

namespace starlet::fdl {
namespace {

using Mode = Conversion::Mode;

class Converter {
 public:
  Converter(const Conversion& conversion, ConversionFigures& figures)
      : conversion_(conversion), figures_(figures), names_(sort::FindInputs(conversion.inputs)) {}

  void Run() {
    client::RecordFile first = OpenInput(names_.at(0));
    output_.emplace(OpenOutput(first));
    PrepareOutput();
    if (conversion_.exceptions) {
      const client::Naming naming{*conversion_.exceptions, ".EXC", (*output_)->name().full()};
      const auto protected_input = sort::ProtectInput(naming, names_);
      exceptions_.emplace(client::RecordFile::Create(naming, {.record_format = FAB$C_VAR}));
    }
    Read(std::move(first));
    for (std::size_t i = 1; i < names_.size(); ++i) Read(OpenInput(names_[i]));
    if (sorter_) WriteSorted();
    if (exceptions_) exceptions_->Close();
    output_->Finish();
  }

 private:
  client::RecordFile OpenInput(const client::FileName& name) const {
    client::RecordFile file = client::RecordFile::Open(
        {name.full()}, conversion_.shares ? client::kReadShared : client::Access{});
    if (conversion_.key == 0) return file;
    if (conversion_.key >= DefinitionOf(file).keys.size()) throw Diagnostic{Status{CONV$_NOKEY}};
    file.Rewind(conversion_.key);
    return file;
  }

  client::RecordFile OpenOutput(client::RecordFile& first) const {
    client::Naming naming{conversion_.output, names_[0].type, names_[0].full()};
    const Mode mode = conversion_.mode;
    if (mode == Mode::kCreate) {
      Definition definition =
          conversion_.definition ? *conversion_.definition : DefinitionOf(first);
      if (!conversion_.definition) definition.protection.reset();
      if (!definition.default_name.empty()) naming.defaults = definition.default_name;
      const auto protected_input = sort::ProtectInput(naming, names_);
      return CreateFile(std::move(definition), naming);
    }
    const auto protected_input = sort::ProtectInput(naming, names_);
    client::Access access{.operations = FAB$M_PUT, .at_end = mode == Mode::kAppend};
    if (mode == Mode::kOverwrite) access.operations |= FAB$M_TRN;
    return client::RecordFile::Open({client::ParseOutput(naming).full()}, access);
  }

  void PrepareOutput() {
    sort::Output& output = *output_;
    const FAB& fab = output->fab();
    const Mode mode = conversion_.mode;
    if (mode == Mode::kAppend && fab.fab$b_org != FAB$C_SEQ) throw Diagnostic{Status{CONV$_NOTSEQ}};
    if (mode == Mode::kMerge && fab.fab$b_org != FAB$C_IDX) throw Diagnostic{Status{CONV$_NOTIDX}};
    if (mode == Mode::kOverwrite && fab.fab$b_org == FAB$C_SEQ &&
        (sys$find(&output->rab()) & 1) != 0) {
      const Status status(sys$truncate(&output->rab()));
      if (!status.ok()) throw client::FileError{SHR$_WRITEERR, output->name().shown(), status};
    }
    longest_ = fab.fab$w_mrs;
    is_fixed_ = fab.fab$b_rfm == FAB$C_FIX;
    control_size_ = fab.fab$b_rfm == FAB$C_VFC ? fab.fab$b_fsz : 0;
    if (conversion_.pad && !is_fixed_) conversion_.warn({Status{CONV$_PAD}});
    if (fab.fab$b_org != FAB$C_IDX) return;
    primary_key_.emplace(output->Facts().format.keys.at(0));
    if (!conversion_.sorts) return;
    sort::Resources resources = sort::ResourcesOfProcess(conversion_.work_files);
    resources.may_use_thread = conversion_.may_use_thread;
    sorter_.emplace(resources, sort::Comparison());
  }

  void Read(client::RecordFile file) {
    // A file with no records of its own is cut to those of the output.
    if (file.fab().fab$b_rfm == FAB$C_UDF) {
      file.rab().rab$w_usz =
          static_cast<std::uint16_t>(longest_ != 0 ? longest_ : client::kBlockSize);
    }
    while (const std::optional<std::string_view> record = file.Get()) {
      ++figures_.records;
      Take(*record, file.control());
    }
    ++figures_.files;
  }

  void Take(const std::string_view original, std::string_view control) {
    std::string_view record = original;
    if (conversion_.moves_control && control_size_ == 0 && !control.empty()) {
      record = record_.assign(control).append(record);
    } else if (conversion_.moves_control && control_size_ != 0 && control.empty()) {
      if (record.size() < control_size_) return Reject(original, CONV$_VFC);
      control = record.substr(0, control_size_);
      record.remove_prefix(control_size_);
    }
    if (longest_ != 0 && record.size() > longest_) {
      if (!conversion_.truncates) return Reject(original, CONV$_RTL);
      record = record.substr(0, longest_);
    }
    if (is_fixed_ && record.size() < longest_) {
      if (!conversion_.pad) return Reject(original, CONV$_RTS);
      padded_.assign(record).resize(longest_, *conversion_.pad);
      record = padded_;
    }
    if (primary_key_ && !primary_key_->FitsIn(record)) return Reject(original, CONV$_RSK);
    if (sorter_)
      return sort::CheckSorter(*sorter_, sorter_->Add({primary_key_->Of(record), record}));
    if (control_size_ != 0) {
      std::string header(control);
      header.resize(control_size_);
      (*output_)->set_control(header);
    }
    Write(record);
  }

  void WriteSorted() {
    sort::CheckSorter(*sorter_, sorter_->Finish());
    for (;;) {
      const Result<const sort::Item*> item = sorter_->Next();
      sort::CheckSorter(*sorter_, item.status());
      if (*item == nullptr) return;
      Write((*item)->record);
    }
  }

  void Write(std::string_view record) {
    try {
      (*output_)->Put(record);
      ++figures_.valid;
    } catch (const client::FileError& error) {
      if (error.sts == Status{RMS$_DUP}) return Reject(record, CONV$_DUP);
      if (error.sts == Status{RMS$_KEY}) return Reject(record, CONV$_KEY);
      throw;
    }
  }

  void Reject(std::string_view record, std::uint32_t reason) {
    ++figures_.exceptions;
    if (exceptions_) exceptions_->Put(record);
    if (!exceptions_ || conversion_.exits) conversion_.warn({Status{reason}});
    if (conversion_.exits) throw Diagnostic{Status{CONV$_FATALEXC}};
  }

  const Conversion& conversion_;
  ConversionFigures& figures_;
  const std::vector<client::FileName> names_;
  std::optional<sort::Output> output_;
  std::optional<client::RecordFile> exceptions_;

  // Of the output.
  std::size_t longest_ = 0;
  bool is_fixed_ = false;
  std::size_t control_size_ = 0;
  std::optional<FileKey> primary_key_;

  std::optional<sort::Sorter> sorter_;
  std::string record_;
  std::string padded_;
};

}  // namespace

void Convert(const Conversion& conversion, ConversionFigures& figures) {
  Converter(conversion, figures).Run();
}

}  // namespace starlet::fdl
