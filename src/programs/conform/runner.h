// Runs the cases, each in a private system and within its time limit.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "suite.h"

namespace starlet::conform {

// Thrown, once no case is left running, when a signal has asked this program to end.
struct Interrupted {
  int signal;
};

// What `conformance --list` prints.
std::string ListCases(const Suite& suite);

// Gives every case its verdict, running `jobs` at a time, and calls `on_verdict` after each.
void RunCases(const Suite& suite, std::span<Case> cases, std::size_t jobs,
              const std::function<void()>& on_verdict);

}  // namespace starlet::conform
