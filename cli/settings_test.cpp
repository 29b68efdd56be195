// Every command and the library take from lpeg-verify.toml what a grammar is.
#include <absl/strings/str_join.h>

#include <random>

#include "generate/choices.h"
#include "lpeg-verify/lpeg-verify.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class NamedGrammar : public ::testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(box.shell("mkdir src").code, 0);
    box.write("src/g.txt", "other = { \"o\" }\ns = { SOI ~ (\"a\" ~ \"b\" | \"ab\") ~ n ~ EOI }\n");
    box.write("src/n.txt", "n = @{ ASCII_DIGIT }\nWHITESPACE = _{ \" \" }\n");
    box.write("lpeg-verify.toml",
              "[[grammar]]\npath = 'src/g.txt'\nparts = ['src/n.txt']\ndialect = 'pest@2.7'\nstart "
              "= 's'\n");
  }

  Sandbox box;
};

TEST_F(NamedGrammar, EveryCommandReadsItSoAndTakesTheCommonFlags) {
  box.write("input", "a b 1");
  for (const char* command :
       {"check --lint-only src/g.txt", "lint src/g.txt", "diff src/g.txt src/g.txt",
        "classify src/g.txt", "equiv src/g.txt src/g.txt:s", "match src/g.txt input",
        "examples src/g.txt", "coverage src/g.txt input", "generate --count 1 src/g.txt",
        "compile src/g.txt:n", "translate src/g.txt:n", "fuzz --runs 1 --timeout 60 src/n.txt"}) {
    const std::string parser =
        std::string_view(command).starts_with("fuzz") ? " -- grep -qx '[0-9]'" : "";
    const auto run = box.shell(fmt::format("lpeg-verify {} --jobs 1 --json{}", command, parser));
    EXPECT_LT(run.code, 2) << command << run.err;
    EXPECT_THAT(run.out, Not(HasSubstr("2.9"))) << command;
    const auto bare =
        box.shell(fmt::format("lpeg-verify {} --no-config --json{}", command, parser));
    EXPECT_NE(bare.out, run.out) << command;
  }
}

TEST_F(NamedGrammar, FlagsWin) {
  const auto consumed = [&](const std::string& flags, const std::string& input) {
    return Json::parse(
               box.shell("cd src && lpeg-verify match --json " + flags, input).out)["consumed"]
        .dump();
  };
  box.write("src/m.txt", "n = { \"x\" }\n");
  EXPECT_EQ(consumed("g.txt", "a b 1"), "5");
  EXPECT_EQ(consumed("--start other g.txt", "o"), "1");
  EXPECT_EQ(consumed("--with m.txt g.txt", "abx"), "3");
  EXPECT_EQ(consumed("n.txt", "12"), "1");
  EXPECT_THAT(box.shell("lpeg-verify classify --json --dialect pest@2.5 src/g.txt").out,
              HasSubstr("pest 2.5"));
}

TEST_F(NamedGrammar, AFixKnowsThePartThatMakesAnAlternativeNeeded) {
  const std::string text = "s = { SOI ~ (\"ab\" | \"a\" ~ \"b\") ~ EOI }\n";
  box.write("src/g.txt", text);
  for (const char* command : {"lint --fix src/g.txt", "lint --fix src/n.txt", "check --fix"})
    EXPECT_EQ(box.shell(std::string("lpeg-verify ") + command).code, 0) << command;
  EXPECT_EQ(read_file(box.path("src/g.txt")), text);
  box.write("src/n.txt", "n = { \"1\" | \"2\" | \"1\" }\n");
  EXPECT_EQ(box.shell("lpeg-verify check --fix").code, 0);
  EXPECT_EQ(read_file(box.path("src/g.txt")), "s = { SOI ~ (\"ab\") ~ EOI }\n");
  EXPECT_EQ(read_file(box.path("src/n.txt")), "n = { \"1\" | \"2\" }\n");
}

TEST_F(NamedGrammar, AnOldVersionElsewhereIsReadLikeIt) {
  const auto piped = box.shell("lpeg-verify diff <(sed 's/\"b\"/\"c\"/' src/g.txt) src/g.txt");
  EXPECT_THAT(piped.out, HasSubstr("shows at the start rule s"));
  EXPECT_THAT(piped.err, HasSubstr("read with src/n.txt"));
  EXPECT_THAT(box.shell("lpeg-verify diff <(sed s/DIGIT/ALPHA/ src/n.txt) src/n.txt").out,
              HasSubstr("the edit of n"));
  EXPECT_EQ(box.shell("cp -r src old && sed -i s/DIGIT/ALPHA/ old/n.txt && lpeg-verify diff "
                      "old/g.txt src/g.txt")
                .code,
            1);
  EXPECT_EQ(box.shell("lpeg-verify diff <(cat src/g.txt src/n.txt) src/g.txt").code, 0);
  EXPECT_THAT(box.shell("lpeg-verify diff src/g.txt src/n.txt 2>&1").out,
              Not(HasSubstr("No change")));
}

TEST_F(NamedGrammar, OnlyCheckFollowsWhatFails) {
  box.write("g.peg", "S <- [0-9]* '0' / 'x'? 'x' 'y'\n");
  box.write("b.peg", "S <- 'a'? 'a' 'b'\n");
  box.write("lpeg-verify.toml",
            "lint = { never-matches = 'allow', backtracking = 'deny' }\n[[grammar]]\npath = "
            "'gone.peg'\n");
  EXPECT_THAT(box.shell("lpeg-verify lint g.peg").out, HasSubstr("[never-matches]"));
  EXPECT_EQ(box.shell("lpeg-verify lint b.peg").code, 0);
  box.write("gone.peg", "S <- 'a'");
  EXPECT_THAT(box.shell("lpeg-verify check b.peg").out, HasSubstr("[backtracking]"));
}

