#include "sort/engine/merger.h"

#include <limits>
#include <utility>

namespace starlet::sort {

Merger::Merger(std::vector<std::unique_ptr<Source>> sources, Comparison comparison)
    : sources_(std::move(sources)), items_(sources_.size()), comparison_(std::move(comparison)) {}

Result<Merger::Player> Merger::Advance(std::size_t source) {
  const Item* const item = items_[source] = TRY(sources_[source]->Next());
  if (item == nullptr) return Player{std::numeric_limits<std::uint64_t>::max(), source};
  return Player{comparison_ ? 0 : PrefixOf(item->key), source};
}

bool Merger::BeatsOnWholeKey(std::size_t a, std::size_t b) const {
  if (items_[a] == nullptr || items_[b] == nullptr) return items_[a] != nullptr;
  const int order = Compare(comparison_, items_[a]->key, items_[b]->key);
  return order != 0 ? order < 0 : a < b;
}

Status Merger::Start() {
  const std::size_t count = sources_.size();
  if (count == 0) return kNormal;
  std::vector<Player> winners(2 * count);
  for (std::size_t i = 0; i < count; ++i) winners[count + i] = TRY(Advance(i));
  tree_.resize(count);
  for (std::size_t node = count - 1; node > 0; --node) {
    winners[node] = winners[2 * node];
    tree_[node] = winners[2 * node + 1];
    if (Beats(tree_[node], winners[node])) std::swap(tree_[node], winners[node]);
  }
  tree_[0] = winners[1];
  return kNormal;
}

Result<const Item*> Merger::Next() {
  if (tree_.empty()) {
    TRY(Start());
    if (tree_.empty()) return nullptr;
  }
  if (winner_taken_) {
    Player winner = TRY(Advance(tree_[0].source));
    for (std::size_t node = (tree_.size() + winner.source) / 2; node > 0; node /= 2) {
      // An exchange by masks, since no processor could predict the branch.
      Player& other = tree_[node];
      const std::uint64_t mask = Beats(other, winner) ? ~std::uint64_t{0} : 0;
      const std::uint64_t prefixes = (other.prefix ^ winner.prefix) & mask;
      const auto sources = static_cast<std::size_t>((other.source ^ winner.source) & mask);
      other = {other.prefix ^ prefixes, other.source ^ sources};
      winner = {winner.prefix ^ prefixes, winner.source ^ sources};
    }
    tree_[0] = winner;
  }
  const Item* const item = items_[tree_[0].source];
  winner_taken_ = item != nullptr;
  return item;
}

}  // namespace starlet::sort
