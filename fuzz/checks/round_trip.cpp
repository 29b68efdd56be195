// Grammar → DFA → regex → Π → DFA, and grammar → DFA → PEG → DFA, end where they began.
#include "engine/emit/emit.h"
#include "fuzz/checks/common.h"
#include "proofs/regular/compile.h"
#include "testing/pcre2.h"

namespace lpeg::fuzz {
namespace {

void verify_round_trip(const Case& example, Tally& tally) {
  Budget budget = case_budget();
  const auto dfa_of = [&](const std::string& text) {
    return compile(load_operand(example, text), example.mode, BackendKind::bdd, budget).minimal;
  };
  const Dfa dfa = dfa_of(example.operands.at(0));
  require(dfa_of("peg:" + emit_peg(dfa)) == dfa, "the emitted PEG has the same DFA");
  std::string regex = emit_regex(dfa, budget);
  regex.pop_back();
  require(dfa_of("re:" + regex) == dfa, "the emitted regex has the same DFA: " + regex);

  const Operand operand = load_operand(example, example.operands.at(0));
  const auto pcre2 = testing::Pcre2::compile(regex, example.alphabet, example.mode);
  constexpr std::size_t kSurelyFitsPcre2 = 2000;  // It allows less nesting than we do.
  require(pcre2 || regex.size() > kSurelyFitsPcre2, "PCRE2 reads the emitted regex: " + regex);
  for (const Text& input : pcre2 ? example.inputs : std::vector<Text>()) {
    const Consumed expected =
        in_mode(example.mode, expected_on(operand, input, tally), input.size());
    require(agree(example.mode, pcre2->match(input), expected), "PCRE2 agrees on " + quote(input));
  }
}

}  // namespace

Check round_trip_check() { return {"round_trip", generate_regular, verify_round_trip}; }

}  // namespace lpeg::fuzz
