// Merges sources that are each in order. Of equal items, those of an earlier source come first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "sort/engine/item.h"

namespace starlet::sort {

class Merger final : public Source {
 public:
  Merger(std::vector<std::unique_ptr<Source>> sources, Comparison comparison);

  // Reads the first item of each source. Next does so if this was not called.
  Status Start();

  Result<const Item*> Next() override;

 private:
  struct Player {
    std::uint64_t prefix;  // Of its source's item. It decides most matches.
    std::size_t source;
  };

  Result<Player> Advance(std::size_t source);
  bool Beats(const Player& a, const Player& b) const {
    return a.prefix != b.prefix ? a.prefix < b.prefix : BeatsOnWholeKey(a.source, b.source);
  }
  bool BeatsOnWholeKey(std::size_t a, std::size_t b) const;

  std::vector<std::unique_ptr<Source>> sources_;
  std::vector<const Item*> items_;
  Comparison comparison_;

  // A tournament. Node n has the loser of the match between the winners of nodes 2n and 2n + 1, the
  // sources follow the last node, and node 0 has the winner of all.
  std::vector<Player> tree_;
  bool winner_taken_ = false;
};

}  // namespace starlet::sort
