// The command line as scripts see it: output, JSON fields and exit codes.
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Cli : public ::testing::Test {
 protected:
  void expect(const std::vector<std::string>& arguments, int code, const std::string& out,
              const std::string& input = "") {
    const auto run = box.tool(arguments, input);
    EXPECT_EQ(run.code, code) << run.err;
    EXPECT_EQ(run.out, out);
  }

  void expect_error(const std::vector<std::string>& arguments, int code, const std::string& message,
                    const std::string& input = "") {
    const auto run = box.tool(arguments, input);
    EXPECT_EQ(run.code, code);
    EXPECT_THAT(run.err, HasSubstr(message));
  }

  Sandbox box;
};

TEST_F(Cli, Equiv) {
  expect({"equiv", "--json", "peg:'a' / 'ab'", "re:ab|a"}, 1,
         R"({"schema":1,"mode":"consume","verdict":"different","witness":"ab","left":1,"right":2})"
         "\n");
  expect({"equiv", "--json", "--mode", "full", "peg:'a' / 'ab'", "re:a|ab"}, 1,
         R"({"schema":1,"mode":"full","verdict":"different","witness":"ab","left":null,"right":2})"
         "\n");
  expect(
      {"equiv", "--json", "--bytes", "peg:.", "re:[^\\xff]"}, 1,
      R"({"schema":1,"mode":"consume","verdict":"different","witness":"\u00ff","left":1,"right":null})"
      "\n");
  expect({"equiv", "--json", "peg:'a'*", "re:a*", "--proof", "p.smt2"}, 0,
         R"({"schema":1,"mode":"consume","verdict":"equivalent","certificate_checked":true})"
         "\n");
  EXPECT_EQ(box.shell("z3 p.smt2").out, "unsat\n");
}

TEST_F(Cli, OperandsNameFilesAndRules) {
  box.write("a b:c.peg", "A <- 'a'\nBee <- 'b'");
  EXPECT_EQ(box.tool({"equiv", "a b:c.peg", "re:a"}).code, 0);
  EXPECT_EQ(box.tool({"equiv", "a b:c.peg:Bee", "re:b"}).code, 0);
  EXPECT_EQ(box.tool({"equiv", "-", "--", "-:B"}, "A <- B B <- 'b'").code, 0);
  expect_error({"equiv", "a b:c.peg:Bea", "re:b"}, 2, "did you mean 'Bee'?");
  expect_error({"equiv", "missing.peg", "re:b"}, 2, "missing.peg: error: cannot read it");
  expect_error({"classify", "/dev/zero"}, 2, "larger than the limit");
}

TEST_F(Cli, BadUsageIsExitTwo) {
  expect_error({}, 2, "a command is needed");
  expect_error({"eqiv"}, 2, "did you mean 'equiv'?");
  expect_error({"equiv", "re:a"}, 2, "B is required");
  expect_error({"equiv", "re:a", "re:a", "--mode", "all"}, 2, "not one of consume, full, prefix");
  expect_error({"equiv", "re:a", "re:a", "--max-states", "-1"}, 2, "not a whole number");
  expect_error({"equiv", "re:a", "re:a", "--timeout", "nan"}, 2, "not a positive number");
  EXPECT_EQ(box.shell("lpeg-verify translate re:a >/dev/full").code, 2);
}

TEST_F(Cli, Classify) {
  expect(
      {"classify", "--json", "peg:A <- A"}, 0,
      R"j({"schema":1,"rules":[{"name":"A","class":"ill-formed","reason":"left recursion: 'A' can call itself )j"
      R"j(before it consumes anything (A -> A)","line":1,"column":6}]})j"
      "\n");
}

TEST_F(Cli, Compile) {
  expect({"compile", "--json", "peg:'ab'"}, 0,
         R"({"schema":1,"mode":"full","bfa_states":3,"dfa_states":4,"minimal_states":4})"
         "\n");
  expect({"compile", "--emit", "peg", "re:a+"}, 0, "Start <- 'a' K1\nK1 <- 'a' K1 / !.\n");
  EXPECT_THAT(box.tool({"compile", "--emit", "bfa", "peg:'a'"}).out,
              HasSubstr("initial = q0\nq0 on 'a' -> !q1\n"));
  expect_error({"compile", "peg:P <- '(' P? ')'"}, 2, "1:10: error: 'P' is recursive");
  expect_error({"compile", "re:[ab]*a[ab]{20}", "--max-states", "100"}, 3, "--max-states");
}

TEST_F(Cli, Translate) {
  expect({"translate", "--json", "re:a*?b"}, 0,
         R"({"schema":1,"grammar":"Start <- 'b' / 'a' Start\n"})"
         "\n");
}

TEST_F(Cli, Match) {
  for (const std::string engine : {"auto", "dfa", "bfa", "reference"}) {
    expect({"match", "--engine", engine, "--lines", "peg:'é' &('b'* 'c') / 'éb' ."}, 0,
           "<stdin>:1: consumed 1\n"
           "<stdin>:2: no match at column 3: expected \"b\", \"c\" or any symbol\n"
           "<stdin>:3: consumed 3\n",
           "ébbc\néb\r\nébb");
    expect({"match", "--engine", engine, "--json", "--mode", "full", "peg:'a'"}, 1,
           R"({"schema":1,"file":"<stdin>","consumed":null,"furthest":)"
           R"({"offset":1,"line":1,"column":2,"expected":["the end of the input"]}})"
           "\n",
           "ab");
  }
  box.write("[a,b]", "\xFF");
  expect_error({"match", "peg:.", "[a,b]"}, 2, "[a,b]:1:1: error: the input is not valid UTF-8");
  expect({"match", "--bytes", "peg:.", "[a,b]"}, 0, "[a,b]: consumed 1\n");
}

TEST_F(Cli, TheDfaEngineIsLinearUnderUnboundedLookahead) {
  // Backtracking would take about 10^12 steps.
  expect({"match", "--engine", "dfa", "peg:(&('a'* 'b') 'a')*"}, 0, "<stdin>: consumed 2000000\n",
         std::string(2'000'000, 'a') + "b");
}

}  // namespace
}  // namespace lpeg::testing
