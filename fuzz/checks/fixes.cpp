// Each fix keeps its promise, by brute force: a safe one changes no result and no tree, and an
// unsafe one changes what it says. A case's operands are the name of the dialect and the file.
#include "fuzz/checks/common.h"
#include "fuzz/generate/dialects.h"
#include "fuzz/generate/faulty.h"
#include "generate/inputs.h"
#include "lint/fix.h"
#include "proofs/verdict/replay.h"

namespace lpeg::fuzz {
namespace {

void generate_for_fixes(Choices& choices, Case& example) {
  const std::string name = choices.among(std::array{"pest", "peggy", "cpp-peglib", "peg-leg"});
  const bool is_faulty = (name == "pest" || name == "peggy") && choices.one_in(2);
  example.operands = {
      name, is_faulty ? draw_faulty_file(choices, name == "pest")
                      : draw_file(choices, DialectChoice::parse(name), Purity::pure).text()};
}

Operand counterpart(const Operand& rule, const DocumentPtr& version) {
  return {version, version->grammar().find(rule.grammar()[rule.rule].name).value()};
}

/// The first of `inputs` on which some rule has another result or tree.
std::optional<Text> first_changed(const DocumentPtr& start, const DocumentPtr& fixed,
                                  const std::vector<Text>& inputs) {
  for (const RuleId rule : start->grammar().definitions()) {
    std::array<Operand, 2> both{Operand{start, rule}, counterpart({start, rule}, fixed)};
    const auto can_run = [](const std::array<Operand, 2>& two) {
      return is_runnable(std::max(two[0].rule_class(), two[1].rule_class()));
    };
    if (!can_run(both)) continue;
    if (const std::array marked{both[0].with_marks(), both[1].with_marks()}; can_run(marked))
      both = marked;
    for (const Text& input : inputs) {
      Budget own = case_budget();
      if (try_input(both[0], both[1], input, Mode::consume, own)) return input;
    }
  }
  return std::nullopt;
}

void verify_unsafe(const LintedFile& file, const Fix& fix, const DocumentPtr& fixed, Tally& tally) {
  const auto is_lost = [&](RuleId entry, const Text& input) {
    const Operand before{file.grammar, entry};
    return expected_on(before, input, tally) == input.size() &&
           expected_on(counterpart(before, fixed), input, tally) != input.size();
  };
  const std::vector<RuleId>& entries = file.report.entries;
  if (!std::ranges::all_of(file.grammar->grammar().definitions(),
                           [&](RuleId rule) { return is_plain_peg(file.grammar->class_of(rule)); }))
    return;
  require(first_changed(file.grammar, fixed, {*fix.changed_input}).has_value(),
          "an unsafe fix changes what it says");
  if (fix.rejected_input) {
    const Text& input = *fix.rejected_input;
    const auto fails_now = [&](RuleId entry) {
      return is_lost(entry, input) ||
             (expected_on({file.grammar, entry}, input, tally) &&
              !expected_on(counterpart({file.grammar, entry}, fixed), input, tally));
    };
    return require(std::ranges::any_of(entries, fails_now), "it rejects what it says");
  }
  for (const RuleId entry : entries) {
    // Only there is the search for a rejected input complete.
    if (!has_dfa(file.grammar->class_of(entry)) || has_large_counts(file.grammar->grammar()))
      continue;
    for (const Text& input : all_inputs(U"ab ", 4))
      require(!is_lost(entry, input),
              "an unsafe fix rejects nothing unsaid, such as " + quote(input));
  }
}

void verify_fixes(const Case& example, Tally& tally) {
  const DialectChoice choice = DialectChoice::parse(example.operands.at(0));
  Budget budget = case_budget(example);
  const DocumentPtr start =
      read_document("file", example.operands.at(1),
                    {.dialect = choice, .as_written = choice.dialect->matches_bytes}, budget);
  const LintOptions options{.check_certificates = false};
  LintedFile file{start, lint(start, options, budget)};
  find_fixes(file, options, budget);
  Tally unused;
  for (const std::optional<Fix>& fix : file.fixes) {
    if (!fix || fix->is_safe()) continue;
    const auto text = std::make_shared<const Source>(start->source().edited(fix->edits));
    verify_unsafe(file, *fix, std::make_shared<const Document>(read_like(start->grammar(), text)),
                  unused);
  }
  const DocumentPtr fixed = apply_fixes(file, Fixes::safe, options, budget).result.grammar;
  if (fixed == start) return;
  std::vector<Text> inputs = all_inputs(U"ab ", 3);
  std::ranges::copy(all_inputs(U"ab()", 4), std::back_inserter(inputs));
  const std::optional<Text> changed = first_changed(start, fixed, inputs);
  require(!changed, "safe fixes change nothing, also on " + quote(changed.value_or(U"")));
  // Only what has been compared counts: here, the inputs that an entry rule matches.
  for (const RuleId entry : file.report.entries) {
    for (const Text& input : is_plain_peg(start->class_of(entry)) ? inputs : std::vector<Text>()) {
      if (expected_on({start, entry}, input, unused))
        expected_on(counterpart({start, entry}, fixed), input, tally);
    }
  }
}

}  // namespace

Check fixes_check() { return {"fixes", generate_for_fixes, verify_fixes}; }

}  // namespace lpeg::fuzz
