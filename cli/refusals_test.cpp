// What the commands do with a grammar that its engine refuses.
#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class RefusedGrammar : public ::testing::Test {
 protected:
  RefusedGrammar() {
    box.write("good.pest", "s = { \"a\" }\n");
    box.write("bad.pest", "s = { \"a\" }\nEOI = { \"b\" }\n");
  }

  Sandbox box;
};

TEST_F(RefusedGrammar, NoSampleEditPasses) {
  std::size_t count = 0;
  for (const std::string& line :
       lines_of(read_file(source_path("corpus/cases/silent-changes.jsonl")))) {
    const Json row = Json::parse(line);
    if (!row["name"].as_string().starts_with("refused-")) continue;
    const auto version = [&](const std::string& name) {
      return box.write(name + '.' + row["extension"].as_string(), row[name].as_string());
    };
    const int code =
        box.tool({"diff", "--mode", row["mode"].as_string(), version("old"), version("new")}).code;
    EXPECT_TRUE(code == 1 || code == 3) << line;
    ++count;
  }
  EXPECT_GE(count, 6U);
}

TEST_F(RefusedGrammar, DiffSaysSoFirstInEveryFormat) {
  for (const char* format : {"text", "github", "markdown"}) {
    const auto run = box.tool({"diff", "--format", format, "good.pest", "bad.pest"});
    EXPECT_EQ(run.code, 1);
    EXPECT_THAT(lines_of(run.out).front(), HasSubstr("pest 2.9.7 refuses the new version"));
    EXPECT_THAT(run.out, HasSubstr("1 equivalent"));
  }
  EXPECT_EQ(
      Json::parse(box.tool({"diff", "--json", "good.pest", "bad.pest"}).out)["refusals"].dump(),
      R"([{"version":"new","file":"bad.pest","line":2,"column":1,"message":"'EOI' is a keyword of pest"}])");
}

TEST_F(RefusedGrammar, AFaultInAnUnusedRuleFailsDiffAndIsLintedOnce) {
  for (const char* rule : {"u = { v }", "u = { u }", "u = { \"\"* }", "u = { s }\nu = { s }"}) {
    box.write("new.pest", fmt::format("s = {{ \"a\" }}\n{}\n", rule));
    EXPECT_EQ(box.tool({"diff", "good.pest:s", "new.pest:s"}).code, 1) << rule;
    EXPECT_THAT(box.tool({"lint", "new.pest"}).out, HasSubstr("errors: 1,")) << rule;
  }
}

TEST_F(RefusedGrammar, ARepairPassesAndOtherCommandsGoOn) {
  const auto repair = box.tool({"diff", "bad.pest:s", "good.pest:s"});
  EXPECT_EQ(repair.code, 0);
  EXPECT_THAT(repair.out, HasSubstr("refuses the old version: bad.pest:2:1"));
  const auto equiv = box.tool({"equiv", "bad.pest:s", "good.pest:s"});
  EXPECT_EQ(equiv.code, 0);
  EXPECT_THAT(equiv.err, HasSubstr("bad.pest:2:1: note: pest 2.9.7 refuses this grammar"));
}

TEST_F(RefusedGrammar, LintGoesOnToTheFindingThatExplainsIt) {
  const auto run = box.tool({"lint", box.write("g.pest", R"(s = { "a"? | "b" })")});
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.out, HasSubstr("[engine-refusal]"));
  EXPECT_THAT(run.out, HasSubstr("[dead-alternative]"));
}

TEST_F(RefusedGrammar, CheckFailsWhateverMayChangeOrIsSilenced) {
  const auto run = box.shell(
      "git init -q . && git add good.pest && git -c user.name=a -c user.email=a@b commit -qm a && "
      "mv bad.pest good.pest && sed -i '2s|$| // lpeg-verify: ignore engine-refusal|' good.pest && "
      "lpeg-verify check --base HEAD --allow-changes");
  EXPECT_EQ(run.code, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("No parser can be built from the new version"));
}

TEST_F(RefusedGrammar, AFixBringsNoRefusalByAnyReleaseThatTheFileMayBeFor) {
  const auto fixed = [&](const std::string& name, const std::string& text) {
    box.tool({"lint", "--fix", box.write(name, text)});
    return read_file(box.path(name));
  };
  fixed("g.pest", R"g(m = { SOI ~ e ~ EOI }
                      e = { t ~ "!"? | t ~ "+" ~ e | "-" ~ e }
                      t = { "(" ~ e ~ ")" | "n" })g");
  EXPECT_THAT(box.tool({"lint", "g.pest"}).out, HasSubstr("errors: 0"));
  const std::string sum = "E = $(T '+' E {return 1} / T {return 2})\nT = '(' E ')' / 'n'\n";
  EXPECT_THAT(fixed("g.peggy", sum), HasSubstr("T @("));
  EXPECT_THAT(fixed("g.pegjs", sum), Not(HasSubstr("@")));
  EXPECT_THAT(fixed("g.pegjs", sum + "U = @'u'\n"), HasSubstr("T @("));
}

}  // namespace
}  // namespace lpeg::testing
