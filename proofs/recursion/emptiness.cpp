#include "proofs/recursion/emptiness.h"

#include <map>
#include <set>

#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"

namespace lpeg {
namespace {

class EmptinessSearch {
 public:
  EmptinessSearch(Bfa& bfa, Budget& budget)
      : bfa_(bfa), budget_(budget), backend_(bfa, budget), bdds_(backend_.bdds()) {}

  std::optional<Certificate> run(Formula goal) {
    node_of(backend_.bdd_of(goal));
    for (std::size_t i = 0; i < nodes_.size() && !nodes_[0].can_hold; ++i) expand(i);
    if (nodes_[0].can_hold) return std::nullopt;
    return certificate(goal);
  }

 private:
  /// What must hold where `branch` leads.
  using Condition = std::pair<Branch, std::size_t>;
  struct Clause {
    std::size_t head;
    std::vector<Condition> conditions;
    std::size_t open = 0;
  };
  struct Node {
    Bdd f;
    bool can_hold = false;
    std::vector<std::size_t> clauses{};
    std::vector<std::size_t> waiting{};
  };

  // Each substitution has its own tag in the BDDs' cache.
  enum class Substitution : std::uint8_t { advance, at_end, letter, set_false, set_true };

  template <class Substitute>
  Bdd apply(Substitution kind, std::uint32_t which, Bdd f, Substitute substitute) {
    constexpr std::uint32_t kKinds = 5;
    return bdds_.compose(f, (which * kKinds) + index_of(kind), substitute);
  }

  Bdd cofactor(Bdd f, StateId state, bool value) {
    const Bdd constant = value ? Bdds::kOne : Bdds::kZero;
    return apply(value ? Substitution::set_true : Substitution::set_false, index_of(state), f,
                 [&](StateId q) { return q == state ? constant : bdds_.variable(q); });
  }

  bool holds_if_all_false(Bdd f) {
    return apply(Substitution::at_end, 0, f, [](StateId) { return Bdds::kZero; }) == Bdds::kOne;
  }

  /// The states of `f` by branch, with the next symbol's last.
  std::map<Branch, std::set<StateId>, std::greater<>> states_of(Bdd f) {
    std::map<Branch, std::set<StateId>, std::greater<>> states;
    bdds_.for_each_node(f, [&](Bdd node) {
      states[bfa_.states[bdds_[node].variable].branch].insert(bdds_[node].variable);
    });
    return states;
  }

  std::size_t node_of(Bdd f) {
    const auto [entry, added] = index_.try_emplace(f, nodes_.size());
    if (added) {
      budget_.check_states(nodes_.size() + 1, "the proof");
      nodes_.push_back({f});
    }
    return entry->second;
  }

  void expand(std::size_t node) {
    Bdd f = nodes_[node].f;
    for (auto states = states_of(f); const StateId test : states[kFreeTest]) {
      f = bdds_.ite(cofactor(f, test, true), Bdds::kOne, cofactor(f, test, false));
    }
    if (holds_if_all_false(f)) return derive(node);
    std::set<Bdd> seen;
    for (const Letter letter : bfa_.letters.classes()) {
      const Symbol c = bfa_.letters.symbols(letter).first();
      const Bdd on_letter = apply(Substitution::letter, index_of(letter), f, [&](StateId q) {
        return bfa_.guards[bfa_.states[q].guard].symbols.contains(c) ? bdds_.variable(q)
                                                                     : Bdds::kZero;
      });
      if (seen.insert(on_letter).second) add_clauses(node, on_letter);
    }
  }

  /// For each function that `f` can become once `states` are known, when it does.
  std::map<Bdd, Bdd> split(Bdd f, const std::set<StateId>& states) {
    std::map<Bdd, Bdd> cases{{f, Bdds::kOne}};
    for (const StateId state : states) {
      for (const auto& [rest, when] : std::exchange(cases, {})) {
        for (const bool value : {false, true}) {
          const Bdd then = bdds_.ite(bdds_.variable(state), value ? when : Bdds::kZero,
                                     value ? Bdds::kZero : when);
          Bdd& known = cases.try_emplace(cofactor(rest, state, value), Bdds::kZero).first->second;
          known = bdds_.ite(then, Bdds::kOne, known);
        }
      }
      cases.erase(Bdds::kZero);
    }
    return cases;
  }

