// The set of a database's tables, each known by its number.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernel/table.h"
#include "protocol/codec.h"

namespace starlet::kernel {

// An index is not saved. Its facility makes it again from what is.
enum class Saved : bool { kNo, kYes };

// A table's number is in the saved state, so it is never changed, or used again.
template <typename Key, typename Row, Saved kSaved = Saved::kYes>
struct TableName {
  std::uint32_t number;
};

template <typename Key, typename Row>
using IndexName = TableName<Key, Row, Saved::kNo>;

template <typename Key, typename Row, Saved kSaved>
class NumberedTable final : public Table<Key, Row> {
 public:
  using Price = typename Table<Key, Row>::Price;

  NumberedTable(std::vector<AnyTable*>& changed, std::uint32_t number, Price price)
      : Table<Key, Row>(changed), number_(number), price_(price) {}

  void Commit() override { before_.clear(); }

  void Rollback() override {
    for (auto& [key, row] : before_) {
      if (row) {
        rows_[key] = *std::move(row);
      } else {
        rows_.erase(key);
      }
    }
    before_.clear();
  }

  void Clear() override { rows_.clear(); }

  void SaveAll(protocol::Writer& writer) const override {
    if constexpr (kSaved == Saved::kYes) {
      for (const auto& [key, row] : rows_) Save(writer, key, &row);
    }
  }

  void SaveChanges(protocol::Writer& writer) const override {
    if constexpr (kSaved == Saved::kYes) {
      for (const auto& [key, before] : before_) Save(writer, key, this->Find(key));
    }
  }

  AnyTable::Place SaveSome(protocol::Writer& writer, const AnyTable::Place& from) const override {
    if constexpr (kSaved == Saved::kYes) {
      auto row = from ? rows_.lower_bound(protocol::Reader(*from).Next<Key>()) : rows_.begin();
      for (int count = 0; row != rows_.end(); ++row, ++count) {
        if (count >= kFewRows && IsResumable(row)) return protocol::Encode(row->first);
        Save(writer, row->first, &row->second);
      }
    }
    return std::nullopt;
  }

  bool LoadRow(protocol::Reader& reader) override {
    if constexpr (kSaved == Saved::kYes) {
      const auto key = reader.Next<Key>();
      rows_.erase(key);
      if (reader.Next<bool>()) reader.Get(rows_[key]);
    }
    return kSaved == Saved::kYes;
  }

  void AssignPayer([[maybe_unused]] UserId user) override {
    if constexpr (requires(Row row) { row.payer; }) {
      for (const auto& [key, before] : before_) {
        const auto row = rows_.find(key);
        if (row != rows_.end() && !row->second.payer) row->second.payer = user;
      }
    }
  }

  void BillAll(const Database& db, Bill& bill) const override {
    if (price_ == nullptr) return;
    for (const auto& [key, row] : rows_) price_(db, key, row, bill);
  }

  void BillChanges(const Database& db, Bill& were, Bill& are) const override {
    if (price_ == nullptr) return;
    for (const auto& [key, before] : before_) {
      if (before) price_(db, key, *before, were);
      if (const Row* row = this->Find(key)) price_(db, key, *row, are);
    }
  }

 private:
  using Table<Key, Row>::rows_;
  using Table<Key, Row>::before_;

  static constexpr int kFewRows = 32;

  // Storage that is not ordered can be taken up again only at some of its rows.
  static bool IsResumable(const auto& row) {
    if constexpr (requires { row.is_resumable(); }) return row.is_resumable();
    return true;
  }

  void Save(protocol::Writer& writer, const Key& key, const Row* row) const {
    writer.Put(number_);
    writer.Put(key);
    writer.Put(row != nullptr);
    if (row != nullptr) writer.Put(*row);
  }

  const std::uint32_t number_;
  const Price price_;
};

class Tables {
 public:
  Tables() = default;
  Tables(const Tables&) = delete;
  Tables& operator=(const Tables&) = delete;

  template <typename Key, typename Row, Saved kSaved>
  Table<Key, Row>& Add(TableName<Key, Row, kSaved> name,
                       typename Table<Key, Row>::Price price = nullptr) {
    Insert(name.number, std::unique_ptr<AnyTable>(
                            new NumberedTable<Key, Row, kSaved>(changed_, name.number, price)));
    return (*this)[name];
  }

  template <typename Key, typename Row, Saved kSaved>
  Table<Key, Row>& operator[](TableName<Key, Row, kSaved> name) const {
    return static_cast<Table<Key, Row>&>(*by_number_[name.number]);
  }

  AnyTable* Numbered(std::uint32_t number) const;
  std::span<AnyTable* const> all() const { return all_; }

  // Those that the open transaction has changed.
  std::span<AnyTable* const> changed() const { return changed_; }

  void Commit();
  void Rollback();
  void Clear();

 private:
  void Insert(std::uint32_t number, std::unique_ptr<AnyTable> table);

  std::vector<std::unique_ptr<AnyTable>> by_number_;
  std::vector<AnyTable*> all_;
  std::vector<AnyTable*> changed_;
};

}  // namespace starlet::kernel
