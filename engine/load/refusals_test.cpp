// What each release refuses. reports/readers holds the same code to the engines themselves.
#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

struct Case {
  const char* dialect;
  const char* text;
  const char* cause;  // A part of it, or "" if the engine takes the file.
};

void expect_refusals(const std::vector<Case>& cases) {
  for (const auto& [dialect, text, cause] : cases) {
    SCOPED_TRACE(fmt::format("{}: {}", dialect, text));
    Budget budget;
    std::vector<std::string> causes;
    for (const Refusal& refusal :
         read_document("g", text, {.dialect = DialectChoice::parse(dialect)}, budget)->refusals())
      causes.push_back(refusal.cause);
    if (*cause == '\0') {
      EXPECT_THAT(causes, IsEmpty());
    } else {
      EXPECT_THAT(causes, ElementsAre(HasSubstr(cause)));
    }
  }
}

TEST(Refusals, OfPestDependOnItsRelease) {
  expect_refusals({
      {"pest", R"(s = { "a"{0} })", "0 times"},
      {"pest", R"(s = { "a"{0,} })", ""},
      {"pest", R"(PUSHED = { "a" })", "begins with PUSH"},
      {"pest", R"(self = { "a" })", "keyword of Rust"},
      {"pest@2.5.1", R"(type = { "a" })", "keyword of Rust"},
      {"pest@2.5.2", R"(type = { "a" })", ""},
      {"pest@2.5", R"(s = { "a"{,2} | "b" })", ""},
      {"pest@2.7", R"(s = { "a"{,2} | "b" })", "cannot fail"},
      {"pest", R"(s = { (| "a") })", "follow a bracket"},
      {"pest@2.1", R"(s = { | "a" })", "leading |"},
      {"pest@2.5.3", "s = { \"a\" /// b\n }", ""},
      {"pest", "s = { \"a\" /// b\n }", "inside a rule"},
      {"pest", "//! a\n/// b\ns = { \"a\" }\n/// c", ""},
      {"pest", "s = { \"a\" }\n//! b", "before all rules"},
      {"pest", "s =\u00A0{ \"a\" }", "U+00A0"},
      {"pest", R"(s = { "\u{A}" })", "two digits"},
      {"pest", "s = { #t = ANY }", ""},
      {"pest+extras", "s = { #t = ANY* }", "built-in"},
      {"pest+extras", R"(s = { #t = ("" | "a") })", ""},
      {"pest", R"(s = { (!"" ~ EOI)* })", "may consume nothing"},
      {"pest", R"(s = { ^""* })", "may consume nothing"},
      {"pest", R"(s = { ^ ""* })", ""},
      {"pest", R"(COMMENT = { "a"? })", "COMMENT"},
      {"pest@2.9.2", "s = { s{2} }", ""},
      {"pest@2.9.3", "s = { s{2} }", "left-recursive"},
      {"pest@2.9.3", R"(s = { PUSH("") ~ PEEK* })", ""},
      {"pest@2.9.4", R"(s = { PUSH("") ~ PEEK* })", "may consume nothing"},
      {"pest", R"(s = { PUSH("a"?) ~ PEEK* })", ""},
      {"pest@2.5.1", "s = { HAN }", "undefined"},
      {"pest", "s = { HAN ~ EMOJI ~ BIDI_MIRRORED }", "'BIDI_MIRRORED' is undefined"},
  });
}

