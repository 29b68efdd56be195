#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(Recursion, ProvesEachKindOfRefactoring) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"S <- '(' T* ')' T <- S / [a-z]", "S <- '(' T* ')' T <- S / [a-z]"},
      {"S <- '(' T* ')' T <- S / [a-z]", "List <- '(' Item* ')' Item <- List / [a-z]"},
      {"S <- A B A <- '(' A? ')' B <- '[' B? ']'", "S <- B A B <- '(' B? ')' A <- '[' A? ']'"},
      {"S <- '(' S ')' / [0-9] [0-9]*", "S <- '(' S ')' / N N <- [0-9] N?"},
      {"S <- 'a' 'b'* S 'c' / 'x'", "S <- ('ab' 'b'* / 'a') S 'c' / 'x'"},
      {"E <- T '+' T / T T <- '(' E ')' / 'n'",
       "E <- ('(' E ')' / 'n') '+' T / T T <- '(' E ')' / 'n'"},
      {"S <- '(' S ')' / 'a'", "S <- P / 'a' P <- '(' S ')'"},
      {"S <- '(' S ')' / 'a'", "S <- '(' ('(' S ')' / 'a') ')' / 'a'"},
      {"E <- T '+' E / T '-' E / T T <- '(' E ')' / 'n'",
       "E <- T ([+\\-] E)? T <- '(' E ')' / 'n'"},
      {"V <- A / O / 'n' A <- '[' V ']' O <- '{' V '}'",
       "V <- 'n' / O / A A <- '[' V ']' O <- '{' V '}'"},
      {"V <- A / B / 'n' A <- 'ka' V ';' B <- 'kb' V ';'",
       "V <- B / A / 'n' A <- 'ka' V ';' B <- 'kb' V ';'"},
      {"L <- I L / '' I <- '(' L ')' / 'a'", "L <- I* I <- '(' L ')' / 'a'"},
      {"A <- '(' A? ')'", "S <- A A <- '(' A? ')'"},
      {"S <- A A <- '(' A? ')'", "A <- '(' A? ')'"},
      {"S <- 'a' S 'b' / !'x'", "S <- 'a' S 'b' / !'x' !'xx'"},
  };
  const Sandbox box;
  for (const auto& [left, right] : cases) {
    const Verdict verdict = verdict_on("peg:" + left, "peg:" + right, {.keep_smtlib = true});
    ASSERT_EQ(name_of(verdict), "equivalent") << right;
    box.write("p.smt2", std::get<Equivalent>(verdict).smtlib);
    EXPECT_EQ(box.shell("(z3 p.smt2; cvc5 p.smt2) 2>&1 | sort -u").out, "unsat\n") << right;
    EXPECT_EQ(name_of(verdict_on("peg:" + right, "peg:" + left)), "equivalent") << left;
  }
}

TEST(Recursion, ProvesInAWeakerModeWhatFailsInConsumeMode) {
  const std::string nested = " P <- '(' P? ')'";
  EXPECT_EQ(name_of(verdict_on("peg:S <- P 'a'?" + nested, "peg:S <- P" + nested,
                               {.mode = Mode::prefix})),
            "equivalent");
  EXPECT_EQ(name_of(verdict_on("peg:S <- P 'a'?" + nested, "peg:S <- P" + nested)), "different");
}

TEST(Recursion, RefutesWithAShortestWitness) {
  const auto different =
      std::get<Different>(verdict_on("peg:P <- '(' P? ')'", "re:\\((\\((\\(\\))?\\))?\\)"));
  EXPECT_EQ(encode(different.witness), "(((())))");
  EXPECT_TRUE(different.shortest);
}

TEST(Recursion, OtherwiseGivesTheLengthSearched) {
  const Verdict verdict =
      verdict_on("peg:P <- '(' P? ')'", "re:\\((\\((\\(\\))?\\))?\\)", {.bound = 7});
  EXPECT_EQ(std::get<Unknown>(verdict).bound, 7U);
}

TEST(Recursion, AnUnsupportedRuleIsEquivalentOnlyIfNothingItDependsOnChanged) {
  const Sandbox box;
  const auto verdict = [&](const std::string& extension, const std::string& left,
                           const std::string& right) {
    return name_of(
        verdict_on(box.write("a." + extension, left), box.write("b." + extension, right)));
  };
  const std::string peggy =
      "{ let k = 1; } s = n:t &{ return n > k; } t = [0-9] { return 1; } u = 'a'";
  const auto edited = [&](const std::string& from, const std::string& to) {
    return std::string(peggy).replace(peggy.find(from), from.size(), to);
  };
  EXPECT_EQ(verdict("pegjs", peggy, edited("u = 'a'", "/* c */ u = 'b'")), "equivalent");
  for (const auto& [from, to] : std::map<std::string, std::string>{
           {"k = 1", "k = 2"}, {"n > k", "n < k"}, {"return 1", "return 2"}}) {
    EXPECT_EQ(verdict("pegjs", peggy, edited(from, to)), "unknown") << to;
  }
  const std::string pest = "s = { PUSH(t) ~ POP } ";
  EXPECT_EQ(verdict("pest", pest + "t = { 'a'..'b' }", pest + R"(t = { "b" | "a" })"),
            "equivalent");
  EXPECT_EQ(verdict("pest", pest + "t = { 'a'..'b' }", pest + R"(t = { "a" })"), "different");
  EXPECT_EQ(verdict("pest", pest + "t = { ANY }", pest + R"(t = { ANY } WHITESPACE = { " " })"),
            "different");

  const std::string captures = "S <- T $n  T <- $n<'a'> 'b'";
  EXPECT_EQ(verdict("peg", captures, captures), "equivalent");
  EXPECT_EQ(verdict("peg", captures, "S <- T $n  T <- 'a' $n<'b'>"), "unknown");
  const std::string word = "S <- 'a' 'b'  %word <- '(' %word ')' / ";
  EXPECT_EQ(verdict("peg", word + "[ab]", word + "[ab]"), "equivalent");
  EXPECT_EQ(verdict("peg", word + "[ab]", word + "'x'"), "unknown");
  const std::string imports = "import t from './other.js'; s = t 'a'";
  EXPECT_EQ(verdict("peggy", imports, imports), "unknown");
}

TEST(Recursion, ASurrogatePairIsOneSymbolInWitnessesAndBounds) {
  const Sandbox box;
  const auto against_plain = [&](const std::string& more, std::size_t bound) {
    const std::string plain = "S = '(' S ')' / 'x'";
    return verdict_on(box.write("a.peggy", plain + more), box.write("b.peggy", plain),
                      {.bound = bound});
  };
  EXPECT_EQ(std::get<Different>(against_plain("/ 'ab' / '😀'", 4)).witness, to_utf16(U"😀"));
  EXPECT_EQ(std::get<Different>(against_plain("/ '😀😀'", 2)).witness, to_utf16(U"😀😀"));
  EXPECT_EQ(std::get<Unknown>(against_plain("/ '😀😀'", 1)).bound, 1U);
}

TEST(Recursion, TheSearchEndsWhereAProvedRuleIsNullableOnlyInShape) {
  const Verdict verdict =
      verdict_on("peg:S <- '(' S ')' / X* 'zzz'  X <- 'a'",
                 "peg:S <- '(' S ')' / X? 'zzz'  X <- 'a' / &'bc' !('b' [c-d])", {.bound = 4});
  EXPECT_EQ(std::get<Unknown>(verdict).bound, 4U);
}

}  // namespace
}  // namespace lpeg::testing
