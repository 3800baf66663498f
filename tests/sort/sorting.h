// Sorts records with the engine alone.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "sort/engine/sorter.h"
#include "sort/keys/shaper.h"

namespace starlet::sort {

using Records = std::vector<std::string>;

inline Resources WithMemory(std::size_t memory, bool may_use_thread = false) {
  return {memory, 2, [](std::size_t) { return testing::TempDir(); }, may_use_thread};
}

inline Records Drain(Source& source) {
  Records records;
  for (;;) {
    const Result<const Item*> item = source.Next();
    EXPECT_TRUE(item.ok());
    if (!item.ok() || *item == nullptr) return records;
    records.emplace_back((*item)->record);
  }
}

inline Records SortWith(Sorter& sorter, const Plan& plan, const Records& records) {
  Result<Shaper> shaper = Shaper::Make(plan);
  if (!shaper.ok()) return {"refused " + std::to_string(shaper.status().value())};
  for (const std::string& record : records) {
    const Format* format = shaper->Select(record);
    if (format == nullptr) continue;
    EXPECT_TRUE(sorter.Add({shaper->KeyOf(*format, record), shaper->DataOf(*format, record)}).ok());
  }
  EXPECT_TRUE(sorter.Finish().ok());
  return Drain(sorter);
}

}  // namespace starlet::sort
