// From 2.9.4 on, pest refuses a loop that never ends because of the stack, such as that of
// `PUSH("") ~ PEEK*`. We follow the stack as it does along sequences and calls. After a branch that
// may fail or consume we know nothing of it, where pest may know more.
#include <algorithm>

#include "engine/dialects/common/refusals.h"
#include "engine/dialects/pest/passes.h"

namespace lpeg::pest {
namespace {

struct KnownStack {
  bool is_whole = false;
  std::vector<bool> is_blank{};  // Of the entries at its top, the lowest first.

  bool operator==(const KnownStack&) const = default;
};

class StackLoops {
 public:
  explicit StackLoops(const Draft& draft) : draft_(draft) {}

  std::vector<Span> find() && {
    for (const char* name : {"WHITESPACE", "COMMENT"}) {
      if (rules_.contains(name) && uses_stack_[draft_.rules[rules_.at(name)].body]) return {};
    }
    for (const DraftRule& rule : draft_.rules) {
      KnownStack stack;
      if (uses_stack_[rule.body]) visit(rule.body, stack);
    }
    return std::move(loops_);
  }

 private:
  static constexpr std::size_t kMostSteps = 200;

  void visit(NodeId id, KnownStack& stack) {
    const Node& node = draft_.nodes[id];
    if (!uses_stack_[id]) return;
    if (node.kind == NodeKind::repeat && node.count.unbounded() &&
        turns_for_ever(node.children.front(), stack))
      loops_.push_back(node.span);
    KnownStack inner = stack;
    for (const NodeId child : node.children) {
      if (node.kind != NodeKind::sequence) inner = stack;
      visit(child, inner);
    }
    steps_left_ = kMostSteps;
    is_idle(id, stack);
  }

  bool turns_for_ever(NodeId turn, KnownStack stack) {
    steps_left_ = kMostSteps;
    std::vector<KnownStack> seen;
    while (std::ranges::count(seen, stack) == 0) {
      seen.push_back(stack);
      if (!is_idle(turn, stack)) return false;
    }
    return true;
  }

  /// Whether it is sure to succeed and consume nothing. `stack` becomes what a success leaves.
  bool is_idle(NodeId id, KnownStack& stack) {
    const Node& node = draft_.nodes[id];
    if (steps_left_ == 0) return forget(id, stack);
    --steps_left_;
    if (node.kind == NodeKind::literal) return node.text.empty();
    if (node.kind == NodeKind::operation) return operate(node, stack);
    if (node.kind == NodeKind::call && rules_.contains(node.name))
      return is_idle(draft_.rules[rules_.at(node.name)].body, stack);
    if (node.kind == NodeKind::choice || (node.kind == NodeKind::repeat && node.count.max == 1)) {
      KnownStack tried = stack;
      if (!is_idle(node.children.front(), tried)) return forget(id, stack);
      stack = std::move(tried);
      return true;
    }
    if (node.kind != NodeKind::sequence) return forget(id, stack);
    bool all = node.children.size() == 1 || !skips_;
    for (const NodeId child : node.children) all = is_idle(child, stack) && all;
    return all;
  }

  bool takes_nothing(const Node& node, const NodeFlags& flags) const {
    if (node.kind == NodeKind::not_predicate || node.kind == NodeKind::and_predicate) return true;
    if (node.children.empty()) return node.kind == NodeKind::literal && node.text.empty();
    const bool may_skip = (node.kind == NodeKind::sequence && !is_tag(node)) ||
                          (node.kind == NodeKind::repeat && node.count.max > 1);
    return !(skips_ && may_skip) &&
           std::ranges::all_of(node.children, [&](NodeId id) -> bool { return flags[id]; });
  }

  bool forget(NodeId id, KnownStack& stack) const {
    if (uses_stack_[id]) stack = {};
    return false;
  }

  bool operate(const Node& node, KnownStack& stack) {
    using Kind = Operation::Kind;
    const Operation& operation = *node.operation;
    std::vector<bool>& top = stack.is_blank;
    const bool all_blank = stack.is_whole && std::ranges::count(top, false) == 0;
    const bool is_sure = !top.empty() && (operation.kind == Kind::drop || top.back());
    switch (operation.kind) {
      case Kind::push: {
        const bool idles = is_idle(node.children.front(), stack);
        top.push_back(idles || takes_nothing_[node.children.front()]);
        return idles;
      }
      case Kind::push_literal: top.push_back(operation.text.empty()); return true;
      case Kind::peek: return is_sure;
      case Kind::peek_all: return all_blank;
      case Kind::pop_all: stack = {.is_whole = true}; return all_blank;
      case Kind::peek_slice:
        return operation.first == 0 && (operation.last ? operation.last == 0 : all_blank);
      default:
        if (!top.empty()) top.pop_back();
        return is_sure;
    }
  }

  const Draft& draft_;
  RuleIndex rules_ = index_rules(draft_);
  NodeFlags uses_stack_ = find_reaching(
      draft_, rules_, [](const Node& node) { return node.kind == NodeKind::operation; });
  bool skips_ = rules_.contains("WHITESPACE") || rules_.contains("COMMENT");
  NodeFlags takes_nothing_ =
      least_flags(draft_, rules_, std::bind_front(&StackLoops::takes_nothing, this));
  std::size_t steps_left_ = 0;
  std::vector<Span> loops_;
};

}  // namespace

std::vector<Span> find_stack_loops(const Draft& draft) { return StackLoops(draft).find(); }

}  // namespace lpeg::pest
