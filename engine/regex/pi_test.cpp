#include <absl/strings/escaping.h>
#include <toml++/toml.h>

#include "engine/dialects/ford/printer.h"
#include "engine/unicode/unicode.h"
#include "fuzz/checks/common.h"
#include "testing/pcre2.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

void expect_like_pcre2(const std::string& pattern, const std::vector<Text>& inputs,
                       Alphabet alphabet = Alphabet::unicode) {
  for (const Mode mode : {Mode::consume, Mode::full}) {
    const Pcre2 judge = Pcre2::compile(pattern, alphabet, mode).value();
    const Operand translated = load("re:" + pattern, {.alphabet = alphabet, .mode = mode});
    const Operand reread =
        load("peg:" + print_grammar(translated.grammar()), {.alphabet = alphabet});
    const Dfa dfa = minimal_dfa(reread, Mode::consume);
    for (const Text& input : inputs) {
      ASSERT_EQ(reference(translated, input), judge.match(input))
          << pattern << " on " << quote(input);
      ASSERT_EQ(fuzz::run_table(dfa, input), judge.match(input))
          << pattern << " on " << quote(input);
    }
  }
}

TEST(Pi, ConsumesWhatPcre2Does) {
  const std::vector<Text> inputs = all_inputs(U"ab \n", 5);
  for (const char* pattern : {"a|ab",
                              "(a|ab)(b|)",
                              "a*ab",
                              "a*?b?",
                              "(|a)*",
                              "(a|)*b",
                              "(a*)*",
                              "(a*?)+?b",
                              "(|a|b){2,}",
                              "((|a)*|b)*",
                              "(a?){2,3}b",
                              "a{0}b",
                              "a*+a",
                              "(a|ab)++ ",
                              "(?>a|ab) ",
                              "(?>a*|b)*",
                              "(?>|a)+b",
                              "(?>a|\\s)\\b.",
                              "(?>(?>a?)b?)*\\B",
                              "(?=a*b)a",
                              "(?!ab)\\w+",
                              "(?=a)*a",
                              "(?:(?!b).)*",
                              "^a$",
                              "a$\\n",
                              "(?m)(?:.*\\n?)*?^b$",
                              "(?ms).*^",
                              "a*\\z",
                              "a*\\Z",
                              "\\s*\\Aa",
                              ".*\\b",
                              ".*?\\B.",
                              "(\\b| )+a",
                              "(?s).+",
                              "(?x) a + # c\n \\  [ ]",
                              "(?U)a+b*?",
                              "\\R\\N",
                              "\\Qa \\E+",
                              "(?<n>a)(?'m'b)(?|a|b)(?#c)?",
                              "(a(?s)|.)."}) {
    expect_like_pcre2(pattern, inputs);
  }
}

TEST(Pi, ReadsClassesAsPcre2Does) {
  std::vector<Text> inputs;
  for (Symbol c = 0; c <= kMaxByte; ++c) inputs.emplace_back(1, c);
  for (const char* pattern :
       {"\\d", "\\W", "\\s", "\\h", "\\V", "[[:punct:][:^print:]]", "[]a-]", "[^]\\d]",
        "[\\b\\cA\\e\\101\\x7e\\o{60}]", "[\\Qa-\\E-0]|[a\\E-c]", "[%--a-c-e]", "(?i)[[:upper:]]",
        "(?i)[^k\\xe9]", "(?i)[W-c]", "\\p{Lu}|\\PL", "\\12|\\0|{", "(?xx)[a b]"}) {
    if (!Pcre2::compile(pattern)) {
      EXPECT_THAT(refusal(std::string("re:") + pattern), HasSubstr("error"));
      continue;
    }
    expect_like_pcre2(pattern, inputs);
    expect_like_pcre2(pattern, inputs, Alphabet::bytes);
  }
  expect_like_pcre2("(?i)k|s+|[σ]", all_inputs(U"K\u212Aſς", 2));
  expect_like_pcre2("é+", all_inputs(U"\xC3\xA9", 3), Alphabet::bytes);
}

TEST(Pi, FoldsEveryCasedSymbolAsPcre2Does) {
  const SymbolSet cased = unicode_set(Property::binary, "Changes_When_Casemapped").value();
  Text all;
  for (const SymbolRange range : cased.ranges()) {
    for (Symbol c = range.first; c <= range.last; ++c) all += c;
  }
  for (const Symbol c : all) {
    const SymbolSet group = CaseFolding::simple().close(SymbolSet::of(c));
    Text members;
    for (const SymbolRange range : group.ranges()) {
      for (Symbol member = range.first; member <= range.last; ++member) members += member;
    }
    const std::string exactly =
        fmt::format("(?i)(?:[^{0}]*+{0}){{{1}}}[^{0}]*+", encode(Text(1, c)), members.size());
    EXPECT_EQ(Pcre2::compile(exactly)->match(all), all.size()) << escape(c);
    EXPECT_EQ(Pcre2::compile("(?i)" + encode(Text(1, c)) + "*")->match(members), members.size())
        << escape(c);
  }
}

TEST(Pi, RefusesByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(a)\\1", "1:4: error: a back-reference"},
      {"(?<n>a)\\k<n>", "back-reference"},
      {"(?P=n)", "back-reference"},
      {"(?<=a)b", "1:1: error: lookbehind"},
      {"(?<!a)b", "lookbehind"},
      {"a(?R)?", "recursion"},
      {"(a(?1)?)", "recursion"},
      {"(?(1)a|b)", "conditional"},
      {"a(*FAIL)", "verb"},
      {"a**", "quantifier"},
      {"(a", "never closed"},
      {"a)", "closes nothing"},
      {"\\p{Nope}", "unknown Unicode property"}};
  for (const auto& [pattern, message] : cases)
    EXPECT_THAT(refusal("re:" + pattern), HasSubstr(message));
}

TEST(Pi, SharesContinuationsAndGivesAnLpeg) {
  const Operand translated = load("re:" + repeated("(a|bc|(d*)*)", 200));
  EXPECT_EQ(translated.rule_class(), RuleClass::linear);
  EXPECT_LT(print_grammar(translated.grammar()).size(), 200U * 100);
  EXPECT_EQ(print_grammar(load("re:(a|ab)*cd").grammar()),
            "Start <- 'a' Start / 'ab' Start / 'cd'\n");
}

TEST(Pi, EndsWherePcre2DoesOnFowlersCases) {
  SHARED_OR_SKIP(folder, "grammars/regex");
  std::size_t cases = 0;
  for (const char* name : {"basic", "nullsubexpr", "repetition"}) {
    const toml::table file = toml::parse_file(fmt::format("{}/fowler-{}.toml", folder, name));
    for (const toml::node& entry : *file["test"].as_array()) {
      const toml::node_view test(entry);
      const std::string pattern = fmt::format(
          "{}(?{}:{})", test["anchored"].value_or(false) ? "" : "(?s:.)*?",
          test["case-insensitive"].value_or(false) ? "i" : "", test["regex"].value_or(""));
      std::string haystack = test["haystack"].value_or("");
      if (test["unescape"].value_or(false)) {
        ASSERT_TRUE(absl::CUnescape(std::string(haystack), &haystack));
      }
      expect_like_pcre2(pattern, {decode(haystack, Alphabet::bytes).text});
      ++cases;
    }
  }
  EXPECT_EQ(cases, 345U);  // None is refused: a refusal would have thrown.
}

}  // namespace
}  // namespace lpeg::testing
