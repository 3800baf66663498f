#pragma once

#include <gsl/assert>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernel/allowances.h"

namespace starlet::protocol {
class Reader;
class Writer;
}  // namespace starlet::protocol

namespace starlet::kernel {

class Database;

// What a transaction, the saved state and the users' limits need of a table, whatever it holds.
class AnyTable {
 public:
  explicit AnyTable(std::vector<AnyTable*>& changed) : changed_(changed) {}
  AnyTable(const AnyTable&) = delete;
  AnyTable& operator=(const AnyTable&) = delete;
  virtual ~AnyTable() = default;

  virtual void Commit() = 0;
  virtual void Rollback() = 0;
  virtual void Clear() = 0;

  // Each row is the table's number, its key, and whether it exists; and then itself, if it does.
  virtual void SaveAll(protocol::Writer& writer) const = 0;
  virtual void SaveChanges(protocol::Writer& writer) const = 0;

  // Saves a few rows, from a place that it gave before or from the first, and gives the place of
  // the next, if any. The table may change between calls. No row that stays is missed.
  using Place = std::optional<std::string>;
  virtual Place SaveSome(protocol::Writer& writer, const Place& from) const = 0;

  virtual bool LoadRow(protocol::Reader& reader) = 0;  // From after the number.

  virtual void AssignPayer(UserId user) = 0;
  virtual void BillAll(const Database& db, Bill& bill) const = 0;
  virtual void BillChanges(const Database& db, Bill& were, Bill& are) const = 0;

 protected:
  void JoinTransaction() { changed_.push_back(this); }

 private:
  std::vector<AnyTable*>& changed_;
};

// What holds a table's rows. A table that may be huge can name something with the same interface.
template <typename Key, typename Row>
struct Storage {
  using Rows = std::map<Key, Row>;
};

// One of the database's tables. It remembers what each changed row was, which is what lets a
// refused call be undone, and tells a commit what to apply to Linux, publish and save. An edit
// copies its row and saves it whole, so a collection that can grow is a table and not a member.
template <typename KeyType, typename RowType>
class Table : public AnyTable {
 public:
  using Key = KeyType;
  using Row = RowType;
  using Price = void (*)(const Database& db, const Key& key, const Row& row, Bill& bill);

  using AnyTable::AnyTable;

  const Row* Find(const Key& key) const {
    const auto found = rows_.find(key);
    return found == rows_.end() ? nullptr : &found->second;
  }

  bool Has(const Key& key) const { return rows_.contains(key); }

  const Row& operator[](const Key& key) const {
    const Row* row = Find(key);
    Expects(row != nullptr);
    return *row;
  }

  // Makes the row if there is none.
  Row& Edit(const Key& key) {
    NoteChange();
    const auto [row, is_new] = rows_.try_emplace(key);
    if (const auto [before, first] = before_.try_emplace(key); first && !is_new) {
      before->second = row->second;
    }
    return row->second;
  }

  void Erase(Key key) {  // NOLINT(performance-unnecessary-value-param): it may lie in the row
    const auto row = rows_.find(key);
    if (row == rows_.end()) return;
    NoteChange();
    before_.try_emplace(key, std::move(row->second));
    rows_.erase(row);
  }

  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  std::size_t size() const { return rows_.size(); }
  const auto& rows() const { return rows_; }

  const Key* KeyAfter(const Key& key) const {
    const auto next = rows_.upper_bound(key);
    return next == rows_.end() ? nullptr : &next->first;
  }

  // The first row that is not before `key`.
  auto From(const Key& key) const { return rows_.lower_bound(key); }

  // Where keys are pairs: the rows whose key starts with `first`.
  template <typename First>
  auto Under(const First& first) const {
    using Iterator = typename std::map<Key, Row>::const_iterator;
    struct Rows {
      Iterator from;
      Iterator last;
      First first;
      Iterator begin() const { return from; }
      Rows end() const { return *this; }
      bool empty() const { return from == *this; }
      bool operator==(Iterator at) const { return at == last || at->first.first != first; }
    };
    return Rows{rows_.lower_bound(Key{first, {}}), rows_.end(), first};
  }

  // The same rows' second keys, copied, for a loop that changes the table.
  template <typename First>
  auto KeysUnder(const First& first) const {
    std::vector<decltype(Key::second)> keys;
    for (const auto& [key, row] : Under(first)) keys.push_back(key.second);
    return keys;
  }

  // The rows changed since the last commit, each as it was; empty if it is new.
  const std::map<Key, std::optional<Row>>& changes() const { return before_; }

 protected:
  typename Storage<Key, Row>::Rows rows_;
  std::map<Key, std::optional<Row>> before_;

 private:
  void NoteChange() {
    if (before_.empty()) JoinTransaction();
  }
};

// A table of one row.
template <typename RowType>
class Cell {
 public:
  using Key = bool;
  using Row = RowType;

  explicit Cell(Table<Key, Row>& table) : table_(table) {}

  const Row& operator*() const { return table_[false]; }
  const Row* operator->() const { return &**this; }
  Row& Edit() { return table_.Edit(false); }

  bool changed() const { return !table_.changes().empty(); }
  bool is_filled() const { return table_.size() == 1 && table_.Has(false); }

 private:
  Table<Key, Row>& table_;
};

}  // namespace starlet::kernel
