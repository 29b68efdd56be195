#include "reports/conform/cover.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/dfa/paths.h"
#include "generate/inputs.h"

namespace lpeg::conform {
namespace {

using StatePair = std::pair<DfaState, DfaState>;
using Separators = std::map<StatePair, Text>;

/// Adds the pairs that one more letter tells apart.
bool extend(const Dfa& dfa, const std::vector<Spelling>& letters, Separators& known) {
  Separators added;
  for (const DfaState a : dfa.states()) {
    for (const DfaState b : dfa.states()) {
      if (known.contains({a, b})) continue;
      for (const Spelling& letter : letters) {
        const auto rest = known.find({dfa.next(a, letter.letter), dfa.next(b, letter.letter)});
        if (rest != known.end()) added.emplace(StatePair(a, b), letter.text + rest->second);
      }
    }
  }
  known.insert(added.begin(), added.end());
  return !added.empty();
}

/// Two states get the same suffix to tell them apart, as the completeness of the method needs. The
/// marker is spelt as nothing, since one run shows where the engine stops and where it does not.
Suffixes identifiers(const Dfa& dfa, const std::vector<Spelling>& letters) {
  Separators known;
  for (const DfaState a : dfa.states()) {
    for (const DfaState b : dfa.states()) {
      if (dfa.accepting[a] != dfa.accepting[b]) known[{a, b}];
    }
  }
  while (extend(dfa, letters, known)) {
  }
  Suffixes suffixes(dfa.size(), {Text()});
  for (const auto& [pair, suffix] : known) suffixes[pair.first].insert(suffix);
  return suffixes;
}

std::set<Text> transition_cover(const Dfa& dfa) {
  const Paths paths(dfa);
  Budget budget;
  std::set<Text> inputs = cover_transitions(dfa, paths, identifiers(dfa, paths.letters()), budget);
  for (const DfaState state : dfa.states()) {
    for (const Letter letter : dfa.letters.classes()) {
      const Text rest = paths.to_acceptance(dfa.next(state, letter)).value_or(Text());
      for (const SymbolRange range : dfa.letters.symbols(letter).ranges())
        inputs.insert({paths.to(state) + range.first + rest, paths.to(state) + range.last + rest});
    }
  }
  return inputs;
}

}  // namespace

std::optional<Dfa> coverable_dfa(const Operand& operand) {
  constexpr std::size_t kMaxStates = 64;
  const std::optional<Dfa> dfa = small_dfa(operand);
  return dfa && dfa->size() <= kMaxStates ? dfa : std::nullopt;
}

std::vector<Text> covering_inputs(const Sample& sample) {
  const Operand operand = sample.operand();
  // The DFA of a rule that always fails has one state, and would be tried on one symbol only.
  std::set<Text> inputs;
  const std::optional<Dfa> dfa = coverable_dfa(operand);
  for (const Text& input : all_inputs(U"abc", dfa ? 2 : 4)) inputs.insert(input);
  if (sample.spaced) {
    // An engine may skip white space where the reference's automaton has no use for it.
    for (const Text& input : all_inputs(U"ab ", 4)) inputs.insert(input);
  }
  if (dfa) {
    inputs.merge(transition_cover(*dfa));
  } else {
    std::mt19937_64 random(1);
    Choices choices = Choices::drawn_from(random, 8000);
    for (const Text& input : draw_inputs(choices, operand, U"abc", 80, 6)) inputs.insert(input);
  }
  std::vector<Text> sorted(inputs.begin(), inputs.end());
  std::ranges::stable_sort(sorted, {}, [](const Text& input) {
    return std::pair(input.size(), !std::ranges::all_of(input, is_printable));
  });
  return sorted;
}

}  // namespace lpeg::conform
