// A relative file's cells are numbered from 1, and a record's RFA is the number of its cell.
#include <rabdef.h>

#include <cstring>

#include "rms/indexed/cursors.h"
#include "rms/indexed/stored_file.h"

namespace starlet::rms {
namespace {

constexpr std::uint32_t CellOf(Rfa rfa) { return static_cast<std::uint32_t>(rfa); }

class RelativeCursor : public StoredCursor {
 public:
  using StoredCursor::StoredCursor;

  Status Locate(const Selection& selection, Record& found) override {
    const Status status = Seek(selection);
    TRY(status);
    const std::string_view stored = file_.reply.record;
    const std::string_view control = stored.substr(0, ControlSize());
    found = {stored.substr(control.size()), control, file_.reply.rfa, CellOf(file_.reply.rfa)};
    return status;
  }

  void Settle(Arrival arrival) override {
    current_ = file_.reply.rfa;
    current_control_.assign(file_.reply.record, 0, ControlSize());
    if (arrival == Arrival::kGet || !found_at_random_) next_ = CellOf(current_) + 1;
  }

  Rfa Target(const Selection& selection) const override {
    return CellToFill(selection).value_or(Rfa::kNone);
  }

  Status Put(const Selection& selection, Record& record) override {
    record.rfa = Rfa::kNone;
    const Rfa cell = TRY(CellToFill(selection));
    record.number = CellOf(cell);
    const Status status = Write({.verb = Verb::kPut, .options = selection.options, .rfa = cell},
                                record.control, record.data);
    if (status.ok() || status == Status{RMS$_REX}) record.rfa = cell;
    if (status.ok() && selection.by == AccessBy::kSequence) ++next_;
    return status;
  }

  // With no fixed part given, the old one stays.
  Status Update(const Record& record) override {
    return Write({.verb = Verb::kUpdate, .rfa = record.rfa},
                 record.control.empty() ? current_control_ : record.control, record.data);
  }

  Status Rewind(std::uint8_t /*key_of_reference*/) override {
    next_ = 1;
    return kNormal;
  }

  Status SkipToEnd() override {
    TRY(Ask({{.verb = Verb::kLastCell}}));
    next_ = CellOf(file_.reply.rfa) + 1;
    return kNormal;
  }

 private:
  std::size_t ControlSize() const {
    return file_.attributes.format == RecordFormat::kVfc ? file_.attributes.control_size : 0;
  }

  Result<Rfa> Checked(std::uint64_t cell) const {
    const std::uint32_t most = file_.attributes.max_record_number;
    if (cell > (most != 0 ? most : kHighestCell)) return Status{RMS$_MRN};
    return Rfa{cell};
  }

  Result<Rfa> CellOfKey(std::string_view key) const {
    std::int32_t cell = 0;
    if (key.size() != sizeof cell) return Status{RMS$_KSZ};
    std::memcpy(&cell, key.data(), sizeof cell);
    if (cell <= 0) return Status{RMS$_KEY};
    return Checked(cell);
  }

  Result<Rfa> CellToFill(const Selection& selection) const {
    if (selection.by == AccessBy::kRfa) return Status{RMS$_RAC};
    return selection.by == AccessBy::kKey ? CellOfKey(selection.key) : Checked(next_);
  }

  Status Seek(const Selection& selection) {
    const std::uint32_t options = selection.options;
    found_at_random_ = selection.by == AccessBy::kKey || selection.by == AccessBy::kRfa;
    if (selection.by == AccessBy::kKey) return SeekByKey(selection);
    if (selection.by == AccessBy::kRfa) {
      const Rfa rfa = selection.rfa;
      if (rfa == Rfa::kNone || !Checked(static_cast<std::uint64_t>(rfa)).ok()) {
        return Status{RMS$_RFA};
      }
      return Ask({{.verb = Verb::kFetch, .options = options, .rfa = rfa}});
    }
    if (selection.by == AccessBy::kCurrent && current_ != Rfa::kNone) {
      const Status status = Ask({{.rfa = current_}});
      if (status != Status{RMS$_RNF}) return status;
    }
    return EndIfNotFound(Ask({{.match = Match::kEqualOrNext, .rfa = Rfa{next_}}}));
  }

  Status SeekByKey(const Selection& selection) {
    if (selection.options & RAB$M_REV) return Status{RMS$_ROP};
    Order order{.match = TRY(MatchOf(selection.options)), .options = selection.options};
    order.rfa = TRY(CellOfKey(selection.key));
    if (selection.options & RAB$M_NXR) {  // Every cell counts, so there is no need to search.
      if (order.match == Match::kNext) order.rfa = TRY(Checked(CellOf(order.rfa) + 1));
      order.match = Match::kEqual;
    }
    return Ask({order});
  }

  Status Write(const Order& order, std::string_view control, std::string_view data) {
    TRY(CheckSize(data));
    if (ControlSize() == 0) return Ask({.order = order, .record = data});
    std::string stored(control);
    stored.resize(ControlSize());
    return Ask({.order = order, .record = stored.append(data)});
  }

  std::uint32_t next_ = 1;
  Rfa current_ = Rfa::kNone;
  std::string current_control_;
  bool found_at_random_ = false;
};

}  // namespace

std::unique_ptr<Cursor> MakeRelativeCursor(StoredContents& file) {
  return std::make_unique<RelativeCursor>(file);
}

}  // namespace starlet::rms
