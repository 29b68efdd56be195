// Parse trees through the tool: match --tree, --mode tree, and what diff says of them.
#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

/// The lines of `match --tree`, without the first and their common indent.
std::string printed_tree(const std::string& file, const std::string& grammar,
                         const std::string& input, const std::string& dialect = "") {
  const Sandbox box;
  std::vector<std::string> arguments{"match", "--tree", box.write(file, grammar)};
  if (!dialect.empty()) arguments.insert(arguments.end(), {"--dialect", dialect});
  const auto run = box.tool(arguments, input);
  if (run.code != 0) return run.err;
  std::string text;
  for (const std::string& line : lines_of(run.out.substr(run.out.find('\n') + 1)))
    text += line.substr(2) + '\n';
  return text;
}

Run on_versions(const std::string& extension, const std::string& before, const std::string& after,
                std::vector<std::string> arguments) {
  const Sandbox box;
  box.write("old." + extension, before);
  box.write("new." + extension, after);
  arguments.insert(arguments.end(), {"old." + extension, "new." + extension});
  return box.tool(arguments);
}

Json verdict_on_trees(const std::string& extension, const std::string& before,
                      const std::string& after, const std::string& flag = "--jobs=1") {
  return Json::parse(
      on_versions(extension, before, after, {"equiv", "--json", "--mode", "tree", flag}).out);
}

TEST(Trees, EverySampleIsDecidedByBothCommands) {
  const auto lines = lines_of(read_file(source_path("corpus/cases/trees.jsonl")));
  EXPECT_EQ(lines.size(), 8U);
  for (const std::string& line : lines) {
    const Json row = Json::parse(line);
    SCOPED_TRACE(row["name"].as_string());
    const auto run = [&](const std::vector<std::string>& arguments) {
      return on_versions(row["extension"].as_string(), row["old"].as_string(),
                         row["new"].as_string(), arguments);
    };
    const auto at_start = [&](const std::string& out) {
      const std::vector<Json> rules = Json::parse(out)["rules"].items();
      return *std::ranges::find_if(rules, [](const Json& rule) { return rule.has("start"); });
    };
    const auto plain = run({"diff", "--json"});
    EXPECT_EQ(at_start(plain.out)["verdict"].as_string(), "equivalent");
    for (const Json& verdict :
         {Json::parse(run({"equiv", "--json", "--mode", "tree"}).out),
          at_start(run({"diff", "--json", "--mode", "tree"}).out), at_start(plain.out)["tree"]}) {
      ASSERT_EQ(verdict["verdict"].as_string(), row["tree"].as_string());
      if (!row.has("example")) {
        EXPECT_TRUE(verdict["certificate_checked"].as_bool());
        continue;
      }
      EXPECT_EQ(verdict["witness"].as_string().size(), row["example"].as_string().size());
      EXPECT_FALSE(verdict.has("shortest"));
      EXPECT_NE(verdict["left_tree"].dump(), verdict["right_tree"].dump());
    }
  }
}

TEST(Trees, OfEachDialect) {
  EXPECT_EQ(printed_tree("g.pest", R"(s = { #t = a ~ q ~ &EOI ~ EOI } a = @{ b ~ c } b = { "b" }
                   c = ${ b } q = _{ b } COMMENT = { "#" })",
                         "bb#b", "pest+extras"),
            "s 0..4\n  #t = a 0..2\n    c 1..2\n      b 1..2 \"b\"\n  COMMENT 2..3 \"#\"\n"
            "  b 3..4 \"b\"\n  EOI 4..4 \"\"\n");
  EXPECT_EQ(
      printed_tree("g.peggy", "s = a:$.|2| b:('x'? !'y' @'z'*) c:(&. 'w'? .) d:'' { f(a, c, b) }",
                   "\U0001F600zv"),
      "{ f(a, c, b) } 0..3\n  a: \"\U0001F600\"\n  b: list\n    \"z\"\n  c: list\n"
      "    undefined\n    null\n    \"v\"\n");
  EXPECT_EQ(printed_tree("g.cpp-peglib", "S <- N ~N W  N <- < [0-9]+ > _  ~_ <- ' '*  W <- 'a' 'b'",
                         "1 2ab"),
            "S 0..5\n  N 0..2 \"1\"\n  W 3..5 \"ab\"\n");
  EXPECT_EQ(printed_tree("g.leg", "s = l:n '+' r:n { f(r); } n = < [0-9] > { g(yytext); }", "1+2"),
            "{ g(yytext); } \"1\"\n{ f(r); }\n  r: { g(yytext); } \"2\"\n");
  EXPECT_EQ(printed_tree("g.peg", "S <- &A A  A <- 'a'", "a"), "S 0..1\n  A 0..1 \"a\"\n");
}

