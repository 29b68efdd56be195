#include "proofs/equiv/spot_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

constexpr std::size_t kExpressionsVisited = 400;
constexpr std::size_t kRoutes = 32;
constexpr std::size_t kSymbols = 1500;
constexpr std::size_t kSteps = 100'000;
constexpr Limits kNoClock{.timeout_seconds = std::numeric_limits<double>::max()};

/// Ways from the rule to alternatives, and to the bodies of loops and predicates. They are spread
/// over those that are nearest.
std::vector<Route> routes_through(const Operand& operand) {
  const Grammar& grammar = operand.grammar();
  const ExprId root = grammar.body_of(operand.rule);
  absl::flat_hash_map<ExprId, ExprId> parents{{root, root}};
  std::vector<ExprId> visited{root};
  std::vector<ExprId> targets{root};
  for (std::size_t i = 0; i < visited.size() && visited.size() < kExpressionsVisited; ++i) {
    const ExprId id = visited[i];
    const ExprKind kind = grammar[id].kind;
    for (const ExprId next : kind == ExprKind::call
                                 ? std::vector{grammar.body_of(grammar.callee_of(id))}
                                 : grammar[id].children) {
      if (!parents.emplace(next, id).second) continue;
      visited.push_back(next);
      if (kind != ExprKind::call && kind != ExprKind::sequence) targets.push_back(next);
    }
  }
  std::vector<Route> routes(std::min(kRoutes, targets.size()));
  for (std::size_t i = 0; i < routes.size(); ++i) {
    std::vector<ExprId>& steps = routes[i].steps;
    steps = {targets[i * targets.size() / routes.size()]};
    while (steps.back() != root) steps.push_back(parents.at(steps.back()));
    std::ranges::reverse(steps);
  }
  return routes;
}

/// For each route the shortest input, whole and without its last symbol. For every fourth, also a
/// random one, alone and twice in a row.
void add_inputs(const Operand& operand, Derivations& derivations, Alphabet alphabet,
                std::vector<Text>& inputs) {
  constexpr std::size_t kFreedom = 30;
  std::size_t symbols = 0;
  const auto derive = [&](const Route& route, std::size_t freedom) {
    Text text = derivations.derive(operand.grammar().body_of(operand.rule), freedom, route).text;
    symbols += text.size();
    return operand.grammar().alphabet() == alphabet ? text : to_utf16(text);
  };
  const std::vector<Route> routes = routes_through(operand);
  for (std::size_t i = 0; i < routes.size() && symbols <= kSymbols; ++i) {
    const Text shortest = derive(routes[i], 0);
    inputs.insert(inputs.end(), {shortest, shortest.substr(0, shortest.size() - 1)});
    if (i % 4 != 0) continue;
    const Text freer = derive(routes[i], kFreedom);
    inputs.insert(inputs.end(), {freer, freer + freer});
  }
}

}  // namespace

SpotCheck::SpotCheck(Versions versions)
    : versions_(std::move(versions)), left_(*versions_.left), right_(*versions_.right) {}

std::vector<Text> SpotCheck::inputs_for(RulePair pair) {
  if (!is_modelled(versions_.worst_class(pair))) return {};
  std::vector<Text> inputs(1);
  add_inputs(versions_.left_of(pair), left_, versions_.alphabet(), inputs);
  add_inputs(versions_.right_of(pair), right_, versions_.alphabet(), inputs);
  sort_shortest_first(inputs);
  return inputs;
}

std::optional<Text> SpotCheck::find_new_panic(RulePair pair) {
  Budget budget = Budget::of_steps(kSteps, kNoClock);
  const auto panics = [&](const Operand& operand, const Text& input) {
    return !oracle::unless_panic(
        [&] { return observe(operand, {input, versions_.alphabet(), {}, {}}, {}, budget); });
  };
  std::optional<Text> found;
  limit_met([&] {
    for (const Text& input : inputs_for(pair)) {
      if (!found &&
          panics(versions_.left_of(pair), input) != panics(versions_.right_of(pair), input))
        found = input;
    }
  });
  return found;
}

void SpotCheck::confirm(const std::vector<RulePair>& pairs, Mode mode, const Limits& limits) {
  std::vector<std::vector<Text>> inputs;
  inputs.reserve(pairs.size());
  for (const RulePair pair : pairs) inputs.push_back(inputs_for(pair));
  Budget whole({.max_memory_mib = limits.max_memory_mib, .jobs = limits.jobs});
  for_each_in_parallel(pairs.size(), whole, 1, [&](std::size_t i, Budget&) {
    const Operand left = versions_.left_of(pairs[i]);
    const Operand right = versions_.right_of(pairs[i]);
    Budget budget = Budget::of_steps(kSteps, kNoClock);
    // If the steps run out, the shortest inputs have been tried.
    limit_met([&] {
      for (const Text& input : inputs[i]) {
        if (!try_input(left, right, input, mode, budget)) continue;
        throw Disagreement(
            fmt::format("the proof says that '{}' and '{}' are equivalent, but on the reference "
                        "interpreter they differ on {}",
                        left.grammar()[left.rule].name, right.grammar()[right.rule].name,
                        quote(input, versions_.alphabet())));
      }
    });
  });
}

}  // namespace lpeg
