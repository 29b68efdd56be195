#include "inputs/examples.h"

#include <set>

#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(Examples, TakeEveryTransitionOfTheDfa) {
  const Operand operand = load(source_path("corpus/ipv6/repaired.peg"));
  const Dfa dfa = minimal_dfa(operand, Mode::full);
  Budget budget;
  std::set<std::pair<DfaState, Letter>> taken;
  for (const Example& example : find_examples(operand, Mode::full, budget).examples) {
    DfaState state = Dfa::kStart;
    for (const Symbol c : example.input) {
      taken.emplace(state, dfa.letters.letter_of(c));
      state = dfa.next(state, dfa.letters.letter_of(c));
    }
    EXPECT_EQ(example.consumed.has_value(), dfa.accepting[state]);
  }
  EXPECT_EQ(taken.size(), dfa.table.size());
}

TEST(Examples, TakeEveryLiveAlternativeOfARecursiveRule) {
  const Operand operand = load("peg:V <- '[' V* ']' / N / 'n' / 'null' N <- '0' / [1-9]");
  Budget budget;
  const Examples found = find_examples(operand, Mode::consume, budget);
  std::vector<std::string> accepted;
  for (const Example& example : found.examples) {
    if (example.consumed) accepted.push_back(encode(example.input));
  }
  EXPECT_THAT(accepted, ElementsAre("0", "1", "n", "[]", "[n]"));
  ASSERT_EQ(found.uncovered.size(), 1U);
  EXPECT_EQ(encode(operand.grammar().source().text(found.uncovered[0])), "'null'");
}

TEST(Examples, TakeALoopThatHasWhiteSpaceBetweenItsTurns) {
  const Sandbox box;
  box.write("g.pest",
            R"x(item = { "a" | "(" ~ item ~ ("," ~ item)* ~ ")" } WHITESPACE = _{ " " })x");
  const auto run = box.tool({"examples", "g.pest"});
  EXPECT_THAT(run.out, HasSubstr("\"(a,a)\""));
  EXPECT_EQ(run.err, "");
}

TEST(Examples, EnterLoopsAndPredicates) {
  const Operand operand =
      load("peg:S <- '[' (S (',' S)*)? ']' / !K &('a' / 'b') .  K <- 'ax' / 'by'");
  Budget budget;
  const Examples found = find_examples(operand, Mode::consume, budget);
  std::vector<std::string> inputs;
  inputs.reserve(found.examples.size());
  for (const Example& example : found.examples) inputs.push_back(encode(example.input));
  EXPECT_THAT(inputs, ::testing::IsSupersetOf({"a", "b", "ax", "by", "[a]", "[a,a]"}));
  EXPECT_THAT(found.uncovered, IsEmpty());
}

}  // namespace
}  // namespace lpeg::testing
