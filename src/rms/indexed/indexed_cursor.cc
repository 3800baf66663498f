// A stream's place in an indexed file is an index entry. So it holds whatever others insert or
// delete, that very record included.
#include <rabdef.h>

#include "rms/indexed/cursors.h"

namespace starlet::rms {
namespace {

class IndexedCursor : public StoredCursor {
 public:
  using StoredCursor::StoredCursor;

  Status Locate(const Selection& selection, Record& found) override {
    const Status status = Seek(selection);
    TRY(status);
    found = {.data = file_.reply.record, .rfa = file_.reply.rfa};
    if (found_at_random_ || !(selection.options & RAB$M_LIM)) return status;
    const std::string limit = TRY(PrefixFor(file_.reply.entry[0], selection.key));
    return file_.reply.entry.starts_with(limit) ? status : Status{RMS$_OK_LIM};
  }

  // A random $FIND leaves the next record as it was, unless it changes the key of reference.
  void Settle(Arrival arrival) override {
    current_ = file_.reply.entry;
    current_rfa_ = file_.reply.rfa;
    last_put_.clear();
    if (arrival == Arrival::kFind && found_at_random_ && current_[0] == mark_[0]) return;
    mark_ = current_;
    from_mark_ = Match::kNext;
  }

  Status Put(const Selection& selection, Record& record) override {
    record.rfa = Rfa::kNone;
    if (selection.by == AccessBy::kRfa) return Status{RMS$_RAC};
    TRY(CheckSize(record.data));
    std::string primary;
    if (selection.by == AccessBy::kSequence) {
      primary = TRY(PrefixOfRecord(file_.keys[0], record.data));
      if (!primary.empty() && primary < last_put_) return Status{RMS$_SEQ};
    }
    const Status status =
        Ask({.order = {.verb = Verb::kPut, .options = selection.options}, .record = record.data});
    record.rfa = file_.reply.rfa;
    if (status.ok()) last_put_ = std::move(primary);
    return status;
  }

  Status Update(const Record& record) override {
    TRY(CheckSize(record.data));
    return Ask({.order = {.verb = Verb::kUpdate, .rfa = record.rfa}, .record = record.data});
  }

  Status Rewind(std::uint8_t key_of_reference) override {
    if (key_of_reference >= file_.keys.size()) return Status{RMS$_KRF};
    mark_.assign(1, static_cast<char>(key_of_reference));
    from_mark_ = Match::kEqualOrNext;
    last_put_.clear();
    return kNormal;
  }

  Status SkipToEnd() override {
    mark_.resize(1);
    from_mark_ = Match::kNext;
    return kNormal;
  }

 private:
  Status Seek(const Selection& selection) {
    const std::uint32_t options = selection.options;
    found_at_random_ = selection.by == AccessBy::kKey || selection.by == AccessBy::kRfa;
    if (selection.by == AccessBy::kRfa) {
      return Ask({{.verb = Verb::kFetch, .options = options, .rfa = selection.rfa}});
    }
    if (selection.by == AccessBy::kKey) {
      const Match match = TRY(MatchOf(options));
      const std::string prefix = TRY(PrefixFor(selection.key_of_reference, selection.key));
      return Ask({{.match = match, .options = options}, prefix});
    }
    if (selection.by == AccessBy::kCurrent && !current_.empty()) {
      const Status status = Ask({{.match = Match::kEqual, .options = options}, current_});
      if (status.ok() ? file_.reply.rfa == current_rfa_ : status != Status{RMS$_RNF}) return status;
    }
    return EndIfNotFound(Ask({{.match = from_mark_, .options = options}, mark_}));
  }

  Result<std::string> PrefixFor(std::uint8_t key_of_reference, std::string_view value) const {
    if (key_of_reference >= file_.keys.size()) return Status{RMS$_KRF};
    const Key& key = file_.keys[key_of_reference];
    if (TRY(SearchSize(key, value.size())) != value.size()) return Status{RMS$_KSZ};
    return PrefixOfValue(key, value);
  }

  // The next record is what a search for this prefix finds. Its first byte is the key of reference.
  std::string mark_;
  Match from_mark_ = Match::kEqualOrNext;

  std::string current_;
  Rfa current_rfa_ = Rfa::kNone;
  bool found_at_random_ = false;
  std::string last_put_;  // The primary key, during a run of sequential $PUTs.
};

}  // namespace

std::unique_ptr<Cursor> MakeIndexedCursor(StoredContents& file) {
  return std::make_unique<IndexedCursor>(file);
}

}  // namespace starlet::rms
