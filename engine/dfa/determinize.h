// From a BFA to a DFA (Brzozowski and Leiss): each function reached is one state. States are made
// on demand, so that a search can end long before the automaton does.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "engine/dfa/backend.h"
#include "engine/dfa/dfa.h"

namespace lpeg {

class LazyDfa {
 public:
  LazyDfa(const Bfa& bfa, Backend& backend, Budget& budget)
      : bfa_(bfa), backend_(backend), budget_(budget), guard_seen_(bfa.guards.size()) {}

  DfaState state_of(Formula formula) { return state_of(backend_.function_of(formula)); }
  Formula formula_of(DfaState state) { return backend_.formula_of(states_[state].function); }
  Function function_of(DfaState state) const { return states_[state].function; }
  bool accepts(DfaState state) const { return states_[state].accepts; }

  DfaState next(DfaState state, Letter letter) {
    if (states_[state].row == kNoRow) expand(state);
    return rows_[states_[state].row + index_of(letter)];
  }

  /// As the backend gives it. It is kept, and lasts until the next call.
  std::span<const StateId> support(DfaState state);

  Backend& backend() { return backend_; }
  const Letters& letters() const { return bfa_.letters; }
  /// The number of states made so far.
  std::size_t size() const { return states_.size(); }

 private:
  static constexpr std::size_t kNoRow = std::numeric_limits<std::size_t>::max();
  static constexpr DfaState kNoState{std::numeric_limits<std::uint32_t>::max()};

  struct State {
    Function function;
    bool accepts;
    std::uint32_t support_size = 0;
    std::size_t support = kNoRow;  // Where it begins in `supports_`.
    std::size_t row = kNoRow;
  };

  DfaState state_of(Function function);
  void expand(DfaState state);
  std::size_t group_letters(DfaState state);

  const Bfa& bfa_;
  Backend& backend_;
  Budget& budget_;
  IdVector<DfaState, State> states_;
  IdVector<Function, DfaState> state_of_function_;
  std::vector<DfaState> rows_;
  std::vector<StateId> supports_;

  // Scratch space of `expand`.
  IdVector<GuardId, std::uint32_t> guard_seen_;
  std::vector<std::uint32_t> groups_;
  std::vector<std::uint32_t> split_;
  std::vector<DfaState> targets_;
};

/// Everything that `initial` reaches, with the states numbered as in `lazy`, which must be new.
Dfa determinize(LazyDfa& lazy, Formula initial, Budget& budget);

}  // namespace lpeg