TEST_F(NamedGrammar, ASpecificationIsReadOverBytesToo) {
  box.write("g.peg", "S <- .\n");
  box.write("s.abnf", "s = %x00-FF\n");
  box.write("lpeg-verify.toml", "[[grammar]]\npath = 'g.peg'\nspecification = 's.abnf'\n");
  EXPECT_THAT(box.shell("lpeg-verify check --bytes").out, HasSubstr("s.abnf: equivalent"));
  EXPECT_THAT(box.shell("lpeg-verify check").out, HasSubstr("s.abnf: different"));
}

/// A grammar in up to three files, in which each setting changes some finding or verdict.
struct RandomProject {
  RandomProject(const Sandbox& box, Choices& choices) {
    const std::vector<std::string> bodies{R"("ab" | "a" ~ "b")", R"("a" | "ab" | w)",
                                          R"((w ~ "b")* ~ w)",   R"(w+ ~ "a")",
                                          R"("a"+ ~ EOI)",       R"(w ~ ("," ~ w)*)"};
    const auto body = [&] { return choices.among(bodies); };
    path = choices.one_in(2) ? "g.pest" : "g.txt";
    const std::string first = "s = { " + body() + " }\n";
    const bool has_part = !choices.one_in(3);
    const std::string rest = "w = { \"a\" }\n";
    before = first + "t = { " + body() + " }\n" + (has_part ? "" : rest);
    after = first + "t = { " + body() + " }\n" + (has_part ? "" : rest) + "u = { \"u\" }\n";
    box.write("w.txt", rest);
    box.write("space.txt", "WHITESPACE = _{ \" \" }\n");
    if (has_part) parts.emplace_back("w.txt");
    if (choices.one_in(2)) parts.emplace_back("space.txt");
    dialect = choices.among(std::array{"pest", "pest@2.5", "pest@2.7+extras"});
    for (const char* name : {"t", "s"}) {
      if (choices.one_in(2)) starts.emplace_back(name);
    }
    std::string settings = fmt::format("[[grammar]]\npath = '{}'\ndialect = '{}'\n", path, dialect);
    flags = " --no-config --dialect " + dialect;
    for (const auto& [key, flag, values] :
         {std::tuple("parts", "--with", parts), {"start", "--start", starts}}) {
      if (!values.empty())
        settings += fmt::format("{} = ['{}']\n", key, absl::StrJoin(values, "', '"));
      for (const std::string& value : values) flags += fmt::format(" {} {}", flag, value);
    }
    box.write("lpeg-verify.toml", settings);
  }

  std::string path, before, after, dialect, flags;
  std::vector<std::string> parts, starts;
};

std::vector<std::string> summaries_of(const Json& items, std::initializer_list<const char*> keys) {
  std::vector<std::string> all;
  for (const Json& item : items.items()) {
    all.emplace_back();
    for (const char* key : keys) all.back() += (item.has(key) ? item[key].as_string() : "") + ';';
  }
  return all;
}

TEST(RandomSettings, CheckLintDiffAndTheLibraryAgree) {
  std::mt19937_64 random(1);
  std::set<std::vector<std::string>> seen;
  for (int round = 0; round < 40; ++round) {
    Choices choices = Choices::drawn_from(random);
    const Sandbox box;
    const RandomProject project(box, choices);
    SCOPED_TRACE(project.before + project.after + project.flags);
    box.write(project.path, project.before);
    box.shell("git init -q . && git add -A && git -c user.name=t -c user.email= commit -qm one");
    box.write("old", project.before);
    box.write(project.path, project.after);
    const auto json = [&](const std::string& call) {
      return Json::parse(box.shell("lpeg-verify " + call + " --json").out);
    };

    const Json checked = json("check --base HEAD");
    const Json linted = json("lint " + project.path);
    EXPECT_EQ(checked["findings"].dump(), linted["findings"].dump());
    EXPECT_EQ(json("lint " + project.path + project.flags).dump(), linted.dump());
    std::vector<std::string> findings;
    for (const lpeg_verify::Finding& one : lpeg_verify::lint(box.path(project.path)))
      findings.push_back(fmt::format("{};{};{};", one.code, one.rule, one.message));
    EXPECT_EQ(findings, summaries_of(linted["findings"], {"code", "rule", "message"}));

    const Json compared = json("diff old " + project.path);
    EXPECT_EQ(checked["grammars"].items().at(0)["diff"]["rules"].dump(), compared["rules"].dump());
    EXPECT_EQ(json("diff old " + project.path + project.flags).dump(), compared.dump());
    std::vector<std::string> rules;
    for (const lpeg_verify::RuleChange& rule :
         lpeg_verify::diff(box.path("old"), box.path(project.path)).rules)
      rules.push_back(fmt::format("{};{};{};", rule.name, rule.text ? rule.text->witness : "",
                                  rule.whole_input.value_or("")));
    EXPECT_EQ(rules, summaries_of(compared["rules"], {"name", "witness", "whole_input"}));
    seen.insert(findings);
    seen.insert(rules);
  }
  EXPECT_GT(seen.size(), 30U);
}

}  // namespace
}  // namespace lpeg::testing
