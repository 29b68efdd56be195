#include "proofs/search/guesses.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"

namespace lpeg {

void Guesser::learn(RulePair pair, const Text& witness) {
  const auto add = [&](const Operand& operand, Seeds& seeds) {
    seeds[operand.rule].push_back(
        operand.grammar().alphabet() == versions_.alphabet() ? witness : from_utf16(witness));
  };
  add(versions_.left_of(pair), left_seeds_);
  add(versions_.right_of(pair), right_seeds_);
}

std::vector<Text> Guesser::candidates(const Operand& operand, Derivations& derivations,
                                      const Seeds& seeds) const {
  constexpr std::size_t kTries = 40;
  const ExprId body = operand.grammar().body_of(operand.rule);
  std::vector<Route> routes(1);
  for (const CallSite& site : operand.owner->calls().sites(operand.rule)) {
    const auto known = seeds.find(site.callee);
    if (known == seeds.end()) continue;
    for (const Text& seed : known->second)
      routes.push_back({derivations.way_within(body, site.expr), seed});
  }
  std::vector<Text> inputs;
  for (std::size_t i = 0; i < kTries + routes.size(); ++i) {
    const Text input =
        derivations
            .derive(body, Derivations::freedom_for(i / routes.size()), routes[i % routes.size()])
            .text;
    inputs.push_back(operand.grammar().alphabet() == versions_.alphabet() ? input
                                                                          : to_utf16(input));
  }
  return inputs;
}

std::optional<Different> Guesser::guess(RulePair pair, Mode mode) {
  const Operand left = versions_.left_of(pair);
  const Operand right = versions_.right_of(pair);
  std::vector<Text> inputs = candidates(left, left_, left_seeds_);
  std::ranges::move(candidates(right, right_, right_seeds_), std::back_inserter(inputs));
  sort_shortest_first(inputs);
  for (Text& input : inputs) {
    Budget share = budget_.share(1);
    share.check();
    if (std::optional<Different> different = try_input(left, right, std::move(input), mode, share))
      return different;
  }
  return std::nullopt;
}

Different simplify_witness(const Operand& left, const Operand& right, Different different,
                           Mode mode, Budget& budget) {
  const auto replace = [&](std::size_t at, std::size_t count, TextView with) {
    Budget share = budget.share(1);
    try {
      std::optional<Different> other =
          try_input(left, right, Text(different.witness).replace(at, count, with), mode, share);
      if (other) different = std::move(*other);
      return other.has_value();
    } catch (const LimitError&) {
      return false;  // The witness so far still stands.
    }
  };
  for (const std::size_t count : {8U, 4U, 3U, 2U, 1U}) {
    for (std::size_t at = 0;
         at + count <= different.witness.size() && budget.steps_left() > 0 && !budget.deadline();) {
      if (!replace(at, count, U"")) ++at;
    }
  }
  for (std::size_t at = 0; at < different.witness.size(); ++at) {
    for (Symbol c = ' '; c <= '~' && (different.witness[at] < ' ' || different.witness[at] > '~');
         ++c) {
      replace(at, 1, Text(1, c == ' ' ? U'a' : c == 'a' ? U' ' : c));
    }
  }
  return different;
}

}  // namespace lpeg
