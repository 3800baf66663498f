// A relative file. A deleted record is kept for RAB$M_NXR, under the negative of its cell's number,
// where a search for the next record does not meet it.
#include <rabdef.h>

#include "rms/indexed/tables.h"

namespace starlet::rms {
namespace {

constexpr char kCellSchema[] = "CREATE TABLE cells (id INTEGER PRIMARY KEY, data BLOB)";
constexpr char kCellAt[] = "SELECT id, data FROM cells WHERE id = ?";
constexpr char kCellFrom[] = "SELECT id, data FROM cells WHERE id >= ? ORDER BY id LIMIT 1";
constexpr char kLastFilledCell[] = "SELECT id FROM cells WHERE id > 0 ORDER BY id DESC LIMIT 1";
constexpr char kFillCell[] = "INSERT OR IGNORE INTO cells VALUES (?, ?)";
constexpr char kRefillCell[] = "UPDATE cells SET data = ?2 WHERE id = ?1";
constexpr char kVacateCell[] = "UPDATE cells SET id = -id WHERE id = ?";
constexpr char kForgetCell[] = "DELETE FROM cells WHERE id = ?";

class RelativeTables : public Tables {
 public:
  explicit RelativeTables(store::Database& database) : database_(database) {}

  const char* schema() const override { return kCellSchema; }

  Status Serve(const Request& request, Reply& reply) override {
    const Order& order = request.order;
    const std::int64_t cell = IdOf(reply.rfa = order.rfa);
    switch (order.verb) {
      case Verb::kSearch:
      case Verb::kFetch:
        return Get(order, reply);
      case Verb::kLastCell: {
        const store::Row row = TRY(database_.Query(kLastFilledCell));
        reply.rfa = RfaOf(row ? row.Number(0) : 0);
        return kNormal;
      }
      case Verb::kPut:
      case Verb::kUpdate:
        return Fill(cell, request.record, order.verb == Verb::kUpdate || order.options & RAB$M_UIF);
      case Verb::kDelete:
        return TRY(database_.Change(kVacateCell, {cell})) ? kNormal : Status{RMS$_DEL};
      default:
        return Status{RMS$_IOP};
    }
  }

 private:
  Status Get(const Order& order, Reply& reply) {
    const std::int64_t cell = IdOf(order.rfa);
    if (order.match != Match::kEqual) {
      const std::int64_t first = cell + (order.match == Match::kNext ? 1 : 0);
      return TRY(Read(kCellFrom, first, reply)) ? kNormal : Status{RMS$_RNF};
    }
    if (TRY(Read(kCellAt, cell, reply))) return kNormal;
    const bool deleted = TRY(Read(kCellAt, -cell, reply));
    if (order.options & RAB$M_NXR) return deleted ? Status{RMS$_OK_DEL} : Status{RMS$_OK_RNF};
    return deleted && order.verb == Verb::kFetch ? Status{RMS$_DEL} : Status{RMS$_RNF};
  }

  Result<bool> Read(const char* sql, std::int64_t id, Reply& reply) {
    const store::Row row = TRY(database_.Query(sql, {id}));
    if (!row) return false;
    if (id > 0) reply.rfa = RfaOf(row.Number(0));
    reply.record = row.Bytes(1);
    return true;
  }

  Status Fill(std::int64_t cell, std::string_view record, bool overwrite) {
    if (overwrite && TRY(database_.Change(kRefillCell, {cell, record}))) return kNormal;
    if (!TRY(database_.Change(kFillCell, {cell, record}))) return Status{RMS$_REX};
    return database_.Change(kForgetCell, {-cell}).status();
  }

  store::Database& database_;
};

}  // namespace

std::unique_ptr<Tables> MakeRelativeTables(store::Database& database) {
  return std::make_unique<RelativeTables>(database);
}

}  // namespace starlet::rms
