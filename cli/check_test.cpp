// `check` in a repository.
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class CheckRepository : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(box.shell("git init -q -b main . && mkdir src").code, 0); }
  void commit() {
    ASSERT_EQ(box.shell("git add -A && git -c user.name=t -c user.email=t commit -qm next").code,
              0);
  }
  testing::Run check(const std::string& flags = "") {
    return box.shell("env -u GITHUB_BASE_REF lpeg-verify check " + flags);
  }

  Sandbox box;
};

TEST_F(CheckRepository, FindsTheGrammarsAndTheBaseByItself) {
  box.write("src/a.pest", R"(s = { "a"+ ~ EOI })");
  box.write("b.peggy", "s = 'b'");
  EXPECT_THAT(check().out, ::testing::EndsWith(
                               "check passed: 2 grammars, 0 compared; new: b.peggy, src/a.pest\n"));
  commit();
  ASSERT_EQ(box.shell("git checkout -qb topic").code, 0);
  box.write("src/a.pest", R"(s = { "a"* ~ EOI })");
  commit();
  const auto run =
      box.shell("cd src && env -u GITHUB_BASE_REF lpeg-verify check --summary ../summary.md");
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(
      run.out,
      HasSubstr(
          "Grammar a.pest, compared with main:src/a.pest:\nThe change shows at the start rule s"));
  EXPECT_THAT(run.out, Not(HasSubstr("b.peggy, compared")));
  EXPECT_THAT(read_file(box.path("summary.md")), StartsWith("## lpeg-verify: failed"));
  EXPECT_EQ(check("--base HEAD").code, 0);
  EXPECT_EQ(check("--allow-changes").code, 0);
  EXPECT_EQ(check("b.peggy").code, 0);
  EXPECT_THAT(check("--base gone").err, HasSubstr("there is no commit 'gone'"));
  const Json grammars = Json::parse(check("--json").out)["grammars"];
  EXPECT_EQ(grammars.items().at(1)["diff"]["rules"].items().at(0)["verdict"].as_string(),
            "different");
}

TEST_F(CheckRepository, FollowsFilesThatAreRenamedAndSplit) {
  box.write("src/old.pest", R"(s = { n ~ EOI } n = { "1"+ })");
  commit();
  ASSERT_EQ(box.shell("rm src/old.pest").code, 0);
  box.write("Cargo.toml", "[package]\n");
  box.write(
      "src/lib.rs",
      "#[derive(Parser)]\n#[grammar = \"base.pest\"]\n#[grammar = \"main.pest\"]\nstruct P;\n");
  box.write("src/main.pest", "s = { n ~ EOI }\n");
  box.write("src/base.pest", "n = { \"1\" ~ \"1\"* }\n");
  const auto split = check();
  EXPECT_EQ(split.code, 0) << split.err;
  EXPECT_THAT(split.out, ::testing::AllOf(HasSubstr("compared with HEAD:src/old.pest"),
                                          HasSubstr("check passed: 1 grammar,")));
  commit();
  // The old version is read with the old version of its parts.
  box.write("src/base.pest", "n = { \"2\"+ }\n");
  EXPECT_EQ(check("src/main.pest").code, 1);
}

TEST_F(CheckRepository, PassesNoChangeThatItHasNotCompared) {
  box.write("s.abnf", "s = \"a\" / \"b\"\ne = e \"+\" e / DIGIT\n");
  box.write("g.peg", "S <- 'a' / 'c'\n");
  box.write("broken.peg", "S <- U\n");
  commit();
  box.write("s.abnf", "s = \"a\"\ne = e \"+\" e / DIGIT\n");
  EXPECT_EQ(check("--keep-trees s.abnf").code, 1);
  box.write("s.abnf", "s = \"b\" / \"a\"\ne = e \"+\" e / DIGIT\n");
  EXPECT_EQ(check("s.abnf").code, 0);
  box.write("g.peg", "R <- 'q'\n");
  EXPECT_EQ(check("--start R g.peg").code, 1);
  box.write("g.peg", "R <- [ac]\n");
  EXPECT_EQ(check("--start R g.peg").code, 0);
  box.write("lpeg-verify.toml", "lint.undefined-rule = 'allow'\n");
  box.write("g.peg", "S <- 'a' / 'c' / U\n");
  EXPECT_EQ(check("g.peg").code, 1);
  box.write("broken.peg", "S <- 'u'\n");
  EXPECT_EQ(check("broken.peg").code, 0);
}

