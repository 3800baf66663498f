#include "cld/definitions.h"

#include <algorithm>
#include <set>

#include "base/ascii.h"

namespace starlet::cld {
namespace {

using Chain = std::vector<const Entity*>;

// An entity that has a label still answers to its name, where no other has that for a label.
const Entity* Labelled(std::string_view label, const Entities& entities) {
  const Entity* named = nullptr;
  for (const Entity& entity : entities) {
    if (entity.label == label) return &entity;
    if (entity.name == label) named = &entity;
  }
  return named;
}

// Adds to `chain` the entities of a path that starts among `entities`.
bool Descend(std::string_view path, const Entities* entities, Chain& chain) {
  const std::size_t before = chain.size();
  while (entities != nullptr) {
    const Entity* next = Labelled(TakeWhile(path, [](char c) { return c != '.'; }), *entities);
    if (next == nullptr) break;
    chain.push_back(next);
    if (!TakePrefix(path, ".")) return true;
    entities = next->keywords;
  }
  chain.resize(before);
  return false;
}

// The same for a path that starts anywhere below them. A type may contain itself.
bool Search(std::string_view path, const Entities& entities, Chain& chain,
            std::set<const Entities*>& searched) {
  for (const Entity& entity : entities) {
    if (entity.keywords == nullptr || chain.size() + 1 >= kLongestPath) continue;
    if (!searched.insert(entity.keywords).second) continue;
    chain.push_back(&entity);
    if (Descend(path, entity.keywords, chain)) return true;
    if (Search(path, *entity.keywords, chain, searched)) return true;
    chain.pop_back();
  }
  return false;
}

std::vector<Candidate> Abbreviated(std::string_view word, const Entities& entities, bool negated) {
  std::vector<Candidate> found;
  for (const Entity& entity : entities) {
    if (entity.name == word) return {{&entity, negated}};
    if (!word.empty() && entity.name.starts_with(word)) found.push_back({&entity, negated});
  }
  return found;
}

}  // namespace

Chain Follow(std::string_view path, const Entities& parameters, const Entities& qualifiers) {
  Chain chain;
  std::set<const Entities*> searched;
  if (Descend(path, &parameters, chain) || Descend(path, &qualifiers, chain)) return chain;
  if (!Search(path, parameters, chain, searched)) Search(path, qualifiers, chain, searched);
  return chain;
}

// A name that fits as it stands is not read as NO and another name.
std::vector<Candidate> CandidatesFor(std::string_view word, const Entities& entities) {
  std::vector<Candidate> found = Abbreviated(word, entities, /*negated=*/false);
  if (!found.empty() || !TakePrefix(word, "NO")) return found;
  found = Abbreviated(word, entities, /*negated=*/true);
  // /NORES is /NORESOURCE_WAIT, since /RESUME has no negative.
  const auto impossible = [](Candidate candidate) { return !candidate.entity->negatable; };
  if (!std::all_of(found.begin(), found.end(), impossible)) std::erase_if(found, impossible);
  return found;
}

}  // namespace starlet::cld
