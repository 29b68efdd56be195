#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

TEST_F(Dialects, CppPeglib) {
  const std::string space = "\n%whitespace <- ' '*";
  expect_means("peg", "S <- 'a' [b] < 'c' T > T <- 'd'" + space, "' '* 'a' ' '* 'bcd' ' '*");
  expect_means("peg", "S <- 'a' T 'c' T <- 'b' 'b' { no_whitespace; ast_name: X }" + space,
               "' '* 'a' ' '* 'bb' ' '* 'c' ' '*");
  expect_means("peg", "S <- 'if' / '+'\n%word <- [a-z]+", "'if' ![a-z] / '+'");
  expect_means("peg", "S ← 'a' | 'abc' | 'ab'", "'abc' / 'ab' / 'a'");
  expect_means("peg", "S <- 'x' < 'a' / 'b' > ~T ~T <- 'k'i [^k]i", "'x' [ab] [kK] [^kK]");
  expect_means("peg", "S <- L(P('a'), ',') L(I, D) <- I (D I)* P(X) <- '(' X ')'", "'(a)' ',(a)'*");
  expect_means("peg", "S <- M('a') M(X) <- X M(X)?", "'a'+");
  expect_means("peg", R"(S <- [\u0020-\u10ffff] [\d[:upper:]] $n< 'a'{2} > { error_message "}" })",
               R"([ -\u{10FFFF}] [0-9A-Z] 'aa')");
}

std::string with_spaces(const std::string& rules) { return rules + "\n%whitespace <- ' '*"; }

TEST_F(Dialects, CppPeglibSkipsWhiteSpaceBeforeAnyStartRule) {
  const std::string path = file("peg", with_spaces("A <- 'a'\nB <- 'a'"));
  EXPECT_EQ(name_of(verdict_on(path + ":A", path + ":B")), "equivalent");
  EXPECT_EQ(reference(load(path + ":B"), U" a "), 3U);
}

TEST_F(Dialects, CppPeglibReadsSomeConstructsOtherwise) {
  const std::string peglib = "cpp-peglib";
  expect_departs(peglib, "S <- 'a' ('b' / )", "'a' 'b'?", "'ab'", "S <- 'a' ('b' / '')");
  expect_departs(peglib, R"(S <- '\x41B')", "'AB'", R"('\u041B')", R"(S <- '\x41\x42')");
  expect_departs("cpp-peglib@1.12", R"(S <- [\^] '\-')", "'^-'", R"('\0\0-')",
                 R"(S <- [\x5E] '-')");
  expect_departs(peglib, "S <- [A-z]i", "[A-z]", "[A-Za-z]", "S <- [A-Z]i / [[-`]");
  expect_departs(peglib, R"(S <- [\uD800-\uE000])", R"('\uE000')", R"([\0-\uE000])",
                 R"(S <- [\uE000])");
  expect_departs(peglib, with_spaces("S <- M('a')\nM(x) <- x 'b' { no_whitespace }"),
                 "' '* 'ab' ' '*", "' '* 'a' ' '* 'b' ' '*",
                 with_spaces("S <- M('a')\nM(x) <- < x 'b' >"));
}

TEST_F(Dialects, CppPeglibTakesShortcutsFrom110) {
  const std::string guard = "Id <- !Kw < [a-z] [a-z]* >\nKw <- 'if'i / 'do'i";
  const std::string no_keyword = "!([iI] [fF] / [dD] [oO]) [a-z]+";
  expect_departs("cpp-peglib", guard, no_keyword, "!(('if' / 'do') ![a-z]) [a-z]+",
                 "Id <- !(Kw ![a-z]) < [a-z] [a-z]* >\nKw <- 'if'i / 'do'i");
  expect_means("cpp-peglib@1.9", guard, no_keyword);

  const std::string filter = with_spaces("S <- [a] (< [0]* > [b] / [c])");
  const std::string unfiltered = "' '* 'a' ('0'* ' '* 'b' / 'c')";
  expect_departs("cpp-peglib", filter, unfiltered, "' '* 'a' (('0'+ ' '*)? 'b' / 'c')",
                 with_spaces("S <- [a] (< [0]+ >? [b] / [c])"));
  expect_means("cpp-peglib@1.9", filter, unfiltered);
  EXPECT_EQ(read("cpp-peglib@1.9", "S <- S 'a' / 'a'").rule_class(), RuleClass::ill_formed);
}

TEST_F(Dialects, CppPeglibPrecedenceTakesOnlyListedOperatorsAndNeedsAnOperand) {
  expect_means("peg", "E <- N (O N)* { precedence L + - }\nN <- [0]\nO <- < [-+*] >",
               "'0' ([-+] '0')* ![-+]");
  expect_means(
      "peg", "S <- E(N, O)\nE(a, o) <- a (o a)* { precedence L '<' }\nN <- [0]\nO <- < '<' '='? >",
      "'0' ('<' !'=' '0')* !('<' !'=')");
  expect_unsupported("peg",
                     with_spaces("E <- N (O N)* { precedence L + }\nN <- [0]\nO <- P\nP <- '+'"),
                     "precedence");
}

TEST_F(Dialects, ARuleOfCppPeglibIsUnchangedOnlyWithAllThatItsEngineLooksAt) {
  const std::vector<std::array<std::string, 3>> edits{
      {"S <- ↑ B / 'c'\n", "B <- 'b'", "B <- &'b' ."},
      {"S ← E 'x' / 'z'\nE ← E 'a' / B\n", "B ← 'b'?", "B ← (&'b' .)?"},
      {"S <- $a<[a-z]> $a\n", "", "%word <- [a-z]+"}};
  for (const auto& [kept, before, after] : edits) {
    const std::string old_file = file("peg", kept + before);
    EXPECT_EQ(name_of(verdict_on(old_file, file("peg", kept + before))), "equivalent") << kept;
    EXPECT_EQ(name_of(verdict_on(old_file, file("peg", kept + after))), "unknown") << kept;
  }
}

TEST_F(Dialects, CppPeglibTakesAnyNameAndMacrosThatGrow) {
  expect_means("peg", "S ← ∅ 'b'\n∅ ← 'a'", "'ab'");
  expect_means("peg", "S <- ∅ 'b'\n∅ <- 'a'", "'ab'");
  expect_means("peg", "S <- M('a') M(X) <- X M('b')?", "'a' 'b'*");
  const std::string growing = "S <- M('a')\nT <- 't'\nM(X) <- X M(X X)?";
  expect_unsupported("peg", growing, "argument grows");
  EXPECT_EQ(name_of(verdict_on(file("peg", growing) + ":T", "re:t")), "equivalent");
  expect_means("peg", "S <- M('a', 'b') M(x, x) <- x", "'a'");
  expect_unsupported("peg", "S <- L('a', ',') L(I, D) <- I(D I)*", "drops the group");
  expect_unsupported("peg", "S <- R [a-z ] R <- !('' 'b') %whitespace <- (R ' ')?", "empty token");
  expect_unsupported("peg", "S <- M('a') M(x) <- P(P(x)) P(y) <- '(' y ')'", "loses track");
}

}  // namespace
}  // namespace lpeg::testing
