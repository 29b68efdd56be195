// What diff tells the reviewer of a change.
#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(Review, EverySampleEditIsDecided) {
  const Sandbox box;
  const auto lines = lines_of(read_file(source_path("corpus/cases/edits.jsonl")));
  EXPECT_EQ(lines.size(), 10U);
  for (const std::string& line : lines) {
    const Json row = Json::parse(line);
    SCOPED_TRACE(row["name"].as_string());
    const auto version = [&](const std::string& name) {
      return box.write(name + '.' + row["extension"].as_string(), row[name].as_string());
    };
    const std::vector<Json> rules =
        Json::parse(box.tool({"diff", "--json", version("old"), version("new")}).out)["rules"]
            .items();
    const auto rule = std::ranges::find(rules, row["rule"].as_string(), [](const Json& entry) {
      return entry["name"].as_string();
    });
    ASSERT_NE(rule, rules.end());
    ASSERT_EQ((*rule)["verdict"].as_string(), row["verdict"].as_string());
    if (row["verdict"].as_string() == "equivalent") {
      EXPECT_EQ((*rule)["certificate_checked"].dump(), "true");
    } else {
      EXPECT_NE((*rule)["left"].dump(), (*rule)["right"].dump());
    }
  }
}

TEST(Review, AHelperThatComesFirstIsNoStart) {
  const Sandbox box;
  const auto grammar = [](const std::string& digit) {
    return R"(CRLF = _{ "\r\n" } file = _{ SOI ~ item+ ~ EOI } item = { )" + digit + " ~ CRLF }";
  };
  box.write("old.pest", grammar("ASCII_DIGIT"));
  box.write("new.pest", grammar("ASCII_HEX_DIGIT"));
  const auto guessed = box.tool({"diff", "old.pest", "new.pest"});
  EXPECT_THAT(guessed.out, StartsWith("The change shows at the start rule file"));
  EXPECT_THAT(guessed.out, Not(HasSubstr("No change shows")));
  EXPECT_THAT(box.tool({"diff", "--start", "CRLF", "old.pest", "new.pest"}).out,
              StartsWith("No change shows at the start rule CRLF"));
  EXPECT_EQ(box.tool({"diff", "--start", "none", "old.pest", "new.pest"}).code, 2);
  EXPECT_THAT(box.tool({"lint", "old.pest"}).out, Not(HasSubstr("unused-rule")));
  EXPECT_THAT(box.tool({"lint", "--start", "item", "old.pest"}).out,
              HasSubstr("no other rule calls 'file'"));
}

TEST(Review, CallersWithOneCauseShareALine) {
  const Sandbox box;
  std::string callers;
  for (int i = 0; i < 40; ++i) callers += fmt::format("R{} <- '(' R0 ')' / R{}\n", i, i + 1);
  box.write("old.peg", callers + "R40 <- 'a'");
  box.write("new.peg", callers + "R40 <- 'b'");
  const auto brief = box.tool({"diff", "old.peg", "new.peg"});
  EXPECT_THAT(brief.out, HasSubstr("different because of R40: R0, R1, "));
  EXPECT_THAT(brief.out, HasSubstr("\n41 different\n"));
  EXPECT_LT(lines_of(brief.out).size(), 20U);
  EXPECT_THAT(box.tool({"diff", "--verbose", "old.peg", "new.peg"}).out,
              HasSubstr("  R39: different: "));
}

TEST(Review, FormatsKeepTheUsersTextAsText) {
  const Sandbox box;
  box.write("old.peg", "S <- 'a'");
  box.write("a, b%.peg", "S <- 'a' / '```%\\n::error::<b>'");
  const auto in_format = [&](const std::string& format) {
    const auto run = box.tool({"diff", "--format", format, "old.peg", "a, b%.peg"});
    EXPECT_EQ(run.code, 1);
    return run.out;
  };
  const std::string github = in_format("github");
  EXPECT_THAT(github, HasSubstr("::warning file=a%2C b%25.peg,line=1,col=1,title=different::"));
  EXPECT_THAT(github, HasSubstr("```%25\\n::error::<b>"));
  EXPECT_THAT(github, Not(HasSubstr("\n::error::")));
  EXPECT_THAT(in_format("markdown"), HasSubstr("\n````text\n"));
}

}  // namespace
}  // namespace lpeg::testing
