// An indexed file.
//
// One series of numbers, none of which is used twice, gives each record its id, which is its RFA,
// and gives duplicates their order. A record arrives under each key with its id. If $UPDATE changes
// a key, it arrives there again with a new number, which its `arrivals` remembers: an entry that
// has nothing but the key's number and the arrival.
#include <rabdef.h>

#include <optional>
#include <utility>

#include "rms/indexed/tables.h"
#include "rms/store/page_io.h"

namespace starlet::rms {
namespace {

constexpr char kIndexedSchema[] =
    "CREATE TABLE records (id INTEGER PRIMARY KEY, arrivals BLOB, data BLOB);"
    "CREATE TABLE entries (entry BLOB PRIMARY KEY, id INTEGER) WITHOUT ROWID;"
    "CREATE TABLE spent (number INTEGER);"  // No later number has been used but as a record's id.
    "INSERT INTO spent VALUES (0)";

constexpr char kFirstRecordIn[] =
    "SELECT entry, id, data FROM entries LEFT JOIN records USING (id)"
    " WHERE entry >= ? AND entry < ? ORDER BY entry LIMIT 1";
constexpr char kRecordOfEntry[] =
    "SELECT entry, id, data FROM entries LEFT JOIN records USING (id) WHERE entry = ?";
constexpr char kFirstIdIn[] = "SELECT id FROM entries WHERE entry >= ? AND entry < ? LIMIT 1";
constexpr char kLastEntryIn[] =
    "SELECT entry FROM entries WHERE entry >= ? AND entry < ? ORDER BY entry DESC LIMIT 1";
constexpr char kRecordAt[] = "SELECT arrivals, data FROM records WHERE id = ?";
constexpr char kLastNumber[] =
    "SELECT max(number, coalesce((SELECT max(id) FROM records), 0)) FROM spent";
constexpr char kSpend[] = "UPDATE spent SET number = ?1 WHERE number < ?1";
constexpr char kAddEntry[] = "INSERT OR FAIL INTO entries VALUES (?, ?)";
constexpr char kRemoveEntry[] = "DELETE FROM entries WHERE entry = ?";
constexpr char kAddRecord[] = "INSERT OR FAIL INTO records VALUES (?, x'', ?)";
constexpr char kReplaceRecord[] = "UPDATE records SET arrivals = ?2, data = ?3 WHERE id = ?1";
constexpr char kRemoveRecord[] = "DELETE FROM records WHERE id = ?";

constexpr Status kBrokenIndex{RMS$_TRE};
constexpr std::size_t kNoteSize = 1 + kArrivalSize;

struct StoredRecord {
  std::int64_t id;
  std::string arrivals;
  std::string data;

  // Where `arrivals` has a note of this key, or else its end.
  std::size_t NoteOf(const Key& key) const {
    for (std::size_t at = 0; at + kNoteSize <= arrivals.size(); at += kNoteSize) {
      if (arrivals[at] == static_cast<char>(key.number)) return at;
    }
    return arrivals.size();
  }

  std::string Entry(const Key& key, const std::string& prefix) const {
    const std::size_t note = NoteOf(key);
    if (note == arrivals.size()) return EntryOf(key, prefix, id);
    return prefix + arrivals.substr(note + 1, kArrivalSize);
  }

  void Arrive(const Key& key, std::int64_t arrival) {
    if (!key.allows_duplicates()) return;
    arrivals.replace(NoteOf(key), kNoteSize,
                     EntryOf(key, {static_cast<char>(key.number)}, arrival));
  }
};

class IndexedTables : public Tables {
 public:
  IndexedTables(store::Database& database, std::vector<Key> keys)
      : database_(database), keys_(std::move(keys)), prefixes_(keys_.size()) {}

  const char* schema() const override { return kIndexedSchema; }

  Status Serve(const Request& request, Reply& reply) override {
    const Order& order = request.order;
    switch (order.verb) {
      case Verb::kSearch:
        TRY(Search(order.match, request.prefix, reply));
        return LookAhead(order, reply);
      case Verb::kFetch:
        TRY(Fetch(order.rfa, reply));
        return LookAhead(order, reply);
      case Verb::kPut:
        return Put(request.record, order.options & RAB$M_UIF, reply);
      case Verb::kUpdate:
        TRY(TakePrefixes(request.record));
        return Update(order.rfa, request.record);
      case Verb::kDelete:
        return Delete(order.rfa);
      default:
        return Status{RMS$_IOP};
    }
  }

