// The lock rules as the manual gives them, done the slow and obvious way. It borrows no table and
// no rule from the product.
#pragma once

#include <lckdef.h>
#include <ssdef.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace starlet::lock_model {

// By the mode that is held, and then the one that is requested.
inline constexpr const char* kCompatible[] = {"YYYYYY", "YYYYY-", "YYY---",
                                              "YY-Y--", "YY----", "Y-----"};
inline constexpr const char* kValueEffect[] = {"RRRRRR", "-RRRRR", "--RRRR",
                                               "---RRR", "WWWWWR", "WWWWWW"};
inline constexpr const char* kForcible[] = {"-YYYYY", "--YYYY", "---YYY",
                                            "--Y-YY", "-----Y", "------"};

using Id = std::uint32_t;

struct Ask {
  int mode = 0;
  unsigned flags = 0;
  bool has_routine = false;
  std::string value;
};

struct Lock {
  int owner = 0;
  Id parent = 0;
  std::string resource;  // Its path from the root.
  int held = -1;
  Ask granted_as;
  bool told = false;
  bool queued = false;
  Ask asked;
};

struct Resource {
  std::vector<Id> converting;
  std::vector<Id> waiting;
  std::string value = std::string(64, '\0');
  unsigned short_status = SS$_NORMAL;
  unsigned long_status = SS$_NORMAL;
};

struct Completion {
  Id id = 0;
  unsigned status = 0;
  std::string value;
  friend auto operator<=>(const Completion&, const Completion&) = default;
};

class Model {
 public:
  std::map<Id, Lock> locks;
  std::map<std::string, Resource> resources;
  std::vector<Completion> completions;  // Those granted at once are here too.

  unsigned Request(int owner, Id id, Id parent, const std::string& name, const Ask& ask) {
    if (parent != 0 && !Owns(owner, parent)) return SS$_IVLOCKID;
    if (parent != 0 && locks[parent].held < 0) return SS$_PARNOTGRANT;
    const std::string path = (parent != 0 ? locks[parent].resource : "") + "/" + name;
    Resource& resource = resources[path];
    const bool in_turn = Queue(resource).empty() || (ask.flags & LCK$M_EXPEDITE);
    const bool at_once = in_turn && InTheWay(path, id, ask.mode).empty();
    if (!at_once && (ask.flags & LCK$M_NOQUEUE)) return SS$_NOTQUEUED;
    locks[id] = {.owner = owner, .parent = parent, .resource = path, .queued = true, .asked = ask};
    at_once ? Grant(id) : resource.waiting.push_back(id);
    return Settle();
  }

  unsigned Convert(int owner, Id id, const Ask& ask) {
    if (!Owns(owner, id)) return SS$_IVLOCKID;
    Lock& lock = locks[id];
    if (lock.queued) return SS$_CVTUNGRANT;
    Resource& resource = resources[lock.resource];
    const bool forced = (ask.flags & LCK$M_QUECVT) != 0;
    if (forced && kForcible[lock.held][ask.mode] != 'Y') return SS$_BADPARAM;
    const bool at_once =
        InTheWay(lock.resource, id, ask.mode).empty() && (!forced || resource.converting.empty());
    lock.told = false;
    if (!at_once && (ask.flags & LCK$M_NOQUEUE)) {
      lock.granted_as = ask;
      Settle();
      return SS$_NOTQUEUED;
    }
    lock.asked = ask;
    lock.queued = true;
    at_once ? Grant(id) : resource.converting.push_back(id);
    return Settle();
  }

  unsigned Release(int owner, Id id, unsigned flags, const std::string& value) {
    if (id != 0 || !(flags & LCK$M_DEQALL)) {
      if (!Owns(owner, id)) return SS$_IVLOCKID;
    }
    std::vector<Id> under;
    for (const auto& [other, lock] : locks) {
      if (lock.owner == owner && IsUnder(other, id)) under.push_back(other);
    }
    if (flags & LCK$M_DEQALL) {
      for (const Id other : under) Remove(other, flags);
    } else if (flags & LCK$M_CANCEL) {
      if (!locks[id].queued) return SS$_CANCELGRANT;
      Refuse(id, locks[id].held < 0 ? SS$_ABORT : SS$_CANCEL);
    } else {
      if (!under.empty()) return SS$_SUBLOCKS;
      if (locks[id].held >= LCK$K_PWMODE && !value.empty()) Write(id, value);
      Remove(id, flags);
    }
    return Settle();
  }

