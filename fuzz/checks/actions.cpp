// Verdicts on rules whose actions throw or have effects, against a run in which they do. And the
// verdicts on code that is edited, which must not be judged.
#include <absl/strings/str_replace.h>

#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "fuzz/checks/plain_run.h"
#include "generate/inputs.h"
#include "proofs/equiv/trees.h"

namespace lpeg::fuzz {
namespace {

// In each, the two differ only in what code does, or in which action runs when.
constexpr std::array<std::array<const char*, 2>, 8> kEditedCode{{
    {"S = x:R &(. {w()}) . {return f(x)}\nR = '' {return n}",
     "S = &(. {w()}) x:R . {return f(x)}\nR = '' {return n}"},
    {"S = A  A = 'a' {return f()}", "S = A  A = 'a' {return g()}"},
    {"S = $A  A = 'a' {return f()}", "S = $A  A = 'a'"},
    {"S = $A  A = 'a'", "S = $A  A = 'a' {return f()}"},
    {"{let k}\nS = A  A = 'a' {return k}", "{let k = 1}\nS = A  A = 'a' {return k}"},
    {"S = 'a' {return f()}\nZ = 'y' {return f()} / 'z' {return g()}",
     "S = 'a' {return g()}\nZ = 'y' {return f()} / 'z' {return g()}"},
    {"S = 'a'  Z = 'z' {return g()}", "S = 'a' {return g()}\nZ = 'z' {return g()}"},
    {"S = 'a' {return g()}\nZ = 'z' {return g()}", "S = 'a'  Z = 'z' {return g()}"},
}};

// Each is proved whatever the code does. `T` may throw, and `W` has an effect.
constexpr std::array<std::array<const char*, 2>, 4> kKeptEffects{{
    {"S = T ('a' / 'b') W", "S = T [ab] W"},
    {"S = x:$('a' 'a'*) y:T {return f(x)}", "S = x:$'a'+ y:T {return f(x)}"},
    {"S = 'c' (W T)*", "S = 'c' I*  I = W T"},
    {"S = x:$('a' / 'b') {w(x)}", "S = x:$[ab] {w(x)}"},
}};

void generate_actions(Choices& choices, Case& example) {
  const std::size_t kind = choices.below(16);
  if (kind == 15) {
    for (const std::string side : choices.among(kKeptEffects))
      example.operands.push_back("peggy:" + side + "\nT = . {if(t())throw 1}\nW = . {w()}");
    example.equivalent = true;
    return;
  }
  if (kind == 14) {
    for (const std::string side : choices.among(kEditedCode))
      example.operands.push_back("peggy:" + side);
    return;
  }
  generate_pair_with_forms(choices, example, Flavour::effects);
  example.mode = Mode::consume;
  example.equivalent = false;
  const bool is_in_both = choices.one_in(2);
  for (std::size_t i = 0; i < (is_in_both ? 2 : 1) && kind == 13; ++i)
    absl::StrReplaceAll({{"peggy:", "peggy:{input = input.slice(1)}\n"}}, &example.operands[i]);
}

void judge_effects(const Operand& left, const Operand& right, const Verdict& verdict, bool on_trees,
                   Tally& tally) {
  static const std::vector<Text> all = all_inputs(U"abc", 4);
  require(assumptions_of(verdict).empty(), "nothing is assumed unless the user allows it");
  const auto* found = std::get_if<Different>(&verdict);
  if (std::holds_alternative<Unknown>(verdict) ||
      (found != nullptr && !found->consumes_otherwise(Mode::consume)))
    return;
  for (const std::uint64_t seed : {0U, 1U, 2U}) {
    for (const Text& input : found != nullptr ? std::vector{found->witness} : all) {
      Budget budget = case_budget();
      const Effects ours = run_with_effects(left, input, seed, budget);
      const Effects theirs = run_with_effects(right, input, seed, budget);
      ++tally.inputs;
      if (ours.consumed) ++tally.matches;
      if ((ours.consumed == theirs.consumed) == (found != nullptr))
        require(false, "the verdict holds with the code on " + quote(input));
      if (on_trees && found == nullptr && ours.consumed && ours.state != theirs.state)
        require(false, "the effects are the same on " + quote(input));
    }
  }
}

void verify_actions(const Case& example, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  if (!is_plain_peg(std::max(left.rule_class(), right.rule_class()))) return;
  const EquivOptions options{.check_certificate = false, .searches_by_length = false};
  const auto [known, on_trees] = compare_with_trees(example, left, right, options);
  if (example.equivalent)
    require(std::holds_alternative<Equivalent>(on_trees), "these effects are proved the same");
  for (const auto& [before, after] : kEditedCode) {
    if (example.operands[0].ends_with(before) && example.operands[1].ends_with(after))
      return require(std::holds_alternative<Unknown>(on_trees), "edited code is not judged");
  }
  judge_effects(left, right, known, /*on_trees=*/false, tally);
  judge_effects(left, right, on_trees, /*on_trees=*/true, tally);
}

}  // namespace

Check actions_check() { return {"actions", generate_actions, verify_actions}; }

}  // namespace lpeg::fuzz