TEST(Trees, WhatAnEngineDoesNotUndoIsRefused) {
  EXPECT_THAT(
      printed_tree("g.pest", R"(s = { a ~ (#t = "x" ~ "y")? } a = { "a" })", "ax", "pest+extras"),
      HasSubstr("g.pest:1:12: error: unsupported: the pair that gets a tag"));
  EXPECT_THAT(printed_tree("g.leg", "s = (< 'a' > 'b' | 'a') { g(yytext); }", "a"),
              HasSubstr("g.leg:1:25: error: unsupported: the text that this action gets"));
  EXPECT_THAT(printed_tree("g.regex", "a", "a"), HasSubstr("a regex has no parse tree"));
}

TEST(Trees, WhatCodeOnlyMayReadIsUnknown) {
  const std::string rules = " a = 'a' { $$ = 1; } b = 'b' { $$ = 2; }";
  for (const auto& [extension, before, after] : std::vector<std::array<std::string, 3>>{
           {"peggy", "s = type:'a' { return {type: 1}; }", "s = 'a' { return {type: 1}; }"},
           {"peggy", "s = a:'x' b:'y' { arguments[0] }", "s = b:'x' a:'y' { arguments[0] }"},
           {"leg", "s = x:a y:b { SHOW; }" + rules, "s = y:a x:b { SHOW; }" + rules},
           {"leg", "s = < 'a' > 'b' { SHOW; }", "s = 'a' < 'b' > { SHOW; }"},
           {"leg", "s = < 'a'* > { f(yytext); } !(< 'b' > 'x') 'b'",
            "s = < 'a'* > { f(yytext); } !'bx' 'b'"}})
    EXPECT_EQ(verdict_on_trees(extension, before, after)["verdict"].as_string(), "unknown")
        << before;
}

TEST(Trees, ABoundaryMayHoldJustACall) {
  EXPECT_EQ(printed_tree("g.cpp-peglib", "S <- N < N >  N <- [0-9]", "12"), "S 0..2 \"2\"\n");
}

