#include "engine/dialects/ford/printer.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/base/errors.h"

namespace lpeg {
namespace {

/// Names from other dialects, and those of helpers, made into distinct names of Ford's notation.
class RuleNames {
 public:
  explicit RuleNames(const Grammar& grammar) : grammar_(grammar) {}

  const std::string& of(RuleId rule) {
    const auto [entry, added] = names_.try_emplace(rule, grammar_[rule].name);
    if (!added) return entry->second;
    std::string& name = entry->second;
    std::ranges::replace_if(name, [](char c) { return !is_word(static_cast<Symbol>(c)); }, '_');
    if (name != grammar_[rule].name || grammar_[rule].origin) {
      name += fmt::format("_{}", index_of(rule));
      while (grammar_.find(name)) name += '_';
    }
    return name;
  }

 private:
  const Grammar& grammar_;
  std::map<RuleId, std::string> names_;
};

class GrammarPrinter {
 public:
  GrammarPrinter(const Grammar& grammar, const Printer& printer)
      : grammar_(grammar), printer_(printer), names_(grammar) {}

  std::string print(RuleId rule) {
    return printer_.rule(names_.of(rule), print(grammar_.body_of(rule))) + '\n';
  }

  Phrase print(ExprId id) {
    const Expr& expr = grammar_[id];
    switch (expr.kind) {
      case ExprKind::terminal: return counted(printer_.set(grammar_.set_of(id)));
      case ExprKind::sequence: return counted(printer_.sequence(parts_of(expr)), 1);
      case ExprKind::choice: return counted(printer_.choice(parts_of(expr)), 1);
      case ExprKind::repeat: return counted(printer_.repeat(print(expr.child()), expr.count), 1);
      case ExprKind::not_predicate: return counted(Printer::not_before(print(expr.child())), 1);
      case ExprKind::and_predicate: return counted(Printer::before(print(expr.child())), 1);
      case ExprKind::call: return counted({names_.of(grammar_.callee_of(id))});
      case ExprKind::operation:
      case ExprKind::unsupported: break;
    }
    throw Disagreement("an unsupported construct has no notation");
  }

 private:
  /// An expression with several parents is written once for each, so the text can be vast. `added`
  /// is how much of the phrase is new.
  Phrase counted(Phrase phrase, std::optional<std::size_t> added = std::nullopt) {
    size_ += added.value_or(phrase.text.size());
    if (std::max(size_, phrase.text.size()) <= Source::kMaxBytes) return phrase;
    throw LimitError(
        fmt::format("the grammar would be longer than {} MiB, and so would not read back",
                    Source::kMaxBytes >> 20U));
  }

  /// In a sequence, neighbouring single symbols share one literal.
  std::vector<Phrase> parts_of(const Expr& list) {
    const auto is_single = [&](ExprId id) {
      return list.kind == ExprKind::sequence && grammar_[id].kind == ExprKind::terminal &&
             grammar_.set_of(id).is_single();
    };
    std::vector<Phrase> parts;
    for (auto next = list.children.begin(); next != list.children.end();) {
      Text text;
      for (; next != list.children.end() && is_single(*next); ++next)
        text += grammar_.set_of(*next).first();
      parts.push_back(text.empty() ? print(*next++) : counted(printer_.literal(text)));
    }
    return parts;
  }

  const Grammar& grammar_;
  const Printer& printer_;
  RuleNames names_;
  std::size_t size_ = 0;
};

}  // namespace

std::string print_expr(const Grammar& grammar, ExprId expr) {
  return GrammarPrinter(grammar, Printer(grammar.alphabet())).print(expr).text;
}

std::string print_rules(const Grammar& grammar, const std::vector<RuleId>& rules,
                        const Printer& printer) {
  GrammarPrinter writer(grammar, printer);
  std::string text;
  for (const RuleId rule : rules) text += writer.print(rule);
  return text;
}

}  // namespace lpeg