  /// `f` mentions only states that the letter allows.
  void add_clauses(std::size_t head, Bdd f) {
    for (std::vector<std::pair<Bdd, std::vector<Condition>>> pending{{f, {}}}; !pending.empty();) {
      auto [rest, conditions] = std::move(pending.back());
      pending.pop_back();
      budget_.charge(sizeof(Clause) + (conditions.size() * sizeof(Condition)));
      if (rest == Bdds::kOne) add_clause({head, conditions});
      if (Bdds::is_constant(rest)) continue;
      const auto branches = states_of(rest);
      const auto& [branch, states] = *branches.begin();
      for (const auto& [after, when] :
           branches.size() == 1 ? std::map<Bdd, Bdd>{{Bdds::kOne, rest}} : split(rest, states)) {
        if (branch != kNextSymbol && holds_if_all_false(when)) {
          pending.emplace_back(after, conditions);  // The call may simply fail.
          continue;
        }
        const Bdd next = apply(Substitution::advance, 0, when,
                               [&](StateId q) { return backend_.bdd_of(bfa_.states[q].next); });
        if (next == Bdds::kZero) continue;
        pending.emplace_back(after, conditions).second.emplace_back(branch, node_of(next));
      }
    }
  }

  void add_clause(Clause clause) {
    for (const auto& [branch, node] : clause.conditions) {
      if (nodes_[node].can_hold) continue;
      ++clause.open;
      nodes_[node].waiting.push_back(clauses_.size());
    }
    nodes_[clause.head].clauses.push_back(clauses_.size());
    clauses_.push_back(std::move(clause));
    if (clauses_.back().open == 0) derive(clauses_.back().head);
  }

  void derive(std::size_t first) {
    for (std::vector<std::size_t> pending{first}; !pending.empty();) {
      Node& node = nodes_[pending.back()];
      pending.pop_back();
      if (std::exchange(node.can_hold, true)) continue;
      for (const std::size_t clause : node.waiting) {
        if (--clauses_[clause].open == 0) pending.push_back(clauses_[clause].head);
      }
    }
  }

  /// One empty condition of each clause is all that the invariant needs.
  Certificate certificate(Formula goal) {
    Certificate result{.relation = {}, .goals = {{goal, kFalse, {{0}}}}};
    std::vector<std::size_t> members{0};
    std::map<std::size_t, std::uint32_t> pair_of{{0, 0}};
    for (std::size_t i = 0; i < members.size(); ++i) {
      std::set<Certificate::Premise> premises;
      for (const std::size_t clause : nodes_[members[i]].clauses) {
        const auto [branch, node] = *std::ranges::find_if(
            clauses_[clause].conditions, [&](Condition c) { return !nodes_[c.second].can_hold; });
        const auto [entry, added] = pair_of.emplace(node, members.size());
        if (added) members.push_back(node);
        premises.insert({entry->second, branch});
      }
      result.relation.push_back(
          {backend_.formula_of(nodes_[members[i]].f), kFalse, {premises.begin(), premises.end()}});
    }
    return result;
  }

  Bfa& bfa_;
  Budget& budget_;
  BddBackend backend_;
  Bdds& bdds_;
  std::vector<Node> nodes_;
  absl::flat_hash_map<Bdd, std::size_t> index_;
  std::vector<Clause> clauses_;
};

}  // namespace

std::optional<Certificate> certify_empty(Bfa& bfa, Formula f, Budget& budget) {
  return EmptinessSearch(bfa, budget).run(f);
}

std::optional<Proof> prove_same_success(Terms& terms, TermId left, TermId right,
                                        const ProofOptions& options, Budget& budget) {
  Bfa bfa = build_bfa(terms, {left, right}, Mode::prefix, budget);
  const std::optional<Certificate> certificate =
      certify_empty(bfa, bfa.formulas.differ(bfa.initial[0], bfa.initial[1]), budget);
  return certificate ? std::optional(conclude(bfa, *certificate, options, budget)) : std::nullopt;
}

}  // namespace lpeg
