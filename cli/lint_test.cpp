// `lint` as users run it: its pages, the reported bugs, its advice, its flags and its formats.
#include <absl/strings/str_replace.h>

#include "lint/codes.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class LintCommand : public ::testing::Test {
 protected:
  Json report(const std::string& path, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"lint", "--json", path});
    return Json::parse(box.tool(flags).out);
  }
  std::vector<Json> findings(const std::string& extension, const std::string& text,
                             const std::vector<std::string>& flags = {}) {
    return report(box.write("g." + extension, text), flags)["findings"].items();
  }
  static std::vector<std::string> field(const std::vector<Json>& all, const std::string& name) {
    std::vector<std::string> values;
    values.reserve(all.size());
    for (const Json& finding : all) values.push_back(finding[name].as_string());
    return values;
  }
  std::vector<std::string> codes(const std::string& extension, const std::string& text) {
    return field(findings(extension, text), "code");
  }
  std::string timing(const std::string& extension, const std::string& text) {
    return report(box.write("g." + extension, text))["time"].items().at(0)["verdict"].as_string();
  }
  static std::vector<Json> rows(const std::string& name) {
    std::vector<Json> all;
    for (const std::string& line : lines_of(read_file(source_path("corpus/cases/" + name))))
      all.push_back(Json::parse(line));
    return all;
  }

  Sandbox box;
};

TEST_F(LintCommand, EachCheckHasAPageWhoseExamplesHold) {
  for (const CodeInfo& info : lint_codes()) {
    const std::string page = read_file(source_path(fmt::format("docs/checks/{}.md", info.name)));
    const auto example = [&](const char* heading) {
      const std::size_t fence = page.find("```", page.find(heading)) + 3;
      const std::size_t text = page.find('\n', fence);
      return field(findings(page.substr(fence, text - fence),
                            page.substr(text, page.find("```", text) - text), {"--backtracking"}),
                   "code");
    };
    EXPECT_THAT(example("## Bad"), ::testing::Contains(std::string(info.name)));
    EXPECT_THAT(example("## Good"), IsEmpty()) << info.name;
  }
}

TEST_F(LintCommand, FindsTheReportedPitfallsAndSparesTheirFixes) {
  for (const Json& row : rows("pitfalls.jsonl")) {
    const std::string extension = row["extension"].as_string();
    std::vector<Json> found = findings(extension, row["grammar"].as_string());
    std::erase_if(found, [&](const Json& finding) {
      return finding["code"].as_string() != row["code"].as_string();
    });
    ASSERT_EQ(found.size(), 1U) << row.dump();
    EXPECT_TRUE(found[0]["harmful"].as_bool());
    EXPECT_EQ(found[0]["severity"].as_string(), "note");
    EXPECT_EQ(box.tool({"lint", "g." + extension}).code, 0);
    // There, to move the second alternative up would kill the first.
    EXPECT_EQ(report("g." + extension, {"--fix", "--unsafe-fixes"})["findings"].items().size(),
              row["name"].as_string() == "digits" ? 1U : 0U)
        << row.dump();
    if (row.has("fixed")) {
      EXPECT_THAT(codes(extension, row["fixed"].as_string()), IsEmpty()) << row.dump();
    }
  }
}

TEST_F(LintCommand, FindsTheReportedSlowInputsAndSparesTheirFixes) {
  for (const Json& row : rows("slow.jsonl")) {
    const std::string extension = row["extension"].as_string();
    const std::vector<Json> found = findings(extension, row["grammar"].as_string());
    ASSERT_THAT(field(found, "code"),
                ::testing::AllOf(Not(IsEmpty()), ::testing::Each("exponential-time")))
        << row.dump();
    EXPECT_EQ(found[0]["pump"]["opening"].as_string(), row["opening"].as_string());
    if (row.has("fixed")) {
      EXPECT_THAT(codes(extension, row["fixed"].as_string()), IsEmpty()) << row.dump();
    }
  }
}

TEST_F(LintCommand, FindsTheSlowInputsOfRealGrammars) {
  SHARED_OR_SKIP(folder, "");
  for (const auto& row : read_tsv(source_path("corpus/cases/slow-files.tsv"))) {
    const Json found =
        report(folder + "/" + row[0], {"--allow", "all", "--deny", "exponential-time"});
    EXPECT_THAT(found["findings"].items(), Not(IsEmpty())) << row[0];
  }
}

