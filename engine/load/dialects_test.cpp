#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

TEST_F(Dialects, FordsNotationKeepsItsMeaningInAFile) {
  expect_means("peg", "S <- A(B / A)* A <- 'a' B <- 'b'", "'a' [ab]*");
  expect_means("peg", "S <- 'a'i i <- 'b'", "'ab'");
  EXPECT_THAT(refusal(file("peg", R"(S <- '\u00e9a')")), HasSubstr("--dialect cpp-peglib"));
  EXPECT_THAT(refusal(file("peg", R"(S <- 'd\u00e9cade')")), HasSubstr("--dialect cpp-peglib"));
  EXPECT_THAT(refusal(file("peg", "S <- S 'a' / 'a'")), HasSubstr("error: left recursion"));
}

TEST_F(Dialects, ALoneCarriageReturnInALiteralIsData) {
  expect_means("pest", "s = { \"a\rb\" } // c\r ~ d\n", R"('a\rb')");
  expect_means("regex", "a\rb\r\n", R"('a\rb')");
}

TEST_F(Dialects, WhatHasNoPureMeaningIsUnsupported) {
  expect_unsupported("pegjs", "s = t t = 'a' &{ return true; }", "in 't': a semantic predicate");
  expect_unsupported("pegjs", "s = n:'1' 'a'|n|", "count is computed");
  expect_unsupported("pegjs", "import t, * as lib from './x.js'; s = t / lib.u", "was not found");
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

TEST_F(Dialects, APegFileIsRecognizedByItsContent) {
  const std::map<std::string, std::string> engines{
      {"S <- 'a'", "Ford's notation"},
      {"S <- < 'a' >", "cpp-peglib 1.17.0"},
      {"S <- < 'a' > { puts(yytext); }", "peg 0.1.18"},
      {"/* c */\n{ const n = 1; }\ns 'name' = x:'a' { return x; }", "Peggy 5.1.1"},
      {"s = [a]u? up\nup = ''", "Peggy 5.1.1"},
      {"s = [a]up\nup = ''", "PEG.js 0.10.0"},
      {"S <- count { count++ } &{ 1 }\ncount <- 'a'", "peg 0.1.18"},
      {"{ package = 1 }\ntype = 'a' { return new Peg {} }", "Peggy 5.1.1"},
      {"s = { \"a\" }", "pest 2.9.7"}};
  for (const auto& [text, engine] : engines)
    EXPECT_EQ(read("peg", text).grammar().traits().engine_name, engine) << text;
  EXPECT_THAT(refusal(file("peg", "s = 'a'\nt = 'b' )")), HasSubstr(":2:9: error"));
  EXPECT_THAT(box.tool({"match", file("peg", "S <- 'a' / ")}).err,
              HasSubstr("cpp-peglib 1.17.0 makes an empty alternative fail"));
}

TEST_F(Dialects, OthersAreNamedRightlyOrNotAtAll) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"# c\npackage main\ntype P Peg {}\nS <- \"x\"", "pointlander"},
      {"{\npackage main\n}\nS = 'x'", "pigeon"},
      {"%prefix \"p\"\nS <- 'x'", "PackCC"},
      {"@@grammar::Calc\nstart = 'x' $ ;", "TatSu"},
      {"@subheader ''\nstart: 'x'", "pegen"},
      {"// c\nSums {\n  Sum = Sum \"+\" digit -- plus\n}", "Ohm"},
      {"More <: Sums {\n  Sum += \"x\"\n}", "Ohm"},
      {"peg::parser! {\n grammar sums() for str {\n pub rule s() = \"x\"\n} }", "rust-peg"},
      {"pub rule s() -> u32 = \"x\" { 1 }", "rust-peg"},
      {"%% name = Sums\nroot = \"x\" | \"y\"", "kpeg"},
      {"Sum := left=Int '\\+' right=Int\nInt := '[0-9]+'\n", "tsPEG"},
      {"S <- {[a-z]+} (',' {[a-z]+})*", "LPeg"},
      {"S <- {| W* |}\nW <- [a-z]", "LPeg"},
      {"S <- { W } '.'\nW <- [a-z]", "LPeg"},
      {"S <- { [^;]* } { W '=' W }\nW <- [a-z]", "LPeg"},
      {"s = \"x\"{2}", ""},
      {"s = 'a' {',' 'a'} ;", ""},
      {"-- words\nS <- [a-z]+ -> word", ""},
      {"start: 'x'", ""},
      {"package sums;\nS = 'x' ;", ""},
      {"s = ~\"[a-z]+\"", ""},
      {"root = \"x\" | /y+/", ""}};
  for (const auto& [text, notation] : files) {
    const std::string message = refusal(file("peg", text));
    const std::string cause = message.substr(0, message.find('\n'));
    EXPECT_THAT(cause, HasSubstr(": error: ")) << text;
    for (const auto& [other_text, name] : files) {
      if (name.empty()) continue;
      EXPECT_EQ(cause.find(name, cause.find("error")) != std::string::npos, name == notation)
          << message;
    }
  }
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
      {file("peg", doubling + "M40(X) <- X"), ""},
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
