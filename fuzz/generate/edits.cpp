#include "fuzz/generate/edits.h"

#include <functional>
#include <utility>
#include <vector>

namespace lpeg::fuzz {
namespace {

/// Copies a grammar, and lets `edit` replace the copy of one expression.
class Editor {
 public:
  Editor(Choices& choices, const Palette& palette, const Grammar& old)
      : choices_(choices),
        palette_(palette),
        old_(old),
        new_(std::make_shared<const Source>("<generated>", Text()), old.alphabet()) {}

  Grammar apply(ExprId (Editor::*edit)(ExprId)) && {
    for (const RuleId rule : old_.rule_ids()) new_.declare(old_[rule].name);
    const RuleId rule = choices_.among(old_.definitions());
    target_ = choices_.among(old_.subexpressions(old_.body_of(rule)));
    edit_ = edit;
    for (const RuleId each : old_.definitions()) new_.define(each, copy(old_.body_of(each)));
    for (const auto& [extracted, body] : extracted_) new_.define(extracted, body);
    return std::move(new_);
  }

  ExprId refactor(ExprId id) {
    const Expr& expr = old_[id];
    if (choices_.one_in(3)) return wrap(copy(id));
    switch (expr.kind) {
      case ExprKind::terminal: return split_set(old_.set_of(id));
      case ExprKind::choice: return refactor_choice(expr.children);
      case ExprKind::repeat: return unroll(copy(expr.child()), expr.count);
      case ExprKind::not_predicate: return new_.and_predicate(copy(id));
      case ExprKind::and_predicate:
        return new_.not_predicate(new_.not_predicate(copy(expr.child())));
      case ExprKind::call: return copy(old_.body_of(old_.callee_of(id)));
      default: return distribute(id);
    }
  }

  ExprId slip(ExprId id) {
    const Expr& expr = old_[id];
    if (expr.children.empty()) return new_.terminal(palette_.draw_set(choices_));
    if (choices_.one_in(4)) return copy(choices_.among(expr.children));
    std::vector<ExprId> parts = copies(expr.children);
    std::swap(parts.front(), parts.back());
    switch (expr.kind) {
      case ExprKind::sequence: return new_.sequence(parts);
      case ExprKind::choice: return new_.choice(parts);
      case ExprKind::repeat:
        return new_.repeat(
            parts[0], expr.count.min > 0 ? Count{expr.count.min - 1, expr.count.max} : Count{0, 3});
      case ExprKind::not_predicate: return new_.and_predicate(parts[0]);
      default: return new_.not_predicate(parts[0]);
    }
  }

 private:
  std::vector<ExprId> copies(const std::vector<ExprId>& ids) {
    std::vector<ExprId> result;
    result.reserve(ids.size());
    for (const ExprId id : ids) result.push_back(copy(id));
    return result;
  }

  ExprId copy(ExprId id) {
    if (id == target_ && edit_ != nullptr) return (this->*std::exchange(edit_, nullptr))(id);
    return copy_with(old_, id, copies(old_[id].children), new_);
  }

  RuleId new_rule() { return new_.declare("X" + std::to_string(new_.rule_count())); }

  ExprId wrap(ExprId e) {
    switch (choices_.below(3)) {
      case 0: return new_.sequence({new_.and_predicate(e), e});
      case 1: return new_.choice({e, e});
      default: return new_.call(extracted_.emplace_back(new_rule(), e).first);
    }
  }

  ExprId split_set(const SymbolSet& set) {
    const SymbolSet part = palette_.draw_set(choices_);
    const ExprId outside =
        new_.sequence({new_.not_predicate(new_.terminal(part)), new_.terminal(set)});
    return new_.choice({outside, new_.terminal(set & part)});
  }

  /// `e1 / e2` is `e1 / !e1 e2`, and then the two can change places.
  ExprId refactor_choice(const std::vector<ExprId>& alternatives) {
    std::vector<ExprId> rest = copies(alternatives);
    const ExprId first = rest.front();
    rest.erase(rest.begin());
    const ExprId second = new_.sequence({new_.not_predicate(first), new_.choice(rest)});
    return choices_.one_in(2) ? new_.choice({second, first}) : new_.choice({first, second});
  }

  /// `e1 (e2 / e3)` is `e1 e2 / e1 e3`.
  ExprId distribute(ExprId sequence) {
    std::vector<ExprId> front = old_[sequence].children;
    if (front.empty() || old_[front.back()].kind != ExprKind::choice) return wrap(copy(sequence));
    std::vector<ExprId> alternatives = copies(old_[front.back()].children);
    front.pop_back();
    for (ExprId& alternative : alternatives)
      alternative = new_.sequence({new_.sequence(copies(front)), alternative});
    return new_.choice(alternatives);
  }

  ExprId unroll(ExprId body, Count count) {
    if (count.max == 0) return new_.empty();
    if (count == kZeroOrMore && choices_.one_in(2)) {
      const RuleId loop = new_rule();
      extracted_.emplace_back(loop,
                              new_.choice({new_.sequence({body, new_.call(loop)}), new_.empty()}));
      return new_.call(loop);
    }
    const Count rest{std::max(count.min, 1U) - 1, count.unbounded() ? count.max : count.max - 1};
    const ExprId turns = rest.max == 0 ? body : new_.sequence({body, new_.repeat(body, rest)});
    return count.min > 0 ? turns : new_.choice({turns, new_.empty()});
  }

  Choices& choices_;
  const Palette& palette_;
  const Grammar& old_;
  Grammar new_;
  ExprId target_{};
  ExprId (Editor::*edit_)(ExprId) = nullptr;
  std::vector<std::pair<RuleId, ExprId>> extracted_;
};

}  // namespace

ExprId copy_with(const Grammar& from, ExprId id, const std::vector<ExprId>& parts, Grammar& to) {
  const Expr& expr = from[id];
  switch (expr.kind) {
    case ExprKind::terminal: return to.terminal(from.set_of(id));
    case ExprKind::sequence: return to.sequence(parts);
    case ExprKind::choice: return to.choice(parts);
    case ExprKind::repeat: return to.repeat(parts[0], expr.count);
    case ExprKind::not_predicate: return to.not_predicate(parts[0]);
    case ExprKind::and_predicate: return to.and_predicate(parts[0]);
    default: return to.call(from.callee_of(id));
  }
}

Grammar draw_refactoring(Choices& choices, const Palette& palette, const Grammar& grammar) {
  Grammar result = Editor(choices, palette, grammar).apply(&Editor::refactor);
  for (std::size_t more = choices.below(3); more > 0; --more) {
    result = Editor(choices, palette, result).apply(&Editor::refactor);
  }
  return result;
}

Grammar draw_slip(Choices& choices, const Palette& palette, const Grammar& grammar) {
  return Editor(choices, palette, grammar).apply(&Editor::slip);
}

}  // namespace lpeg::fuzz