 private:
  const Key& KeyOf(std::string_view prefix) const {
    return keys_[static_cast<std::uint8_t>(prefix[0])];
  }

  bool IsEntry(std::string_view bytes) const {
    return !bytes.empty() && static_cast<std::uint8_t>(bytes[0]) < keys_.size() &&
           bytes.size() == EntrySize(KeyOf(bytes));
  }

  Status Search(Match match, std::string_view prefix, Reply& reply) {
    const std::string_view whole_key = prefix.substr(0, 1);
    switch (match) {
      case Match::kEqual:
        if (IsEntry(prefix)) return Read(kRecordOfEntry, {prefix}, reply);
        return Read(kFirstRecordIn, {prefix, Beyond(prefix)}, reply);
      case Match::kEqualOrNext:
        return Read(kFirstRecordIn, {prefix, Beyond(whole_key)}, reply);
      case Match::kNext:
        return Read(kFirstRecordIn, {Beyond(prefix), Beyond(whole_key)}, reply);
      case Match::kEqualOrPrevious:
        if (const Status equal = Search(Match::kEqual, prefix, reply); equal != Status{RMS$_RNF}) {
          return equal;
        }
        [[fallthrough]];
      default: {  // Even backwards, the first of a set of duplicates is the one that is found.
        const store::Row row = TRY(database_.Query(kLastEntryIn, {whole_key, prefix}));
        if (!row) return Status{RMS$_RNF};
        if (!IsEntry(row.Bytes(0))) return kBrokenIndex;
        return Search(Match::kEqual, WithoutArrival(KeyOf(prefix), row.Bytes(0)), reply);
      }
    }
  }

  Status Read(const char* sql, std::initializer_list<store::Value> bounds, Reply& reply) {
    const store::Row row = TRY(database_.Query(sql, bounds));
    if (!row) return Status{RMS$_RNF};
    reply.entry = row.Bytes(0);
    reply.rfa = RfaOf(row.Number(1));
    reply.record = row.Bytes(2);
    return IsEntry(reply.entry) && !reply.record.empty() ? kNormal : kBrokenIndex;
  }

  Status Fetch(Rfa rfa, Reply& reply) {
    StoredRecord stored = TRY(Load(rfa));
    const std::string prefix = TRY(PrefixOfRecord(keys_[0], stored.data));
    if (prefix.empty()) return kBrokenIndex;
    reply = {.rfa = rfa, .entry = stored.Entry(keys_[0], prefix), .record = std::move(stored.data)};
    return kNormal;
  }

  Status LookAhead(const Order& order, const Reply& found) {
    const Key& key = KeyOf(found.entry);
    if (!(order.options & RAB$M_CDK) || !key.allows_duplicates()) return kNormal;
    const store::Row next = TRY(database_.Query(
        kFirstIdIn, {Beyond(found.entry), Beyond(WithoutArrival(key, found.entry))}));
    return next ? Status{RMS$_OK_DUP} : kNormal;
  }

  Result<StoredRecord> Load(Rfa rfa) {
    const std::int64_t id = IdOf(rfa);
    if (const store::Row row = TRY(database_.Query(kRecordAt, {id}))) {
      return StoredRecord{id, std::string(row.Bytes(0)), std::string(row.Bytes(1))};
    }
    return id > 0 && id <= TRY(LastNumber()) ? Status{RMS$_DEL} : Status{RMS$_RFA};
  }

  Result<std::int64_t> LastNumber() {
    if (epoch_ != database_.epoch()) {
      const store::Row row = TRY(database_.Query(kLastNumber));
      if (!row) return kBrokenIndex;
      last_number_ = row.Number(0);
      epoch_ = database_.epoch();
    }
    return last_number_;
  }

  Result<std::int64_t> NewNumber() {
    constexpr std::int64_t kHighest = (std::int64_t{1} << 8 * kArrivalSize) - 1;
    if (TRY(LastNumber()) >= kHighest) return store::kDiskFull;
    return ++last_number_;
  }

