// The commands on grammars whose code does more than give values.
#include "engine/base/files.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

constexpr const char* kByte = "\nB = [0-9]+ { if (+text() > 255) error('big'); }";
constexpr const char* kKeyword = "\nK = I { return text() == 'if' ? 1 : peg$FAILED; }\nI = $[a-z]+";

class Actions : public ::testing::Test {
 protected:
  /// The exit codes of `diff`: as it is, with --mode tree, and with --assume-pure too.
  std::string codes(const std::string& before, const std::string& after,
                    const std::string& extension = "peggy") {
    std::vector<std::string> words{"diff", box.write("old." + extension, before),
                                   box.write("new." + extension, after)};
    std::string all = std::to_string(box.tool(words).code);
    for (const char* flag : {"--mode=tree", "--assume-pure"}) {
      words.emplace_back(flag);
      all += std::to_string(box.tool(words).code);
    }
    return all;
  }

  Sandbox box;
};

TEST_F(Actions, NoSampleEditPasses) {
  std::size_t count = 0;
  for (const std::string& line :
       lines_of(read_file(source_path("corpus/cases/silent-changes.jsonl")))) {
    const Json row = Json::parse(line);
    if (row["name"].as_string().starts_with("refused-")) continue;
    const std::string before = row["old"].as_string();
    const std::string after = row["new"].as_string();
    EXPECT_THAT(codes(before, after),
                ::testing::MatchesRegex(row["mode"].as_string() == "tree" ? ".[13][13]" : "[13]+"));
    EXPECT_EQ(codes(before, before) + codes(after, after), "000000") << line;
    ++count;
  }
  EXPECT_EQ(count, 5U);
}

TEST_F(Actions, AnEffectCountsWhereItsValueIsDropped) {
  const std::string head = "{ let n = 0; }\nS = ";
  const std::string rest = " { return n; }\nA = 'a' { n++; }";
  for (const char* dropped : {"$A", "A", "(A { return 1; })"}) {
    const std::string plain =
        std::string(dropped).replace(std::string(dropped).find('A'), 1, "'a'");
    EXPECT_EQ(codes(fmt::format("{}{} 'x'{}", head, dropped, rest),
                    fmt::format("{}{} 'x'{}", head, plain, rest)),
              "011");
  }
  EXPECT_EQ(codes(head + "&A ." + rest, head + "&'a' ." + rest), "030");
  EXPECT_EQ(codes(head + "(A 'x' / A 'y')" + rest, head + "A [xy]" + rest), "030");
  EXPECT_EQ(codes(head + "A ('x' / 'y')" + rest, head + "A [xy]" + rest), "000");
  // A value that it changes is its own, unless another action may have shared it.
  const auto changing = [&](const std::string& value, const std::string& item) {
    return "{ const all = []; }\nS = $" + item + "\nA = x:X { x.push(1); }\nX = 'a' " + value;
  };
  EXPECT_EQ(codes(changing("{ return []; }", "A"), changing("{ return []; }", "X")), "000");
  EXPECT_EQ(codes(changing("{ return all; }", "A"), changing("{ return all; }", "X")), "011");
}

TEST_F(Actions, OneThatMayThrowDecidesWhatIsAccepted) {
  const auto with_byte = [&](const std::string& before, const std::string& after) {
    return codes("S = " + before + kByte, "S = " + after + kByte);
  };
  EXPECT_EQ(with_byte("$B", "$[0-9]+"), "311");
  EXPECT_EQ(with_byte("B 'a'", "B 'b'"), "331");
  EXPECT_EQ(with_byte("B / 'a'", "B / 'b'"), "111");
  EXPECT_EQ(with_byte("$(B 'a' / B 'b')", "$(B [ab])"), "330");
  EXPECT_EQ(with_byte("B ('a' / 'b') B", "B [ab] B"), "000");
  EXPECT_EQ(with_byte("x:B { return x; }", "x:B { return [x]; }"), "033");
  const auto checking = [](const std::string& limit, const std::string& other) {
    return "{ function check(n) { if (n > " + limit + ") throw n; } function f() { " + other +
           " } }\nS = n:[0-9] { return check(n); }";
  };
  EXPECT_EQ(codes(checking("1", ""), checking("2", "")), "333");
  EXPECT_EQ(codes(checking("1", ""), checking("1", "return 1;")), "033");
  EXPECT_EQ(
      box.tool({"equiv", box.write("g.peggy", std::string("S = B") + kByte), "re:[0-9]+"}).code, 3);
  EXPECT_THAT(box.tool({"match", "g.peggy"}, "12").out, HasSubstr("consumed 2"));
}

TEST_F(Actions, OneThatMayFailIsAPredicateWhereThePositionIsRestored) {
  const auto with_keyword = [](const std::string& body) { return "S = " + body + kKeyword; };
  EXPECT_EQ(codes(with_keyword("K '' / '1' / '2'"), with_keyword("K '' / [12]")), "000");
  EXPECT_EQ(codes(with_keyword("$(K '') / I"), with_keyword("$K / I")), "333");
  EXPECT_THAT(box.tool({"classify", "new.peggy"}).out, HasSubstr("restores the position"));
  for (const std::string& line : lines_of(read_file(source_path("corpus/cases/fixes.jsonl")))) {
    const Json row = Json::parse(line);
    if (row["name"].as_string() != "fix-removes-live-alternative-FAILED") continue;
    box.write("g.peggy", row["grammar"].as_string());
  }
  const auto run = box.tool({"lint", "--diff", "--unsafe-fixes", "g.peggy"});
  EXPECT_EQ(run.code, 0);
  EXPECT_EQ(run.out, "");
}

TEST_F(Actions, AnInitializerThatChangesTheInputLeavesNoWitness) {
  const std::string lowering = "{ input = input.toLowerCase(); }\nS = ";
  EXPECT_EQ(codes(lowering + "'a' / 'b'", lowering + "[ab]"), "000");
  EXPECT_EQ(codes(lowering + "'a' / 'B'", lowering + "'a'"), "333");
  EXPECT_THAT(box.tool({"match", "new.peggy"}, "A").err, HasSubstr("may change the input"));
  EXPECT_EQ(codes("{ if (!input) error(''); }\nS = 'a'?", "S = 'a'?"), "333");
}

TEST_F(Actions, OfLegMayEndTheProgramOrChangeTheInput) {
  const std::string rest = "\nb = [0-9]+ { check(); }\n%%\nvoid check() { exit(1); }\n";
  EXPECT_EQ(codes("s = b" + rest, "s = [0-9]+" + rest, "leg"), "311");
  EXPECT_EQ(codes("s = b ('x' | 'y')" + rest, "s = b 'x' | b 'y'" + rest, "leg"), "000");
  EXPECT_EQ(codes("s = 'a' @{ yy->__pos++; }", "s = 'a'", "leg"), "333");
  EXPECT_EQ(codes("%{\n#define YY_INPUT(b, r, m) \\\n  { *b = tolower(getchar()); r = 1; }\n%}\n"
                  "s = 'a'",
                  "s = 'a'", "leg"),
            "333");
}

TEST_F(Actions, LintRunsNoRuleThatReachesOneThatMovesThePosition) {
  const auto run = box.tool({"lint", box.write("g.peggy", "A = [a-z] &A . { peg$currPos = 1; }")});
  EXPECT_EQ(run.code, 0) << run.err;
}

}  // namespace
}  // namespace lpeg::testing
