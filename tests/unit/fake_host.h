// A Linux that is only a table, and can be told to fail.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "kernel/host.h"

namespace starlet::kernel {

class FakeHost : public Host, private SectionStore {
 public:
  struct Task {
    Pid process = kNobody;
    CpuSet binding = ~CpuSet();
    Priority priority = kOrdinaryPriority;
    bool stopped = false;
    bool doomed = false;  // It has been sent a fatal signal.
  };

  std::map<Pid, Task> tasks;
  std::set<Pid> watched;
  std::vector<Pid> purged;
  std::map<Pid, std::vector<std::uint64_t>> segments;
  std::set<SectionId> section_files;
  Ticks now{};

  // Counts the calls that can fail. The one numbered `failing_call` does.
  int calls = 0;
  std::optional<int> failing_call;

  // A new process, or a new thread of one.
  Pid Fork(Pid process = kNobody) {
    const Pid id{++last_id_};
    tasks[id] = process == kNobody ? Task{id} : tasks.at(process);
    return id;
  }

  void Bury(Pid process) {
    std::erase_if(tasks, [process](const auto& task) { return task.second.process == process; });
  }

  Result<LinuxProcess> Watch(Pid process) override {
    const Task* task = TRY(Reach(process));
    if (task->process != process) return kNonExpr;
    watched.insert(process);
    return LinuxProcess{UserId{}, Number(process), task->priority};
  }

  void Unwatch(Pid member) override { watched.erase(member); }

  Status CheckGift(Pid /*giver*/, Pid child, std::array<Pid, 2> /*parents*/) override {
    return tasks.contains(child) ? kNormal : kNonExpr;
  }

  std::vector<Pid> ThreadsOf(Pid member) override {
    std::vector<Pid> threads;
    for (const auto& [id, task] : tasks) {
      if (task.process == member) threads.push_back(id);
    }
    return threads;
  }

  Pid ProcessOf(Pid thread) override {
    return tasks.contains(thread) ? tasks[thread].process : kNobody;
  }
  CpuSet BindingOf(Pid thread) override {
    return tasks.contains(thread) ? tasks[thread].binding : CpuSet();
  }

  Status Bind(Pid /*member*/, Pid thread, const CpuSet& cpus) override {
    TRY(Reach(thread))->binding = cpus;
    return kNormal;
  }

  Priority PriorityOf(Pid thread) override {
    return tasks.contains(thread) ? tasks[thread].priority : Priority();
  }

  Status SetPriority(Pid /*member*/, Pid thread, Priority priority) override {
    TRY(Reach(thread))->priority = priority;
    return kNormal;
  }

  Status Send(Pid member, Signal signal) override {
    Task* task = TRY(Reach(member));
    if (signal == Signal::kStop || signal == Signal::kContinue) {
      task->stopped = signal == Signal::kStop;
    } else if (signal != Signal::kProbe) {
      task->doomed = true;
    }
    return kNormal;
  }

  void PurgeWorkingSet(Pid member) override { purged.push_back(member); }
  Result<Segment> MakeSegment(Pid image, UserId /*user*/, std::size_t size) override {
    segments[image].assign(size / sizeof(std::uint64_t) + 1, 0);
    return Segment{static_cast<std::int32_t>(image)};
  }
  void ReopenSegment(Pid /*image*/, const Segment& /*segment*/, std::size_t /*size*/) override {}
  void CloseSegment(Pid image) override { segments.erase(image); }
  void* SegmentOf(Pid image) override {
    return segments.contains(image) ? segments[image].data() : nullptr;
  }

  SectionStore& sections() override { return *this; }
  Ticks CpuTimeOf(Pid /*member*/) override { return now / 10; }
  Ticks Uptime() override { return now; }
  Ticks UnixNow() override { return now; }

 private:
  Status Make(SectionId id, std::uint64_t /*bytes*/) override {
    if (calls++ == failing_call) return kInsfMem;
    section_files.insert(id);
    return kNormal;
  }
  Result<os::Fd> Open(SectionId /*id*/, bool /*writable*/) override { return os::Fd(); }
  void Remove(SectionId id) override { section_files.erase(id); }
  bool TakeUp(SectionId id) override { return section_files.contains(id); }
  void RemoveStrays() override {}

  Result<Task*> Reach(Pid id) {
    if (calls++ == failing_call) return kInsfMem;
    if (!tasks.contains(id)) return kNonExpr;
    return &tasks[id];
  }

  std::uint32_t last_id_ = 100;
};

}  // namespace starlet::kernel
