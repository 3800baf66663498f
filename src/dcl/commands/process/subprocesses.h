// The subprocesses that SPAWN has made, and the passing of the terminal among a job's processes.
#pragma once

#include <atomic>
#include <cstdint>
#include <list>
#include <string>

#include "model/logical.h"

namespace starlet::dcl {

class Session;

struct Subprocess {
  explicit Subprocess(Session& owner) : session(owner) {}

  Session& session;
  Pid pid = kNobody;
  std::uint32_t final_status = 0;
  bool notifies = false;
  std::atomic<bool> ended = false;  // Set by an AST.
};

// As LIB$SPAWN takes them. It never waits, because DCL must still answer control keys and ATTACH.
struct SpawnArguments {
  std::string command;
  std::string input = {};
  std::string output = {};
  std::string name = {};
  std::string cli = {};
  std::string table = {};
  std::uint32_t flags = 0;
};

// The result is one of the session's. The context that it inherits must have been published.
Subprocess& StartSubprocess(Session& session, const SpawnArguments& arguments);
void ForgetEndedSubprocesses(Session& session);

// While one lives, a name in the job's table says that ATTACH may give this process the terminal.
class Attachable {
 public:
  explicit Attachable(Session& session);
  Attachable(const Attachable&) = delete;
  Attachable& operator=(const Attachable&) = delete;
  ~Attachable();

  // Waits until `awaited` ends, or ATTACH or the end of a subprocess brings the terminal here.
  void Await(const Subprocess* awaited) const;

 private:
  Session& session_;
  NameQuery name_;
};

}  // namespace starlet::dcl
