#include "engine/dialects/ford/printer.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/base/errors.h"
#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

/// The paper's Table 1.
enum class Precedence : std::uint8_t { choice, sequence, prefix, suffix, primary };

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

class Printer {
 public:
  explicit Printer(const Grammar& grammar) : grammar_(grammar), names_(grammar) {}

  void print(RuleId rule) {
    out_ += names_.of(rule) + " <- ";
    print(grammar_.body_of(rule), Precedence::choice);
    out_ += '\n';
  }

  void print(ExprId id, Precedence context) {
    // An expression with several parents is written once for each.
    if (out_.size() > Source::kMaxBytes) {
      throw LimitError(
          fmt::format("the grammar would be longer than {} MiB, and so would not read back",
                      Source::kMaxBytes >> 20U));
    }
    const Expr& expr = grammar_[id];
    const bool grouped = precedence_of(expr) < context;
    if (grouped) out_ += '(';
    switch (expr.kind) {
      case ExprKind::terminal: out_ += print_set(grammar_.set_of(id), grammar_.alphabet()); break;
      case ExprKind::sequence: sequence(expr.children); break;
      case ExprKind::choice:
        for (std::size_t i = 0; i < expr.children.size(); ++i) {
          if (i > 0) out_ += " / ";
          print(expr.children[i], Precedence::sequence);
        }
        break;
      case ExprKind::repeat:
        print(expr.child(), Precedence::primary);
        out_ += expr.count.suffix();
        break;
      case ExprKind::not_predicate:
      case ExprKind::and_predicate:
        out_ += expr.kind == ExprKind::not_predicate ? '!' : '&';
        print(expr.child(), Precedence::suffix);
        break;
      case ExprKind::call: out_ += names_.of(grammar_.callee_of(id)); break;
      case ExprKind::operation:
      case ExprKind::unsupported: throw Disagreement("an unsupported construct has no notation");
    }
    if (grouped) out_ += ')';
  }

  std::string take() && { return std::move(out_); }

 private:
  bool is_single(ExprId id) const {
    return grammar_[id].kind == ExprKind::terminal && grammar_.set_of(id).is_single();
  }

  Precedence precedence_of(const Expr& expr) const {
    if (expr.kind == ExprKind::choice) return Precedence::choice;
    if (expr.kind == ExprKind::repeat) return Precedence::suffix;
    if (expr.is_predicate()) return Precedence::prefix;
    for (const ExprId item : expr.children) {
      if (!is_single(item)) return Precedence::sequence;
    }
    return Precedence::primary;
  }

  /// Neighbouring single symbols share one literal.
  void sequence(const std::vector<ExprId>& items) {
    if (items.empty()) out_ += "''";
    for (std::size_t i = 0; i < items.size();) {
      if (i > 0) out_ += ' ';
      if (!is_single(items[i])) {
        print(items[i++], Precedence::sequence);
        continue;
      }
      out_ += '\'';
      for (; i < items.size() && is_single(items[i]); ++i) {
        out_ += literal_symbol(grammar_.set_of(items[i]).first());
      }
      out_ += '\'';
    }
  }

  const Grammar& grammar_;
  RuleNames names_;
  std::string out_;
};

}  // namespace

std::string print_expr(const Grammar& grammar, ExprId expr) {
  Printer printer(grammar);
  printer.print(expr, Precedence::choice);
  return std::move(printer).take();
}

std::string print_rules(const Grammar& grammar, const std::vector<RuleId>& rules) {
  Printer printer(grammar);
  for (const RuleId rule : rules) printer.print(rule);
  return std::move(printer).take();
}

}  // namespace lpeg
