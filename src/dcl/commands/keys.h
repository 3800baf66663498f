// DEFINE/KEY and its kin.
#pragma once

#include <string>

namespace starlet::dcl {

class Session;

// The state in which the next key is looked up, and the one that comes back after it.
struct KeyState {
  std::string next = "DEFAULT";
  std::string locked = "DEFAULT";
};

// Has the terminal, if there is one, act on the keys that are defined.
void ConnectKeys(Session& session);

}  // namespace starlet::dcl
