#include "fake_system.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/facilities.h"
#include "kernel/process/creation.h"
#include "kernel/process/creation_quotas.h"
#include "kernel/process/images.h"

namespace starlet::kernel {
namespace {

Configuration FakeMachine() {
  Configuration config{.configured = CpuSet::FirstN(FakeSystem::kCpus),
                       .system_directory = "/system/"};
  config.hardware = {.present = config.configured,
                     .max_cpus = FakeSystem::kCpus,
                     .rad_count = 2,
                     .rad_pages = {1000, 1000},
                     .rad_of_cpu = {0, 0, 1, 1},
                     .node = NodeName("NODE")};
  return config;
}

}  // namespace

FakeSystem::FakeSystem(executive::Limits limits)
    : accounts(Parameters()),
      k(FakeMachine(), kFacilities, host, *this, accounts),
      limits_(std::move(limits)) {
  executive::Store& store = *this;
  executive::Audience& audience = *this;
  pipeline.emplace(k, limits_, store, audience).Start(/*restored=*/false);
}

Actor FakeSystem::LogInAs(Uic uic, Privileges privileges) {
  const Pid pid = host.Fork();
  const Account account{.username = Username("USER"),
                        .uic = uic,
                        .authorized = privileges,
                        .enabled = privileges,
                        .priority = kOrdinaryPriority.base,
                        .quotas = DefaultQuotas(k.config.parameters)};
  return Attach(pid, [&] { return LogIn(k, {pid, UserId{}, account, "test", ""}); });
}

Actor FakeSystem::Exec(Pid pid) {
  pipeline->Detach(pid);
  return Attach(pid, [] { return kNormal; });
}

Actor FakeSystem::Attach(Pid pid, const std::function<Status()>& enrol) {
  const Status status = pipeline->Attempt({.image = pid}, [&] {
    TRY(enrol());
    return AttachImage(k, {.pid = pid, .instance = ++sequence_});
  });
  if (!status.ok()) return {};
  pages_[pid];
  Actor actor = ActorOf(k.db.processes[k.db.members[pid].process]);
  actor.image = actor.thread = pid;
  return actor;
}

protocol::Answer FakeSystem::Ask(const Actor& actor, std::string_view request) {
  ++sequence_;
  last_request_ = request;
  return Repeat(actor);
}

protocol::Answer FakeSystem::Repeat(const Actor& actor) {
  protocol::Reader reader(last_request_);
  const auto id = reader.Next<std::uint16_t>();
  const std::unique_ptr<Request> request = pipeline->rules().Decode(id, reader.rest());
  if (!request) return {Status{SS$_ILLSER}};
  if (actor.image == kNobody) return pipeline->ServeObserver(actor, *request).answer;
  const executive::Asker asker{.image = actor.image,
                               .envelope = {sequence_, actor.thread, actor.mode, actor.may_wait},
                               .last_event_taken = pages_.at(actor.image).events_taken,
                               .is_booter = true};
  return pipeline->ServeImage(asker, *request).answer;
}

std::vector<Event> FakeSystem::Take(Pid image) {
  std::vector<Event> events;
  protocol::ImagePage::Word& taken = pages_.at(image).events_taken;
  while (const std::optional<std::uint32_t> next = EventAfter(k.db, image, taken)) {
    events.push_back(k.db.events[{image, taken = *next}]);
  }
  return events;
}

void FakeSystem::Kill(Pid pid) {
  host.Bury(pid);
  pipeline->Bury(pid);
}

void FakeSystem::Reap() {
  for (;;) {
    const auto dying = std::find_if(host.tasks.begin(), host.tasks.end(),
                                    [](const auto& task) { return task.second.doomed; });
    if (dying == host.tasks.end()) return;
    Kill(dying->second.process);
  }
}

void FakeSystem::Pass(Ticks time) {
  host.now += time;
  pipeline->Expire();
}

std::vector<std::string> FakeSystem::Restart() {
  k.db.tables().Clear();
  host.watched.clear();
  if (const auto fault = executive::Replay(std::exchange(saved, {}), "boot", k.db)) return {*fault};
  std::vector<std::string> faults = Restore(k);
  if (!faults.empty()) return faults;
  executive::Store& store = *this;
  executive::Audience& audience = *this;
  std::map<Pid, protocol::ImagePage> away = std::exchange(pages_, {});
  pipeline.emplace(k, limits_, store, audience).Start(/*restored=*/true);
  while (!away.empty()) {
    auto page = away.extract(away.begin());
    if (k.db.images.Has(page.key()))
      pipeline->Rejoin(pages_.insert(std::move(page)).position->first);
  }
  return {};
}

protocol::ImagePage* FakeSystem::PageOf(Pid image) {
  const auto found = pages_.find(image);
  return found != pages_.end() ? &found->second : nullptr;
}

void FakeSystem::Append(const Database& db) {
  saved += saved.empty() ? Snapshot() : executive::FrameOfChanges(db);
  if (after_saving) after_saving();
}

void FakeSystem::Announce(Pid /*asker*/) {
  for (const auto& [pid, before] : k.db.images.changes()) {
    if (k.db.images.Has(pid)) continue;
    pipeline->RecallLease(pid);
    pages_.erase(pid);
  }
}

}  // namespace starlet::kernel
