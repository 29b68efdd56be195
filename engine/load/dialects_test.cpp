#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Dialects : public ::testing::Test {
 protected:
  /// The operand for `text`, saved under `extension`.
  std::string file(const std::string& extension, const std::string& text) {
    return box.write(fmt::format("g{}.{}", ++count, extension), text);
  }

  void expect_means(const std::string& extension, const std::string& text,
                    const std::string& ford) {
    const Verdict verdict = verdict_on(file(extension, text), "peg:" + ford);
    const auto* different = std::get_if<Different>(&verdict);
    EXPECT_EQ(name_of(verdict), "equivalent")
        << text << (different ? " on " + quote(different->witness) : "");
  }

  void expect_unsupported(const std::string& extension, const std::string& text,
                          const std::string& construct) {
    const Operand operand = load(file(extension, text));
    EXPECT_EQ(operand.rule_class(), RuleClass::unsupported) << text;
    EXPECT_THAT(operand.owner->reason(operand.rule).text, HasSubstr(construct));
  }

  Sandbox box;
  int count = 0;
};

TEST_F(Dialects, Pest) {
  expect_means("pest", R"(s = { | #tag = "a" ~ t } t = _{ ^"b"{2} })", "'a' [bB] [bB]");
  expect_means("pest", R"(s = { "a"+ } WHITESPACE = { " " })", "'a' ' '* ('a' (' '* 'a')*)?");
  expect_means("pest", R"(s = @{ t ~ u } t = { "a" ~ "b" } u = !{ t } WHITESPACE = { " " })",
               "'aba' ' '* 'b'");
  expect_means("pest", R"(s = { LETTER ~ ASCII_DIGIT } LETTER = { "x" })", "'x' [0-9]");
  expect_means("pest", R"(s = { (t ~ "a")* } t = { SOI | "," })", "('a' (',a')*)?");
  EXPECT_THAT(refusal(file("pest", R"(s = { (SOI | ",")+ })")), HasSubstr("consume nothing"));
  EXPECT_THAT(refusal(file("pest", "s = { L }")), HasSubstr("rule 'L' is undefined"));
  EXPECT_THAT(refusal(file("pest", R"(s = { "a" "b" })")),
              HasSubstr(R"(1:11: error: expected "~")"));
}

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

TEST_F(Dialects, FordsNotationKeepsItsMeaningInAFile) {
  expect_means("peg", "S <- A(B / A)* A <- 'a' B <- 'b'", "'a' [ab]*");
  expect_means("peg", "S <- 'a'i i <- 'b'", "'ab'");
  EXPECT_THAT(refusal(file("peg", R"(S <- '\u00e9a')")), HasSubstr("--dialect cpp-peglib"));
  EXPECT_THAT(refusal(file("peg", R"(S <- 'd\u00e9cade')")), HasSubstr("--dialect cpp-peglib"));
  EXPECT_THAT(refusal(file("peg", "S <- S 'a' / 'a'")), HasSubstr("error: left recursion"));
}

TEST_F(Dialects, PegLeg) {
  expect_means("peg", "S <- 'x' < 'a' / 'b' > 'y' { f(); }", "'xa' / 'by'");
  expect_means("peg", "S <- 'a' { puts(\"}\"); } 'b'", "'ab'");
  expect_means("leg",
               "%{ int x; %}\ns = v:a-b - | 'c' ~{ e(); } ; a-b = 'a' @{ } - = ' '*\n%%\nint main",
               "'a' ' '* / 'c'");
  expect_means("peg", "S <- < 'a' / 'b' > 'y' { message(yytext); }", "'a' / 'by'");
  expect_means("leg", R"(s = [-+] [+\-] [a-c-])", "[-+] [-+] [-a-c]");
  for (const char* open_range :
       {"s = [+-]? [0-9]", "s = [^-] [a]", "s = [^--/-] [a]", "s = [^-+--] [a]"})
    EXPECT_THAT(refusal(file("leg", open_range)), HasSubstr("the end of a range"));
}