TEST(Refusals, OfPeggyDependOnItsRelease) {
  expect_refusals({
      {"peggy", "S = a:'x' ('y' a:'z')", "already in use"},
      {"peggy", "S = a:(a:'x') / (a:'y') a:'z'", ""},
      {"peggy", "S = class:'x'", "reserved"},
      {"pegjs@0.10", "S = let:'x'", ""},
      {"pegjs@0.10", "S = let:'x' ('y' {})", "reserved"},
      {"peggy", "S = ('x' @'y') {}", "has an action"},
      {"peggy", "S = a:('x' @'y') {}", ""},
      {"peggy", "S = @(&{ return 1; })", "no value"},
      {"peggy@4.0", "S = @a: 'x'", "white space"},
      {"peggy@4.2", "S = @a: 'x'", ""},
      {"peggy", "S = 'x'|0|", "0 times"},
      {"peggy", "S = [\\P{/}]", ""},
      {"peggy", "S = 'x' T = 'y'", "on the line"},
      {"peggy", "S = 'x' /*\n*/\nT = 'y'", "several lines"},
      {"peggy", "{{}}\n{}\nS = 'x'", ""},
      {"peggy", "{}\n{}\nS = 'x'", "one too many"},
      {"peggy", "S = T.T\nT = 'x'", "for a module"},
      {"peggy@3", "S = T.T\nT = 'x'", ""},
      {"peggy", "import {S} from 'a'\nS = 'x'", "already imported"},
      {"peggy", "import * as a from 'a'\nimport * as a from 'b'\nS = 'x'", "imported twice"},
      {"peggy", "import * as S from 'a'\nS = S.T", ""},
      {"peggy", "import T from 'a'\nS = T*", "may consume nothing"},
      {"peggy", "S = (!'')*", "may consume nothing"},
      {"peggy", "S = 'x'|1, T|", "undefined"},
      {"peggy", "S = '\\p'", "escape"},
  });
}

TEST(Refusals, OfTheNotationsThatFollowFord) {
  expect_refusals({
      {"peg-leg", "S <- 'x' { if (a) { b(); } }", "first closing brace"},
      {"peg-leg", "S <- !!'x'", "directly on another"},
      {"peg-leg", "S <- !(!('x'+)?) / S", ""},
      {"peg-leg", "S <- '\\x41'", "escape"},
      {"leg", "S = 'x' |", "empty"},
      {"cpp-peglib", "S\u2190'x'", "part of this name"},
      {"cpp-peglib", "S <- T('x')\nT <- 'y'", "for a macro"},
      {"cpp-peglib", "S <- []", "empty"},
      {"cpp-peglib", "S <- ~ T\nT <- 'y'", "white space"},
      {"cpp-peglib", "S <- 'x'\nM(a) <- a M", "number of arguments"},
      {"cpp-peglib", "S <- A (O A)* { precedence L + R }\nA <- 'a'\nO <- '+'", "levels"},
      {"cpp-peglib", "~S <- 'x'", "first rule"},
      {"cpp-peglib", "S <- $a $b<'x'> $b", "no capture"},
      {"cpp-peglib", "S <- 'x' { no_ast_opt; no_ast_opt }", "already has"},
      {"cpp-peglib", "S <- 'x' ('+' 'x')* { precedence L + }", "shape"},
      {"cpp-peglib", "S <- 'x'\nM(a) <- a T", "undefined"},
      {"cpp-peglib", "S <- 'x'\nU <- ''*", ""},
      {"cpp-peglib@1.9", "S <- 'x'\nU <- U", "left-recursive"},
      {"cpp-peglib", "S <- 'x'\nU <- U", ""},
      {"peg", "S <- 'x'\nU <- U", "left recursion"},
  });
}

TEST_F(Dialects, AFileThatOnlyPegjsTakesIsForThatUnlessTheProjectHasPeggy) {
  const std::string text = "S = $x:'a'";
  EXPECT_EQ(read("pegjs", text).grammar().traits().engine_name, "PEG.js 0.10.0");
  box.write("package-lock.json", R"({"packages": {"": {"dependencies": {"peggy": "5"}},
                                     "node_modules/peggy": {"version": "5.1.1"}}})");
  EXPECT_THAT(box.tool({"lint", file("pegjs", text)}).out, HasSubstr("Peggy 5.1.1 refuses"));
}

TEST_F(Dialects, AProjectThatHasOnlyPegjsCannotUseWhatPeggyAdds) {
  box.write("package-lock.json", R"({"packages": {"": {"dependencies": {"pegjs": "0.10"}},
                                     "node_modules/pegjs": {"version": "0.10.0"}}})");
  const auto run = box.tool({"diff", file("pegjs", "S = 'a'"), file("pegjs", "S = @'a'")});
  EXPECT_EQ(run.code, 2);
  EXPECT_THAT(run.err, HasSubstr("needs Peggy 1.1"));
}

}  // namespace
}  // namespace lpeg::testing
