#include "oracle/regex/same_language.h"

#include "engine/base/union_find.h"
#include "oracle/regex/nfa.h"

namespace lpeg {
namespace {

/// Whether the NFA has its operators, and writing out its counted loops is little work.
bool is_plain(const Regex& regex) {
  constexpr std::uint64_t kMostNodes = 100'000;
  IdVector<RegexId, std::uint64_t> sizes(regex.nodes.size(), 1);
  for (const RegexId id : regex.nodes.ids()) {
    const RegexNode& node = regex.nodes[id];
    for (const RegexId child : node.children) sizes[id] += sizes[child];
    if (node.is_loop()) {
      sizes[id] *= std::max(node.count.unbounded() ? node.count.min : node.count.max, 1U);
    } else if (node.kind != RegexKind::set && node.kind != RegexKind::concat &&
               node.kind != RegexKind::alternation) {
      return false;
    }
    if (sizes[id] > kMostNodes) return false;
  }
  return true;
}

/// Hopcroft and Karp's algorithm, on sets of states as they are reached.
template <std::size_t kWords>
bool are_bisimilar(const Nfa<kWords>& nfa, const StateBits<kWords>& left,
                   const StateBits<kWords>& right, Budget& budget) {
  enum class Subset : std::uint32_t {};
  using States = StateBits<kWords>;
  const std::vector<States> letters = nfa.letters();
  ValueInterner<Subset, States> subsets;
  UnionFind<Subset> blocks;
  std::vector<std::pair<Subset, Subset>> pairs;
  const auto relate = [&](const States& a, const States& b) {
    if (a == b) return true;
    const std::pair pair{subsets.intern(a), subsets.intern(b)};
    if (blocks.unite(pair.first, pair.second)) {
      budget.check_states(subsets.size(), "the DFA");
      budget.charge(2 * decltype(subsets)::kBytesEach);
      pairs.push_back(pair);
    }
    return nfa.accepts(a) == nfa.accepts(b);
  };
  if (!relate(left, right)) return false;
  for (std::size_t i = 0; i < pairs.size(); ++i) {  // NOLINT(*-loop-convert): it grows.
    const States a = subsets[pairs[i].first];
    const States b = subsets[pairs[i].second];
    for (const States& letter : letters) {
      budget.tick(kWords * kWords);
      if (!relate(nfa.step(a, letter), nfa.step(b, letter))) return false;
    }
  }
  return true;
}

/// Tries the narrowest sets first, since they are the fastest.
template <std::size_t kWords, std::size_t... kWider>
std::optional<bool> decide_within(const Regex& left, const Regex& right, Budget& budget) {
  Nfa<kWords> nfa(budget);
  if (const auto a = nfa.add(left)) {
    if (const auto b = nfa.add(right)) return are_bisimilar(nfa, *a, *b, budget);
  }
  if constexpr (sizeof...(kWider) > 0) return decide_within<kWider...>(left, right, budget);
  return std::nullopt;
}

}  // namespace

std::optional<bool> have_same_language(const Regex& left, const Regex& right, Budget& budget) {
  if (!is_plain(left) || !is_plain(right)) return std::nullopt;
  return decide_within<1, 4, 32>(left, right, budget);
}

}  // namespace lpeg
