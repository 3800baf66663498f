// A kernel on a fake host, driven as the executive would drive it.
#pragma once

#include <string>

#include "executive/dispatch.h"
#include "executive/journal.h"
#include "fake_host.h"
#include "kernel/process/creation.h"
#include "kernel/process/creation_quotas.h"
#include "kernel/process/deletion.h"
#include "kernel/process/images.h"
#include "kernel/signals.h"
#include "kernel/timers/timers.h"

namespace starlet {

inline void PrintTo(Status status, std::ostream* out) { *out << "status " << status.value(); }
inline void PrintTo(const CpuSet& cpus, std::ostream* out) {
  *out << '{' << cpus.ToString() << '}';
}

namespace kernel {

class FakeSystem {
 public:
  static constexpr std::uint32_t kCpus = 4;  // In two RADs.

  FakeSystem() {
    Boot(k);
    Settle();
  }

  FakeHost host;
  Kernel k{Describe(), host, host};

  // A linked program starts. Its process is nobody if that is refused.
  Actor LogInAs(Uic uic, Privileges privileges) {
    const Pid pid = host.Fork();
    const Account account{.username = Username("USER"),
                          .uic = uic,
                          .authorized = privileges,
                          .enabled = privileges,
                          .priority = kOrdinaryPriority.base,
                          .quotas = DefaultQuotas(k.config.parameters)};
    Status status = LogIn(k, {pid, UserId{}, account, "test", ""});
    if (status.ok()) status = AttachImage(k, pid, 1, /*loader=*/false);
    return Finish(status).ok() ? Actor{pid, pid, pid} : Actor{};
  }

  protocol::Answer Ask(const Actor& actor, protocol::Request request) {
    protocol::Answer answer = executive::Dispatch(k, accounts_, actor, std::move(request));
    answer.status = Finish(answer.status);
    return answer;
  }

  template <typename R>
  protocol::ResultOf<R> Call(const Actor& actor, const R& request) {
    return protocol::DecodeAnswer<R>(Ask(actor, request));
  }

  // A created process's image calls the library, or a program executes another that does.
  Actor Exec(Pid pid) {
    Finish(AttachImage(k, pid, Number(k.db.NextSerial()), /*loader=*/false)).Ignore();
    return {k.db.members[pid].process, pid, pid};
  }

  void Kill(Pid pid) {
    host.Bury(pid);
    MemberGone(k, pid);
    Settle();
  }

  // Those that have been sent a fatal signal die.
  void Reap() {
    for (;;) {
      const auto dying = std::find_if(host.tasks.begin(), host.tasks.end(),
                                      [](const auto& task) { return task.second.doomed; });
      if (dying == host.tasks.end()) return;
      Kill(dying->second.process);
    }
  }

  void Pass(Ticks time) {
    host.now += time;
    ExpireTimers(k);
    Settle();
  }

  std::string Snapshot() const { return executive::Snapshot(k.db, "boot"); }

 private:
  static Configuration Describe() {
    Configuration config{.configured = CpuSet::FirstN(kCpus), .system_directory = "/system/"};
    config.hardware = {.present = config.configured,
                       .max_cpus = kCpus,
                       .rad_count = 2,
                       .rad_pages = {1000, 1000},
                       .rad_of_cpu = {0, 0, 1, 1},
                       .node = NodeName("NODE")};
    return config;
  }

  Status Finish(Status status) {
    status = Transact(k, status);
    SendDueSignals(k);
    k.db.Commit();
    return status;
  }

  void Settle() {
    Accept(k);
    SendDueSignals(k);
    k.db.Commit();
  }

  const executive::Accounts accounts_{k.config.parameters};
};

}  // namespace kernel
}  // namespace starlet
