// The keeper that has SQLite in its own process.
#include <pthread.h>

#include <utility>

#include "rms/indexed/keeper.h"
#include "rms/indexed/tables.h"
#include "rms/store/page_io.h"

namespace starlet::rms {
namespace {

// A thread that was cancelled in a system call would leave SQLite half way through its work.
class Uncancellable {
 public:
  Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before_); }
  ~Uncancellable() { pthread_setcancelstate(before_, nullptr); }

 private:
  int before_ = 0;
};

class LocalKeeper : public Keeper {
 public:
  LocalKeeper(int fd, store::Use use, std::vector<Key> keys)
      : database_(fd, use),
        tables_(keys.empty() ? MakeRelativeTables(database_)
                             : MakeIndexedTables(database_, std::move(keys))) {}

  Status Open() { return database_.Open(tables_->schema()); }

  Status Ask(const Request& request, Reply& reply) override {
    const Uncancellable scope;
    reply.rfa = Rfa::kNone;
    reply.entry.clear();
    reply.record.clear();
    const Status status = Perform(request, reply);
    constexpr std::uint32_t kBlocksInPage = store::kPageSize / kBlockSize;
    reply.detail = status == store::kDamaged ? database_.fault() * kBlocksInPage + 1 : 0;
    return status;
  }

 private:
  Status Perform(const Request& request, Reply& reply) {
    const auto serve = [&] { return tables_->Serve(request, reply); };
    switch (request.order.verb) {
      case Verb::kFlush:
        return database_.Flush();
      case Verb::kClose:
        return database_.Close();
      case Verb::kPut:
      case Verb::kUpdate:
      case Verb::kDelete:
        return database_.Transact(store::Intent::kWrite, serve);
      default:
        return database_.Transact(store::Intent::kRead, serve);
    }
  }

  store::Database database_;
  const std::unique_ptr<Tables> tables_;
};

}  // namespace

Result<std::unique_ptr<Keeper>> KeepHere(int fd, store::Use use) {
  const Uncancellable scope;
  TRY(store::LoadSqlite());
  Attributes attributes;
  std::vector<Key> keys = TRY(ReadKeys(fd, attributes));
  auto keeper = std::make_unique<LocalKeeper>(fd, use, std::move(keys));
  TRY(keeper->Open());
  return keeper;
}

}  // namespace starlet::rms
