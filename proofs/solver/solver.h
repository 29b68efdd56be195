// The one door to Z3. An answer is "unsatisfiable" or "satisfiable"; running out of time or memory
// is a LimitError and anything else a Disagreement, so neither can pass for a proof.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/budget.h"
#include "engine/bfa/formula.h"
#include "proofs/solver/formula_text.h"

namespace lpeg {

/// Asks about formulas of one table, which may grow between questions.
class Solver {
 public:
  Solver(const Formulas& formulas, Budget& budget);
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// The states to set true, and the others false, so that `f` holds; nothing if it never does.
  std::optional<std::vector<StateId>> satisfy(Formula f);

  /// The positions of some `hypotheses` that imply `f`; nothing if even all of them do not.
  std::optional<std::vector<std::size_t>> derive(Formula f, const std::vector<Formula>& hypotheses);

 private:
  struct Z3;
  std::unique_ptr<Z3> z3_;
};

/// For large questions, which may be too hard. Its answers, and the work that they take, depend
/// only on the questions that it has been asked. It only reads `formulas`, so several can work on
/// one table at once.
class SatSolver {
 public:
  explicit SatSolver(const Formulas& formulas);
  ~SatSolver();
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;

  /// As `Solver::satisfy`. Z3's work is counted in `share`.
  std::optional<std::vector<StateId>> satisfy(Formula f, Budget& share);

 private:
  struct Z3;
  const Formulas& formulas_;
  std::unique_ptr<Z3> z3_;
};

/// Whether the claim is valid. Only a hard limit can stop it.
bool z3_proves(const Obligations& obligations, Budget& budget);

/// Such as "4.8.12".
std::string z3_version();

}  // namespace lpeg
