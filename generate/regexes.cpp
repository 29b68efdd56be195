#include "generate/regexes.h"

#include <fmt/format.h>

#include <array>

namespace lpeg {
namespace {

// The paper's come first in each list.
constexpr std::array kAtoms{"a",    "b",    "(?:)", "a",           "b",           ".",
                            "[ab]", "[^a]", " ",    "\\n",         "\\w",         "\\W",
                            "\\s",  "A",    "é",    "[[:upper:]]", "[^\\n\\xc9]", "\\R"};
constexpr std::array kAnchors{"^", "$", "\\b", "\\B", "\\z", "\\A", "\\Z", "(?m:^)", "(?m:$)"};
constexpr std::array kQuantifiers{"*", "+", "?", "*", "{2}", "{0,2}", "{1,2}", "{2,}", "{0}"};
constexpr std::array kGreeds{"", "", "?", "+"};
constexpr std::array kGroups{"(?>", "(?=", "(?!", "(?>", "(", "(?i:", "(?s:", "(?m:", "(?U:"};

/// Two sides, of the parts {0} and {1}. Those after the first kLaws only look like laws.
constexpr std::array<std::pair<const char*, const char*>, 22> kSides{{
    {"{0}{1}", "{0}{1}"},
    {"{0}|{1}", "{1}|{0}"},
    {"{0}+", "{0}{0}*?"},
    {"{0}*", "|{0}+"},
    {"{0}{{2,}}", "{0}+{0}"},
    {"{0}{{1,3}}", "{0}??{0}{0}?"},
    {"(?:{0}|{1})*", "(?:{0}*{1})*{0}*"},
    {"(?:{0}{1})*{0}", "{0}(?:{1}{0})*"},
    {"(?:{0}?{1}?)+", "(?:{0}*|{1})*"},
    {"{0}{1}?", "{0}{1}|{0}"},
    {"{0}{{0}}{1}", "{1}"},
    {"{0}b{{70}}", "{0}(?:bb){{35}}"},
    {"{0} {{0,260}}{1}", "{0} ? {{0,259}}{1}"},
    {"{0}+", "{0}*"},
    {"{0}{1}", "{1}{0}"},
    {"{0}{{2,}}", "{0}+"},
    {"{0}{{1,3}}", "{0}{{1,2}}"},
    {"(?:{0}|{1})*", "(?:{0}*{1})*"},
    {"{0}|{1}", "{0}"},
    {"{0}*+{1}", "{0}*{1}"},
    {"{0}${1}", "{0}{1}"},
    {"(?={0}){1}", "{1}"},
}};
constexpr std::size_t kLaws = 13;

std::pair<std::string, std::string> draw_sides(Choices& choices, std::size_t depth) {
  if (depth == 0 || !choices.one_in(depth > 2 ? 1 : 2)) {
    const std::string atom = choices.among(kAtoms);
    return {atom, atom};
  }
  const auto [left, right] = kSides[choices.below(choices.one_in(3) ? kSides.size() : kLaws)];
  const auto first = draw_sides(choices, depth - 1);
  const auto second = draw_sides(choices, depth - 1);
  return {"(?:" + fmt::format(fmt::runtime(left), first.first, second.first) + ')',
          "(?:" + fmt::format(fmt::runtime(right), first.second, second.second) + ')'};
}

class RegexDrawer {
 public:
  RegexDrawer(Choices& choices, RegexOperators operators)
      : choices_(choices), paper_only_(operators == RegexOperators::paper) {}

  std::string draw(std::size_t fuel) {
    if (fuel <= 1) return !paper_only_ && choices_.one_in(5) ? choices_.among(kAnchors) : atom();
    const std::size_t form = choices_.below(paper_only_ ? 8 : 10);
    if (form >= 8) {
      const std::string opening = choices_.among(kGroups);
      return opening + draw(fuel - 1) + ')';
    }
    if (form >= 5) {
      const std::string body = fuel == 2 ? atom() : "(?:" + draw(fuel - 1) + ')';
      if (paper_only_) return body + '*';
      const std::string loop = body + choices_.among(kQuantifiers);
      return loop + choices_.among(kGreeds);
    }
    const std::size_t share = 1 + choices_.below(fuel - 1);
    const std::string first = draw(share);
    const std::string second = draw(fuel - share);
    return form < 3 ? first + second : "(?:" + first + '|' + second + ')';
  }

 private:
  std::string atom() {
    return kAtoms[choices_.below(paper_only_ || !choices_.one_in(2) ? 3 : kAtoms.size())];
  }

  Choices& choices_;
  bool paper_only_;
};

}  // namespace

std::string draw_regex(Choices& choices, RegexOperators operators) {
  return RegexDrawer(choices, operators).draw(1 + choices.below(14));
}

std::pair<std::string, std::string> draw_similar_regexes(Choices& choices) {
  return draw_sides(choices, 3);
}

}  // namespace lpeg
