// What the commands print when a limit or Ctrl-C ends them. ./dev bench shows how soon they do.
#include <csignal>
#include <cstring>
#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Limit : public ::testing::Test {
 protected:
  void SetUp() override {
    const auto body = [](std::string_view operand) { return operand.substr(4); };
    box.write("old.peg", fmt::format("E <- 'x'+\nH <- {}\n", body(kHardLeft)));
    box.write("new.peg", fmt::format("E <- 'x' 'x'*\nH <- {}\n", body(kHardRight)));
  }

  Sandbox box;
};

TEST_F(Limit, AHardRuleDoesNotStarveTheOthers) {
  for (const char* limit : {"--max-states=1000", "--max-memory=8"}) {
    const auto run = box.tool({"diff", limit, "old.peg", "new.peg"});
    EXPECT_EQ(run.code, 3);
    EXPECT_THAT(run.out, HasSubstr("E: equivalent"));
    EXPECT_THAT(run.out, HasSubstr(std::string(limit, std::strchr(limit, '='))));
  }
}

TEST_F(Limit, TheClockIsNamedIfItEndsTheWork) {
  const auto run = box.tool({"equiv", "--json", "--timeout", "0.3", "--max-states", "99999999",
                             "old.peg:H", "new.peg:H"});
  EXPECT_EQ(run.code, 3);
  EXPECT_THAT(run.out, HasSubstr(R"("verdict":"unknown","reason":"the time limit of 0.3 s ran)"));
  EXPECT_FALSE(
      Json::parse(box.tool({"diff", "--json", "old.peg", "old.peg"}).out).has("cut_short"));
}

TEST_F(Limit, APipeThatNeverEndsIsGivenUp) {
  const auto run = box.shell("mkfifo pipe && lpeg-verify lint --json --timeout 0.1 - <>pipe");
  EXPECT_EQ(run.code, 3);
  EXPECT_THAT(run.out, HasSubstr(R"("verdict":"unknown")"));
}

TEST_F(Limit, CtrlCPrintsWhatIsDecidedAndEndsByItsSignal) {
  const auto run = box.shell(
      "timeout --preserve-status -s INT 2 env --default-signal=INT lpeg-verify diff --json "
      "--timeout 1e6 --max-states 99999999 --max-memory 99999 --backend z3 old.peg new.peg");
  EXPECT_EQ(run.code, 128 + SIGINT);
  const Json result = Json::parse(run.out);
  EXPECT_EQ(result["cut_short"].as_string(), "it was interrupted");
  EXPECT_EQ(result["rules"].items().at(0)["verdict"].as_string(), "equivalent");
}

TEST_F(Limit, TheNumberOfThreadsChangesNoOutput) {
  SHARED_OR_SKIP(folder, "wild/edits/jj-revset-1");
  for (const char* command : {"diff --json {0}/old.pest {0}/new.pest", "lint {0}/new.pest"}) {
    const std::string line =
        "lpeg-verify " + fmt::format(fmt::runtime(command), shell_word(folder));
    const std::string alone = box.shell(line + " --jobs 1").out;
    EXPECT_THAT(alone, Not(IsEmpty()));
    EXPECT_EQ(box.shell(line + " --jobs 5").out, alone);
  }
}

}  // namespace
}  // namespace lpeg::testing
