#include "engine/dfa/bdd_backend.h"

#include <algorithm>
#include <utility>

namespace lpeg {
namespace {

Bdd as_bdd(Function f) { return id_at<Bdd>(index_of(f)); }
Function as_function(Bdd f) { return id_at<Function>(index_of(f)); }

}  // namespace

BddBackend::BddBackend(Bfa& bfa, Budget& budget, Use use)
    : bfa_(bfa), bdds_(budget), use_(use), long_choices_(bfa) {
  bdd_of_formula_.add(Bdds::kZero);
  bdd_of_formula_.add(Bdds::kOne);
  formula_of_bdd_.add(kFalse);
  formula_of_bdd_.add(kTrue);
}

/// The first formula met for a function stands for it in certificates, since a solver compares it
/// with the BFA's own formulas at a glance.
void BddBackend::note(Formula formula, Bdd f) {
  bdd_of_formula_[formula] = f;
  formula_of_bdd_.grow(bdds_.size());
  if (!formula_of_bdd_[f]) formula_of_bdd_[f] = formula;
}

/// A long choice is converted on the spot, to one variable.
bool BddBackend::is_converted(Formula formula) {
  if (bdd_of_formula_[formula]) return true;
  const std::optional<StateId> variable =
      use_ == Use::search ? long_choices_.add(formula) : std::nullopt;
  if (variable) note(formula, bdds_.variable(*variable));
  return variable.has_value();
}

Bdd BddBackend::bdd_of(Formula formula) {
  auto& known = bdd_of_formula_;
  known.grow(bfa_.formulas.size());
  bfa_.formulas.bottom_up(
      formula, [&](Formula f) { return is_converted(f); },
      [&](Formula f) {
        const Formulas::Node node = bfa_.formulas[f];
        note(f, node.is_variable()
                    ? bdds_.variable(node.variable())
                    : bdds_.ite(*known[node.test], *known[node.then], *known[node.otherwise]));
      });
  return *known[formula];
}

Function BddBackend::function_of(Formula formula) { return as_function(bdd_of(formula)); }

Formula BddBackend::formula_of(Function f) { return formula_of(as_bdd(f)); }

Formula BddBackend::formula_of(Bdd f) {
  auto& known = formula_of_bdd_;
  known.grow(bdds_.size());
  if (known[f]) return *known[f];
  std::vector<Bdd> missing;
  bdds_.for_each_node(f, [&](Bdd node) {
    if (!known[node]) missing.push_back(node);
  });
  std::ranges::sort(missing);  // A node is younger than its branches.
  for (const Bdd id : missing) {
    const Bdds::Node node = bdds_[id];
    const Formula test = long_choices_.has(node.variable) ? long_choices_.formula_of(node.variable)
                                                          : bfa_.formulas.variable(node.variable);
    known[id] = bfa_.formulas.ite(test, *known[node.high], *known[node.low]);
  }
  return *known[f];
}

Bdd BddBackend::step_of_choice(StateId variable, Letter letter) {
  if (const auto known = steps_of_choices_.find({variable, letter});
      known != steps_of_choices_.end())
    return known->second;
  const Bdd next = bdd_of(bfa_.step(long_choices_.formula_of(variable), letter));
  return steps_of_choices_[{variable, letter}] = next;
}

Function BddBackend::step(Function f, Letter letter) {
  return as_function(bdds_.compose(as_bdd(f), index_of(letter), [&](StateId state) {
    if (long_choices_.has(state)) return step_of_choice(state, letter);
    const Formula next = bfa_.delta(state, letter);
    return next == kFalse ? Bdds::kZero : bdd_of(next);
  }));
}

bool BddBackend::accepts(Function f) {
  Bdd node = as_bdd(f);
  while (!Bdds::is_constant(node)) {
    const auto [variable, high, low] = bdds_[node];
    const bool holds =
        long_choices_.has(variable) && bfa_.formulas.at_end(long_choices_.formula_of(variable));
    node = holds ? high : low;
  }
  return node == Bdds::kOne;
}

std::vector<StateId> BddBackend::support(Function f) {
  std::vector<StateId> states;
  bdds_.for_each_node(as_bdd(f), [&](Bdd node) {
    states.push_back(bdds_[node].variable);
    if (!long_choices_.has(states.back())) return;
    const std::vector<StateId>& more = long_choices_.guarded_states(states.back());
    states.insert(states.end(), more.begin(), more.end());
  });
  return states;
}

/// Takes from the valuations that refute the goal those that each hypothesis rules out.
std::optional<std::vector<std::size_t>> BddBackend::derive(
    Equation goal, const std::vector<Equation>& hypotheses) {
  // Equations between far-apart variables have a conjunction of exponential size.
  constexpr std::size_t kMostNewNodes = 20'000;
  const std::size_t most_nodes = bdds_.size() + bfa_.formulas.budget().threshold(kMostNewNodes);
  const auto difference = [&](Equation equation) {
    const Bdd right = as_bdd(equation.second);
    return bdds_.ite(as_bdd(equation.first), bdds_.ite(right, Bdds::kZero, Bdds::kOne), right);
  };
  Bdd refuting = difference(goal);
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < hypotheses.size() && bdds_.size() < most_nodes; ++i) {
    const Bdd left = bdds_.ite(difference(hypotheses[i]), Bdds::kZero, refuting);
    if (std::exchange(refuting, left) != left) used.push_back(i);
    if (refuting == Bdds::kZero) return used;
  }
  return std::nullopt;
}

}  // namespace lpeg