TEST_F(CheckRepository, SaysWhenItLacksTheBase) {
  box.write("g.peg", "S <- 'a'\n");
  commit();
  const auto shallow = box.shell("GITHUB_BASE_REF=release lpeg-verify check");
  EXPECT_EQ(shallow.code, 2);
  EXPECT_THAT(shallow.err, HasSubstr("fetch-depth: 0"));
  EXPECT_EQ(check().err, "");
  ASSERT_EQ(box.shell("git branch -m one && git branch two").code, 0);
  const auto lost = check();
  EXPECT_EQ(lost.code, 2);
  EXPECT_THAT(lost.err, ::testing::AllOf(HasSubstr("no main branch"), HasSubstr("--base"),
                                         HasSubstr("--lint-only")));
  EXPECT_THAT(check("--lint-only").out, HasSubstr("0 compared (--lint-only)"));
}

TEST_F(CheckRepository, ABaselineHoldsInEveryFolder) {
  box.write("src/g.peg", "S <- 'a' / 'ab'\n");
  EXPECT_THAT(check().out, HasSubstr("a baseline in lpeg-verify.toml"));
  check("--json > known.json");
  box.write("lpeg-verify.toml", "baseline = 'known.json'\n");
  EXPECT_EQ(check().code, 0);
  EXPECT_EQ(box.shell("cd src && lpeg-verify check --lint-only").code, 0);
}

TEST_F(CheckRepository, FollowsItsSettings) {
  box.write("src/g.txt", "s = { SOI ~ n }\n");
  box.write("src/n.txt", "n = { ASCII_DIGIT+ }\n");
  box.write("src/sample.peggy", "broken = (");
  box.write("spec.abnf", "number = 1*DIGIT\n");
  const auto with = [&](const std::string& more) {
    box.write("lpeg-verify.toml",
              "exclude = ['src/sample.*']\n[[grammar]]\npath = 'src/g.txt'\nparts = "
              "['src/n.txt']\ndialect = 'pest@2.7'\n"
              "start = 's'\nspecification = 'spec.abnf:number'\n" +
                  more);
    return check();
  };
  EXPECT_THAT(with("").out, HasSubstr("Rule s against spec.abnf:number: equivalent"));
  EXPECT_EQ(with("lint = { no-end-of-input = 'deny' }").code, 1);
  EXPECT_EQ(with("lint = { all = 'deny', no-end-of-input = 'allow' }").code, 0);
  commit();
  box.write("src/n.txt", "n = _{ ASCII_DIGIT+ }\n");
  EXPECT_EQ(with("").code, 0);
  EXPECT_EQ(with("may-change = 'nothing'").code, 1);
  EXPECT_EQ(check("src/n.txt").code, 1);
  box.write("src/n.txt", "n = { ASCII_DIGIT* }\n");
  EXPECT_THAT(with("may-change = 'language'").out, HasSubstr("spec.abnf:number: different"));
  box.write("spec.abnf", "number = *DIGIT\n");
  EXPECT_EQ(check().code, 0);
  EXPECT_EQ(with("may-change = 'tree'").code, 1);
}

TEST_F(CheckRepository, AMistakeInTheSettingsGetsACaretAndASuggestion) {
  box.write("g.pest", "entry = { EOI }");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"dialekt = 'pest'",
       "3:1: error: there is no setting 'dialekt' here; did you mean 'dialect'?\n    3 | dialekt = "
       "'pest'\n      | ^~~~~~~"},
      {"dialect = 'pesst'", "did you mean 'pest'?"},
      {"may-change = 'trees'", "3:14: error: 'trees' is no value of this; did you mean 'tree'?"},
      {"lint.unused-rules = 'allow'",
       "3:6: error: there is no check 'unused-rules'; did you mean 'unused-rule'?"},
      {"parts = ['g.pes']", "3:10: error: there is no file 'g.pes'; did you mean 'g.pest'?"},
      {"start = ['entyr']", "3:10: error: there is no rule 'entyr'; did you mean 'entry'?"},
      {"start = 3", "3:9: error: expected a text in quotes"},
      {repeated("a.", 100'000) + "a = 1", "past the limit of 10000 dots"},
      {repeated("a.", 9'990) + "a = 1", "there is no setting 'a' here"},
      {"start = [", "lpeg-verify.toml:"},
  };
  for (const auto& [line, message] : cases) {
    box.write("lpeg-verify.toml", "[[grammar]]\npath = 'g.pest'\n" + line);
    const auto run = check();
    EXPECT_EQ(run.code, 2) << line;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

TEST(Scripts, UseNothingThatBash3Lacks) {
  const Sandbox box;
  EXPECT_THAT(read_file(source_path("scripts/check-grammars.sh")), StartsWith("#!/bin/sh\n"));
  const auto run = box.shell(
      "cd " + shell_word(source_path("")) +
      R"( && grep -nE '(declare|local) -[An]|mapfile|readarray|&>>|\|&|;;&|\$\{[a-z_]+(,,|\^\^)' dev scripts/*.sh packaging/*sh action.yml)");
  EXPECT_EQ(run.code, 1) << run.out << run.err;
}

}  // namespace
}  // namespace lpeg::testing
