#include "oracle/regex/same_language.h"

#include "engine/regex/parser.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

std::optional<bool> same_language(const std::string& left, const std::string& right) {
  const auto parsed = [](const std::string& pattern) {
    return parse_regex(Source::from_utf8("<re>", pattern), Alphabet::unicode);
  };
  Budget budget;
  return have_same_language(parsed(left), parsed(right), budget);
}

TEST(SameLanguage, DecidesPlainRegexesOfEveryWidth) {
  EXPECT_EQ(same_language("(?:a?b?)+?", "[ab]*"), true);
  EXPECT_EQ(same_language("(?:a*b)*", "[ab]*"), false);
  EXPECT_EQ(same_language("[^\\s\\S]a", "[^\\s\\S]"), true);
  EXPECT_EQ(same_language("(?s:.)", "[\\x00-\\x{10FFFE}]"), false);
  for (const int n : {61, 62, 63, 64, 254, 255, 256, 1000}) {
    const std::string at_least = fmt::format("a{{{},}}", n);
    EXPECT_EQ(same_language(at_least, fmt::format("a+a{{{}}}", n - 1)), true) << n;
    EXPECT_EQ(same_language(at_least, fmt::format("a+a{{{}}}", n)), false) << n;
  }
}

TEST(SameLanguage, LeavesTheRestToTheBfa) {
  for (const char* other : {"a*+a", "(?>a*)", "(?=a)a*", "^a*", "a*\\b", "a{0,3000}",
                            "(?:(?:(?:){65535}){65535}){65535}"})
    EXPECT_EQ(same_language("a*", other), std::nullopt) << other;
}

TEST(SameLanguage, TheToolAnswersAlikeWithAndWithoutAProof) {
  const Sandbox box;
  box.write("a.regex", "a|ab\r\n");
  for (const std::string operands :
       {"a.regex 're:ab?' --mode full", "a.regex 're:ab?'", "a.regex 're:ab*' --mode full",
        "a.regex 're:ab?(' --mode full", "a.regex \"peg:'a' 'b'?\" --mode full",
        "--dialect regex <(echo 'ab?') <(echo 'ab*') --mode full",
        "--bytes 're:é+' 're:(?:é)+' --mode full"}) {
    const auto proved = box.shell("lpeg-verify equiv " + operands + " | head -n 1");
    const auto quick = box.shell("lpeg-verify equiv --no-prove " + operands + " | head -n 1");
    EXPECT_NE(proved.out + proved.err, "");
    EXPECT_EQ(quick.out + quick.err, proved.out + proved.err);
  }
}

}  // namespace
}  // namespace lpeg::testing
