// The kernel and the commit pipeline on a fake host, with no sockets and no files.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "executive/administration/accounts.h"
#include "executive/pipeline/pipeline.h"
#include "fake_host.h"

namespace starlet {

inline void PrintTo(Status status, std::ostream* out) { *out << "status " << status.value(); }
inline void PrintTo(const CpuSet& cpus, std::ostream* out) {
  *out << '{' << cpus.ToString() << '}';
}

namespace kernel {

class FakeSystem : private ImagePages, private executive::Store, private executive::Audience {
 public:
  static constexpr std::uint32_t kCpus = 4;  // In two RADs.

  explicit FakeSystem(executive::Limits limits = {});

  FakeHost host;
  const executive::Accounts accounts;
  Kernel k;
  std::optional<executive::Pipeline> pipeline;

  // What the pipeline has saved, as the contents of a file.
  std::string saved;
  std::function<void()> after_saving;

  // A linked program starts. Its process is nobody if that is refused.
  Actor LogInAs(Uic uic, Privileges privileges);

  // A created process's image calls the library, or a program executes another that does.
  Actor Exec(Pid pid);

  // Takes an encoded request. An actor with no image is an observer, and every image may act as the
  // system's booter. Bytes that are no request give SS$_ILLSER.
  protocol::Answer Ask(const Actor& actor, std::string_view request);

  template <typename R>
  protocol::ResultOf<R> Call(const Actor& actor, const R& request) {
    return protocol::DecodeAnswer<R>(Ask(actor, protocol::EncodeRequest(request)));
  }

  // The last request is sent again, as after a restart.
  protocol::Answer Repeat(const Actor& actor);

  // An image takes the events that await it.
  std::vector<Event> Take(Pid image);

  void Kill(Pid pid);

  // Those that have been sent a fatal signal die.
  void Reap();

  void Pass(Ticks time);

  // The executive dies, and another takes up what it had saved. Returns what is wrong with that.
  std::vector<std::string> Restart();

  std::string Snapshot() const { return executive::Snapshot(k.db, "boot"); }

  protocol::ImagePage* PageOf(Pid image) override;

 private:
  void Append(const Database& db) override;
  void Announce(Pid asker) override;
  void NoteRefusal(Pid /*process*/, UserId /*user*/, std::string_view /*why*/) override {}

  Actor Attach(Pid pid, const std::function<Status()>& enrol);

  const executive::Limits limits_;
  std::map<Pid, protocol::ImagePage> pages_;
  std::uint32_t sequence_ = 0;
  std::string last_request_;
};

}  // namespace kernel
}  // namespace starlet
