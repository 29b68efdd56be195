#include "engine/dfa/determinize.h"

namespace lpeg {

DfaState LazyDfa::state_of(Function function) {
  state_of_function_.grow(index_of(function) + std::size_t{1}, kNoState);
  DfaState& state = state_of_function_[function];
  if (state == kNoState) {
    budget_.check_states(states_.size() + 1, "the DFA");
    budget_.charge(2 * sizeof(State));
    state = states_.add({function, backend_.accepts(function)});
  }
  return state;
}

std::span<const StateId> LazyDfa::support(DfaState state) {
  State& row = states_[state];
  if (row.support == kNoRow) {
    const std::vector<StateId> variables = backend_.support(row.function);
    budget_.charge(2 * variables.size() * sizeof(StateId));
    row.support = supports_.size();
    row.support_size = static_cast<std::uint32_t>(variables.size());
    supports_.insert(supports_.end(), variables.begin(), variables.end());
  }
  return std::span(supports_).subspan(row.support, row.support_size);
}

/// Gives the same number in `groups_` to letters that no guard in the state's function tells apart.
/// Returns a bound on those numbers.
std::size_t LazyDfa::group_letters(DfaState state) {
  groups_.assign(letters().size(), 0);
  if (letters().has_marker()) groups_.back() = 1;
  split_.assign(2, 0);
  const std::uint32_t visit = index_of(state) + 1;
  const bool is_kept = states_[state].support != kNoRow;
  const std::vector<StateId> fresh =
      is_kept ? std::vector<StateId>() : backend_.support(states_[state].function);
  for (const StateId q : is_kept ? support(state) : std::span(fresh)) {
    if (index_of(q) >= bfa_.states.size()) continue;
    const GuardId guard = bfa_.states[q].guard;
    if (guard_seen_[guard] == visit) continue;
    guard_seen_[guard] = visit;
    budget_.tick(bfa_.guards[guard].letters.size());
    const auto first_new = static_cast<std::uint32_t>(split_.size());
    for (const Letter letter : bfa_.guards[guard].letters) {
      std::uint32_t& group = groups_[index_of(letter)];
      if (split_[group] < first_new) {
        split_[group] = static_cast<std::uint32_t>(split_.size());
        split_.push_back(0);
      }
      group = split_[group];
    }
  }
  return split_.size();
}

void LazyDfa::expand(DfaState state) {
  budget_.charge(2 * letters().size() * sizeof(DfaState));
  targets_.assign(group_letters(state), kNoState);
  const std::size_t row = rows_.size();
  for (const Letter letter : letters().all()) {
    DfaState& target = targets_[groups_[index_of(letter)]];
    if (target == kNoState) target = state_of(backend_.step(states_[state].function, letter));
    rows_.push_back(target);
  }
  states_[state].row = row;
}

Dfa determinize(LazyDfa& lazy, Formula initial, Budget& budget) {
  Dfa dfa{lazy.letters()};
  lazy.state_of(initial);
  while (dfa.size() < lazy.size()) {
    budget.charge(2 * dfa.letters.size() * sizeof(DfaState));
    const auto state = id_at<DfaState>(dfa.size());
    dfa.accepting.add(lazy.accepts(state));
    for (const Letter letter : dfa.letters.all()) dfa.table.push_back(lazy.next(state, letter));
  }
  return dfa;
}

}  // namespace lpeg
