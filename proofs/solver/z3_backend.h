// The backend without BDDs: a function is the first formula met for it, and only Z3 may say that a
// later formula is the same function.
//
// Z3 is slow beside evaluation, so it is asked at most once for each new formula. Random
// assignments pick a bucket, Z3's earlier counterexamples pick one function in the bucket, and Z3
// either proves that it is the one or adds a counterexample.
#pragma once

#include <array>
#include <optional>
#include <random>

#include "engine/dfa/backend.h"
#include "proofs/solver/solver.h"

namespace lpeg {

class Z3Backend final : public Backend {
 public:
  Z3Backend(Bfa& bfa, Budget& budget) : bfa_(bfa), budget_(budget), solver_(bfa.formulas, budget) {}

  Function function_of(Formula formula) override;
  Formula formula_of(Function f) override { return representatives_[f]; }
  Function step(Function f, Letter letter) override;
  bool accepts(Function f) override { return bfa_.formulas.at_end(representatives_[f]); }
  std::vector<StateId> support(Function f) override {
    return bfa_.formulas.support(representatives_[f]);
  }
  std::optional<std::vector<std::size_t>> derive(Equation goal,
                                                 const std::vector<Equation>& hypotheses) override;

 private:
  /// The values of a formula under 256 fixed assignments.
  using Signature = std::array<std::uint64_t, 4>;

  /// A decision tree. A leaf has a function; an inner node has an assignment and two subtrees.
  struct Branch {
    std::optional<Function> function{};
    std::vector<StateId> true_states{};
    std::array<std::size_t, 2> subtrees{};
  };

  Signature signature_of(Formula formula);
  bool holds(Formula formula, const std::vector<StateId>& true_states) const;
  Function identify(Formula formula);
  std::size_t add_leaf(Function function);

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

}  // namespace lpeg
