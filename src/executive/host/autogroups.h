// With autogrouping, Linux shares the CPUs among sessions first, and a nice value counts only
// within its session. A detached process has a session to itself and its subprocesses. So a session
// that a member leads, with no terminal, is given the best nice value of the members in it.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <set>

#include "base/ids.h"
#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet::host {

class Autogroups {
 public:
  Autogroups();

  // A member is new, or may have another session or nice value.
  void Note(Pid member, const os::Stat& stat);
  void Remove(Pid member);

  // Tells Linux of what has changed. It takes only ten changes a second, in all, from those without
  // CAP_SYS_ADMIN. reminder() is readable when this is to be called again.
  void Apply();
  int reminder() const { return reminder_.get(); }

 private:
  struct Member {
    Pid session = kNobody;
    int nice = 0;
  };

  struct Session {
    std::multiset<int> nices;
    bool is_ours = false;
    int applied = 0;  // As a new session has.
  };

  void Leave(const Member& member);
  void Review(Pid leader);
  void Remind(Ticks delay);

  os::Fd reminder_;
  absl::flat_hash_map<Pid, Member> members_;
  absl::flat_hash_map<Pid, Session> sessions_;  // By leader.
  std::set<Pid> stale_;
  bool reminding_ = false;
};

}  // namespace starlet::host
