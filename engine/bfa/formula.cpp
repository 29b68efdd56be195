#include "engine/bfa/formula.h"

#include <absl/container/flat_hash_set.h>

#include <optional>

namespace lpeg {

Formulas::Formulas(Budget& budget) : budget_(&budget) {
  add({kFalse, kFalse, kFalse}, false);
  add({kFalse, kTrue, kTrue}, true);
}

Formula Formulas::add(Node node, bool at_end) {
  const Formula f = nodes_.intern(node);
  if (nodes_.size() > at_end_.size()) {
    budget_->charge(decltype(nodes_)::kBytesEach);
    at_end_.add(at_end ? 1 : 0);
  }
  return f;
}

Formula Formulas::variable(StateId state) {
  return add({kTrue, id_at<Formula>(index_of(state)), kFalse}, false);
}

Formula Formulas::ite(Formula test, Formula then, Formula otherwise) {
  if (is_constant(test)) return test == kTrue ? then : otherwise;
  if (then == otherwise) return then;
  if (then == test) then = kTrue;
  if (otherwise == test) otherwise = kFalse;
  if (then == otherwise) return then;
  if (then == kTrue && otherwise == kFalse) return test;
  return add({test, then, otherwise}, at_end(at_end(test) ? then : otherwise));
}

// Most tests turn out constant, so a branch is entered only once it is known to be needed.
Formula Formulas::substitute(const Formulas& source, Formula f,
                             absl::FunctionRef<Formula(StateId)> replace) {
  absl::flat_hash_map<Formula, Formula> results;
  std::vector<Formula> pending;
  const auto result_for = [&](Formula part) -> std::optional<Formula> {
    if (is_constant(part)) return part;
    if (source[part].is_variable()) return replace(source[part].variable());
    if (const auto known = results.find(part); known != results.end()) return known->second;
    pending.push_back(part);
    return std::nullopt;
  };
  if (const std::optional<Formula> leaf = result_for(f)) return *leaf;
  while (!pending.empty()) {
    budget_->tick();
    const Formula top = pending.back();
    const Node node = source[top];
    const std::optional<Formula> test = result_for(node.test);
    if (!test) continue;
    const std::optional<Formula> then = test == kFalse ? kFalse : result_for(node.then);
    if (!then) continue;
    const std::optional<Formula> otherwise = test == kTrue ? kFalse : result_for(node.otherwise);
    if (!otherwise) continue;
    results.emplace(top, ite(*test, *then, *otherwise));
    pending.pop_back();
  }
  return results.at(f);
}

std::vector<Formula> Formulas::cone(const std::vector<Formula>& roots) const {
  std::vector<Formula> found;
  absl::flat_hash_set<Formula> seen;
  for (const Formula root : roots) {
    bottom_up(
        root, [&](Formula f) { return is_constant(f) || seen.contains(f); },
        [&](Formula f) {
          seen.insert(f);
          found.push_back(f);
        });
  }
  return found;
}

std::vector<StateId> Formulas::support(Formula f) const {
  std::vector<StateId> states;
  for (const Formula part : cone({f})) {
    if (nodes_[part].is_variable()) states.push_back(nodes_[part].variable());
  }
  return states;
}

}  // namespace lpeg
