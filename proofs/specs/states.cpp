// The automaton of automaton.h, made deterministic and minimal.
#include <algorithm>
#include <set>

#include "proofs/specs/automaton.h"

namespace lpeg {
namespace {

using Agendas = std::set<Agenda>;

/// The sets of symbols that lead to the same agendas.
std::map<Agendas, std::vector<SymbolRange>> split_symbols(
    const std::map<SymbolSet, Agendas>& targets, Budget& budget) {
  std::set<Symbol> cuts;
  for (const auto& [set, rest] : targets) {
    for (const SymbolRange range : set.ranges()) cuts.insert({range.first, range.last + 1});
  }
  std::map<Agendas, std::vector<SymbolRange>> parts;
  for (auto cut = cuts.begin(); cut != cuts.end() && std::next(cut) != cuts.end(); ++cut) {
    Agendas all;
    for (const auto& [set, rest] : targets) {
      if (set.contains(*cut)) all.insert(rest.begin(), rest.end());
    }
    budget.tick(targets.size() + all.size());
    if (!all.empty()) parts[all].push_back({*cut, *std::next(cut) - 1});
  }
  return parts;
}

/// The subset construction.
std::vector<SpecState> determinized(Automaton& automaton, Agenda start, Budget& budget) {
  std::map<Agendas, std::size_t> indices;
  std::vector<const Agendas*> found;
  const auto index_for = [&](const Agendas& agendas) {
    const auto [entry, is_new] = indices.try_emplace(agendas, found.size());
    constexpr std::size_t kBytesOfAMember = 64;
    if (is_new) budget.charge((4 + agendas.size()) * kBytesOfAMember);
    if (is_new) found.push_back(&entry->first);
    budget.check_states(found.size(), "the translation");
    return entry->second;
  };
  std::vector<SpecState> states;
  for (index_for({start}); states.size() < found.size();) {
    SpecState state;
    std::map<SymbolSet, Agendas> terminals;
    std::map<PieceId, Agendas> atoms;
    for (const Agenda agenda : *found[states.size()]) {
      const Automaton::Steps& own = automaton.steps_from(agenda);
      budget.tick(16 * own.steps.size());
      state.may_end = state.may_end || own.may_end;
      for (const auto [piece, rest] : own.steps)
        (automaton.is_atom(piece) ? atoms[piece] : terminals[automaton.first_of(piece)])
            .insert(rest);
    }
    for (const auto& [rest, ranges] : split_symbols(terminals, budget))
      state.symbols[index_for(rest)] = SymbolSet(ranges);
    for (const auto& [atom, rest] : atoms) state.atoms[atom] = index_for(rest);
    states.push_back(std::move(state));
  }
  return states;
}

SpecState renamed(const SpecState& state, const std::vector<std::size_t>& blocks) {
  SpecState result{.may_end = state.may_end};
  for (const auto& [next, set] : state.symbols)
    result.symbols[blocks[next]] = result.symbols[blocks[next]] | set;
  for (const auto& [atom, next] : state.atoms) result.atoms[atom] = blocks[next];
  return result;
}

}  // namespace

// Moore's refinement. A long count would take it a round for each turn, and gains nothing from it.
std::vector<SpecState> find_states(Automaton& automaton, Agenda start, Budget& budget) {
  constexpr std::size_t kMostRounds = 60;
  std::vector<SpecState> states = determinized(automaton, start, budget);
  std::vector<std::size_t> blocks(states.size());
  for (std::size_t round = 0, count = 1; round < kMostRounds; ++round) {
    std::map<SpecState, std::size_t> indices;
    std::vector<std::size_t> finer;
    finer.reserve(states.size());
    for (const SpecState& state : states) {
      budget.tick(8 * (1 + state.symbols.size() + state.atoms.size()));
      finer.push_back(indices.try_emplace(renamed(state, blocks), indices.size()).first->second);
    }
    if (std::exchange(count, indices.size()) == indices.size()) {
      std::vector<SpecState> minimal(count);
      for (const auto& [state, index] : indices) minimal[index] = state;
      return minimal;
    }
    blocks = std::move(finer);
  }
  return states;
}

}  // namespace lpeg
