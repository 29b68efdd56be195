// The default backend: a function is its BDD.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "engine/bfa/bdd.h"
#include "engine/dfa/backend.h"
#include "engine/dfa/long_choices.h"

namespace lpeg {

class BddBackend final : public Backend {
 public:
  /// What the functions are for. A search can do with less than one id for each.
  enum class Use : std::uint8_t { automaton, search };

  BddBackend(Bfa& bfa, Budget& budget, Use use = Use::automaton);

  Function function_of(Formula formula) override;
  Formula formula_of(Function f) override;
  Function step(Function f, Letter letter) override;
  bool accepts(Function f) override;
  std::vector<StateId> support(Function f) override;
  std::optional<std::vector<std::size_t>> derive(Equation goal,
                                                 const std::vector<Equation>& hypotheses) override;

  Bdds& bdds() { return bdds_; }
  Bdd bdd_of(Formula formula);
  Formula formula_of(Bdd f);

 private:
  bool is_converted(Formula formula);
  void note(Formula formula, Bdd f);
  Bdd step_of_choice(StateId variable, Letter letter);

  Bfa& bfa_;
  Bdds bdds_;
  Use use_;
  LongChoices long_choices_;
  absl::flat_hash_map<std::pair<StateId, Letter>, Bdd> steps_of_choices_;
  IdVector<Formula, std::optional<Bdd>> bdd_of_formula_;
  IdVector<Bdd, std::optional<Formula>> formula_of_bdd_;
};

}  // namespace lpeg
