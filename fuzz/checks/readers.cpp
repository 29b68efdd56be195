// A reader takes any bytes and gives a grammar or an error with a place. What it reads can be
// printed and read back with the same meaning; and a regex is read as PCRE2 reads it. Reading on
// after an error gives that error first, and rules on which `lint` runs.
#include <map>

#include "engine/base/errors.h"
#include "engine/dialects/ford/printer.h"
#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "lint/lint.h"
#include "proofs/specs/translate.h"
#include "testing/pcre2.h"

namespace lpeg::fuzz {
namespace {

constexpr std::string_view kFileName = "file";

/// As it is, a regex must not pass through the decoding and line ends of a file.
Operand read(const Case& example, const std::string& dialect) {
  const std::string& bytes = example.operands.at(0);
  if (dialect == "regex") return load_operand(example, "re:" + bytes);
  Budget budget = case_budget();
  return Operand::start_of(read_grammar(
      std::string(kFileName), bytes,
      {.alphabet = example.alphabet, .dialect = DialectChoice::parse(dialect)}, budget));
}

bool mentions(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

/// Where we accept a pattern that PCRE2 does not, it must be for one of PCRE2's own limits or its
/// rules on group names. Properties are left out because its Unicode tables are older than ICU's.
void verify_against_pcre2(const Case& example, const Operand& operand,
                          const std::vector<Text>& inputs, Tally& tally) {
  const std::string& pattern = example.operands[0];
  const bool has_property = mentions(pattern, {"\\p", "\\P"});
  const auto pcre2 = testing::Pcre2::compile(pattern, example.alphabet);
  if (!pcre2) {
    return require(
        has_property || mentions(pattern, {"(?<", "(?'", "(?P<"}) || pattern.size() > 250,
        "PCRE2 accepts what we accept");
  }
  for (const Text& input : inputs) {
    if (has_property && !std::ranges::all_of(input, [](Symbol c) { return c < 0x80; })) continue;
    require_same("PCRE2", pcre2->match(input), expected_on(operand, input, tally), input);
  }
}

void verify_recovery(const std::string& dialect, const Case& example) {
  Budget budget = case_budget();
  std::array<std::string, 2> errors;
  DocumentPtr document;
  for (const bool recovers : {false, true}) {
    try {
      document = read_document(std::string(kFileName), example.operands.at(0),
                               {.alphabet = example.alphabet,
                                .dialect = DialectChoice::parse(dialect),
                                .recovers = recovers},
                               budget);
      if (!document->errors().empty())
        errors.at(recovers ? 1 : 0) = document->errors().front().what();
    } catch (const InputError& error) {
      // What could be read may be past a limit, or call a macro wrongly.
      errors.at(recovers ? 1 : 0) = recovers && !errors[0].empty() ? errors[0] : error.what();
    }
  }
  require(errors[0] == errors[1],
          "reading on keeps the first error, and finds none in a good file");
  if (!document || document->errors().empty()) return;
  const LintReport report = lint(document, {.check_certificates = false}, budget);
  require(!report.timing && std::ranges::none_of(report.findings,
                                                 [](const Finding& finding) {
                                                   return finding.code == LintCode::unused_rule ||
                                                          finding.code == LintCode::undefined_rule;
                                                 }),
          "nothing is said that broken text could refute");
}

void verify_reader(const std::string& dialect, const Case& example, Tally& tally) {
  if (dialect != "regex") verify_recovery(dialect, example);
  Operand operand;
  try {
    operand = read(example, dialect);
    for (const RuleId rule : operand.grammar().definitions()) {
      require(!operand.owner->reason(rule).text.empty(), "every class has a reason");
    }
    Budget budget = case_budget();
    operand = as_peg(operand, budget);
    operand.require(is_plain_peg);
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with(kFileName) || message.starts_with("<re>:"),
            "an error names its place");
    require(!mentions(message, {"\x1B", "\r"}), "an error holds no control character");
    require(dialect != "regex" || mentions(message, {"cannot be translated", "Unicode property"}) ||
                mentions(example.operands[0], {"\\g", "\\8", "\\9"}) ||
                !testing::Pcre2::compile(example.operands[0], example.alphabet),
            "what PCRE2 accepts is read or refused by name, not with: " + std::string(message));
    return;
  }

  const std::string printed =
      print_rules(operand.grammar(), operand.owner->calls().all().reachable(operand.rule));
  Case reread_case = example;
  reread_case.alphabet = operand.grammar().alphabet();
  const Operand reread = load_operand(reread_case, "peg:" + printed);
  require(is_plain_peg(reread.rule_class()), "what is printed reads back well-formed");

  std::mt19937_64 random(printed.size());
  Choices choices = Choices::drawn_from(random);
  const std::vector<Text> inputs = draw_inputs(choices, operand, U"aA0 \n-", 6);
  for (const Text& input : inputs) {
    require_same("the printed grammar", expected_on(reread, input, tally),
                 expected_on(operand, input, tally), input);
  }
  if (dialect == "regex") verify_against_pcre2(example, operand, inputs, tally);
}

}  // namespace

Check reader_check(const std::string& dialect) {
  const auto generate = [](Choices& choices, Case& example) {
    example.operands.push_back(choices.rest());
    // The length picks the alphabet, so that a seed is an ordinary file.
    if (example.operands[0].size() % 8 == 7) example.alphabet = Alphabet::bytes;
  };
  const auto verify = [dialect](const Case& example, Tally& tally) {
    static const std::map<std::string, std::vector<std::string>> relatives{
        {"peg", {"leg", "cpp-peglib"}},
        {"pest", {"pest@2.5.2", "pest+extras"}},
        {"peggy", {"pegjs@0.10"}}};
    verify_reader(dialect, example, tally);
    if (!relatives.contains(dialect)) return;
    for (const std::string& other : relatives.at(dialect)) verify_reader(other, example, tally);
  };
  return {"read_" + dialect, generate, verify};
}

}  // namespace lpeg::fuzz