TEST_F(Dialects, PegLegIsReadAsItsEngineReadsIt) {
  expect_means("peg", "S <- 'a' { puts(\"{\"); } 'b' # }", "'ab'");
  expect_means("peg", "S <- 'a' { if (x) { f(); } } 'b'", "'ab'");
  expect_means("leg", "s = a-b_c  a_b-c = 'a'", "'a'");
  EXPECT_THAT(refusal(file("leg", "s = - 'x'  - = 'a'  _ = 'b'")),
              HasSubstr("'-' is already defined"));
  EXPECT_THAT(refusal(file("leg", "s = 'a' {2}")),
              HasSubstr("1:9: error: peg and leg have no counts"));
  EXPECT_THAT(refusal(file("leg", R"(s = '\477')")), HasSubstr("no octal escape above"));
  const std::string late_start = file("leg", "a = 'a'  start = a 'b'");
  EXPECT_THAT(box.tool({"match", late_start}).err, HasSubstr("such as 'start'"));
  EXPECT_THAT(box.tool({"diff", late_start, file("leg", "a = 'a'  start = a 'c'")}).out,
              HasSubstr("shows at the start rule start"));
}

TEST_F(Dialects, Peggy) {
  expect_means("pegjs", "s 'name' = a:$'a'+ @t { return '}'; } t = 'b'|2.., ','|",
               "'a'+ 'b' ',b'+");
  expect_means("pegjs", "s = 'a' { return /[\"']/; } / 'k'i", R"([akK\u212A])");
  expect_means("pegjs", "s = [^]u", ".");
  expect_means("pegjs", "s = . [^]u", R"([\x00-\uFFFF] .)");
  expect_means("pegjs", "s = . [^b]u", R"([\x00-\uFFFF] [^b] / [\u{10000}-\u{10FFFF}])");
  expect_means("pegjs", "s = [^\"]*", "[^\"]*");
  expect_means("pegjs", "s = 'a'|1..2, 'b'|2||", "'a' 'bba'?");
  expect_means("pegjs", "s = 'a' // c\u2028 'b'", "'ab'");
  EXPECT_THAT(refusal(file("pegjs", "s = [a\\\n-c]")), HasSubstr("on the next line"));
  EXPECT_THAT(refusal(file("pegjs", "s = [^\\\n]")), HasSubstr("only a line continuation"));
}

TEST_F(Dialects, CaselessLiteralsThatPeggyMergesFoldAsAClass) {
  expect_means("pegjs", "s = 'k'i / 'm'i", "[kKmM]");
  expect_means("pegjs", "s = 'µ'i / 'm'i", "[µμΜmM]");
  expect_means("pegjs", "s = x:'k'i / 'm'i", R"([kKmM\u212A])");
}

TEST_F(Dialects, ALoneCarriageReturnInALiteralIsData) {
  expect_means("pest", "s = { \"a\rb\" } // c\r ~ d\n", R"('a\rb')");
  expect_means("regex", "a\rb\r\n", R"('a\rb')");
}

TEST_F(Dialects, AWitnessAgainstPeggyIsValidTextInWholeSymbols) {
  box.write("dot.pegjs", "s = .");
  EXPECT_EQ(
      box.tool({"equiv", "--json", "dot.pegjs", "peg:."}).out,
      R"({"schema":1,"mode":"consume","verdict":"different","witness":"\ud83d\ude00","left":0.5,"right":1})"
      "\n");
  // One symbol of two units is shorter than two symbols.
  const auto different = std::get<Different>(verdict_on(file("pegjs", "s = . ."), "peg:!''"));
  EXPECT_EQ(from_utf16(different.witness).size(), 1U);
  EXPECT_THAT(box.tool({"diff", file("pegjs", "s = . 'b'"), box.write("new.pegjs", "s = . .")}).out,
              HasSubstr("tells them apart is \"\U0001F600\""));
  EXPECT_EQ(box.tool({"compile", "--emit", "regex", "dot.pegjs"}).out, "[\\x00-\\x{FFFF}]\n");
  EXPECT_THAT(box.tool({"compile", "--emit", "regex", "--mode", "consume", "dot.pegjs"}).err,
              HasSubstr("inside a surrogate pair"));
}

