// Names that may be cut short, as a DCL symbol that was defined as DIR*ECTORY may.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace starlet {

// A name as it was defined, with its *.
inline std::string Starred(std::string name, std::size_t optional_letters) {
  if (optional_letters > 0 && optional_letters < name.size()) {
    name.insert(name.size() - optional_letters, "*");
  }
  return name;
}

// A value's `optional_letters` says how many may be left off the end of its name, and must not
// change while it is here. No look-up takes longer for the number of names that begin alike.
template <typename Value>
class Abbreviations {
 public:
  using Map = std::map<std::string, Value, std::less<>>;
  using Entry = typename Map::value_type;

  const Map& entries() const { return entries_; }

  Value& Set(const std::string& name, Value value) {
    const auto [entry, is_new] = entries_.try_emplace(name);
    if (!is_new) shortened_.erase(KeyOf(*entry));
    entry->second = std::move(value);
    if (entry->second.optional_letters > 0) shortened_.insert(KeyOf(*entry));
    return entry->second;
  }

  // Of the names that answer to `word`, the first in alphabetical order.
  const Entry* Find(std::string_view word) const {
    if (const auto exact = entries_.find(word); exact != entries_.end()) return &*exact;
    const std::string* first = nullptr;
    for (std::size_t least = 1; !shortened_.empty() && least <= word.size(); ++least) {
      const auto next = shortened_.lower_bound({least, std::string(word)});
      if (next == shortened_.end() || next->first != least) continue;
      const std::string& name = next->second;
      if (name.starts_with(word) && (first == nullptr || name < *first)) first = &name;
    }
    return first == nullptr ? nullptr : &*entries_.find(*first);
  }

  Entry* Find(std::string_view word) { return const_cast<Entry*>(std::as_const(*this).Find(word)); }

  // Erases what Find finds.
  bool Erase(std::string_view word) {
    const Entry* entry = Find(word);
    if (entry == nullptr) return false;
    shortened_.erase(KeyOf(*entry));
    entries_.erase(entries_.find(entry->first));
    return true;
  }

 private:
  using Key =
      std::pair<std::size_t, std::string>;  // The length of the shortest form, and the name.

  static Key KeyOf(const Entry& entry) {
    return {entry.first.size() - entry.second.optional_letters, entry.first};
  }

  Map entries_;
  std::set<Key> shortened_;
};

}  // namespace starlet
