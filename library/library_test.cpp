#include <thread>

#include "lpeg-verify/lpeg-verify.h"
#include "testing/test.h"

namespace lpeg_verify {
namespace {

TEST(Library, GivesEachVerdict) {
  EXPECT_EQ(compare("peg:'a'*", "re:a*").verdict, Verdict::equivalent);
  const Comparison found = compare("peg:'é' / 'éb'", "re:é|éb", {.mode = Mode::full});
  EXPECT_EQ(std::tuple(found.verdict, found.witness, found.left, found.right),
            std::tuple(Verdict::different, "éb", std::optional<double>(), 2));
  const Comparison cut = compare("re:[ab]*a[ab]{9}", "re:(?:b*a)+[ab]{9}", {.max_states = 5});
  EXPECT_EQ(cut.verdict, Verdict::unknown);
  EXPECT_THAT(cut.reason, ::testing::HasSubstr("--max-states"));
  EXPECT_THROW(compare("peg:'a", "re:a"), InputError);
  EXPECT_THROW(compare("re:a", "re:a", {.dialect = "yacc"}), InputError);
}

TEST(Library, NamesTheLimitThatEndsAComparison) {
  using lpeg::testing::kHardLeft;
  using lpeg::testing::kHardRight;
  constexpr std::size_t kEndless = 99'999'999;
  EXPECT_THAT(
      compare(kHardLeft, kHardRight, {.timeout_seconds = 0.2, .max_states = kEndless}).reason,
      ::testing::HasSubstr("time limit"));
  EXPECT_THAT(compare(kHardLeft, kHardRight, {.max_states = kEndless, .max_memory_mib = 16}).reason,
              ::testing::HasSubstr("memory limit"));
}

TEST(Library, AssumesPurityOnlyIfAsked) {
  const lpeg::testing::Sandbox box;
  const std::string path =
      box.write("g.peggy", "a = &{ return f(); } 'a'  b = &{ return f(); } 'b'");
  EXPECT_EQ(compare(path + ":a", path + ":b").verdict, Verdict::unknown);
  const Comparison pure = compare(path + ":a", path + ":b", {.assume_pure = true});
  EXPECT_EQ(pure.verdict, Verdict::different);
  EXPECT_THAT(pure.assumes, ::testing::ElementsAre(::testing::HasSubstr("returns true")));
}

TEST(Library, ComparesAndBuildsTrees) {
  const std::string left = "peg:S <- A  A <- 'é'";
  const std::string right = "peg:S <- 'é'";
  EXPECT_EQ(compare(left, right).verdict, Verdict::equivalent);
  const Comparison trees = compare(left, right, {.mode = Mode::tree});
  EXPECT_EQ(std::tuple(trees.verdict, trees.witness), std::tuple(Verdict::different, "é"));
  EXPECT_EQ(trees.left_tree.value().size(), 2U);
  EXPECT_EQ(trees.right_tree.value().size(), 1U);

  Matcher matcher(left);
  const Node leaf = matcher.tree("éx").value().at(1);
  EXPECT_EQ(std::tuple(leaf.kind, leaf.rule, leaf.depth, leaf.start, leaf.end),
            std::tuple("rule", "A", 1U, 0.0, 1.0));
  EXPECT_FALSE(matcher.tree("x").has_value());
  EXPECT_THROW(Matcher("re:a").tree("a"), InputError);
}

TEST(Library, Lints) {
  const std::vector<Finding> findings = lint("peg:S <- 'a' / 'ab'");
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_EQ(std::tuple(findings[0].code, findings[0].rule, findings[0].column),
            std::tuple("dead-alternative", "S", 12U));
}

TEST(Library, FixesUnsavedTextAndWritesNothing) {
  const lpeg::testing::Sandbox box;
  const std::string path = box.write("g.peg", "S <- 'saved'");
  const Options options{.unsaved = {{path, "S <- 'a'\r\n  / 'b' / 'a'\r\n"}}, .find_fixes = true};
  const Finding dead = lint(path, options).at(0);
  EXPECT_EQ(std::tuple(dead.line, dead.column, dead.end_line, dead.end_column),
            std::tuple(2U, 11U, 2U, 14U));
  EXPECT_TRUE(dead.fix.value().safe);
  EXPECT_EQ(dead.fix.value().edits.at(0).end_column, 14U);
  const Fixed result = apply_fixes(path, Fixes::safe, options);
  EXPECT_EQ(result.files.at(path), "S <- 'a'\r\n  / 'b'\r\n");
  EXPECT_EQ(std::pair(result.fixed.size(), result.left.size()), std::pair(1UL, 0UL));
  EXPECT_EQ(lpeg::read_file(path), "S <- 'saved'");
}

TEST(Library, ComparesVersions) {
  const Diff found = diff("peg:S <- N ';'  N <- [0-9]+  U <- 'u'", "peg:S <- N ';'  N <- [0-9]*");
  EXPECT_EQ(found.verdict, Verdict::different);
  const auto rule = [&](const char* name) {
    return *std::ranges::find(found.rules, name, &RuleChange::name);
  };
  ASSERT_EQ(found.rules.size(), 3U);
  EXPECT_EQ(std::tuple(rule("S").start, rule("S").edited, rule("S").cause, rule("S").whole_input),
            std::tuple(true, false, "N", ";"));
  EXPECT_EQ(rule("N").text.value().right, 0);
  EXPECT_FALSE(rule("U").in_new);
  EXPECT_EQ(diff("peg:'a'+", "peg:'a' 'a'*").verdict, Verdict::equivalent);
}

TEST(Library, CancelsOneCallAndNoOther) {
  std::atomic<bool> cancelled = false;
  Comparison hard;
  std::thread worker([&] {
    hard = compare(lpeg::testing::kHardLeft, lpeg::testing::kHardRight,
                   {.timeout_seconds = 600, .max_states = 99'999'999, .cancelled = &cancelled});
  });
  cancelled = true;
  EXPECT_EQ(compare("peg:S <- '(' S* ')'", "peg:S <- '(' (S S*)? ')'").verdict,
            Verdict::equivalent);
  worker.join();
  EXPECT_THAT(hard.reason, ::testing::HasSubstr("interrupted"));
}

TEST(Library, MatchesAgainAfterAnError) {
  Matcher matcher("peg:S <- '(' S* ')' / 'é'");
  EXPECT_THROW(matcher.match("(\xFF)"), InputError);
  EXPECT_EQ(matcher.match("(é())x"), 5);
  EXPECT_EQ(matcher.match("("), std::nullopt);
  EXPECT_EQ(Matcher("peg:.+", {.bytes = true}).match("é\xFF"), 3);
  EXPECT_EQ(Matcher("peg:'a'", {.mode = Mode::full}).match("ab"), std::nullopt);
}

TEST(Library, MutatesAlongTheTreeAndJudges) {
  lpeg_verify::Mutator mutator("peg:L <- '[' (V (',' V)*)? ']'  V <- L / [0-9]+");
  std::size_t accepted = 0;
  std::size_t longest = 0;
  std::string input = "\xFF no list";
  for (unsigned seed = 0; seed < 500; ++seed) {
    input = mutator.mutate(input, 40, seed);
    accepted += mutator.accepts(input) == true ? 1U : 0U;
    longest = std::max(longest, input.size());
  }
  EXPECT_GT(accepted, 250U);
  EXPECT_LT(accepted, 450U);
  EXPECT_THAT(longest, ::testing::AllOf(::testing::Gt(30U), ::testing::Le(40U)));
  EXPECT_EQ(mutator.accepts("\xFF"), std::nullopt);
  mutator.check("[1]", true);
  EXPECT_DEATH(mutator.check("[1,]", true), "wrongly accepts \"\\[1,]\"");
}

}  // namespace
}  // namespace lpeg_verify