TEST(Trees, ADeepOneIsNoCrash) {
  const Sandbox box;
  const auto run =
      box.tool({"match", "--tree", "--json", "peg:S <- 'a' S?"}, std::string(200'000, 'a'));
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr(R"("truncated":true)"));
}

TEST(Trees, AFailureHasItsPlaceAndWhatWasExpected) {
  const Sandbox box;
  const std::string list = "peg:S <- '[' '\\n'? ('null' / [0-9]) (',' !'x' .)* ']'";
  EXPECT_EQ(box.tool({"match", list}, "[\n?").out,
            "<stdin>: no match\n  at 2:1: expected \"null\" or [0-9]\n    2 | ?\n      | ^\n");
  const auto furthest = [&](const std::string& input, const std::string& flag) {
    return Json::parse(
               lines_of(box.tool({"match", "--json", flag, list}, input).out).back())["furthest"]
        .dump();
  };
  EXPECT_EQ(furthest("[1]\n[1,x]", "--lines"),
            R"({"offset":3,"line":2,"column":4,"expected":["!'x'"]})");
  EXPECT_EQ(furthest("[1]]", "--mode=full"),
            R"({"offset":3,"line":1,"column":4,"expected":["the end of the input"]})");
}

TEST(Trees, DiffTellsThreeThingsApart) {
  const std::string before = R"(top = { SOI ~ item+ ~ EOI } item = { "a" | "b" })";
  const auto diff = [&](const std::string& item, const std::string& mode = "consume") {
    return on_versions("pest", before, "top = { SOI ~ item+ ~ EOI } item = " + item,
                       {"diff", "--mode", mode});
  };
  EXPECT_THAT(diff(R"({ "a" })").out, StartsWith("The change shows at the start rule top"));
  EXPECT_THAT(diff("{ 'a'..'b' }").out, StartsWith("No change shows at the start rule top"));
  const auto silent = diff(R"(_{ "a" | "b" })");
  EXPECT_EQ(silent.code, 0);
  EXPECT_THAT(silent.out, StartsWith("Only the parse tree changes at the start rule top"));
  EXPECT_THAT(silent.out, HasSubstr("\n  >   item 0..1 \"a\" |   EOI 1..1 \"\"\n"));
  EXPECT_THAT(silent.out, HasSubstr("It comes from the edit of item."));
  EXPECT_EQ(diff(R"(_{ "a" | "b" })", "tree").code, 1);
  EXPECT_EQ(diff("{ 'a'..'b' }", "tree").code, 0);
  EXPECT_THAT(
      on_versions("pest", before, R"(top = { SOI ~ it+ ~ EOI } it = { "a" | "b" })", {"diff"}).out,
      HasSubstr("Only names differ: item is now it."));
  EXPECT_THAT(
      on_versions("peg", "S <- A  A <- 'a'", "S <- 'a'", {"diff"}).out,
      StartsWith("The accepted text is the same at the start rule S. Trees were not compared."));
}

TEST(Trees, EditedCodeIsNamedAndNotJudged) {
  const std::string before = "s = a:'a' { return a; } / 'b' { return 1; }";
  const auto edited =
      on_versions("peggy", before, "s = a:'a' { return a; } / 'b' { return 2; }", {"diff"});
  EXPECT_EQ(edited.code, 0);
  EXPECT_THAT(edited.out, HasSubstr("new.peggy:1:31: this action is edited"));
  EXPECT_THAT(edited.out, Not(HasSubstr("No change")));
  EXPECT_THAT(verdict_on_trees("peggy", before, "{ let x; } " + before)["reason"].as_string(),
              HasSubstr("the code outside the rules is edited"));
  // Both pieces of code stand in both versions.
  EXPECT_EQ(verdict_on_trees("peggy", "s = 'a' {f} t = 'b' {f} / 'c' {g}",
                             "s = 'a' {g} t = 'b' {f} / 'c' {g}")["verdict"]
                .as_string(),
            "unknown");
  const auto tidied =
      on_versions("peggy", before, "s = a:'a' {\n  return a; // it\n} / 'b' {return 1;}", {"diff"});
  EXPECT_THAT(tidied.out, StartsWith("No change shows"));
  EXPECT_THAT(tidied.out, Not(HasSubstr("Edited rules")));
}

TEST(Trees, APredicateThatMayAnswerTwoWaysNeedsPurity) {
  // Only if `p` says no and then yes do the values differ.
  const std::string before = "s = &{p} @'a' / &{p} @'a'";
  const std::string after = "s = &{p} @'a' / &{p} @'a'|1|";
  EXPECT_EQ(verdict_on_trees("peggy", before, after)["verdict"].as_string(), "unknown");
  const Json pure = verdict_on_trees("peggy", before, after, "--assume-pure");
  EXPECT_EQ(pure["verdict"].as_string(), "equivalent");
  EXPECT_TRUE(pure.has("assumes"));
  EXPECT_EQ(
      verdict_on_trees("peggy", "s = &{p} @('a' / 'b')", "s = &{p} @[ab]")["verdict"].as_string(),
      "equivalent");
}

TEST(Trees, OtherSolversCheckTheProof) {
  const Sandbox box;
  const std::string callees = R"( x = { "[" ~ s? ~ "]" } y = { "b" })";
  box.write("a.pest", R"(s = { x ~ "a" | x ~ y })" + callees);
  box.write("b.pest", R"(s = { x ~ (y | "a") })" + callees);
  ASSERT_EQ(box.tool({"equiv", "--mode", "tree", "--proof", "p.smt2", "a.pest", "b.pest"}).code, 0);
  EXPECT_EQ(box.shell("(z3 p.smt2; cvc5 p.smt2) | sort -u").out, "unsat\n");
}

TEST(Trees, TheCheckOfACommitCanKeepThem) {
  const Sandbox box;
  box.write("g.pest", R"(s = { a } a = { "a" })");
  ASSERT_EQ(
      box.shell("git init -q && git add . && git -c user.name=a -c user.email= commit -qm a").code,
      0);
  box.write("g.pest", R"(s = { a } a = _{ "a" })");
  const std::string check = shell_word(source_path("scripts/check-grammars.sh")) + " --base HEAD ";
  EXPECT_EQ(box.shell(check + "g.pest").code, 0);
  EXPECT_EQ(box.shell(check + "--keep-trees g.pest").code, 1);
}

}  // namespace
}  // namespace lpeg::testing
