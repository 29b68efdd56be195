#include "proofs/solver/congruence.h"

#include <map>
#include <set>

#include "proofs/solver/solver.h"

namespace lpeg {

std::optional<Certificate> certify_up_to_congruence(Formulas& formulas, LazyDfa& dfa,
                                                    std::pair<Formula, Formula> goal,
                                                    std::size_t max_pairs, Budget& budget) {
  using States = std::pair<DfaState, DfaState>;
  using Premises = std::vector<Certificate::Premise>;
  Solver solver(formulas, budget);
  Certificate certificate;
  std::vector<States> related;
  std::map<States, Premises> known;

  // Derives the pair from the relation, or else adds it.
  const auto premises_of = [&](States states) -> const Premises& {
    const auto [entry, added] = known.try_emplace(states);
    if (!added || states.first == states.second) return entry->second;
    const Certificate::Pair pair{dfa.formula_of(states.first), dfa.formula_of(states.second)};
    const Formula equal = formulas.negation(formulas.differ(pair.left, pair.right));
    if (const auto derived = solver.derive(equal)) {
      for (const std::uint32_t used : *derived) entry->second.push_back({used});
      return entry->second;
    }
    solver.suppose(equal);
    certificate.relation.push_back(pair);
    related.push_back(states);
    return entry->second = Premises{{static_cast<std::uint32_t>(related.size() - 1)}};
  };

  certificate.goals.push_back({goal.first, goal.second,
                               premises_of({dfa.state_of(goal.first), dfa.state_of(goal.second)})});
  for (std::size_t i = 0; i < related.size(); ++i) {
    const auto [left, right] = related[i];
    if (related.size() > max_pairs || dfa.accepts(left) != dfa.accepts(right)) return std::nullopt;
    std::set<Certificate::Premise> premises;
    for (const Letter letter : dfa.letters().all()) {
      const Premises& more = premises_of({dfa.next(left, letter), dfa.next(right, letter)});
      premises.insert(more.begin(), more.end());
    }
    certificate.relation[i].premises.assign(premises.begin(), premises.end());
  }
  return certificate;
}

}  // namespace lpeg
