// Counts of up to a few hundred, in each notation, against arithmetic. The other checks draw only
// small ones. A case's operands are the dialect, the repeated text, and the least and most turns.
#include <fmt/format.h>

#include "engine/base/utf8.h"
#include "engine/match/matcher.h"
#include "fuzz/checks/common.h"
#include "proofs/specs/compare.h"
#include "testing/support.h"

namespace lpeg::fuzz {
namespace {

void generate_for_counts(Choices& choices, Case& example) {
  const std::size_t least = choices.below(choices.among(std::array{5U, 40U, 140U}));
  const std::size_t most =
      std::max<std::size_t>(least + choices.below(choices.among(std::array{2U, 40U, 140U})), 1);
  example.operands = {choices.among(std::array{"peg", "pest", "peggy", "regex", "abnf"}),
                      choices.among(std::array{"a", "ab"}), std::to_string(least),
                      std::to_string(most)};
  example.equivalent = choices.one_in(2);
}

/// A rule that takes the text so many times, for each pair of `turns`, and then `c`.
Operand counted(const Case& example,
                const std::vector<std::pair<std::size_t, std::size_t>>& turns) {
  struct Notation {
    const char* loop;
    const char* rule;
  };
  static const std::map<std::string, Notation> notations{
      {"peg", {"'{}'{{{},{}}} ", "S <- {}'c'"}},
      {"pest", {"\"{}\"{{{},{}}} ~ ", "s = {{ {}\"c\" }}"}},
      {"peggy", {"'{}'|{}..{}| ", "s = {}'c'"}},
      {"regex", {"(?:{}){{{},{}}}", "{}c"}},
      {"abnf", {"{1}*{2}%s\"{0}\" ", "s = {}%x63\n"}}};
  const Notation& notation = notations.at(example.operands.at(0));
  std::string loops;
  for (const auto& [least, most] : turns) {
    if (most > 0)
      loops += fmt::format(fmt::runtime(notation.loop), example.operands.at(1), least, most);
  }
  Budget budget;
  const DocumentPtr document = read_document(
      "file", fmt::format(fmt::runtime(notation.rule), loops),
      {.mode = Mode::full, .dialect = DialectChoice::parse(example.operands.at(0))}, budget);
  return Selection{document}.operand();
}

void verify_counts(const Case& example, Tally& tally) {
  const std::size_t least = std::stoul(example.operands.at(2));
  const std::size_t most = std::stoul(example.operands.at(3));
  const Operand rule = counted(example, {{least, most}});
  Budget budget;
  const std::unique_ptr<Matcher> matcher = make_matcher(rule, budget);
  const auto input_of = [&](std::size_t turns) {
    return testing::repeated(example.operands.at(1), turns) + 'c';
  };
  for (const std::size_t turns :
       {least - std::min<std::size_t>(least, 1), least, (least + most) / 2, most, most + 1}) {
    const std::string input = input_of(turns);
    const Text text = decode(input).text;
    const Consumed expected =
        least <= turns && turns <= most ? Consumed(input.size()) : std::nullopt;
    require_same("the interpreter", expected_on(rule, text, tally), expected, text);
    std::string storage;
    matcher->feed(transcode(input, rule.grammar().alphabet(), storage));
    require(matcher->finish().has_value() == expected.has_value(),
            fmt::format("the matcher is right on {} turns", turns));
  }
  // The same in two loops, or with one turn more.
  const std::size_t half = least / 2;
  const Operand other =
      counted(example, {{half, half}, {least - half, most - half + (example.equivalent ? 0 : 1)}});
  const Verdict verdict =
      (is_specification(*rule.owner) ? compare_with_specification : check_equivalence)(
          rule, other, {.mode = Mode::full, .check_certificate = false}, budget);
  const auto* found = std::get_if<Different>(&verdict);
  require(example.equivalent ? std::holds_alternative<Equivalent>(verdict)
                             : found != nullptr && encode(found->witness) == input_of(most + 1),
          "the verdict on the counts is right");
}

}  // namespace

Check counts_check() { return {"counts", generate_for_counts, verify_counts}; }

}  // namespace lpeg::fuzz
