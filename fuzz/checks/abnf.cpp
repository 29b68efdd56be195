// On two ABNF files: the recognizer, the translation and the verdicts, against a table of all that
// each expression matches in an input.
#include <fmt/format.h>

#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "inputs/derivations.h"
#include "proofs/specs/compare.h"
#include "proofs/specs/translate.h"

namespace lpeg::fuzz {
namespace {

constexpr std::size_t kRules = 3;

std::string draw_abnf(Choices& choices, std::size_t depth) {
  const auto part = [&] { return draw_abnf(choices, depth - 1); };
  const std::size_t shape = choices.below(depth == 0 ? 2 : 9);
  if (shape == 0)
    return choices.among(std::array{"%x61", "%x62", "%x61-62", "%x61.62", "%x63", "%x62-63"});
  if (shape == 1) return choices.one_in(2) ? "%x61" : fmt::format("r{}", choices.below(kRules));
  const std::string first = part();
  if (shape == 2) return fmt::format("({} {})", first, part());
  if (shape == 3) return fmt::format("({} / {})", first, part());
  if (shape == 4)
    return fmt::format("({} {} %x63)", choices.among(std::array{"%x62", "*%x61 %x62", "%x63"}),
                       first);
  // Brackets make a rule prefix-free, and these endings nearly so.
  if (shape > 6)
    return fmt::format("(%x62 [r{}] {} {})", choices.below(kRules), first,
                       choices.among(std::array{"%x63", "%x63 [%x63]", "1*%x63", "(%x63 / %x63.61)",
                                                "%x63 *%x61"}));
  return fmt::format("({}({}))", choices.among(std::array{"*", "*1", "1*", "2", "1*2"}), first);
}

void generate_for_abnf(Choices& choices, Case& example) {
  std::vector<std::string> bodies(kRules);
  for (std::string& body : bodies) body = draw_abnf(choices, 3);
  for (std::size_t version = 0; version < 2; ++version) {
    example.operands.push_back(
        fmt::format("r0 = {} / \"\"\nr1 = {}\nr2 = {} / %x61\n", bodies[0], bodies[1], bodies[2]));
    std::string& edited = bodies[choices.below(kRules)];
    edited = fmt::format("{} / {}", draw_abnf(choices, 1), edited);
  }
}

/// Bit j of row i: it matches the input from i to j.
using Table = std::vector<std::uint32_t>;

Table followed_by(const Table& first, const Table& second) {
  Table result(first.size());
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t j = i; j < first.size(); ++j)
      result[i] |= ((first[i] >> j) & 1U) != 0 ? second[j] : 0;
  }
  return result;
}

Table table_of(const Grammar& grammar, ExprId id, TextView input,
               const IdVector<ExprId, Table>& known) {
  const Expr& expr = grammar[id];
  if (expr.kind == ExprKind::call) return known[grammar.body_of(grammar.callee_of(id))];
  Table result(input.size() + 1);
  Table so_far(input.size() + 1);
  for (std::size_t i = 0; i <= input.size(); ++i) so_far[i] = 1U << i;
  const auto add = [&](const Table& more) {
    std::ranges::transform(result, more, result.begin(), std::bit_or());
  };
  for (std::size_t i = 0; expr.kind == ExprKind::terminal && i < input.size(); ++i)
    result[i] = grammar.set_of(id).contains(input[i]) ? 2U << i : 0;
  for (const ExprId child : expr.children) {
    if (expr.kind == ExprKind::choice) add(known[child]);
    if (expr.kind == ExprKind::sequence) so_far = followed_by(so_far, known[child]);
  }
  for (std::size_t turns = 0;
       expr.kind == ExprKind::repeat &&
       turns <= std::min<std::size_t>(expr.count.max, expr.count.min + input.size());
       ++turns) {
    if (turns >= expr.count.min) add(so_far);
    so_far = followed_by(so_far, known[expr.child()]);
  }
  return expr.kind == ExprKind::sequence ? so_far : result;
}

bool is_in_language(const Operand& rule, TextView input) {
  const Grammar& grammar = rule.grammar();
  IdVector<ExprId, Table> known(grammar.expr_count(), Table(input.size() + 1));
  for (IdVector<ExprId, Table> before; std::exchange(before, known) != known;) {
    for (const ExprId id : known.ids()) known[id] = table_of(grammar, id, input, known);
  }
  return ((known[grammar.body_of(rule.rule)][0] >> input.size()) & 1U) != 0;
}

void verify_abnf(const Case& example, Tally& tally) {
  Budget budget = case_budget(example);
  std::vector<Operand> rules;
  rules.reserve(example.operands.size());
  for (const std::string& text : example.operands)
    rules.push_back(Operand::start_of(
        read_grammar("file", text, {.dialect = DialectChoice::parse("abnf")}, budget)));
  const std::variant<Operand, Reason> peg = translate_to_peg(rules[0], budget);
  const Verdict verdict = compare_with_specification(
      rules[0], rules[1],
      {.mode = Mode::full, .check_certificate = false, .searches_by_length = false}, budget);
  const auto* found = std::get_if<Different>(&verdict);
  constexpr std::size_t kLongestInTable = 30;
  if (found != nullptr && found->witness.size() <= kLongestInTable)
    require(is_in_language(rules[0], found->witness) != is_in_language(rules[1], found->witness),
            "the witness is one");
  Tally unused;
  // Nesting shows only on longer inputs.
  std::vector<Text> inputs = all_inputs(U"abc", 4);
  for (const Operand& rule : rules) {
    Derivations derivations(*rule.owner);
    for (std::size_t i = 1; i < 20; ++i)
      inputs.push_back(
          derivations.derive(rule.grammar().body_of(rule.rule), 30 + 3 * i).text.substr(0, 14));
  }
  sort_shortest_first(inputs);
  for (const Text& input : inputs) {
    const bool is_member =
        expected_on(rules[0], input, input.size() < 2 ? tally : unused).has_value();
    if (input.size() % 3 != 1)
      require(is_member == is_in_language(rules[0], input),
              "the recognizer is right on " + quote(input));
    if (const auto* translated = std::get_if<Operand>(&peg))
      require(is_member == expected_on(*translated, input, unused).has_value(),
              "the translation is right on " + quote(input));
    if (std::holds_alternative<Equivalent>(verdict) ||
        (found != nullptr && found->shortest && input.size() < found->witness.size()))
      require(is_member == expected_on(rules[1], input, unused).has_value(),
              "they agree on " + quote(input));
  }
}

}  // namespace

Check abnf_check() { return {"abnf", generate_for_abnf, verify_abnf}; }

}  // namespace lpeg::fuzz
