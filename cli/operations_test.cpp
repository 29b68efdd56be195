// The commands on rules with pest's stack, SOI or a semantic predicate.
#include "testing/test.h"

namespace lpeg::testing {
namespace {

constexpr const char* kFences = R"(fenced = @{ PUSH("#"+) ~ " " ~ (!PEEK ~ ANY)* ~ POP }
close = { POP }
twice = { PUSH("a") ~ ("b" | "bc") ~ POP })";

TEST(Stack, IsRunByMatchAndExamples) {
  const Sandbox box;
  box.write("g.pest", kFences);
  EXPECT_THAT(box.tool({"match", "g.pest:fenced"}, "## a#b##c").out, HasSubstr("consumed 8"));
  EXPECT_EQ(box.tool({"match", "g.pest:fenced"}, "## a#").code, 1);
  EXPECT_EQ(box.tool({"match", "--engine", "machine", "g.pest:fenced"}, "# #").code, 2);
  EXPECT_THAT(box.tool({"examples", "g.pest:fenced"}).out, HasSubstr("consumes 3   \"# #\""));
}

TEST(Stack, APanicIsNoResult) {
  const Sandbox box;
  box.write("g.pest", kFences);
  const auto run = box.tool({"match", "g.pest:close"}, "a");
  EXPECT_EQ(run.code, 2);
  EXPECT_THAT(run.err, HasSubstr("g.pest:2:11: error: pest panics"));
  EXPECT_THAT(box.tool({"equiv", "g.pest:close", "re:a"}).out,
              StartsWith("unknown: g.pest:2:11: "));
}

TEST(Stack, LintLooksIntoItsRules) {
  const Sandbox box;
  box.write("g.pest", kFences);
  EXPECT_THAT(box.tool({"lint", "g.pest"}).out,
              HasSubstr("g.pest:3:30: warning: this alternative can never be chosen"));
}

TEST(Stack, WhatIsPushedCounts) {
  const Sandbox box;
  box.write("g.pest", R"(a = { PUSH("a") ~ "b" ~ POP } b = { "a" ~ PUSH("b") ~ POP }
                         c = { PUSH("a" | "a") ~ "b" ~ POP })");
  EXPECT_EQ(box.tool({"equiv", "g.pest:a", "g.pest:b"}).code, 1);
  EXPECT_EQ(box.tool({"equiv", "g.pest:a", "g.pest:c"}).code, 0);
}

TEST(Predicates, AVerdictThatNeedsPurityNeedsTheFlag) {
  const Sandbox box;
  const auto grammar = [](const std::string& opening) {
    return "s = '" + opening + "' a:w '>' b:w &{ return a === b; } ';'\nw = $[a-z]+";
  };
  box.write("old.peggy", grammar("<"));
  box.write("new.peggy", grammar("("));
  const auto plain = box.tool({"diff", "old.peggy", "new.peggy"});
  EXPECT_EQ(plain.code, 3);
  EXPECT_THAT(plain.out, HasSubstr("--assume-pure would make 1 different"));
  EXPECT_THAT(box.tool({"equiv", "--json", "old.peggy", "new.peggy"}).out,
              HasSubstr(R"("if_pure":"different")"));
  const auto pure = box.tool({"equiv", "--json", "--assume-pure", "old.peggy", "new.peggy"});
  EXPECT_EQ(pure.code, 1);
  EXPECT_THAT(pure.out, HasSubstr(R"(.peggy:1:21 returns true"])"));
}

TEST(Predicates, SeeTheValueOfALabelAndNotOnlyItsText) {
  const Sandbox box;
  box.write("g.peggy",
            "text = x:$[0-9]+ &{ return x === '1'; }\n"
            "list = x:[0-9]+ &{ return x === '1'; }\n"
            "same = x:$([0-4] / [5-9])+ &{ return x === '1'; }");
  EXPECT_EQ(box.tool({"equiv", "g.peggy:text", "g.peggy:list"}).code, 3);
  EXPECT_THAT(box.tool({"equiv", "--assume-pure", "g.peggy:text", "g.peggy:list"}).out,
              HasSubstr("the same text gives x the same value in both versions"));
  EXPECT_EQ(box.tool({"equiv", "g.peggy:text", "g.peggy:same"}).code, 0);
}

// On each pair, the engine tells the two apart for some code.
TEST(Predicates, NoticeWhatElseCodeCanTell) {
  const Sandbox box;
  const auto code_of = [&](const std::string& extension, const std::string& left,
                           const std::string& right) {
    return box
        .tool({"equiv", box.write("a." + extension, left), box.write("b." + extension, right)})
        .code;
  };
  for (const auto& [left, right] : std::vector<std::pair<std::string, std::string>>{
           {"x:'a' 'b' { seen = x; }", "(x:'a' 'b') { seen = x; }"},
           {"x:'a' &{ return x; } 'b'", "(x:'a' &{ return x; }) 'b'"},
           {"@x:'a' &{ return x; } 'b'", "(@x:'a' &{ return x; }) 'b'"},
           {"'a'|.., ','|", "('a' (',' 'a')*)|0..1|"},
           {"('a' { n++; })|3..2| / 'a'", "'a'|3..2| / 'a'"},
           {"'a' { peg$currPos += 1; }", "'a'"},
           {"(&{ ++peg$currPos; return true; })?", "'b'?"}}) {
    const std::string start = "S = y:A &{ return f(y); }\nA = ";
    EXPECT_EQ(code_of("peggy", start + left, start + right), 3) << left;
  }
  const std::string calling = "W = &{ return peg$parseK() !== peg$FAILED; } .\nK = ";
  EXPECT_EQ(code_of("peggy", calling + "'a'", calling + "'b'"), 3);
  const std::string reading = "S = &{ return peg$currPos === 0; } ";
  EXPECT_EQ(code_of("peggy", reading + "[ab]", reading + "('a' / 'b')"), 0);

  box.write("lib.peggy", "{ const ok = false; }\nW = &{ return ok; } 'a'");
  const std::string header = "import { W } from './lib.js'\n{ const ok = true; }\n";
  EXPECT_EQ(code_of("peggy", header + "S = W", header + "S = X\nX = &{ return ok; } 'a'"), 3);

  const std::string rest =
      " { st = x; } &{ FLUSH } &{ st }\nA = 'a' { $$ = 1; }\nB = 'b' { $$ = 0; }";
  EXPECT_EQ(code_of("leg", "S = x:A y:B" + rest, "S = y:A x:B" + rest), 3);
}

TEST(Predicates, LintLetsEachTurnHaveItsOwnAnswer) {
  const Sandbox box;
  box.write("g.peggy", "S = &('ab' !.) (&{ return n++ === 1; } 'a' / 'b' / '')|2, ''| 'b'");
  const auto run = box.tool({"lint", "g.peggy"});
  EXPECT_EQ(run.code, 0) << run.out;
}

TEST(Stack, IsNotModelledWhereOlderReleasesLeaveAnEntryBehind) {
  const Sandbox box;
  box.write("g.pest", R"(nested = { (PUSH("a")? ~ "b" | "a") ~ PEEK[..] }
                         flat = { (PUSH("a") ~ "b" | "b" | "a") ~ PEEK[..] }
                         called = { (push? ~ "b" | "a") ~ PEEK[..] }  push = { PUSH("a") }
                         even = { ((PUSH("a") ~ POP)? ~ "b" | "a") ~ PEEK[..] })");
  const auto run = [&](const std::string& rule) {
    return box.tool({"match", "--dialect", "pest@2.8", "g.pest:" + rule}, "a");
  };
  EXPECT_THAT(run("nested").err, HasSubstr("not modelled before pest 2.9"));
  EXPECT_THAT(run("called").err, HasSubstr("not modelled before pest 2.9"));
  EXPECT_EQ(run("flat").code, 0);
  EXPECT_EQ(run("even").code, 0);
  EXPECT_EQ(box.tool({"match", "g.pest:nested"}, "a").code, 0);
}

TEST(Predicates, RunningOneTwiceIsTheSameOnlyIfItIsPure) {
  const Sandbox box;
  box.write("g.peggy", "once = p ('a' / 'b')\ntwice = p 'a' / p 'b'\np = &{ return n++ < 1; }");
  EXPECT_EQ(box.tool({"equiv", "g.peggy:once", "g.peggy:twice"}).code, 3);
  const auto pure = box.tool({"equiv", "--assume-pure", "g.peggy:once", "g.peggy:twice"});
  EXPECT_EQ(pure.code, 0);
  EXPECT_THAT(pure.out, HasSubstr("the code at g.peggy:3:5 is pure"));
  EXPECT_EQ(box.tool({"match", "g.peggy:once"}, "a").code, 2);
}

}  // namespace
}  // namespace lpeg::testing
