// What the cursors of relative and indexed files have in common.
#pragma once

#include <memory>
#include <vector>

#include "rms/indexed/keeper.h"
#include "rms/indexed/keys.h"
#include "rms/records/organization.h"

namespace starlet::rms {

// What all the cursors of one file share.
struct StoredContents {
  Attributes attributes;
  std::vector<Key> keys;
  std::unique_ptr<Keeper> keeper;
  Reply reply;  // To the last request.
};

class StoredCursor : public Cursor {
 public:
  explicit StoredCursor(StoredContents& file) : file_(file) {}

  Status Delete(Rfa rfa) override { return Ask({{.verb = Verb::kDelete, .rfa = rfa}}); }

 protected:
  // The reply is in file_.
  Status Ask(const Request& request);

  // RMS$_RSZ unless the file can hold such a record.
  Status CheckSize(std::string_view data) const;

  // RMS$_ROP if the options contradict each other.
  static Result<Match> MatchOf(std::uint32_t options);

  static Status EndIfNotFound(Status status) {
    return status == Status{RMS$_RNF} ? Status{RMS$_EOF} : status;
  }

  StoredContents& file_;
};

std::unique_ptr<Cursor> MakeIndexedCursor(StoredContents& file);
std::unique_ptr<Cursor> MakeRelativeCursor(StoredContents& file);

}  // namespace starlet::rms
