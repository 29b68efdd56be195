#include "fuzz/checks/lint.h"

#include <filesystem>

#include "lint/fix.h"
#include "lint/wording.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

/// "code:text of the span" for each finding, but those that cli/lint_test.cpp is about.
std::vector<std::string> findings_in(const std::string& operand, const LintOptions& options = {}) {
  Budget budget;
  const Selection loaded = Loader({.recovers = true}).select(operand, budget);
  std::vector<std::string> result;
  for (const Finding& finding : lint(loaded.owner, options, budget).findings) {
    if (finding.code >= LintCode::exponential_time) continue;
    result.push_back(fmt::format("{}:{}", info_of(finding.code).name,
                                 encode(loaded.owner->source().text(finding.span))));
  }
  return result;
}

TEST(Lint, FindsEachFaultAtItsSmallestCause) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"S <- 'a' / 'ab'", {"dead-alternative:'ab'"}},
      {"S <- [a-m] / L / [a-z] 'x' L <- [n-z]", {"dead-alternative:[a-z] 'x'"}},
      {"S <- '(' / '(' S ')'", {"dead-alternative:'(' S ')'"}},
      {"S <- P / P 'x' P <- '(' P? ')'", {"dead-alternative:P 'x'"}},
      {"S <- 'x' T / 'y' T <- 'q' U U <- 'a'* 'a'", {"never-matches:'a'* 'a'"}},
      {"S <- '(' T ')' / 'a' T <- S [a]* 'a'", {"never-matches:S [a]* 'a'"}},
      {"S <- '(' S ')'", {"never-matches:'(' S ')'"}},
      {"S <- ('a'+){2}", {"never-matches:('a'+){2}"}},
      {"S <- 'a' !'' / 'b' [] / 'c'", {}},
      {"S <- &'a'* 'b'", {"constant-predicate:&'a'*"}},
      {"S <- !'a'? 'b'", {"never-matches:!'a'?", "constant-predicate:!'a'?"}},
      {"S <- A / U A <- B 'x' B <- A 'y'", {"undefined-rule:U", "left-recursion:B"}},
      {"S <- ('a'?)* X <- 'x' Y Y <- 'y' X?", {"nullable-loop:('a'?)*", "unused-rule:X"}},
      {"S <- 'ab' / 'a' !. / 'a' S 'c'", {}},
  };
  for (const auto& [text, expected] : cases)
    EXPECT_EQ(findings_in("peg:" + text), expected) << text;
}

TEST(Lint, WarnsOnlyOfWhatHoldsInEveryVariantOfARule) {
  const Sandbox box;
  const std::string rules = R"(s = @{ t } t = { "a" ~ "b" | "a " ~ "b" } )";
  EXPECT_THAT(findings_in(box.write("g.pest", rules + R"(WHITESPACE = { " " })")), IsEmpty());
  EXPECT_THAT(
      findings_in(box.write("g.pegjs", "s = 'a' / 'a' &{ return x; } / &{ return y; } 'b' / 'b'")),
      ElementsAre("dead-alternative:'a' &{ return x; }"));
  EXPECT_THAT(findings_in(box.write("g.pest", R"(s = { "a" ~ t } t = { !SOI ~ "b" })")), IsEmpty());
  EXPECT_THAT(findings_in(box.write("g.peg", "S <- M('ab')  M(X) <- ('a' / X) X")),
              ElementsAre("dead-alternative:X"));
}

TEST(Lint, ACommentSilencesOneFinding) {
  EXPECT_THAT(findings_in("peg:S <- 'a' / 'ab' # lpeg-verify: ignore dead-alternative\n / 'ac'\n# "
                          "lpeg-verify: ignore dead-alternative\n / 'ad'\n"
                          " / 'ae' # lpeg-verify: ignore never-matches"),
              ElementsAre("dead-alternative:'ac'", "dead-alternative:'ae'"));
}

TEST(Lint, TextInALiteralIsNoCommentAndNoAnchor) {
  EXPECT_THAT(findings_in("peg:S <- 'a' / 'a lpeg-verify: ignore dead-alternative '"),
              ::testing::SizeIs(1));
  const Sandbox box;
  EXPECT_THAT(findings_in(box.write("g.pest", R"(a = { " SOI " } b = { "x" })")), IsEmpty());
}

TEST(Lint, AfterASyntaxErrorSaysOnlyWhatTheBrokenTextCannotRefute) {
  const Sandbox box;
  const std::vector<std::array<std::string, 3>> cases{
      {"peggy", "s = t u (\nt = 'a' / 'ab'\nv = w / v", "dead-alternative:'ab' left-recursion:v"},
      {"peggy", "s = t / 'a'\nt = 'a' / 'a' )", ""},
      // The broken rule may be atomic, or call the other one later in the input.
      {"pest", "s = @{ t ~ }\nt = { \"a\" ~ \" \" }\nWHITESPACE = { \" \" }", ""},
      {"pest", "s = { \"a\" ~ t ~ }\nt = { SOI | \"b\" }", ""},
      // It may hide a definition.
      {"pest", "s = { NEWLINE | \"\\n\" }\nt = { ( } NEWLINE = { \"x\" }", ""},
      {"peg", "S <- M('a') T\nM(X) <- X / 'ab'\nT <- M('c') (", ""},
  };
  for (const auto& [extension, text, expected] : cases) {
    std::vector<std::string> found = findings_in(box.write("g." + extension, text));
    std::ranges::sort(found);
    EXPECT_EQ(fmt::format("{}", fmt::join(found, " ")), expected) << text;
  }
  Budget budget;
  const std::string path = box.write("g.peggy", "s = . / 'a'\nt = (");
  LintedFile file{Loader({.recovers = true}).select(path, budget).owner, {}};
  file.report = lint(file.grammar, {}, budget);
  find_fixes(file, {}, budget);
  EXPECT_FALSE(file.report.timing);
  EXPECT_FALSE(file.fixes.at(0));
}

