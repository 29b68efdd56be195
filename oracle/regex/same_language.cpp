#include "oracle/regex/same_language.h"

#include <map>
#include <set>
#include <vector>

namespace lpeg {
namespace {

/// For regexes made of sets, concatenation, alternation and loops. On whole inputs neither order
/// nor greed matters to those, so this needs no Π and no Boolean functions.
///
/// A state is a set of symbols and the states that may follow it. Equal ones are shared, also
/// between regexes.
class Nfa {
 public:
  using States = std::set<std::size_t>;
  /// It reads nothing, and stands for the end of the input.
  static constexpr std::size_t kEnd = 0;

  /// Where `regex` starts. Nothing if it has another operator, or is too large.
  std::optional<States> add(const Regex& regex) {
    regex_ = &regex;
    const States start = before(regex.root, {kEnd});
    return given_up_ ? std::nullopt : std::optional(start);
  }

  /// At least one of each class of symbols that the states tell apart.
  std::set<Symbol> symbols() const {
    std::set<Symbol> found;
    for (const State& state : states_) {
      for (const SymbolRange range : state.reads.ranges())
        found.insert({range.first, range.last + 1});
    }
    return found;
  }

  States step(const States& from, Symbol c) const {
    States to;
    for (const std::size_t i : from) {
      if (states_[i].reads.contains(c)) to.insert(states_[i].next.begin(), states_[i].next.end());
    }
    return to;
  }

 private:
  struct State {
    SymbolSet reads{};
    States next{};
    auto operator<=>(const State&) const = default;
  };

  static States joined(States a, States b) {
    a.merge(b);
    return a;
  }

  /// The states that begin a match of the node and then of `after`.
  States before(RegexId id, const States& after) {
    constexpr std::size_t kMostStates = 2048;
    constexpr std::size_t kMostNodes = 200'000;
    const RegexNode& node = regex_->nodes[id];
    given_up_ = given_up_ || states_.size() > kMostStates || ++nodes_ > kMostNodes;
    if (given_up_) return {};
    if (node.is_loop()) return loop(node, after);
    States result = node.kind == RegexKind::concat ? after : States();
    if (node.kind == RegexKind::set) {
      const auto [entry, added] = known_.try_emplace({node.set, after}, states_.size());
      if (added) states_.push_back(entry->first);
      return {entry->second};
    }
    if (node.kind != RegexKind::concat && node.kind != RegexKind::alternation) given_up_ = true;
    for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) {
      result = node.kind == RegexKind::concat ? before(*child, result)
                                              : joined(result, before(*child, after));
    }
    return result;
  }

  States loop(const RegexNode& node, const States& after) {
    auto [needed, most] = node.count;
    States result = after;
    if (node.count.unbounded()) {
      result = one_or_more(node.child(), after);
      if (needed == 0) return joined(result, after);
      --needed;
    } else {
      for (; most > needed; --most) result = joined(before(node.child(), result), after);
    }
    for (; needed > 0; --needed) result = before(node.child(), result);
    return result;
  }

  /// A placeholder follows the body until it is known how the body begins. Only younger states can
  /// hold it. It is never used again, so no later state is taken for one that has changed here.
  States one_or_more(RegexId body, const States& after) {
    const std::size_t placeholder = states_.size();
    states_.emplace_back();
    States first = before(body, {placeholder});
    const auto replace = [placeholder](States& states, const States& by) {
      if (states.erase(placeholder) > 0) states.insert(by.begin(), by.end());
    };
    replace(first, after);
    const States again = joined(first, after);
    for (std::size_t i = placeholder; i < states_.size(); ++i) replace(states_[i].next, again);
    return first;
  }

  const Regex* regex_ = nullptr;
  std::vector<State> states_{State()};
  std::map<State, std::size_t> known_;
  std::size_t nodes_ = 0;
  bool given_up_ = false;
};

}  // namespace

std::optional<bool> have_same_language(const Regex& left, const Regex& right, Budget& budget) {
  Nfa nfa;
  const std::optional<Nfa::States> ours = nfa.add(left);
  const std::optional<Nfa::States> theirs = nfa.add(right);
  if (!ours || !theirs) return std::nullopt;
  const std::set<Symbol> symbols = nfa.symbols();
  std::set<std::pair<Nfa::States, Nfa::States>> seen;
  for (std::vector pending{std::pair(*ours, *theirs)}; !pending.empty();) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (a.contains(Nfa::kEnd) != b.contains(Nfa::kEnd)) return false;
    if (a == b || !seen.emplace(a, b).second) continue;
    budget.check_states(seen.size(), "the DFA");
    budget.tick(a.size() + b.size());
    for (const Symbol c : symbols) pending.emplace_back(nfa.step(a, c), nfa.step(b, c));
  }
  return true;
}

}  // namespace lpeg
