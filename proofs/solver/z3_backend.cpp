// The backend without BDDs: a function is the first formula met for it, and only Z3 may say that a
// later formula is the same function.
//
// Z3 is slow beside evaluation, so it is asked at most once for each new formula. Random
// assignments pick a bucket, Z3's earlier counterexamples pick one function in the bucket, and Z3
// either proves that it is the one or adds a counterexample.
#include <algorithm>
#include <array>
#include <optional>
#include <random>
#include <utility>

#include "proofs/solver/backends.h"
#include "proofs/solver/solver.h"

namespace lpeg {
namespace {

class Z3Backend final : public Backend {
 public:
  Z3Backend(Bfa& bfa, Budget& budget) : bfa_(bfa), budget_(budget), solver_(bfa.formulas, budget) {}

  Function function_of(Formula formula) override {
    if (const auto known = identified_.find(formula); known != identified_.end())
      return known->second;
    budget_.charge(4 * sizeof(Branch));
    const Function function = identify(formula);
    identified_.emplace(formula, function);
    return function;
  }

  Formula formula_of(Function f) override { return representatives_[f]; }
  Function step(Function f, Letter letter) override {
    return function_of(bfa_.step(representatives_[f], letter));
  }

  bool accepts(Function f) override { return bfa_.formulas.at_end(representatives_[f]); }
  std::vector<StateId> support(Function f) override {
    return bfa_.formulas.support(representatives_[f]);
  }
  std::optional<std::vector<std::size_t>> derive(Equation goal,
                                                 const std::vector<Equation>& hypotheses) override {
    const auto formula_for = [&](Equation equation) {
      return bfa_.formulas.negation(bfa_.formulas.differ(representatives_[equation.first],
                                                         representatives_[equation.second]));
    };
    std::vector<Formula> formulas(hypotheses.size());
    std::ranges::transform(hypotheses, formulas.begin(), formula_for);
    return solver_.derive(formula_for(goal), formulas);
  }

 private:
  /// The values of a formula under 256 fixed assignments.
  using Signature = std::array<std::uint64_t, 4>;

  /// A decision tree. A leaf has a function; an inner node has an assignment and two subtrees.
  struct Branch {
    std::optional<Function> function{};
    std::vector<StateId> true_states{};
    std::array<std::size_t, 2> subtrees{};
  };

  Signature signature_of(Formula formula) {
    while (signatures_.size() <= index_of(formula)) {
      budget_.charge(2 * sizeof(Signature));
      const auto f = id_at<Formula>(signatures_.size());
      const Formulas::Node node = bfa_.formulas[f];
      Signature values{};
      for (std::size_t word = 0; word < values.size(); ++word) {
        if (!node.is_leaf()) {
          const std::uint64_t test = signatures_[node.test][word];
          values[word] =
              (test & signatures_[node.then][word]) | (~test & signatures_[node.otherwise][word]);
        } else if (f != kFalse) {
          // Each word has fewer ones than the last: wide disjunctions differ only where few are
          // set.
          values[word] = ~std::uint64_t{0};
          for (std::size_t i = 0; f != kTrue && i <= word; ++i) values[word] &= random_();
        }
      }
      signatures_.add(values);
    }
    return signatures_[formula];
  }

  bool holds(Formula formula, const std::vector<StateId>& true_states) const {
    const auto value = [&](StateId q) {
      return std::ranges::binary_search(true_states, q) ? kTrue : kFalse;
    };
    return bfa_.formulas.substitute(bfa_.formulas, formula, value) == kTrue;
  }

  Function identify(Formula formula) {
    const auto [bucket, is_new] = buckets_.try_emplace(signature_of(formula));
    if (is_new) {
      const Function added = representatives_.add(formula);
      bucket->second = add_leaf(added);
      return added;
    }
    std::size_t at = bucket->second;
    while (!branches_[at].function) {
      at = branches_[at].subtrees[holds(formula, branches_[at].true_states) ? 1 : 0];
    }
    const Function candidate = *branches_[at].function;
    std::optional<std::vector<StateId>> difference =
        solver_.satisfy(bfa_.formulas.differ(formula, representatives_[candidate]));
    if (!difference) return candidate;

    const Function added = representatives_.add(formula);
    std::array subtrees{add_leaf(added), add_leaf(candidate)};
    if (holds(formula, *difference)) std::swap(subtrees[0], subtrees[1]);
    branches_[at] = {.true_states = std::move(*difference), .subtrees = subtrees};
    return added;
  }

  std::size_t add_leaf(Function function) {
    branches_.push_back({.function = function});
    return branches_.size() - 1;
  }

  Bfa& bfa_;
  Budget& budget_;
  Solver solver_;
  std::mt19937_64 random_;  // Its fixed seed affects speed only.
  IdVector<Function, Formula> representatives_;
  absl::flat_hash_map<Formula, Function> identified_;
  IdVector<Formula, Signature> signatures_;
  absl::flat_hash_map<Signature, std::size_t> buckets_;
  std::vector<Branch> branches_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(BackendKind kind, Bfa& bfa, Budget& budget,
                                      BddBackend::Use use) {
  if (kind == BackendKind::z3) return std::make_unique<Z3Backend>(bfa, budget);
  return std::make_unique<BddBackend>(bfa, budget, use);
}

}  // namespace lpeg
