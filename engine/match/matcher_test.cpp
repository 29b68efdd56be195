#include "engine/match/matcher.h"

#include <hwy/targets.h>

#include "engine/emit/emit.h"
#include "engine/match/machine/program.h"
#include "engine/match/scan/skip.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

ByteLength by_machine(const std::string& operand, const std::string& input,
                      const Limits& limits = {}) {
  Budget budget(limits);
  return run_program(compile_program(load(operand), UseDfas::yes, budget), input, budget);
}

TEST(Skip, EveryInstructionSetStopsAtTheFirstOutsider) {
  AsciiSet only_a{};
  only_a['a' & 15] = 1U << ('a' >> 4);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const char outsider : {'b', 'q', '\xE1'}) {
      for (std::size_t at = 0; at < 130; ++at) {
        const std::string text = std::string(at, 'a') + outsider + std::string(kSkipWidth - 1, 'a');
        ASSERT_EQ(choose_skip()(bytes_of(text), bytes_of(text) + text.size(), only_a),
                  bytes_of(text) + at)
            << hwy::TargetName(target);
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(ByteMatcher, AcceptsExactlyValidUtf8) {
  for (const char* invalid : {"\x80", "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80",
                              "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xE2\x82", "\xFF"}) {
    EXPECT_EQ(by_machine("peg:.*", std::string(100, 'a') + invalid), kInvalidText);
  }
  Text all;
  for (const SymbolSet scalars = SymbolSet::all(Alphabet::unicode);
       const SymbolRange range : scalars.ranges()) {
    for (Symbol c = range.first; c <= range.last; ++c) all += c;
  }
  EXPECT_EQ(by_machine("peg:.*", encode(all)), encode(all).size());
  EXPECT_EQ(by_machine("re:(?:\\P{Han})*", encode(all)), encode(all.substr(0, 0x2E80)).size());
}

TEST(Machine, HandlesDeepNestingOrRefusesItCleanly) {
  const std::string deep = std::string(3'000'000, '(') + std::string(3'000'000, ')');
  EXPECT_EQ(by_machine("peg:P <- '(' P? ')'", deep), deep.size());
  EXPECT_THROW(by_machine("peg:P <- '(' P? ')'", deep, {.max_memory_mib = 8}), LimitError);
}

TEST(Machine, BacktrackingIsNotExponential) {
  EXPECT_EQ(by_machine("peg:A <- 'a' A 'b' / 'a' A 'c' / ''",
                       std::string(5000, 'a') + std::string(5000, 'c')),
            10'000U);
}

TEST(Match, StreamsInBoundedMemory) {
  const Sandbox box;
  const auto consumed = [&](const std::string& producer, const std::string& operand) {
    return box
        .shell(fmt::format("{} | (ulimit -v 262144; lpeg-verify match {})", producer,
                           shell_word(operand)))
        .out;
  };
  EXPECT_EQ(consumed("yes é1 | head -c 400000000", "peg:([é0-9]+ '\\n')*"),
            "<stdin>: consumed 300000000\n");
  // Its DFA has 2^31 states.
  EXPECT_EQ(
      consumed("(seq 60000 | tr -d '\\n' | tr 0-9 aabbababba; printf a; printf b%.0s {1..30})",
               "re:[ab]*a[ab]{30}"),
      "<stdin>: consumed 288925\n");
}

TEST(Match, CutsLinesAndSymbolsAcrossPieces) {
  const std::string line = std::string(65'533, 'a') + "é";
  const auto run = Sandbox().tool({"match", "--lines", "--mode", "full", "peg:[aé]*"},
                                  line + "\r\na" + line + "\r\n\n\xFF");
  EXPECT_EQ(run.out,
            "<stdin>:1: consumed 65534\n<stdin>:2: consumed 65535\n<stdin>:3: consumed 0\n");
  EXPECT_THAT(run.err, StartsWith("<stdin>:4:1: error: the input is not valid UTF-8"));
}

TEST(Match, EveryEngineCanStopInsideASurrogatePair) {
  const Sandbox box;
  box.write("g.pegjs", "s = 'é' . . .");
  for (const char* engine : {"auto", "dfa", "bfa", "machine", "reference"}) {
    EXPECT_EQ(box.tool({"match", "--engine", engine, "g.pegjs"}, "é😀😀").out,
              "<stdin>: consumed 2.5\n")
        << engine;
  }
}

TEST(EmitCpp, CompilesAndAgreesWithTheInterpreter) {
  const Operand operand = load("peg:('é' &('b'* '😀') / [é😀] 'b')+");
  const Sandbox box;
  box.write("consume.h", emit_cpp(minimal_dfa(operand, Mode::consume)));
  box.write("full.h", emit_cpp(minimal_dfa(operand, Mode::full)));
  box.write("main.cpp", R"(#include "consume.h"
#undef LPEG_NAMESPACE
#define LPEG_NAMESPACE full
#include "full.h"
#include <iostream>
int main() { for (std::string s; getline(std::cin, s);) std::cout << generated::match(s).value_or(999) << ' ' << full::matches(s) << '\n'; })");
  std::string inputs = "\xC3\n";
  std::string expected = "999 0\n";
  for (const Text& input : all_inputs(U"éb😀", 6)) {
    const Consumed consumed = reference(operand, input);
    inputs += encode(input) + '\n';
    expected += fmt::format("{} {:d}\n", consumed ? encode(input.substr(0, *consumed)).size() : 999,
                            consumed == input.size());
  }
  const auto run =
      box.shell("g++ -std=c++17 -Wall -Wextra -Wconversion -Werror main.cpp && ./a.out", inputs);
  EXPECT_EQ(run.out, expected) << run.err;
}

}  // namespace
}  // namespace lpeg::testing
