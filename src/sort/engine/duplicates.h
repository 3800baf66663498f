// Drops some of the items whose keys are equal, from a source that is in order.
#pragma once

#include <functional>
#include <string>
#include <utility>

#include "sort/engine/item.h"

namespace starlet::sort {

struct Survivors {
  bool first;
  bool second;
};

// Says which of two records with equal keys are kept. It may change their bytes.
using Arbiter = std::function<Survivors(std::string& first, std::string& second)>;

class DuplicateFilter final : public Source {
 public:
  DuplicateFilter(Source& source, Comparison comparison, Arbiter arbiter)
      : source_(source), comparison_(std::move(comparison)), arbiter_(std::move(arbiter)) {}

  Result<const Item*> Next() override;

 private:
  struct Copy {
    bool present = false;
    std::string key;
    std::string record;
  };

  Status Fill(Copy& copy);

  Source& source_;
  Comparison comparison_;
  Arbiter arbiter_;
  Copy first_;
  Copy second_;
  Item item_;
};

}  // namespace starlet::sort
