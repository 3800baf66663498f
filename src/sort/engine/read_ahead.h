// Has another thread take items from a source, a block at a time, while the last block's are used.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "sort/engine/helper.h"
#include "sort/engine/run.h"

namespace starlet::sort {

class ReadAhead final : public Source {
 public:
  // Each half of `buffers` can hold the largest item.
  ReadAhead(Source& source, std::span<char> buffers, Helper& helper)
      : source_(source),
        helper_(helper),
        filling_(buffers.first(buffers.size() / 2)),
        spare_(buffers.last(buffers.size() / 2)) {}

  Result<const Item*> Next() override;

 private:
  Status Fill();

  Source& source_;
  Helper& helper_;
  std::optional<RunReader> reader_;
  bool is_ahead_ = false;

  // These are the helper's while it runs.
  std::span<char> filling_;
  std::span<char> spare_;
  std::size_t filled_ = 0;
  const Item* left_over_ = nullptr;
};

}  // namespace starlet::sort
