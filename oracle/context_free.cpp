#include "oracle/context_free.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lpeg::oracle {
namespace {

class Earley {
 public:
  Earley(const Grammar& grammar, TextView input, Budget& budget)
      : grammar_(grammar), input_(input), budget_(budget) {}

  Recognition run(ExprId root) && {
    add({root});
    for (std::size_t next = 0;; ++position_) {
      std::optional<Index> whole;
      std::vector<Index> terminals;
      for (; next < items_.size(); ++next) {
        const auto index = static_cast<Index>(next);
        const Item item = items_[index];
        if (grammar_[item.expr].kind == ExprKind::terminal && item.done == 0)
          terminals.push_back(index);
        if (is_complete(item)) complete(index);
        if (is_complete(item) && item.expr == root && item.origin == 0 && !whole) whole = index;
        predict(index);
      }
      if (position_ == input_.size() && whole) result_.matches = derivation(*whole);
      if (!scan(terminals)) return std::move(result_);
    }
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = ~0U;

  struct Item {
    ExprId expr;
    std::uint32_t done = 0;  // Past its minimum, the turns of an endless loop are not counted.
    std::uint32_t origin = 0;
    std::uint32_t end = 0;
    /// How it was first found: from which item, and by which complete child.
    Index before = kNone;
    Index child = kNone;
  };

  bool is_complete(const Item& item) const {
    const Expr& expr = grammar_[item.expr];
    if (expr.kind == ExprKind::repeat) return item.done >= expr.count.min;
    return item.done == (expr.kind == ExprKind::sequence ? expr.children.size() : 1);
  }

  void add(const Item& item) {
    budget_.tick();
    if (!known_.emplace(item.expr, item.done, item.origin).second) return;
    budget_.charge(3 * sizeof(Item));
    items_.push_back(item);
  }

  void advance(Index parent, Index child) {
    const Item item = items_[parent];
    const Expr& expr = grammar_[item.expr];
    const bool is_endless = expr.kind == ExprKind::repeat && expr.count.unbounded();
    add({item.expr, is_endless ? std::min(item.done + 1, expr.count.min) : item.done + 1,
         item.origin, position_, parent, child});
  }

  void wait_for(ExprId child, Index parent) {
    waiting_[{position_, child}].push_back(parent);
    add({child, 0, position_, position_});
    if (const auto empty = empty_.find(child); empty != empty_.end())
      advance(parent, empty->second);
  }

  void predict(Index index) {
    const Item item = items_[index];
    const Expr& expr = grammar_[item.expr];
    if (expr.kind == ExprKind::unsupported) result_.has_met_unsupported = true;
    if (expr.kind == ExprKind::sequence && item.done < expr.children.size())
      wait_for(expr.children[item.done], index);
    if (expr.kind == ExprKind::repeat && item.done < expr.count.max) wait_for(expr.child(), index);
    if (expr.kind == ExprKind::call && item.done == 0)
      wait_for(grammar_.body_of(grammar_.callee_of(item.expr)), index);
    if (expr.kind != ExprKind::choice || item.done > 0) return;
    for (const ExprId alternative : expr.children) wait_for(alternative, index);
  }

  void complete(Index index) {
    const Item item = items_[index];
    if (item.origin == position_) empty_.try_emplace(item.expr, index);
    const auto parents = waiting_.find({item.origin, item.expr});
    if (parents == waiting_.end()) return;
    for (const Index parent : parents->second) advance(parent, index);
  }

  /// False if nothing goes on past this position.
  bool scan(const std::vector<Index>& terminals) {
    known_.clear();
    empty_.clear();
    result_.furthest = {position_};
    const std::size_t count = items_.size();
    for (const Index index : terminals) {
      const ExprId id = items_[index].expr;
      result_.furthest.expected.push_back(id);
      if (position_ < input_.size() && grammar_.set_of(id).contains(input_[position_]))
        add({id, 1, position_, position_ + 1});
    }
    std::ranges::sort(result_.furthest.expected);
    return items_.size() > count;
  }

  std::vector<Match> derivation(Index root) const {
    std::vector<Match> matches;
    for (std::vector<std::pair<Index, std::uint32_t>> pending{{root, 0}}; !pending.empty();) {
      const auto [index, parent] = pending.back();
      pending.pop_back();
      for (Index step = index; items_[step].child != kNone; step = items_[step].before)
        pending.emplace_back(items_[step].child, static_cast<std::uint32_t>(matches.size()));
      budget_.charge(2 * sizeof(Match));
      matches.push_back({items_[index].expr, {items_[index].origin, items_[index].end}, parent});
    }
    return matches;
  }

  const Grammar& grammar_;
  TextView input_;
  Budget& budget_;
  std::uint32_t position_ = 0;
  std::vector<Item> items_;
  absl::flat_hash_map<std::pair<std::uint32_t, ExprId>, std::vector<Index>> waiting_;
  // Both at this position.
  absl::flat_hash_set<std::tuple<ExprId, std::uint32_t, std::uint32_t>> known_;
  absl::flat_hash_map<ExprId, Index> empty_;
  Recognition result_;
};

}  // namespace

Recognition recognize(const Grammar& grammar, ExprId expr, TextView input, Budget& budget) {
  return Earley(grammar, input, budget).run(expr);
}

}  // namespace lpeg::oracle
