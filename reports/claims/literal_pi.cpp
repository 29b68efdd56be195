// Π exactly as the paper gives it, to test what the paper says of it.
#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/regex/parser.h"
#include "engine/syntax/class_printer.h"
#include "reports/claims/trials.h"

namespace lpeg::claims {
namespace {

struct LiteralPi {
  Regex regex;
  std::string rules{};
  std::size_t loops = 0;

  /// Returns the new start expression, and adds to `rules`.
  std::string pi(RegexId id, std::string start) {
    const RegexNode& node = regex.nodes[id];
    if (node.kind == RegexKind::set) return print_set(node.set, regex.alphabet) + ' ' + start;
    if (node.kind == RegexKind::concat) {
      for (auto item = node.children.rbegin(); item != node.children.rend(); ++item)
        start = pi(*item, start);
      return start;
    }
    if (node.kind == RegexKind::alternation) {
      std::string choice;
      for (const RegexId branch : node.children)
        choice += (choice.empty() ? "(" : " / ") + pi(branch, start);
      return choice + ')';
    }
    if (node.kind != RegexKind::greedy_loop || node.count != kZeroOrMore)
      throw InputError("the paper's Π has no rule for this");
    std::string name = fmt::format("A{}", loops++);
    const std::string turn = pi(node.child(), name);
    rules += fmt::format("\n{} <- {} / {}", name, turn, start);
    return name;
  }
};

}  // namespace

std::string literal_pi(const std::string& pattern, const std::string& continuation) {
  LiteralPi translation{parse_regex(Source::from_utf8("<re>", pattern), Alphabet::unicode)};
  const std::string start = translation.pi(translation.regex.root, continuation);
  return "peg:S <- " + start + translation.rules;
}

}  // namespace lpeg::claims
