#include "fuzz/generate/operations.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include <array>

namespace lpeg::fuzz {
namespace {

// `$X` stands for the terminal or call.
constexpr std::array kWithStack{"$X",
                                "$X",
                                "PUSH($X)",
                                "PUSH($X)",
                                "(PUSH($X) ~ POP)",
                                "($X ~ PEEK_ALL)",
                                "($X ~ DROP)",
                                "($X ~ DROP?)",
                                "(PEEK[..] ~ $X)",
                                "($X ~ PEEK[-1..])",
                                "(&DROP ~ POP ~ $X)",
                                "(&DROP ~ !PEEK ~ $X)",
                                "(PUSH($X?) ~ $X)",
                                "($X ~ PEEK[1..-1])",
                                "(SOI? ~ $X)",
                                "(!SOI ~ $X)"};
constexpr std::array kWithCode{"$X",
                               "$X",
                               "$X",
                               "(&{p} $X)",
                               "($X !{p})",
                               "($X &{q})",
                               "(x:$X &{p(x)})",
                               "(x:$X y:$X? !{q(x, y)})",
                               "($X {act})",
                               "(x:$X {act(x)})",
                               "(x:$X? $X (!{p(x)} / 'a'))",
                               "(x:$X (x:$X)? &{q(x)})"};

class OperationWriter {
 public:
  OperationWriter(const Grammar& grammar, Flavour flavour, Choices& seed)
      : grammar_(grammar), is_pest_(flavour == Flavour::stack) {
    for (const char*& form : forms_)
      form = is_pest_ ? seed.among(kWithStack) : seed.among(kWithCode);
  }

  std::string write(ExprId id) const {
    const Expr& expr = grammar_[id];
    std::vector<std::string> parts;
    parts.reserve(expr.children.size());
    for (const ExprId child : expr.children) parts.push_back(write(child));
    switch (expr.kind) {
      case ExprKind::sequence:
        return parts.empty() ? "\"\"" : '(' + absl::StrJoin(parts, is_pest_ ? " ~ " : " ") + ')';
      case ExprKind::choice: return '(' + absl::StrJoin(parts, is_pest_ ? " | " : " / ") + ')';
      case ExprKind::repeat: return '(' + parts[0] + suffix_for(expr.count) + ')';
      case ExprKind::not_predicate: return "(!" + parts[0] + ')';
      case ExprKind::and_predicate: return "(&" + parts[0] + ')';
      case ExprKind::call: {
        const std::string& name = grammar_[grammar_.callee_of(id)].name;
        return dressed(name, name == "A" ? 4 : 5);
      }
      default: return terminal(grammar_.set_of(id));
    }
  }

 private:
  std::string suffix_for(Count count) const {
    if (is_pest_ || count.suffix().size() == 1) return count.suffix();
    return fmt::format("|{}..{}|", count.min, count.unbounded() ? "" : std::to_string(count.max));
  }

  /// Only `a` and `b` are told apart.
  std::string terminal(const SymbolSet& set) const {
    const std::size_t which = (set.contains('a') ? 1U : 0U) + (set.contains('b') ? 2U : 0U);
    constexpr std::array kTexts{"\"c\"", "\"a\"", "\"b\""};
    return dressed(which < kTexts.size() ? kTexts.at(which)
                   : is_pest_            ? "'a'..'b'"
                                         : "[ab]",
                   which);
  }

  std::string dressed(const std::string& text, std::size_t which) const {
    return absl::StrReplaceAll(forms_.at(which), {{"$X", text}});
  }

  const Grammar& grammar_;
  bool is_pest_;
  std::array<const char*, 6> forms_{};
};

}  // namespace

std::string with_operations(const Grammar& grammar, Flavour flavour, Choices seed) {
  const OperationWriter writer(grammar, flavour, seed);
  std::string text;
  for (const RuleId rule : grammar.definitions()) {
    const std::string body = writer.write(grammar.body_of(rule));
    text +=
        grammar[rule].name + " = " + (flavour == Flavour::stack ? "{ " + body + " }" : body) + '\n';
  }
  return text;
}

}  // namespace lpeg::fuzz