TEST(Lint, ASyntaxErrorInARealGrammarBringsNoNewFinding) {
  SHARED_OR_SKIP(folder, "grammars");
  std::mt19937_64 random(1);
  std::size_t broken = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const Dialect* dialect = dialect_by_extension(entry.path());
    if (dialect == nullptr || entry.file_size() > 10'000) continue;
    const auto places = [&](const std::string& text) {
      Budget budget;
      const DocumentPtr document =
          read_document("g", text, {.dialect = {dialect}, .recovers = true}, budget);
      if (!document->errors().empty()) ++broken;
      std::set<std::pair<LintCode, std::size_t>> found;
      for (const Finding& finding : lint(document, {.check_certificates = false}, budget).findings)
        found.emplace(finding.code, document->source().position(finding.span.begin).line);
      return found;
    };
    const std::string text = read_file(entry.path());
    const auto before = places(text);
    for (const char* slip : {" ) ", " ( "}) {
      const std::size_t at = std::min(text.find('\n', random() % text.size()), text.size());
      EXPECT_TRUE(std::ranges::includes(before, places(std::string(text).insert(at, slip))))
          << entry.path() << at;
    }
  }
  EXPECT_GT(broken, 10U);
}

TEST(Lint, WritesAFactorForPeople) {
  EXPECT_EQ(as_times(2.0001), "2 times");
  EXPECT_EQ(as_times(2.414), "about 2.4 times");
  EXPECT_EQ(as_times(9.99), "about 10 times");
  EXPECT_EQ(as_times(1012), "about 1,000 times");
  EXPECT_EQ(as_times(4.87e8), "about 490,000,000 times");
}

TEST(Lint, BacktrackingFindsMostReportedBugsWithoutASecondOperand) {
  std::size_t reported = 0;
  std::vector<std::string> missed;
  for (const std::string& line : lines_of(read_file(source_path("corpus/cases/equiv.jsonl")))) {
    const Json known = Json::parse(line);
    if (!known.has("source")) continue;
    ++reported;
    const auto found =
        findings_in("peg:" + known["left"]["peg"].as_string(), {.backtracking = true});
    if (std::ranges::none_of(
            found, [](const std::string& item) { return item.starts_with("backtracking"); }))
      missed.push_back(known["name"].as_string());
  }
  EXPECT_EQ(reported, 14U);
  EXPECT_THAT(missed, ElementsAre("pest-292", "janet-640"));  // Neither is about backtracking.
  EXPECT_THAT(findings_in("peg:S <- 'a' S 'a' / 'a'", {.backtracking = true}),
              ElementsAre("backtracking:S"));
  EXPECT_THAT(
      findings_in("peg:S <- '(' S ')' / !('a'* 'a') 'a'* 'a' / 'x'", {.backtracking = true}),
      Not(::testing::Contains("backtracking:S")));
}

TEST(Lint, FindsTheKnownFaultsOfRealGrammars) {
  SHARED_OR_SKIP(folder, "grammars");
  for (const auto& row : read_tsv(source_path("corpus/cases/lint.tsv"))) {
    Budget budget;
    const Selection file = Loader().select(folder + "/" + row[0], budget);
    const bool found =
        std::ranges::any_of(lint(file.owner, {}, budget).findings, [&](const Finding& finding) {
          return file.owner->grammar()[finding.rule].name == row[1] &&
                 info_of(finding.code).name == row[2];
        });
    // That row is wrong: Peggy takes the third alternative for a backslash and the Kelvin sign.
    EXPECT_EQ(found, row[1] != "K") << row[1];
  }
  EXPECT_EQ(reference(load(folder + "/peggy/peggy-css.pegjs:K"), U"\\\u212A"), 2U);
  EXPECT_THAT(findings_in(folder + "/peggy/peggy-json.pegjs"), IsEmpty());
}

TEST(Lint, TheInterpreterConfirmsEveryFindingInRealGrammars) {
  SHARED_OR_SKIP(folder, "grammars");
  std::mt19937_64 random(1);
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (!dialect_by_extension(entry.path())) continue;
    Budget budget;
    const Selection file = Loader().select(entry.path(), budget);
    for (const Finding& finding : lint(file.owner, {}, budget).findings) {
      if (!finding.expr) continue;
      Choices choices = Choices::drawn_from(random, 20'000);
      EXPECT_NO_THROW(fuzz::judge_finding(
          *file.owner, finding, draw_inputs(choices, {file.owner, finding.rule}, U"a0 ]\\", 300)));
      ++count;
    }
  }
  EXPECT_GT(count, 20U);
}

}  // namespace
}  // namespace lpeg::testing