TEST_F(Dialects, WhatHasNoPureMeaningIsUnsupported) {
  expect_unsupported("pegjs", "s = t t = 'a' &{ return true; }", "in 't': a semantic predicate");
  expect_unsupported("pegjs", "s = n:'1' 'a'|n|", "count is computed");
  expect_unsupported("pegjs", "import t, * as lib from './x.js'; s = t / lib.u", "another file");
  expect_unsupported("pegjs", "s = 'ς'i", "caseless");
  expect_unsupported("pest", "s = { PUSH(\"a\") ~ PEEK[1..] }", "stack");
  expect_unsupported("pest", "s = { \"a\"? ~ SOI }", "SOI");
  expect_unsupported("pest", R"(s = { (!SOI ~ "a"){,2} } WHITESPACE = { " " })", "SOI");
  expect_unsupported("peg", "S <- $n< 'a' > $n", "back-reference");
  expect_unsupported("peg", "S <- 'a' ↑ 'b' / 'c'", "cut");
  expect_unsupported("peg", "S <- 'a'^l l <- ''", "recovery");
  expect_unsupported("peg", "S <- &{ x } 'a'", "semantic predicate");
  expect_unsupported("peg", "S ← S 'a' / 'a'", "left recursion");

  const std::string path = file("pest", "s = { POP } t = { \"a\" }");
  EXPECT_EQ(name_of(verdict_on(path + ":t", "re:a")), "equivalent");
  EXPECT_THAT(std::get<Unknown>(verdict_on(path, "re:a")).reason, HasSubstr(".pest:1:7"));
}

TEST_F(Dialects, OthersAreRefusedByName) {
  EXPECT_THAT(refusal(file("peg", "# c\npackage main\ntype P Peg {}\nS <- \"x\"")),
              HasSubstr("2:1: error: this is a grammar for pointlander"));
  EXPECT_THAT(refusal(file("peg", "{\npackage main\n}\nS <- 'x'")), HasSubstr("pigeon"));
  EXPECT_THAT(refusal(file("peg", "%prefix \"p\"\nS <- 'x'")), HasSubstr("PackCC"));
  EXPECT_THAT(refusal(file("peg", "start: 'x'")), HasSubstr("pegen"));
}

TEST_F(Dialects, FilesAsPeopleSaveThemMeanTheSame) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"peg", "# café\nS <- 'a'\n\tT\nT\u00A0<- 'b'"},
      {"pest", "// café\ns = { \"a\" ~\n\tt }\nt\u00A0= { \"b\" }"},
      {"peggy", "// café\ns = 'a'\n\tt\nt\u00A0= 'b'"}};
  for (const auto& [extension, text] : files) {
    const std::string path = file(extension, text);
    for (const char* filter : {"cat", "sed 's/$/\\r/'", "iconv -f UTF-8 -t UTF-16",
                               "iconv -f UTF-8 -t UTF-16BE", "tr '\\n' '\\r'"}) {
      EXPECT_EQ(box.shell(fmt::format("{} <{} | lpeg-verify equiv --no-prove --dialect {} - re:ab",
                                      filter, path, extension))
                    .code,
                0)
          << filter;
    }
  }
}

TEST_F(Dialects, LargeGrammarsAreReadAndTooLargeOnesRefusedWithinAGibibyte) {
  std::string chain;
  for (int i = 0; i < 40'000; ++i)
    chain += fmt::format("r{} = {{ \"a\" ~ r{} ~ \"b\" }}\n", i, i + 1);
  std::string doubling = "S <- M0('a')\n";
  for (int i = 0; i < 40; ++i)
    doubling += fmt::format("M{0}(X) <- M{1}(X 'a') M{1}(X 'b')\n", i, i + 1);
  const std::vector<std::pair<std::string, std::string>> cases{
      {file("pest", chain + "r40000 = { \"\" }"), ""},
      {file("pegjs", "s = '" + std::string(400'000, 'a') + "'i"), ""},
      {file("peg", "S <- 'a'" + repeated(" / 'bc'", 60'000)), ""},
      {file("peg", "S <- '" + std::string(4'000'000, 'a') + "'"), "limit of 2000000 expressions"},
      {file("pest", "s = { \"a\"" + repeated("~HAN~LETTER", 300'000) + "}"),
       "limit of 1000000 expressions"},
      {file("peg", doubling + "M40(X) <- X"), "macros expand past the limit"},
      {file("peg", "S <- M('a') M(X) <- X M(X X)?"), "macros expand past the limit"},
      {file("pegjs", "s = " + std::string(100'000, '(')), "nested deeper"},
      {file("pest", "s = { \"a\"" + std::string(100'000, '?') + "}"), "nested deeper"},
      {file("pegjs", "s = 'a'|99999999|"), "repetition count"},
  };
  for (const auto& [path, message] : cases) {
    const auto run = box.shell("ulimit -v 1048576; lpeg-verify classify " + path + " >/dev/null");
    EXPECT_EQ(run.code, message.empty() ? 0 : 2) << run.err;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace lpeg::testing
