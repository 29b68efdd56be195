// diff and lint, as CI runs them.
#include <filesystem>

#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(Diff, SaysWhatIsKnownOfRealCommits) {
  SHARED_OR_SKIP(folder, "grammars/history");
  const Sandbox box;
  std::map<std::string, std::vector<std::vector<std::string>>> rows_of_pair;
  for (const auto& row : read_tsv(source_path("corpus/cases/history.tsv")))
    rows_of_pair[row[0]].push_back(row);
  for (const auto& [pair, rows] : rows_of_pair) {
    const auto run = box.shell(fmt::format(
        "lpeg-verify diff --json <(cat {0}/{1}/old.*) {0}/{1}/new.*", shell_word(folder), pair));
    EXPECT_EQ(run.code, rows[0][2] == "equivalent" ? 0 : 1) << pair << run.err;
    const std::vector<Json> rules = Json::parse(run.out)["rules"].items();
    for (const auto& row : rows) {
      const Json rule = *std::ranges::find(
          rules, row[1], [](const Json& entry) { return entry["name"].as_string(); });
      ASSERT_EQ(rule["verdict"].as_string(), row[2]) << row[1];
      if (row[3].empty()) continue;
      EXPECT_EQ(rule["witness"].as_text().size(), std::stoul(row[3])) << row[1];
    }
  }
}

TEST(Diff, LeadsWithTheAnswerAndFollowsRenames) {
  const Sandbox box;
  box.write("old", R"(s = { "[" ~ s ~ "]" | n ~ k } k = { "k" } n = { "0" | "01" })");
  box.write("new", R"(s = { "[" ~ s ~ "]" | n ~ j } j = { "k" } n = { "01" | "0" })");
  const auto run = box.shell("lpeg-verify diff <(cat old) <(cat new)");
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.out, StartsWith("The change shows at the start rule s: only the new version "
                                  "matches all of \"01k\".\n  It comes from the edit of n.\n"));
  EXPECT_THAT(
      run.out,
      HasSubstr(
          "Edited rules\n  s: different: the shortest input that tells them apart is \"01k\""));
  EXPECT_THAT(run.out, HasSubstr("  j: renamed from k, and equivalent\n"));
}

TEST(Diff, ComparesTheStartRulesWhateverTheirNames) {
  const Sandbox box;
  const std::string a_first = box.write("a.peg", "A <- '(' A? ')' B  B <- 'b'");
  for (const char* moved : {"B <- 'b'  A <- '(' A? ')' B", "B <- 'b'"}) {
    const auto run = box.tool({"diff", a_first, box.write("b.peg", moved)});
    EXPECT_EQ(run.code, 1) << moved;
    EXPECT_THAT(run.out, HasSubstr("The start rule was A and is now B: different"));
  }
  EXPECT_THAT(box.tool({"diff", "--json", a_first + ":A", a_first + ":B"}).out,
              HasSubstr(R"("old_start":{"name":"A","verdict":"different","witness":"b")"));
  EXPECT_EQ(box.tool({"diff", a_first, "peg:S <- A  A <- '(' A? ')' B  B <- 'b'"}).code, 0);

  const std::string pest = box.write("a.pest", R"(a = { "a" ~ EOI })");
  EXPECT_EQ(box.tool({"diff", pest, box.write("b.pest", R"(b = { "b" ~ EOI })")}).code, 1);
  EXPECT_EQ(
      box.tool({"diff", pest, box.write("b.pest", R"(b = { "b" ~ EOI } a = { "a" ~ EOI })")}).code,
      0);
  const std::string two = box.write("two.pest", R"(a = { "a" ~ EOI } b = { "b" ~ EOI })");
  for (const auto& [text, code] :
       std::map<std::string, int>{{R"(a = { "a" ~ EOI })", 0},
                                  {R"(y = { "b" ~ EOI } x = { "a" ~ EOI })", 0},
                                  {R"(x = { "a" ~ EOI } y = { "c" ~ EOI })", 1}}) {
    EXPECT_EQ(box.tool({"diff", two, box.write("new.pest", text)}).code, code) << text;
  }
}

TEST(Diff, AnEditInAMacroCountsForItsUsers) {
  const Sandbox box;
  const auto run = box.tool({"diff", box.write("a.peg", "S <- M('a')  M(X) <- X"),
                             box.write("b.peg", "S <- M('a')  M(X) <- X X")});
  EXPECT_THAT(run.out, HasSubstr("Edited rules\n  S: different"));
}

TEST(Operands, ANoteSaysIfTheFirstRuleIsNotTheStart) {
  const Sandbox box;
  box.write("g.pest", R"(WHITESPACE = { " " } file = { "a" ~ EOI })");
  EXPECT_THAT(box.tool({"equiv", "g.pest", "re:a"}).err,
              HasSubstr("taking the first rule, 'WHITESPACE'"));
  EXPECT_EQ(box.tool({"equiv", "g.pest:file", "re:a"}).err, "");
  EXPECT_THAT(box.tool({"match", "-"}, "S <- ''").err,
              HasSubstr("standard input holds the grammar"));
}

