// The states of the DFA are the Boolean functions that the BFA passes through. A backend is a way
// to tell when two of those are the same function: by BDDs here, or by Z3 in proofs/.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "engine/bfa/bfa.h"

namespace lpeg {

/// Within one backend, two are equal exactly if they are the same Boolean function. long_choices.h
/// has the one exception, where a function may have several.
enum class Function : std::uint32_t {};

/// The claim that two functions have the same value.
using Equation = std::pair<Function, Function>;

class Backend {
 public:
  Backend() = default;
  virtual ~Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  virtual Function function_of(Formula formula) = 0;
  /// Some formula for `f`, in the BFA's table.
  virtual Formula formula_of(Function f) = 0;
  /// The paper's δ(f, a) = f(δ(q1, a), …, δ(qn, a)).
  virtual Function step(Function f, Letter letter) = 0;
  /// Whether `f` holds at the end of the input.
  virtual bool accepts(Function f) = 0;
  /// The variables of `f`, perhaps with repeats. Among them are states with all the guards that
  /// its step depends on; some may be no states of the BFA.
  virtual std::vector<StateId> support(Function f) = 0;

  /// The positions of some `hypotheses` that imply `goal`, whatever the states' values are. Nothing
  /// if they do not, or if it is too much work to tell.
  virtual std::optional<std::vector<std::size_t>> derive(
      Equation goal, const std::vector<Equation>& hypotheses) = 0;
};

}  // namespace lpeg