TEST_F(LintCommand, CountsCallsUnderLabelsThatPredicatesRead) {
  EXPECT_EQ(timing("peggy", R"(s = a:"[" s &{ return a; } "]" / b:"[" s &{ return b; } ">" / "x")"),
            "exponential");
}

TEST_F(LintCommand, CountsCallsAsTheEngineMakesThem) {
  // pest factors the last two alternatives, and only those.
  EXPECT_EQ(timing("pest", R"(a = { "[" ~ a ~ "]" | "[" ~ a ~ ">" | "x" })"), "exponential");
  EXPECT_EQ(timing("pest", R"(a = { "x" | b ~ "]" | b ~ ">" } b = { "[" ~ a })"), "polynomial");
  EXPECT_EQ(timing("peggy", R"(a = "x" / b "]" / b ">"; b = "[" a)"), "exponential");
  // It writes a count out, and so tries a turn again that has failed.
  EXPECT_EQ(timing("pest", R"(a = { "[" ~ a{,3} ~ "]" })"), "exponential");
  EXPECT_EQ(timing("peggy", R"(a = "[" a|..3| "]")"), "polynomial");
  // A loop that can reach SOI is still run once.
  EXPECT_THAT(
      codes("pest", R"(w = { SOI ~ a ~ EOI } a = { ("x" | b)+ } b = { SOI? ~ "[" ~ a ~ "]" })"),
      IsEmpty());
  // A high power is no exponential.
  EXPECT_THAT(
      codes("peggy", R"(a = &b . a / ""; b = &c . b / ""; c = &d . c / ""; d = [a]* / "x" a)"),
      Not(::testing::Contains("exponential-time")));
}

TEST_F(LintCommand, DiffReportsExponentialTimeThatComesOrGoes) {
  box.write("fast.peggy", R"(S = T ("+" S)?; T = "[" S "]" / "1")");
  box.write("slow.peggy", R"(S = T "+" S / T; T = "[" S "]" / "1")");
  const auto run = box.tool({"diff", "fast.peggy", "slow.peggy"});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr("The change brings exponential time in S"));
  const Json changes =
      Json::parse(box.tool({"diff", "--json", "slow.peggy", "fast.peggy"}).out)["exponential_time"];
  EXPECT_THAT(field(changes.items(), "change"), ElementsAre("removed"));
  box.write("still.peggy", R"(S = T "+" S / T; T = "[" S "]" / [12])");
  EXPECT_THAT(box.tool({"diff", "slow.peggy", "still.peggy"}).out, Not(HasSubstr("exponential")));
}

TEST_F(LintCommand, FollowingItsAdviceMendsTheGrammar) {
  struct Case {
    const char* extension;
    std::string grammar;
    const char* fault;   // What is replaced.
    const char* advice;  // By this, which the message must have.
  };
  const std::string space = R"( WHITESPACE = _{ " " })";
  const std::vector<Case> cases{
      {"pest", R"(s = { "<" ~ ANY* ~ ">" ~ EOI })", "ANY*", R"((!">" ~ ANY)*)"},
      {"peggy", R"(s = "<" .+ ">")", ".+", R"((!">" .)+)"},
      {"peggy", "s = [0-9]* [05]", "[0-9]*", "([0-9] &[0-9])*"},
      {"leg", "s = [0-9]* [0-9a] !.", "[0-9]*", "([0-9] &[0-9a])*"},
      {"peggy", R"(s = [a-z]+ "s!")", "[a-z]+", R"(([a-z] &("s!" / [a-z]))+)"},
      {"pest", R"(s = { "a" ~ WHITESPACE+ ~ "b" ~ EOI })" + space, "s = {", "${"},
      {"pest", R"(A = { A ~ x | y } x = { "x" } y = { "y" ~ !EOI })", "A = { A ~ x | y }",
       "A = { y ~ x* }"},
      {"leg", "A = A x | y  x = 'x'  y = 'y'", "A = A x | y", "A = y x*"},
      {"pest", R"(s = { (""?)* ~ EOI })", R"((""?)*)", R"((!">" ~ ANY)*)"},
      {"peggy", R"(s = "a"? "ab")", R"("a"?)", R"(("a" &"ab")?)"},
      {"peggy", R"(s = "nil" / [a-z]+)", R"("nil")", R"($("nil" ![a-z]))"},
      {"leg", R"(s = ("nil" | [a-z]+) !.)", R"("nil")", R"("nil" ![a-z])"},
  };
  for (const auto& [extension, grammar, fault, advice] : cases) {
    const Json first = findings(extension, grammar).at(0);
    EXPECT_THAT(first["message"].as_string(), HasSubstr(advice)) << grammar;
    const std::string mended =
        absl::StrReplaceAll(grammar, {{fault, std::string(advice) == "${" ? "s = ${" : advice}});
    std::vector<std::string> left = codes(extension, mended);
    std::erase(left, "no-end-of-input");
    EXPECT_THAT(left, IsEmpty()) << mended;
  }
}

TEST_F(LintCommand, NamesThePlacesThatItSpeaksOf) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"s = t '+' s\n / t\nt = '(' s ')' / '1'",
       "`t '+' s` (line 1) parses 't'. When the parser backtracks, `t` (line 2) parses the same"},
      {"s = (t ',')*\n t\nt = '(' s ')' / '1'", "backtracks, `t` (line 2) parses"},
      {"s = o\n t\no = (t ',')?\nt = '(' s ')' / '1'",
       "`t ','` (line 3) parses 't'. When the parser backtracks, `t` (line 2) parses"},
      {"s = 'a'? / 'b'", "move 'a'? to the end"},
      {"s = .* ('a' // first\n  / 'b')", "(!('a' / 'b') .)*"},
  };
  for (const auto& [grammar, words] : cases)
    EXPECT_THAT(findings("peggy", grammar).at(0)["message"].as_string(), HasSubstr(words));
}

