#include "fuzz/generate/operations.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include <span>

namespace lpeg::fuzz {
namespace {

// `$X` stands for the terminal or call. Neighbours differ little: in pest only on some stacks, and
// in Peggy often only if the code keeps state or reads values.
constexpr std::array kWithStack{"$X",
                                "$X",
                                "(SOI? ~ $X)",
                                "(!SOI ~ $X)",
                                "(PUSH($X) ~ DROP)",
                                "(&PUSH($X) ~ $X)",
                                "PUSH($X)",
                                "PUSH($X)",
                                "($X ~ PUSH_LITERAL(\"a\"))",
                                "($X ~ PUSH(\"\"))",
                                "(PUSH($X?) ~ $X)",
                                "(PUSH($X) ~ POP)",
                                "(PUSH($X) ~ PEEK)",
                                "($X ~ PEEK)",
                                "($X ~ PEEK[-1..])",
                                "($X ~ PEEK_ALL)",
                                "($X ~ POP_ALL)",
                                "($X ~ PEEK[..])",
                                "($X ~ PEEK[1..-1])",
                                "($X ~ DROP)",
                                "($X ~ DROP?)",
                                "($X ~ DROP{2})",
                                "(&DROP ~ POP ~ $X)",
                                "(&DROP ~ !PEEK ~ $X)"};
constexpr std::array kWithCode{"$X",
                               "$X",
                               "($X {act})",
                               "($X {other})",
                               "(&($X {act}) $X)",
                               "(x:$X {act(x)})",
                               "(x:$($X) {act(x)})",
                               "(x:($X '') {act(x)})",
                               "$X",
                               "(&{p} $X)",
                               "(&{p} &{p} $X)",
                               "(&$X &{p} $X)",
                               "((&{p})|2| $X)",
                               "($X !{p})",
                               "(($X {act}) !{p})",
                               "((($X {act})|1..2|) !{p})",
                               "((($X {act})|1..3|) !{p})",
                               "($X &{q})",
                               "($X &{q} ('' {act}))",
                               "($X &{q} ('' {other}))",
                               "(x:$X &{p(x)})",
                               "(x:$($X) &{p(x)})",
                               "(x:($X '') &{p(x)})",
                               "(x:($X {act}) &{p(x)})",
                               "(x:($X / 'c' 'c') &{p(x)})",
                               "(x:($X / 'cc') &{p(x)})",
                               "(x:$X y:$X? !{q(x, y)})",
                               "(y:$X x:$X? !{q(x, y)})",
                               "(x:$X? $X (!{p(x)} / 'a'))",
                               "(x:$X (x:$X)? &{q(x)})"};

// Each holds of a pure test O, or of any O and P, and few hold of all operations.
constexpr std::array<std::array<const char*, 2>, 10> kLawsOfTests{{
    {"O ~ O ~ P", "O ~ P"},
    {"&O ~ P", "O ~ P"},
    {"O ~ P", "P ~ O"},
    {"O ~ &P", "&P ~ O"},
    {"O ~ !O | P", "P"},
    {"O ~ P", "P"},
    {"O ~ P | P", "O? ~ P"},
    {"O | !O ~ P", "O | P"},
    {R"(O ~ "a" | O)", R"(&"a" ~ O ~ "a" | O)"},
    {"O", "P"},
}};
constexpr std::array kOfTheStack{"DROP",
                                 "POP",
                                 "PEEK",
                                 "POP_ALL",
                                 "PEEK_ALL",
                                 "PEEK[1..]",
                                 "PEEK[..1]",
                                 "SOI",
                                 "PUSH(\"\")",
                                 "PUSH(\"a\"?)",
                                 "PUSH(\"b\"?)",
                                 "PUSH_LITERAL(\"a\")",
                                 "PUSH_LITERAL(\"b\")",
                                 "\"a\""};
constexpr std::array kOfCode{
    "(&{p})",           "(!{p})",         "(&{q})",     "(&{p(x)})", "(x:'a'? &{p(x)})",
    "(x:'b'? &{p(x)})", "(x:'' &{p(x)})", "('' {act})", "'a'",       "('a' {act})"};

std::span<const char* const> texts_of(Flavour flavour) {
  if (flavour == Flavour::stack) return kWithStack;
  return kWithCode;
}

class OperationWriter {
 public:
  OperationWriter(const Grammar& grammar, const Forms& forms)
      : grammar_(grammar), forms_(forms), is_pest_(forms.flavour == Flavour::stack) {}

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
    return absl::StrReplaceAll(texts_of(forms_.flavour)[forms_.indices.at(which)], {{"$X", text}});
  }

  const Grammar& grammar_;
  const Forms& forms_;
  bool is_pest_;
};

}  // namespace

std::array<std::string, 2> draw_law_of_tests(Choices& choices, Flavour flavour) {
  const bool is_pest = flavour == Flavour::stack;
  const auto draw = [&] { return is_pest ? choices.among(kOfTheStack) : choices.among(kOfCode); };
  const std::vector<std::pair<std::string, std::string>> parts{
      {"O", draw()}, {"P", draw()}, {"~", is_pest ? "~" : ""}, {"|", is_pest ? "|" : "/"}};
  const std::string after = choices.one_in(2) ? draw() : "\"\"";
  const auto file = [&](const char* side) {
    const std::string law = absl::StrReplaceAll(side, parts);
    return is_pest ? fmt::format(R"(S = {{ PUSH("a"?) ~ PUSH("b"?) ~ ({}) ~ {} }})", law, after)
                   : fmt::format("S = x:'a'? ({}) {}", law, after);
  };
  const auto [left, right] = choices.among(kLawsOfTests);
  return {file(left), file(right)};
}

Forms draw_forms(Choices& choices, Flavour flavour) {
  Forms forms{flavour};
  for (std::size_t& index : forms.indices) index = choices.below(texts_of(flavour).size());
  return forms;
}

void edit_a_form(Choices& choices, Forms& forms) {
  const std::size_t count = texts_of(forms.flavour).size();
  std::size_t& index = forms.indices.at(choices.below(forms.indices.size()));
  index = (index + 1 + choices.below(choices.one_in(4) ? count : 2)) % count;
}

std::string with_operations(const Grammar& grammar, const Forms& forms) {
  const OperationWriter writer(grammar, forms);
  std::string text;
  for (const RuleId rule : grammar.definitions()) {
    const std::string body = writer.write(grammar.body_of(rule));
    text += grammar[rule].name + " = " +
            (forms.flavour == Flavour::stack ? "{ " + body + " }" : body) + '\n';
  }
  return text;
}

}  // namespace lpeg::fuzz
