#include "engine/dfa/compare.h"

#include <algorithm>
#include <map>

#include "engine/base/union_find.h"
#include "engine/dfa/readable.h"

namespace lpeg {
namespace {

// Skipping a pair that follows from related ones loses no witness: a suffix that tells it apart
// also tells apart one of those, and they were reached at no higher cost.
class PairSearch {
 public:
  PairSearch(LazyDfa& dfa, Budget& budget)
      : dfa_(dfa), budget_(budget), letters_(spellings(dfa.letters())), congruence_(dfa, budget) {}

  std::variant<Text, Bisimulation> run(StatePair start) && {
    arrivals_.push_back({start, 0, 0});
    for (queue_[Cost()] = {0}; !queue_.empty();) {
      const Cost cost = queue_.begin()->first;
      std::vector<std::uint32_t> wave = std::move(queue_.begin()->second);
      queue_.erase(queue_.begin());
      for (const std::uint32_t index : wave) {
        const auto [left, right] = arrivals_[index].pair;
        if (dfa_.accepts(left) != dfa_.accepts(right)) return input_to(index);
      }
      keep_the_new(wave);
      for (const std::uint32_t index : wave) enqueue_successors(index, cost);
    }
    return Bisimulation{congruence_.relation(), std::move(derived_)};
  }

 private:
  struct Arrival {
    StatePair pair;
    std::uint32_t parent;    // Index of the arrival that led here.
    std::uint32_t spelling;  // Index of the letter that did.
  };

  bool is_joined(StatePair pair) { return blocks_.find(pair.first) == blocks_.find(pair.second); }

  /// Relates those pairs of one cost that do not follow from the relation, and drops the others.
  /// The light ones go first, since the heavy ones may be made of them.
  void keep_the_new(std::vector<std::uint32_t>& wave) {
    by_weight_.clear();
    for (const std::uint32_t index : wave) {
      const StatePair pair = arrivals_[index].pair;
      if (!is_joined(pair)) by_weight_.emplace_back(congruence_.weight_of(pair), index);
    }
    std::ranges::sort(by_weight_);
    wave.clear();
    for (const auto& [weight, index] : by_weight_) {
      const StatePair pair = arrivals_[index].pair;
      if (is_joined(pair) || derived_.contains(pair)) continue;
      if (std::optional<std::vector<PairIndex>> premises = congruence_.derive(pair)) {
        budget_.charge((4 * sizeof(decltype(derived_)::mapped_type)) +
                       (premises->size() * sizeof(PairIndex)));
        derived_.emplace(pair, std::move(*premises));
      } else {
        blocks_.unite(pair.first, pair.second);
        congruence_.relate(pair);
        wave.push_back(index);
      }
    }
    std::ranges::sort(wave);
  }

  void enqueue_successors(std::uint32_t index, Cost cost) {
    budget_.tick(letters_.size());
    const StatePair from = arrivals_[index].pair;
    for (std::uint32_t i = 0; i < letters_.size(); ++i) {
      const StatePair to{dfa_.next(from.first, letters_[i].letter),
                         dfa_.next(from.second, letters_[i].letter)};
      const Arrival& last = arrivals_.back();
      if ((last.parent == index && last.pair == to) || is_joined(to)) continue;
      budget_.charge(2 * (sizeof(Arrival) + sizeof(index)));
      queue_[cost + letters_[i].cost].push_back(static_cast<std::uint32_t>(arrivals_.size()));
      arrivals_.push_back({to, index, i});
    }
  }

  Text input_to(std::size_t index) const {
    Text input;
    for (; index != 0; index = arrivals_[index].parent)
      input += letters_[arrivals_[index].spelling].text;
    std::ranges::reverse(input);
    return input;
  }

  LazyDfa& dfa_;
  Budget& budget_;
  std::vector<Spelling> letters_;
  std::vector<Arrival> arrivals_;
  std::map<Cost, std::vector<std::uint32_t>> queue_;
  std::vector<std::pair<std::size_t, std::uint32_t>> by_weight_;
  UnionFind<DfaState> blocks_;
  Congruence congruence_;
  absl::flat_hash_map<StatePair, std::vector<PairIndex>> derived_;
};

}  // namespace

std::variant<Text, Bisimulation> compare(LazyDfa& dfa, DfaState left, DfaState right,
                                         Budget& budget) {
  return PairSearch(dfa, budget).run({left, right});
}

}  // namespace lpeg