TEST_F(LintCommand, FindsAShortLostInputOfARecursiveRule) {
  const std::string grammar = R"(S = "[" S "]" / "k7q" / [a-z] [0-9] [a-z] "!")";
  EXPECT_THAT(field(findings("peggy", grammar), "example"), ElementsAre("k7q!"));
  EXPECT_THAT(
      field(findings("peggy", grammar, {"--backtracking", "--allow", "shadowed-input"}), "example"),
      ElementsAre("k7q!"));
}

TEST_F(LintCommand, PutsHarmFirstAndGroupsAList) {
  const std::string grammar =
      "s = { SOI ~ w ~ op ~ w ~ EOI }\nw = { XID_CONTINUE | \"_\" }\nop = { \"<\" | \">\" | \"<=\" "
      "| \">=\" }\n";
  const std::vector<Json> found = findings("pest", grammar);
  EXPECT_THAT(field(found, "rule"), ElementsAre("op", "op", "w"));
  EXPECT_EQ(found[0]["entry_input"].as_string(), "a<=a");
  EXPECT_FALSE(found[2]["harmful"].as_bool());
  const std::string text = box.tool({"lint", "g.pest"}).out;
  EXPECT_THAT(text, ::testing::AllOf(StartsWith("g.pest:3:20: warning:"), HasSubstr("HARMFUL")));
  EXPECT_THAT(text, HasSubstr("The same holds for \">=\" at line 3\ng.pest:2:"));
}

TEST_F(LintCommand, DenyAllowAndBaselineDecideWhatFails) {
  box.write("g.pest", "s = { ASCII_DIGIT+ }\n");
  const auto code = [&](const std::string& flags) {
    return box.shell("lpeg-verify lint g.pest " + flags).code;
  };
  EXPECT_EQ(code(""), 0);
  EXPECT_EQ(code("--deny no-end-of-input"), 1);
  EXPECT_EQ(code("--deny all"), 1);
  EXPECT_EQ(code("--allow no-end-of-input --deny all"), 0);
  EXPECT_THAT(box.shell("lpeg-verify lint g.pest --deny keyword-prefx").err,
              HasSubstr("did you mean 'keyword-prefix'?"));

  box.write("g.pest", "s = { (\"a\" | \"ab\") ~ EOI }\n");
  EXPECT_EQ(code("--json > known.json"), 1);
  box.write("g.pest", "// moved\n\ns = {\n  (\"a\" | \"ab\") ~ EOI }\n");
  EXPECT_EQ(code("--baseline known.json"), 0);
  box.write("g.pest", "s = { (\"a\" | \"ac\") ~ EOI }\n");
  EXPECT_EQ(code("--baseline known.json"), 1);
  box.write(
      "first.json",
      R"({"schema":1,"findings":[{"code":"dead-alternative","file":"./g.pest","rule":"s"}]})");
  EXPECT_EQ(code("--baseline first.json"), 0);
  EXPECT_THAT(box.shell("lpeg-verify lint g.pest --baseline g.pest").err,
              HasSubstr("g.pest: error: this is not a baseline"));
}

TEST_F(LintCommand, AnUnreadableFileIsInSarifAndAnnotations) {
  box.write("bad.pest", "s = { \"a\"\n  ~ }");
  const auto sarif = box.tool({"lint", "--format", "sarif", "bad.pest"});
  EXPECT_EQ(sarif.code, 2);
  const Json run = Json::parse(sarif.out)["runs"].items().at(0);
  EXPECT_THAT(run["results"].dump(),
              ::testing::AllOf(HasSubstr("unreadable-file"),
                               HasSubstr(R"("startLine":2,"startColumn":5)")));
  for (const Json& rule : run["tool"]["driver"]["rules"].items())
    EXPECT_TRUE(rule.has("fullDescription") && rule.has("help"));
  EXPECT_THAT(box.tool({"lint", "--format", "github", "bad.pest"}).out,
              StartsWith("::error file=bad.pest,line=2,col=5,title=unreadable-file::expected"));
}

}  // namespace
}  // namespace lpeg::testing
