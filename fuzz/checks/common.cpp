#include "fuzz/checks/common.h"

#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/dialects/ford/printer.h"
#include "generate/grammars.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"
#include "proofs/equiv/equiv.h"
#include "proofs/equiv/trees.h"

namespace lpeg::fuzz {

Budget case_budget(const Case& example) {
  constexpr std::size_t kSteps = 2'000'000;
  const std::size_t scale = example.is_saved ? 100 : 1;
  Limits limits{.max_states = 1000 * scale, .max_memory_mib = 8 * scale};
  if (example.threshold > 0) limits.largest_threshold = example.threshold;
  return Budget::of_steps(kSteps * scale, limits);
}

bool has_large_counts(const Grammar& grammar) {
  constexpr double kMostCopies = 200;
  double copies = 1;
  for (std::size_t i = 0; i < grammar.expr_count(); ++i) {
    const Expr& expr = grammar[id_at<ExprId>(i)];
    if (expr.kind == ExprKind::repeat)
      copies *= std::max(1U, expr.count.unbounded() ? expr.count.min + 1 : expr.count.max);
  }
  return copies > kMostCopies;
}

std::string as_operand(const Grammar& grammar) { return "peg:" + print_grammar(grammar); }

Selection select_operand(const Case& example, const std::string& text) {
  Budget budget = case_budget(example);
  if (!text.starts_with("peggy:") && !text.starts_with("pest"))
    return Loader({.alphabet = example.alphabet, .mode = example.mode}).select(text, budget);
  const std::string dialect = text.substr(0, text.find(':'));
  return {read_document('<' + dialect + '>', std::string_view(text).substr(dialect.size() + 1),
                        {.dialect = DialectChoice::parse(dialect)}, budget)};
}

Operand load_operand(const Case& example, const std::string& text) {
  Operand& operand = example.loaded[{text, example.alphabet, example.mode}];
  return operand.owner ? operand : operand = select_operand(example, text).operand();
}

void add_threshold(Choices& choices, Case& example) {
  if (choices.one_in(3)) example.threshold = 1 + choices.below(3);
}

std::pair<Palette, Grammar> add_grammar(Choices& choices, Case& example, RuleClass worst) {
  Palette palette = Palette::draw(choices);
  example.alphabet = palette.alphabet;
  example.mode = choices.among(kAllModes);
  Grammar grammar = draw_grammar(choices, palette, worst, choices.one_in(16) ? 30 : 4);
  add_threshold(choices, example);
  example.operands.push_back(as_operand(grammar));
  require(load_operand(example, example.operands.back()).rule_class() <= worst,
          "a generated grammar is of the class that it was built for");
  return {std::move(palette), std::move(grammar)};
}

void add_inputs(Choices& choices, Case& example, TextView symbols, std::size_t count) {
  for (const std::string& operand : example.operands) {
    const std::vector<Text> more =
        draw_inputs(choices, load_operand(example, operand), symbols, count);
    example.inputs.insert(example.inputs.end(), more.begin(), more.end());
  }
  std::ranges::sort(example.inputs);
  example.inputs.erase(std::unique(example.inputs.begin(), example.inputs.end()),
                       example.inputs.end());
}

void generate_regular(Choices& choices, Case& example) {
  const RuleClass worst = choices.one_in(2) ? RuleClass::regular : RuleClass::linear;
  add_inputs(choices, example, add_grammar(choices, example, worst).first.symbols, 8);
}

std::function<void(Choices&, Case&)> any_grammar(std::size_t inputs) {
  return [inputs](Choices& choices, Case& example) {
    const Palette palette = add_grammar(choices, example, RuleClass::recursive).first;
    if (inputs > 0) add_inputs(choices, example, palette.symbols, inputs);
  };
}

Consumed expected_on(const Operand& operand, TextView input, Tally& tally) {
  Budget budget = case_budget();
  const Consumed consumed = oracle::consume(operand.grammar(), operand.rule, input, budget);
  ++tally.inputs;
  if (consumed) ++tally.matches;
  return consumed;
}

Consumed run_table(const Dfa& dfa, TextView input) {
  const auto run = [&](DfaState state, TextView text) {
    for (const Symbol c : text) state = dfa.next(state, dfa.letters.letter_of(c));
    return state;
  };
  if (!dfa.letters.has_marker())
    return dfa.accepting[run(Dfa::kStart, input)] ? Consumed(input.size()) : std::nullopt;
  require(!dfa.accepting[run(Dfa::kStart, input)], "nothing is accepted without a marker");
  Consumed result;
  for (std::size_t stop = 0; stop <= input.size(); ++stop) {
    const DfaState marked = dfa.next(run(Dfa::kStart, input.substr(0, stop)), dfa.letters.marker());
    if (!dfa.accepting[run(marked, input.substr(stop))]) continue;
    require(!result, "a match stops at one place");
    require(!dfa.accepting[dfa.next(run(marked, input.substr(stop)), dfa.letters.marker())],
            "nothing is accepted with two markers");
    result = stop;
  }
  return result;
}

std::pair<Verdict, Verdict> compare_with_trees(const Case& example, const Operand& left,
                                               const Operand& right, const EquivOptions& options) {
  Budget budget = case_budget(example);
  const Verdict known = check_equivalence(left, right, options, budget);
  budget = case_budget(example);
  return {known, TreeComparison({left.owner, right.owner}, budget)
                     .run({{left.rule, right.rule}}, {known}, options, budget)
                     .front()};
}

void require(bool holds, std::string_view claim) {
  if (!holds) throw Disagreement(fmt::format("it should hold that {}", claim));
}

void require_same(std::string_view method, Consumed actual, Consumed expected, TextView input) {
  if (actual == expected) return;
  throw Disagreement(fmt::format("on {}, {} gives {} and the reference {}", quote(input), method,
                                 Json(actual).dump(), Json(expected).dump()));
}

}  // namespace lpeg::fuzz
