#include "proofs/equiv/equiv.h"

#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

std::string witness_of(const std::string& left, const std::string& right) {
  return encode(std::get<Different>(verdict_on(left, right)).witness);
}

TEST(Equiv, GivesEveryKnownVerdictWithBothBackends) {
  const auto operand = [](const Json& side) {
    return side.has("peg") ? "peg:" + side["peg"].as_string() : "re:" + side["regex"].as_string();
  };
  const std::vector<std::string> lines =
      lines_of(read_file(source_path("corpus/cases/equiv.jsonl")));
  ASSERT_EQ(lines.size(), 29U);
  for (const std::string& line : lines) {
    const auto known = Json::parse(line);
    const Mode mode =
        *std::ranges::find(kAllModes, known["mode"].as_string(), [](Mode m) { return name_of(m); });
    for (const BackendKind backend : kBothBackends) {
      const Verdict verdict = verdict_on(operand(known["left"]), operand(known["right"]),
                                         {.mode = mode, .backend = backend});
      ASSERT_EQ(name_of(verdict), known["verdict"].as_string()) << known["name"].dump();
      if (const auto* different = std::get_if<Different>(&verdict)) {
        EXPECT_EQ(different->witness.size(), known["shortest"].as_count()) << known["name"].dump();
      } else {
        EXPECT_TRUE(std::get<Equivalent>(verdict).checked);
      }
    }
  }
}

TEST(Equiv, PrefersPrintableWitnessesButNeverLongerOnes) {
  EXPECT_EQ(witness_of("peg:.", "peg:[a-z]"), "0");
  EXPECT_EQ(witness_of("peg:'a\\x01' / 'zz'", "peg:!''"), "zz");
  EXPECT_EQ(witness_of("peg:'\\x01' / 'zz'", "peg:!''"), "\x01");
  EXPECT_EQ(witness_of("peg:[\\x7F-\\u{200}]", "peg:!''"), "¡");
}

TEST(Equiv, AShortWitnessDoesNotWaitForTheWholeDfa) {
  const Verdict verdict = verdict_on("re:[ab]*a[ab]{40}", "re:[ab]*a[ab]{40}|bb",
                                     {.mode = Mode::full}, {.max_states = 500});
  EXPECT_EQ(encode(std::get<Different>(verdict).witness), "bb");
}

TEST(Equiv, EachLimitNamesItsFlag) {
  const std::vector<std::pair<Limits, std::string>> cases{{{.max_states = 1000}, "--max-states"},
                                                          {{.max_memory_mib = 1}, "--max-memory"},
                                                          {{.timeout_seconds = 0.05}, "--timeout"}};
  for (const auto& [limits, flag] : cases) {
    for (const BackendKind backend : kBothBackends) {
      const Verdict verdict =
          verdict_on(kHardLeft, kHardRight, {.mode = Mode::full, .backend = backend}, limits);
      EXPECT_THAT(std::get<Unknown>(verdict).reason, HasSubstr(flag));
    }
  }
}

TEST(Equiv, LongGrammarsDoNotOverflowTheStack) {
  constexpr int kSize = 20'000;
  std::string chain = "peg:";
  std::string choice = "peg:!''";
  for (int i = 0; i < kSize; ++i) {
    chain += fmt::format("R{} <- 'a' R{}\n", i, i + 1);
    if (i % 5 == 0) choice += fmt::format(" / '{}x'", i);
  }
  chain += fmt::format("R{} <- ''", kSize);
  EXPECT_EQ(name_of(verdict_on(chain, "peg:'" + std::string(kSize, 'a') + "'",
                               {.check_certificate = false})),
            "equivalent");
  EXPECT_EQ(witness_of(choice, choice + " / '7y'"), "7y");
}

}  // namespace
}  // namespace lpeg::testing
