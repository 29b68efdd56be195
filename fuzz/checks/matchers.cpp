// Every fast way to match = the interpreter, on PEGs of every kind and on inputs that are long
// enough for sprints and vectors, cut into pieces at any place.
#include "engine/match/machine/program.h"
#include "engine/match/matcher.h"
#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "generate/regexes.h"

namespace lpeg::fuzz {
namespace {

void generate_long(Choices& choices, Case& example) {
  // The strides of the byte matchers are constants of their inner loops, which long inputs reach.
  const std::size_t longest = choices.one_in(16) ? 5000 : 900;
  Text symbols(kRegexSymbols);
  if (choices.one_in(4)) {
    example.operands.push_back("re:(?:" + draw_regex(choices, RegexOperators::all) + ")*");
  } else {
    symbols =
        add_grammar(choices, example, choices.one_in(3) ? RuleClass::recursive : RuleClass::regular)
            .first.symbols;
    // In a loop, a rule gets far into a long input.
    if (choices.one_in(2))
      example.operands[0].insert(std::string_view("peg:").size(),
                                 choices.one_in(2) ? "L <- (S .)*\n" : "L <- (!S .)* S\n");
  }
  example.mode = Mode::consume;
  add_inputs(choices, example, symbols, 4);
  for (const Text& seed : std::vector(example.inputs)) {
    const std::size_t from = choices.below(seed.size() + 1);
    const Text turn = seed.empty() || choices.one_in(3)
                          ? Text(1, choices.among(symbols))
                          : seed.substr(from, 1 + choices.below(seed.size()));
    Text input = seed.substr(0, from);
    for (const std::size_t length = choices.below(longest); !turn.empty() && input.size() < length;)
      input += turn;
    example.inputs.push_back(input + choices.among(example.inputs).substr(0, 20) +
                             seed.substr(from));
  }
}

Consumed in_pieces(Matcher& matcher, TextView input, Alphabet alphabet, std::size_t size) {
  for (std::size_t at = 0; at < input.size(); at += size)
    matcher.feed(encode(input.substr(at, size), alphabet));
  const Length length = matcher.finish();
  return length ? Consumed(static_cast<std::size_t>(*length)) : std::nullopt;
}

void verify_matchers(const Case& example, Tally& tally) {
  const Operand operand = load_operand(example, example.operands.at(0));
  const Alphabet alphabet = example.alphabet;
  Budget budget = case_budget(example);
  const Program with_dfas = compile_program(operand, UseDfas::yes, budget);
  const Program without = compile_program(operand, UseDfas::no, budget);
  const bool regular = has_dfa(operand.rule_class());
  const std::unique_ptr<Matcher> streaming = make_matcher(operand, budget);
  const std::unique_ptr<Matcher> lazy = regular ? make_lazy_matcher(operand, 8, budget) : nullptr;
  for (const Text& input : example.inputs) {
    const Consumed expected = expected_on(operand, input, tally);
    const std::string bytes = encode(input, alphabet);
    for (const Program* program : {&with_dfas, &without}) {
      const ByteLength length = run_program(*program, bytes, budget);
      require(length != kInvalidText, "valid text is valid");
      const Consumed actual = length == kFailed
                                  ? std::nullopt
                                  : Consumed(decode(bytes.substr(0, length), alphabet).text.size());
      require_same(program == &without ? "the machine" : "the machine with DFAs", actual, expected,
                   input);
    }
    for (const std::size_t size : {input.size() + 1, 1 + (input.size() % 97)}) {
      require_same("the streaming matcher", in_pieces(*streaming, input, alphabet, size), expected,
                   input);
    }
    if (lazy && input.size() < 100)
      require_same("the lazy matcher", in_pieces(*lazy, input, alphabet, 3), expected, input);
  }
}

}  // namespace

Check matchers_check() { return {"matchers", generate_long, verify_matchers}; }

}  // namespace lpeg::fuzz