TEST(LintFormats, KeepTheUsersTextAsText) {
  const Sandbox box;
  box.write("a, b%.peg", "S <- '%' / '%\\n{[' \n");
  EXPECT_THAT(box.tool({"lint", "--format", "github", "a, b%.peg"}).out,
              StartsWith("::warning file=a%2C b%25.peg,line=1,col=12,title=dead-alternative::this "
                         "alternative can never be chosen: on \"%25\\n{[\""));
  const auto run = box.tool({"lint", "--format", "sarif", "a, b%.peg"});
  EXPECT_EQ(run.code, 1);
  const Json result = Json::parse(run.out)["runs"].items().at(0)["results"].items().at(0);
  EXPECT_EQ(
      result["locations"].items().at(0)["physicalLocation"].dump(),
      R"({"artifactLocation":{"uri":"a%2C%20b%25.peg"},"region":{"startLine":1,"startColumn":12,"endLine":1,"endColumn":19}})");
}

TEST(LintFormats, ABadFileDoesNotHideTheOthers) {
  const auto run = Sandbox().tool({"lint", "--json", "peg:(", "peg:'a' / 'ab'"});
  EXPECT_EQ(run.code, 2);
  EXPECT_EQ(Json::parse(run.out)["findings"].items().size(), 1U);
}

TEST(LintOutput, ReportsEachSyntaxErrorAndChecksTheOtherRules) {
  const Sandbox box;
  box.write("g.pest", "a = { \"a\" ~ }\nb = { \"b\" | \"bc\" }\nc = { ( }\n");
  for (const char* command : {"lint", "check"}) {
    const auto run = box.tool({command, "--json", "--fix", "g.pest"});
    EXPECT_EQ(run.code, 2);
    EXPECT_THAT(run.err, ::testing::AllOf(HasSubstr("g.pest:1:"), HasSubstr("g.pest:3:")));
    const Json result = Json::parse(run.out);
    EXPECT_EQ(result["unreadable"].items().size(), 2U);
    EXPECT_EQ(result["findings"].items().at(0)["rule"].as_string(), "b");
  }
}

TEST(LintOutput, NoNameOrTextBecomesAWorkflowCommand) {
  const Sandbox box;
  box.write("::notice.peg", "S <- '##[error]' / '##[error]x'\n");
  box.write(" ::error.peg", "S <- (\n");
  for (const char* flags : {"lint", "lint --format github", "check", "check --format github"}) {
    const auto run = box.shell(fmt::format(
        "lpeg-verify {} ::notice.peg ' ::error.peg' 2>&1 | grep -v '^::[a-z]* file='", flags));
    EXPECT_THAT(run.out, HasSubstr("\\x3A:notice.peg")) << flags;
    EXPECT_EQ(box.shell(R"(grep -E '^ *::|##\[')", run.out).out, "") << flags;
  }
}

TEST(LintOutput, ReadsABaselineInUtf16AndGivesEachResultItsState) {
  const Sandbox box;
  box.write("g.peg", "S <- 'a' / 'ab'\n");
  const auto run = box.shell(
      "lpeg-verify lint --json g.peg | iconv -t UTF-16 >known.json; echo \"  / 'ac'\" >>g.peg;"
      "lpeg-verify lint --baseline known.json --format sarif g.peg");
  const std::vector<Json> results = Json::parse(run.out)["runs"].items().at(0)["results"].items();
  EXPECT_EQ(results.at(0)["baselineState"].as_string(), "unchanged");
  EXPECT_EQ(results.at(1)["baselineState"].as_string(), "new");
}

TEST(Hooks, CheckTheGrammarsThatChanged) {
  const Sandbox box;
  const std::string check = shell_word(source_path("scripts/check-grammars.sh"));
  ASSERT_EQ(box.shell("git init -q . && echo \"S <- 'a'+\" >'g 1.peg' && git add 'g 1.peg' && git "
                      "-c user.name=t -c user.email=t commit -qm one")
                .code,
            0);
  EXPECT_EQ(
      box.shell("echo \"S <- 'a' 'a'*\" >'g 1.peg' && " + check + " --base HEAD 'g 1.peg'").code,
      0);
  EXPECT_EQ(box.shell("echo \"S <- 'a'*\" >'g 1.peg' && " + check + " --base HEAD 'g 1.peg'").code,
            1);
  EXPECT_EQ(box.shell(check + " --base HEAD --allow-changes 'g 1.peg'").code, 0);
  EXPECT_EQ(box.shell("echo \"S <- 'a' / 'ab'\" >new.peg && " + check +
                      " --base HEAD --allow-changes new.peg")
                .code,
            1);
  EXPECT_EQ(box.shell(check + " --base HEAD \"$PWD/g 1.peg\"").code, 1);
}

TEST(Hooks, FollowARenameAndLetARepairPass) {
  const Sandbox box;
  const std::string check = shell_word(source_path("scripts/check-grammars.sh")) + " --base HEAD ";
  const std::string comments = repeated("# A line that stays.\n", 9);
  box.write("a.peg", comments + "S <- 'a'\n");
  box.write("left.peg", "S <- S 'a' / 'a'\n");
  ASSERT_EQ(box.shell("git init -q . && git add *.peg && git -c user.name=t -c user.email=t commit "
                      "-qm one && git mv a.peg b.peg")
                .code,
            0);
  EXPECT_EQ(box.shell(check + "b.peg").code, 0);
  box.write("b.peg", comments + "S <- 'b'\n");
  EXPECT_EQ(box.shell(check + "b.peg").code, 1);
  box.write("left.peg", "S <- 'a'+\n");
  EXPECT_EQ(box.shell(check + "left.peg").code, 0);
  box.write("left.peg", "S <- (\n");
  EXPECT_EQ(box.shell(check + "left.peg").code, 2);
}

}  // namespace
}  // namespace lpeg::testing
