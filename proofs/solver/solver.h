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

  /// `satisfy` for one large question, whose work is counted in `share`.
  std::optional<std::vector<StateId>> satisfy_within(Formula f, Budget& share);

  /// Adds `f` to the hypotheses of `derive`, which are numbered from 0. `satisfy` ignores them.
  void suppose(Formula f);
  /// Some hypotheses that together imply `f`; nothing if even all of them do not.
  std::optional<std::vector<std::uint32_t>> derive(Formula f);

 private:
  struct Z3;
  std::unique_ptr<Z3> z3_;
};

/// Whether each of the claims is valid. Only a wall can stop it.
bool z3_proves(const Obligations& obligations, Budget& budget);

/// Such as "4.8.12".
std::string z3_version();

}  // namespace lpeg
