#include "inputs/examples.h"

#include <algorithm>
#include <set>

#include "engine/dfa/paths.h"
#include "inputs/cover.h"
#include "oracle/interpreter.h"
#include "proofs/regular/compile.h"

namespace lpeg {
namespace {

/// For each transition, the shortest way to it, alone and with the shortest way on to acceptance.
std::set<Text> cover_dfa(const Dfa& dfa, Budget& budget) {
  const Paths paths(dfa);
  Suffixes suffixes;
  for (const DfaState state : dfa.states()) {
    const Text rest = paths.to_acceptance(state).value_or(Text());
    budget.charge(rest.size() * sizeof(Symbol));
    suffixes.add({Text(), rest});
  }
  return cover_transitions(dfa, paths, suffixes, budget);
}

/// Nothing if pest would panic.
std::optional<Consumed> result_on(const Operand& operand, TextView input, Budget& budget,
                                  const oracle::Observer& observer = {}) {
  const Grammar& grammar = operand.grammar();
  return oracle::unless_panic([&] {
    return oracle::consume(grammar, grammar.body_of(operand.rule), input, budget, observer);
  });
}

/// For what no accepted input takes, such as the alternatives under a `!`: any input on which it
/// matches.
std::optional<Text> any_input_for(Cover& cover, const Operand& operand, ExprId branch,
                                  Budget& budget) {
  constexpr std::size_t kTries = 60;
  for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
    const std::optional<EntryInput> tried = cover.aim_at(branch, attempt);
    bool has_matched = false;
    const auto note = [&](ExprId id, Consumed stop) {
      has_matched = has_matched || (id == branch && stop);
    };
    if (tried && result_on(operand, tried->input, budget, note) && has_matched) return tried->input;
  }
  return std::nullopt;
}

/// Inputs that take each branch, and a near miss of each.
std::set<Text> cover_branches(const Operand& operand, Budget& budget,
                              std::vector<Span>& uncovered) {
  const Grammar& grammar = operand.grammar();
  Cover cover(*operand.owner, {operand.rule}, budget);
  std::vector<ExprId> branches = branches_in(grammar, cover.rules());
  branches.insert(branches.begin(), grammar.body_of(operand.rule));
  std::set<Span> taken;
  for (const ExprId branch : branches) {
    if (!cover.occurrences(branch).empty()) taken.insert(grammar[branch].span);
  }
  std::vector<Text> found;
  for (const EntryInput& accepted : cover.inputs()) found.push_back(accepted.input);
  std::set<Span> missed;
  for (const ExprId branch : branches) {
    if (taken.contains(grammar[branch].span)) continue;
    std::optional<Text> input = any_input_for(cover, operand, branch, budget);
    (input ? taken : missed).insert(grammar[branch].span);
    if (input) found.push_back(std::move(*input));
  }
  std::ranges::set_difference(missed, taken, std::back_inserter(uncovered));
  std::set<Text> inputs{Text()};
  for (const Text& input : found)
    inputs.insert({input, input.substr(0, std::max<std::size_t>(input.size(), 1) - 1)});
  return inputs;
}

}  // namespace

Examples find_examples(const Operand& operand, Mode mode, Budget& budget) {
  operand.require(is_runnable);
  Examples result;
  const std::set<Text> inputs =
      has_dfa(operand.rule_class())
          ? cover_dfa(compile(operand, mode, BackendKind::bdd, budget).minimal, budget)
          : cover_branches(operand, budget, result.uncovered);
  for (const Text& input : inputs) {
    if (!is_valid_utf16(input)) continue;
    if (const std::optional<Consumed> consumed = result_on(operand, input, budget))
      result.examples.push_back({input, in_mode(mode, *consumed, input.size())});
  }
  // pest has panicked on every input, so the rule needs its callers' stack. This throws that error.
  if (result.examples.empty()) oracle::consume(operand.grammar(), operand.rule, U"", budget);
  std::ranges::stable_sort(result.examples, {},
                           [](const Example& example) { return example.input.size(); });
  return result;
}

}  // namespace lpeg