  Status TakePrefixes(std::string_view record) {
    for (const Key& key : keys_) prefixes_[key.number] = TRY(PrefixOfRecord(key, record));
    return prefixes_[0].empty() ? Status{RMS$_RSZ} : kNormal;
  }

  // The first record that has this value.
  Result<Rfa> HolderOf(const std::string& prefix) {
    if (prefix.empty()) return Rfa::kNone;
    const store::Row row = TRY(database_.Query(kFirstIdIn, {prefix, Beyond(prefix)}));
    return row ? RfaOf(row.Number(0)) : Rfa::kNone;
  }

  // How things stand once one more key has been looked at.
  static Status Tally(Status so_far, const Key& key, Rfa holder) {
    if (holder == Rfa::kNone) return so_far;
    return key.allows_duplicates() ? Status{RMS$_OK_DUP} : Status{RMS$_DUP};
  }

  Status Put(std::string_view record, bool overwrite, Reply& reply) {
    TRY(TakePrefixes(record));
    Status outcome;
    for (const Key& key : keys_) {
      const Rfa holder = TRY(HolderOf(prefixes_[key.number]));
      outcome = Tally(outcome, key, holder);
      if (outcome.ok()) continue;
      if (key.number != 0) return outcome;
      reply.rfa = holder;
      return overwrite ? Update(holder, record) : outcome;
    }
    const std::int64_t id = TRY(NewNumber());
    TRY(database_.Change(kAddRecord, {id, record}));
    for (const Key& key : keys_) {
      const std::string& prefix = prefixes_[key.number];
      if (!prefix.empty()) TRY(database_.Change(kAddEntry, {EntryOf(key, prefix, id), id}));
    }
    reply.rfa = RfaOf(id);
    return outcome;
  }

  Status Update(Rfa rfa, std::string_view record) {
    StoredRecord stored = TRY(Load(rfa));
    std::vector<std::pair<const Key*, std::string>> changes;  // With the old prefix.
    for (const Key& key : keys_) {
      std::string old = TRY(PrefixOfRecord(key, stored.data));
      if (old == prefixes_[key.number]) continue;
      if (!key.may_change()) return Status{RMS$_CHG};
      changes.emplace_back(&key, std::move(old));
    }
    Status outcome;
    for (const auto& [key, old] : changes) {
      const Rfa holder = TRY(HolderOf(prefixes_[key->number]));
      TRY(outcome = Tally(outcome, *key, holder));
    }

    const std::int64_t arrival = changes.empty() ? 0 : TRY(NewNumber());
    if (arrival != 0) TRY(database_.Change(kSpend, {arrival}));
    for (const auto& [key, old] : changes) {
      TRY(RemoveEntry(stored, *key, old));
      const std::string& prefix = prefixes_[key->number];
      if (prefix.empty()) continue;
      stored.Arrive(*key, arrival);
      TRY(database_.Change(kAddEntry, {stored.Entry(*key, prefix), stored.id}));
    }
    TRY(database_.Change(kReplaceRecord, {stored.id, stored.arrivals, record}));
    return outcome;
  }

  Status Delete(Rfa rfa) {
    const StoredRecord stored = TRY(Load(rfa));
    const std::int64_t last = TRY(LastNumber());
    TRY(database_.Change(kSpend, {last}));
    for (const Key& key : keys_) {
      const std::string prefix = TRY(PrefixOfRecord(key, stored.data));
      TRY(RemoveEntry(stored, key, prefix));
    }
    return database_.Change(kRemoveRecord, {stored.id}).status();
  }

  Status RemoveEntry(const StoredRecord& stored, const Key& key, const std::string& prefix) {
    if (prefix.empty()) return kNormal;
    const std::string entry = stored.Entry(key, prefix);
    return TRY(database_.Change(kRemoveEntry, {entry})) ? kNormal : kBrokenIndex;
  }

  store::Database& database_;
  const std::vector<Key> keys_;
  std::vector<std::string> prefixes_;  // Of the record that is being written.
  std::int64_t last_number_ = 0;
  std::optional<std::uint64_t> epoch_;  // In which that was read.
};

}  // namespace

std::unique_ptr<Tables> MakeIndexedTables(store::Database& database, std::vector<Key> keys) {
  return std::make_unique<IndexedTables>(database, std::move(keys));
}

}  // namespace starlet::rms