  void Refuse(Id id, unsigned status) {
    EndRequest(id, status);
    if (locks[id].held < 0) locks.erase(id);
    Settle();
  }

  bool IsDeadlocked(Id id) {
    if (!Stalls(locks[id])) return false;
    std::set<int> reached = AwaitedBy(id);
    for (std::size_t size = 0; std::exchange(size, reached.size()) != reached.size();) {
      for (const auto& [other, lock] : locks) {
        if (Stalls(lock) && reached.contains(lock.owner)) reached.merge(AwaitedBy(other));
      }
    }
    return reached.contains(locks[id].owner);
  }

  static std::vector<Id> Queue(const Resource& resource) {
    std::vector<Id> queue = resource.converting;
    queue.insert(queue.end(), resource.waiting.begin(), resource.waiting.end());
    return queue;
  }

 private:
  static bool Stalls(const Lock& lock) {
    return lock.queued && !(lock.asked.flags & LCK$M_NODLCKWT);
  }

  bool Owns(int owner, Id id) { return locks.contains(id) && locks[id].owner == owner; }

  bool IsUnder(Id id, Id ancestor) {
    return id != 0 && (locks[id].parent == ancestor || IsUnder(locks[id].parent, ancestor));
  }

  std::vector<Id> InTheWay(const std::string& path, Id asker, int mode) const {
    std::vector<Id> found;
    for (const auto& [id, lock] : locks) {
      if (id == asker || lock.resource != path || lock.held < 0) continue;
      if (kCompatible[lock.held][mode] != 'Y') found.push_back(id);
    }
    return found;
  }

  std::set<int> AwaitedBy(Id id) {
    std::set<int> owners;
    for (const Id ahead : Queue(resources[locks[id].resource])) {
      for (const Id holder : InTheWay(locks[id].resource, ahead, locks[ahead].asked.mode)) {
        const Lock& lock = locks[holder];
        if (lock.queued || !(lock.granted_as.flags & LCK$M_NODLCKBLK)) owners.insert(lock.owner);
      }
      if (ahead == id) break;
    }
    return owners;
  }

  void Write(Id id, const std::string& value) {
    Resource& resource = resources[locks[id].resource];
    resource.value.replace(0, value.size(), value);
    resource.short_status = SS$_NORMAL;
    resource.long_status = value.size() == 64 ? SS$_NORMAL : SS$_XVALNOTVALID;
  }

  void EndRequest(Id id, unsigned status, const std::string& value = "") {
    Resource& resource = resources[locks[id].resource];
    std::erase(resource.converting, id);
    std::erase(resource.waiting, id);
    locks[id].queued = false;
    completions.push_back({id, status, value});
  }

  void Grant(Id id) {
    Lock& lock = locks[id];
    const Resource& resource = resources[lock.resource];
    const unsigned flags = lock.asked.flags;
    const char effect =
        flags & LCK$M_VALBLK ? kValueEffect[std::max(lock.held, 0)][lock.asked.mode] : '-';
    if (effect == 'W') Write(id, lock.asked.value);
    if (effect != 'R') {
      EndRequest(id, SS$_NORMAL);
    } else if (flags & LCK$M_XVALBLK) {
      EndRequest(id, resource.long_status, resource.value);
    } else {
      EndRequest(id, resource.short_status, resource.value.substr(0, 16));
    }
    lock.held = lock.asked.mode;
    lock.granted_as = lock.asked;
  }

  void Remove(Id id, unsigned flags) {
    Resource& resource = resources[locks[id].resource];
    if (locks[id].held >= LCK$K_PWMODE && (flags & LCK$M_INVVALBLK)) {
      resource.short_status = resource.long_status = SS$_VALNOTVALID;
    }
    if (locks[id].queued) EndRequest(id, SS$_ABORT);
    locks.erase(id);
  }

  // Looks at everything, after any change.
  unsigned Settle() {
    std::erase_if(resources, [this](const auto& resource) {
      return std::none_of(locks.begin(), locks.end(),
                          [&](const auto& lock) { return lock.second.resource == resource.first; });
    });
    for (auto& [path, resource] : resources) {
      for (const Id id : Queue(resource)) {
        if (!InTheWay(path, id, locks[id].asked.mode).empty()) break;
        Grant(id);
      }
      for (const Id id : Queue(resource)) {
        for (const Id holder : InTheWay(path, id, locks[id].asked.mode)) {
          Lock& lock = locks[holder];
          lock.told |= !lock.queued && lock.granted_as.has_routine;
        }
      }
    }
    return SS$_NORMAL;
  }
};

}  // namespace starlet::lock_model
