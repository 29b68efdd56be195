#include "proofs/search/guesses.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "inputs/shrink.h"
#include "proofs/verdict/replay.h"

namespace lpeg {

Guesser::Guesser(const Versions& versions, const Partners& partners, Budget& budget)
    : versions_(versions),
      budget_(budget),
      left_(*versions.left, budget),
      right_(*versions.right, budget) {
  for (const auto& [left, right] : partners) {
    if (!versions.is_edited({left, right})) continue;
    left_.add_edit(left, {versions.right, right});
    right_.add_edit(right, {versions.left, left});
  }
}

void Guesser::learn(RulePair pair, const Different& different) {
  const auto add = [&](const Operand& operand, Leads& leads, const Text& text) {
    leads.add_witness(operand.rule, operand.grammar().alphabet() == versions_.alphabet()
                                        ? text
                                        : from_utf16(text));
  };
  // In a caller, what follows the match may take the place of the rest of the witness.
  const Text matched =
      different.witness.substr(0, std::max(different.left, different.right).value_or(0));
  for (const Text& text : {different.witness, matched}) {
    add(versions_.left_of(pair), left_, text);
    add(versions_.right_of(pair), right_, text);
  }
}

std::optional<Different> Guesser::guess(RulePair pair, Mode mode) {
  constexpr std::size_t kTries = 30;
  budget_.check();
  const Operand left = versions_.left_of(pair);
  const Operand right = versions_.right_of(pair);
  std::optional<Different> best;
  const auto settles = [&](const std::function<std::vector<Text>(Leads&, RuleId)>& draw) {
    std::vector<Text> inputs;
    for (const auto& [operand, leads] : {std::pair(&left, &left_), std::pair(&right, &right_)}) {
      for (const Text& input : draw(*leads, operand->rule))
        inputs.push_back(operand->grammar().alphabet() == versions_.alphabet() ? input
                                                                               : to_utf16(input));
    }
    sort_shortest_first(inputs);
    return std::ranges::any_of(inputs, [&](const Text& input) {
      Budget share = budget_.share(1);
      share.check();
      std::optional<Different> found = try_input(left, right, input, mode, share);
      if (found && (!best || found->answers.empty())) best = std::move(found);
      return best && best->answers.empty();
    });
  };
  if (settles(&Leads::nearest)) return best;
  const std::size_t first = std::exchange(attempts_[pair], attempts_[pair] + kTries);
  settles([&](Leads& leads, RuleId rule) {
    std::vector<Text> inputs(kTries);
    for (std::size_t i = 0; i < kTries; ++i) inputs[i] = leads.draw(rule, first + i);
    return inputs;
  });
  return best;
}

Different simplify_witness(const Operand& left, const Operand& right, Different different,
                           Mode mode, Budget& budget) {
  // Each try costs the whole length, so a long witness is left as it is.
  constexpr std::size_t kLongest = 400;
  if (different.witness.size() > budget.threshold(kLongest)) return different;
  Shrinker shrinker(different.witness, [&](const Text& input) {
    const bool is_cut = input.size() < different.witness.size();
    if (is_cut && (budget.steps_left() == 0 || budget.deadline())) return false;
    Budget share = budget.share(1);
    std::optional<Different> other;
    // At a limit, the witness so far still stands.
    limit_met([&] { other = try_input(left, right, input, mode, share); });
    if (!other || other->answers.size() > different.answers.size()) return false;
    different = std::move(*other);
    return true;
  });
  for (const std::size_t size : {8U, 4U, 3U, 2U, 1U}) shrinker.cut_forwards(size);
  Text printable;
  for (Symbol c = ' '; c <= '~'; ++c) printable += c;
  std::swap(printable.front(), printable['a' - ' ']);
  shrinker.respell([&](Symbol c) { return c < ' ' || c > '~' ? printable : Text(); });
  return different;
}

}  // namespace lpeg
