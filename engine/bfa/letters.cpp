#include "engine/bfa/letters.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

namespace lpeg {

Letters::Letters(std::vector<SymbolSet> classes, Alphabet alphabet, Mode mode)
    : classes_(std::move(classes)), alphabet_(alphabet), mode_(mode) {
  for (const Letter letter : this->classes()) {
    for (const SymbolRange range : symbols(letter).ranges()) {
      range_ends_.emplace_back(range.last, letter);
    }
  }
  std::ranges::sort(range_ends_);
  for (Symbol c = 0; c <= kMaxByte; ++c) low_[c] = search(c);
}

Letter Letters::search(Symbol c) const {
  return std::ranges::lower_bound(range_ends_, std::pair(c, Letter{}))->second;
}

std::vector<Letter> Letters::within(const SymbolSet& set, Budget& budget) const {
  std::vector<Letter> found;
  for (const SymbolRange range : set.ranges()) {
    auto end = std::ranges::lower_bound(range_ends_, std::pair(range.first, Letter{}));
    for (; end != range_ends_.end() && end->first <= range.last; ++end)
      found.push_back(end->second);
  }
  budget.charge(found.capacity() * sizeof(Letter));
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Letters Letters::separating(const std::vector<SymbolSet>& sets, Alphabet alphabet, Mode mode,
                            Budget& budget) {
  // Cut the alphabet wherever a set begins or ends. Each set then gives its pieces new labels.
  const SymbolSet all = SymbolSet::all(alphabet);
  std::vector<Symbol> cuts;
  const auto cut_at = [&](const SymbolSet& set) {
    for (const SymbolRange range : set.ranges())
      cuts.insert(cuts.end(), {range.first, range.last + 1});
  };
  cut_at(all);
  for (const SymbolSet& set : sets) cut_at(set);
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  std::vector<std::size_t> labels(cuts.size());
  std::size_t next_label = 1;
  for (const SymbolSet& set : sets) {
    absl::flat_hash_map<std::size_t, std::size_t> renamed;
    for (const SymbolRange range : set.ranges()) {
      auto piece =
          static_cast<std::size_t>(std::ranges::lower_bound(cuts, range.first) - cuts.begin());
      for (; cuts[piece] <= range.last; ++piece) {
        budget.tick();
        const auto [entry, added] = renamed.try_emplace(labels[piece], next_label);
        if (added) ++next_label;
        labels[piece] = entry->second;
      }
    }
  }

  absl::flat_hash_map<std::size_t, std::size_t> class_of_label;
  std::vector<std::vector<SymbolRange>> ranges;
  for (std::size_t piece = 0; piece + 1 < cuts.size(); ++piece) {
    if (!all.contains(cuts[piece]) && cuts[piece] < kPastTheEnd) continue;
    const auto [entry, added] = class_of_label.try_emplace(labels[piece], ranges.size());
    if (added) ranges.emplace_back();
    ranges[entry->second].push_back({cuts[piece], cuts[piece + 1] - 1});
  }
  return {std::vector<SymbolSet>(ranges.begin(), ranges.end()), alphabet, mode};
}

}  // namespace lpeg
