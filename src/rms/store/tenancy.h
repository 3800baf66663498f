// Who is using a file, told by Linux's locks on bytes far beyond its end.
//
// RMS's sharing rules have been applied already, but only among the processes of one system, and
// only to those that it still counts as alive. These locks hold against all.
#pragma once

#include "base/status.h"

namespace starlet::rms::store {

struct Use {
  bool writes = false;
  bool others_read = false;
  bool others_write = false;

  // Whether each transaction has to wait for its turn.
  bool shared() const { return others_write || (writes && others_read); }
};

// Waits a few seconds for anyone whose use conflicts to leave, and then returns RMS$_FLK.
Status MoveIn(int fd, Use use);
void MoveOut(int fd);

bool IsOnlyWriter(int fd);

// Any number may read in one turn.
enum class Intent : bool { kRead, kWrite };
Status TakeTurn(int fd, Intent intent);
void EndTurn(int fd);

}  // namespace starlet::rms::store
