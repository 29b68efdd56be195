// On two versions of a file in a dialect: no verdict of `diff` and no finding of `lint` that brute
// force can refute. A case's operands are the name of the dialect and the two files.
#include "fuzz/generate/dialects.h"

#include "fuzz/checks/lint.h"
#include "fuzz/checks/pairs.h"
#include "generate/inputs.h"
#include "proofs/diff/diff.h"
#include "proofs/verdict/replay.h"

namespace lpeg::fuzz {
namespace {

DocumentPtr read_version(const Case& example, std::size_t operand, bool as_written = false) {
  Budget budget = case_budget();
  const DialectChoice choice = DialectChoice::parse(example.operands.at(0));
  // The inputs are text, and as peg runs it a rule that looks beyond ASCII needs bytes.
  const LoadOptions options{.dialect = choice,
                            .as_written = as_written || choice.dialect->matches_bytes};
  return read_document("file", example.operands.at(operand), options, budget);
}

void generate_versions(Choices& choices, Case& example) {
  const std::string name =
      choices.among(std::array{"pest", "peggy", "cpp-peglib", "peg-leg", "pest@2.5.2",
                               "pest+extras", "pegjs@0.10", "cpp-peglib@1.9"});
  example.mode = choices.among(kAllModes);
  const Purity purity = choices.one_in(4) ? Purity::impure : Purity::pure;
  const Sketch file = draw_file(choices, DialectChoice::parse(name), purity);
  example.operands = {name, file.text(), file.edited(choices).text()};
  for (const std::size_t version : {1U, 2U}) {
    const Operand start = Selection{read_version(example, version)}.operand();
    const bool has_units = start.grammar().alphabet() == Alphabet::utf16;
    for (const RuleId rule : start.grammar().definitions()) {
      if (!is_plain_peg(start.owner->class_of(rule))) continue;
      for (const Text& input : draw_inputs(choices, {start.owner, rule}, kSymbolsOfFiles, 2)) {
        const Text symbols = has_units ? from_utf16(input) : input;
        if (std::ranges::none_of(symbols, is_surrogate)) example.inputs.push_back(symbols);
      }
    }
  }
  add_threshold(choices, example);
}

/// A rule that is only unchanged must be equivalent whatever its unsupported constructs do, and so
/// also where each is a terminal.
void judge_unchanged(Case example, const std::string& rule, Tally& tally) {
  for (const std::size_t version : {1U, 2U}) {
    example.operands[version] =
        with_stand_ins(example.operands[version], DialectChoice::parse(example.operands[0]));
  }
  const auto rule_in = [&](std::size_t version) {
    const Operand start = Selection{read_version(example, version)}.operand();
    return Operand{start.owner, start.grammar().find(rule).value()};
  };
  const Operand left = rule_in(1);
  const Operand right = rule_in(2);
  if (is_plain_peg(std::max(left.rule_class(), right.rule_class())))
    judge_verdict(example, left, right, Equivalent{}, tally);
}

/// `lint` must warn if an input shows that the engine departs from a rule, and only with such an
/// input.
void judge_departures(const Case& example, const LintReport& report,
                      const std::vector<Text>& inputs) {
  const auto written = read_version(example, 2, /*as_written=*/true);
  const auto run = read_version(example, 2);
  const auto differs = [&](RuleId rule, const std::vector<Text>& tried) {
    const Operand left{written, written->grammar().find(run->grammar()[rule].name).value()};
    if (!is_plain_peg(std::max(left.rule_class(), run->class_of(rule))))
      return std::optional<bool>();
    Budget budget = case_budget();
    return std::optional(std::ranges::any_of(tried, [&](const Text& input) {
      return try_input(left, {run, rule}, input, Mode::consume, budget).has_value();
    }));
  };
  bool has_warned = false;
  for (const Finding& finding : report.findings) {
    if (finding.code != LintCode::engine_departure) continue;
    has_warned = true;
    require(differs(finding.rule, {*finding.example}) != false, "the example shows the departure");
  }
  if (has_warned || report.undecided > 0 || !report.limit.empty()) return;
  for (const RuleId rule : run->grammar().definitions())
    require(differs(rule, inputs) != true,
            "lint warns that the engine departs from " + run->grammar()[rule].name);
}

void verify_versions(Case example, Tally& tally) {
  constexpr std::size_t kBound = 4;
  const DocumentPtr edited = read_version(example, 2);
  const Versions versions{read_version(example, 1), edited};
  if (versions.left->grammar().alphabet() == Alphabet::utf16) {
    std::ranges::copy(all_inputs(U"ab\U0001F600", 3), std::back_inserter(example.inputs));
    std::ranges::transform(example.inputs, example.inputs.begin(), to_utf16);
  }
  Budget budget = case_budget(example);
  for (const RuleChange& change :
       diff_grammars(versions, {}, {.mode = example.mode, .bound = kBound}, budget)) {
    if (!change.verdict) continue;
    const RulePair pair{*change.old_rule, *change.new_rule};
    if (!is_plain_peg(versions.worst_class(pair))) {
      require(!std::holds_alternative<Different>(*change.verdict) ||
                  is_modelled(versions.worst_class(pair)),
              "what the interpreter cannot run has no witness");
      if (const auto* proof = std::get_if<Equivalent>(&*change.verdict);
          proof != nullptr && proof->unchanged)
        judge_unchanged(example, change.name, tally);
    } else {
      judge_verdict(example, versions.left_of(pair), versions.right_of(pair), *change.verdict,
                    tally);
    }
  }
  std::vector<Text> inputs = all_inputs(U"ab ", 3);
  inputs.insert(inputs.end(), example.inputs.begin(), example.inputs.end());
  const LintReport report = lint(edited, {}, budget);
  judge_departures(example, report, inputs);
  for (const Finding& finding : report.findings) {
    if (is_plain_peg(versions.right->class_of(finding.rule)))
      judge_finding(*versions.right, finding, inputs);
  }
}

}  // namespace

Check dialects_check() { return {"dialects", generate_versions, verify_versions}; }

}  // namespace lpeg::fuzz
