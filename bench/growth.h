// Every collection that a caller can grow has a row in the growth table. Ten times the items may
// take at most fifteen times as long, in each step by itself.
//
//   const Collection kThings("Things", 8000, [](Trial& trial) {
//     trial.Each("make", [](int n) { Must(MakeThing(n)); });
//     trial.Once("delete all", [] { Must(DeleteThings()); });
//   });
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "base/describe.h"
#include "support.h"

namespace starlet::bench {

// One run at one size. It has a process and a system of its own, so it need not tidy up.
class Trial {
 public:
  using Steps = std::vector<std::pair<std::string, Ticks>>;

  Trial(int item_count, Pid executive) : count(item_count), executive_(executive) {}

  // Each of these is a step. What is done outside them is not timed.
  void Once(const char* step, const std::function<void()>& act);
  void Each(const char* step, const std::function<void(int)>& act);  // From 0 to count - 1.

  const Steps& steps() const { return steps_; }

  const int count;

 private:
  Ticks CpuTime() const;

  const Pid executive_;
  Steps steps_;
};

// Making one adds the row. It is tried with `most` items, and with a tenth of that.
struct Collection {
  Collection(const char* title, int most_items, void (*body)(Trial&));

  const char* name;
  int most;
  void (*exercise)(Trial&);
};

// A string argument, good until the end of the expression.
class Text {
 public:
  explicit Text(std::string text) : text_(std::move(text)) {}
  Text(const char* stem, int number) : text_(stem + std::to_string(number)) {}
  void* get() { return &(descriptor_ = Describe(text_)); }

 private:
  std::string text_;
  dsc$descriptor_s descriptor_{};
};

// A delta time that no trial outlasts.
inline const std::int64_t kAnHour = -36'000'000'000;

}  // namespace starlet::bench
