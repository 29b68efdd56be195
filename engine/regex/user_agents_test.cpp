// The regexes of ua-parser: over a thousand, written for real use.
#include <yaml-cpp/yaml.h>

#include "testing/pcre2.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(UserAgents, EveryRegexTranslatesAndAgreesWithPcre2) {
  SHARED_OR_SKIP(path, "grammars/regex/uap-core-regexes.yaml");
  std::mt19937_64 random(1);
  std::size_t regexes = 0;
  std::size_t inputs = 0;
  std::size_t matches = 0;
  for (const auto& section : YAML::LoadFile(path)) {
    for (const YAML::Node& entry : section.second) {
      const std::string pattern =
          (entry["regex_flag"] ? "(?i)" : "") + entry["regex"].as<std::string>();
      const Operand operand = load("re:" + pattern);  // A refusal would throw.
      const Pcre2 judge = Pcre2::compile(pattern).value();
      Choices choices = Choices::drawn_from(random, 4000);
      for (const Text& input : draw_inputs(choices, operand, U"aB0 ;)/.", 20, 60)) {
        const Consumed consumed = reference(operand, input);
        ASSERT_EQ(consumed, judge.match(input)) << pattern << " on " << quote(input);
        ++inputs;
        if (consumed) ++matches;
      }
      ++regexes;
    }
  }
  fmt::print("{} regexes, {} inputs, {} of them match\n", regexes, inputs, matches);
  EXPECT_GT(regexes, 1200U);
  EXPECT_GT(2 * matches, inputs);
}

}  // namespace
}  // namespace lpeg::testing
