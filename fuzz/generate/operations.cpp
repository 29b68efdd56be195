#include "fuzz/generate/operations.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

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

constexpr std::array kWithPairs{"$X",
                                "$X",
                                "$X",
                                "(e ~ $X)",
                                "($X ~ e)",
                                "(e ~ e ~ $X)",
                                "(g ~ $X)",
                                "(e ~ f ~ $X)",
                                "(f ~ e ~ $X)",
                                "(&e ~ $X)",
                                "$X",
                                "(a | $X)",
                                "($X | a)",
                                "(&a ~ $X | $X)",
                                "(h | $X)",
                                "(k | $X)",
                                "(#t = a | $X)",
                                "(#u = a | $X)",
                                "(PUSH(a) ~ DROP | $X)",
                                "(PUSH(h) ~ DROP | $X)",
                                "($X ~ EOI?)",
                                "($X ~ (!ANY)?)"};
constexpr const char* kRulesWithPairs =
    R"(e = { "" } f = { "" } g = { e } a = { "a" } h = @{ k } k = ${ a } )";
constexpr std::array kModifiers{"", "", "_", "_", "@", "$", "!"};
constexpr std::array kWhiteSpace{"",
                                 "",
                                 "",
                                 "",
                                 R"(WHITESPACE = _{ "c" })",
                                 R"(WHITESPACE = { "c" })",
                                 R"(COMMENT = ${ "c" ~ a? })"};
constexpr std::array kWithValues{"$X",
                                 "$X",
                                 "$X",
                                 "($($X))",
                                 "(@$X '')",
                                 "($X @'')",
                                 "(@$X @'')",
                                 "($X '')",
                                 "('' $X)",
                                 "(&$X $X)",
                                 "(&$X @$X)",
                                 "($X|1|)",
                                 "($X {f})",
                                 "(x:$X {f(x)})",
                                 "(x:$($X) {f(x)})",
                                 "(x:$X y:'' {f(x)})",
                                 "(y:$X x:'' {f(x)})",
                                 "(x:$X ('' {f(x)}))",
                                 "(x:$X @('' {f(x)}))",
                                 "(@$X &{p})",
                                 "(x:$X &{p(x)} {f(x)})",
                                 "(x:$($X) &{p(x)} {f(x)})"};
// So that no code is new in either version.
constexpr const char* kRuleWithActions = "z = 'z' {f} / x:'z' {f(x)}";

// See `run_with_effects` for what the code does.
constexpr std::array kWithEffects{"$X",
                                  "$X",
                                  "($X {w()})",
                                  "$X",
                                  "(&($X {w()}) $X)",
                                  "(($X {w()}) 'c' / $X)",
                                  "($X 'c' / $X)",
                                  "(($X {if(t())throw 1}) 'c' / $X)",
                                  "($X {if(t())throw 1})",
                                  "($X ('' {if(t())throw 1}))",
                                  "(x:$X {if(t(x))throw 1})",
                                  "(x:($X '') {if(t(x))throw 1})",
                                  "(x:($X {return f()}) {if(t(x))throw 1})",
                                  "(x:(y:$X {return f(y)}) {if(t(x))throw 1})",
                                  "(x:(y:($X '') {return f(y)}) {if(t(x))throw 1})",
                                  "(x:$X ('' {if(t(x))throw 1}) {return f()})",
                                  "(x:($X '') ('' {if(t(x))throw 1}) {return f()})",
                                  "(x:$($X '') ('' {if(t(x))throw 1}) {return f()})",
                                  "(x:('' {return n}) &($X {w()}) $X {w(x)})",
                                  "(&($X {w()}) x:('' {return n}) $X {w(x)})",
                                  "(x:$X y:'' {w(x)})",
                                  "(y:$X x:'' {w(x)})"};
constexpr const char* kRuleWithEffects = R"(z = x:'z' y:'z' ('' {w()}) ('' {w(x)}) ('' {return n})
  ('' {return f()}) ('' {return f(y)}) ('' {if(t())throw 1}) ('' {if(t(x))throw 1}))";

bool is_pest(Flavour flavour) { return flavour == Flavour::stack || flavour == Flavour::pairs; }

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
  if (flavour == Flavour::pairs) return kWithPairs;
  if (flavour == Flavour::values) return kWithValues;
  if (flavour == Flavour::effects) return kWithEffects;
  return kWithCode;
}

class OperationWriter {
 public:
  OperationWriter(const Grammar& grammar, const Forms& forms)
      : grammar_(grammar), forms_(forms), is_pest_(is_pest(forms.flavour)) {}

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

std::string operand_prefix(Flavour flavour) { return is_pest(flavour) ? "pest+extras:" : "peggy:"; }

std::array<std::string, 2> draw_law_of_tests(Choices& choices, Flavour flavour) {
  const bool for_pest = is_pest(flavour);
  const auto draw = [&] { return for_pest ? choices.among(kOfTheStack) : choices.among(kOfCode); };
  const std::vector<std::pair<std::string, std::string>> parts{
      {"O", draw()}, {"P", draw()}, {"~", for_pest ? "~" : ""}, {"|", for_pest ? "|" : "/"}};
  const std::string after = choices.one_in(2) ? draw() : "\"\"";
  const auto file = [&](const char* side) {
    const std::string law = absl::StrReplaceAll(side, parts);
    return for_pest ? fmt::format(R"(S = {{ PUSH("a"?) ~ PUSH("b"?) ~ ({}) ~ {} }})", law, after)
                    : fmt::format("S = x:'a'? ({}) {}", law, after);
  };
  const auto [left, right] = choices.among(kLawsOfTests);
  return {file(left), file(right)};
}

Forms draw_forms(Choices& choices, Flavour flavour) {
  Forms forms{flavour};
  for (std::size_t& index : forms.indices) index = choices.below(texts_of(flavour).size());
  if (flavour != Flavour::pairs) return forms;
  for (std::size_t& modifier : forms.modifiers) modifier = choices.below(kModifiers.size());
  return forms;
}

void edit_a_form(Choices& choices, Forms& forms) {
  if (forms.flavour == Flavour::pairs && choices.one_in(3)) {
    forms.modifiers.at(choices.below(forms.modifiers.size())) = choices.below(kModifiers.size());
    return;
  }
  const std::size_t count = texts_of(forms.flavour).size();
  std::size_t& index = forms.indices.at(choices.below(forms.indices.size()));
  index = (index + 1 + choices.below(choices.one_in(4) ? count : 2)) % count;
}

std::string with_operations(const Grammar& grammar, const Forms& forms) {
  const OperationWriter writer(grammar, forms);
  std::string text;
  std::size_t count = 0;
  for (const RuleId rule : grammar.definitions()) {
    const std::string body = writer.write(grammar.body_of(rule));
    const char* modifier =
        kModifiers.at(forms.modifiers.at(count++ % (forms.modifiers.size() - 1)));
    text += grammar[rule].name + " = " +
            (is_pest(forms.flavour) ? fmt::format("{}{{ {} }}", modifier, body) : body) + '\n';
  }
  if (forms.flavour == Flavour::pairs)
    return text + kRulesWithPairs + kWhiteSpace.at(forms.modifiers.back());
  if (forms.flavour == Flavour::effects) return text + kRuleWithEffects;
  return forms.flavour == Flavour::values ? text + kRuleWithActions : text;
}

}  // namespace lpeg::fuzz
