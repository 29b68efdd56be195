#include "oracle/tree.h"

#include <algorithm>
#include <array>
#include <limits>
#include <map>

namespace lpeg::oracle {
namespace {

using Kind = TreeNode::Kind;

class TreeBuilder {
 public:
  TreeBuilder(const Grammar& grammar, Budget& budget) : grammar_(grammar), budget_(budget) {}

  void pass(ExprId id, std::uint32_t position) {
    const Operation& mark = grammar_.operation_of(id);
    std::vector<Child>& made = open_.back().children;
    budget_.tick();
    switch (mark.mark) {
      case Mark::open: return open_.push_back({position});
      case Mark::tag: made.at(made.size() - 1).label = mark.text; break;
      case Mark::label:
      case Mark::only_label:
        open_.back().labels[encode(mark.text)] = {made.at(made.size() - 1).value, mark.text};
        if (mark.mark == Mark::only_label) made.pop_back();
        break;
      case Mark::text_begins: captured_.begin = position; break;
      case Mark::text_ends: captured_.end = position; break;
      case Mark::effect: return add_effect(id);
      case Mark::variable:
        if (last_effect_) open_.back().labels[encode(mark.text)] = {*last_effect_, mark.text};
        break;
      default: return close(id, position);
    }
  }

  /// A value that two actions are given stands under both.
  std::vector<TreeNode> flatten() {
    std::vector<Child> roots = open_.front().children;
    std::erase_if(roots, [&](Child root) { return values_[root.value].is_passed_on; });
    add_dropped_deeds(roots);
    std::vector<std::pair<Child, std::uint32_t>> pending;
    const auto visit_later = [&](const std::vector<Child>& children, std::uint32_t depth) {
      for (auto child = children.rbegin(); child != children.rend(); ++child)
        pending.emplace_back(*child, depth);
    };
    std::vector<TreeNode> nodes;
    for (visit_later(roots, 0); !pending.empty();) {
      const auto [child, depth] = pending.back();
      pending.pop_back();
      budget_.charge(2 * sizeof(TreeNode));
      TreeNode& node = nodes.emplace_back(values_[child.value].node);
      node.depth = depth;
      node.label = child.label;
      visit_later(values_[child.value].children, depth + 1);
    }
    return nodes;
  }

 private:
  struct Child {
    std::size_t value;
    TextView label{};
  };
  struct Value {
    TreeNode node;
    std::vector<Child> children;
    bool is_passed_on = false;
    bool is_deed = false;
  };
  struct Open {
    std::uint32_t begin = 0;
    std::vector<Child> children{};
    std::map<std::string, Child> labels{};
    std::optional<Span> boundary{};
  };

  /// In the order in which they ran. A value comes after those that it is made of.
  void add_dropped_deeds(std::vector<Child>& roots) const {
    const auto kept = std::ssize(roots);
    std::vector<bool> is_shown(values_.size());
    for (const Child root : roots) is_shown[root.value] = true;
    for (std::size_t i = values_.size(); i-- > 0;) {
      if (!is_shown[i] && !values_[i].is_deed) continue;
      if (!is_shown[i]) roots.push_back({i});
      for (const Child child : values_[i].children) is_shown[child.value] = true;
    }
    std::reverse(roots.begin() + kept, roots.end());
  }

  void add(const TreeNode& node, std::vector<Child> children = {}) {
    budget_.charge(2 * (sizeof(Value) + sizeof(Child)));
    open_.back().children.push_back({values_.size()});
    values_.push_back({node, std::move(children)});
  }

  /// An action also sees the labels of the sequences around its own.
  std::vector<Child> arguments_of(const Operation& action) const {
    std::vector<Child> arguments;
    for (const std::string& name : action.labels) {
      const auto scope = std::find_if(open_.rbegin(), open_.rend(),
                                      [&](const Open& open) { return open.labels.contains(name); });
      if (scope != open_.rend()) arguments.push_back(scope->labels.at(name));
    }
    return arguments;
  }

  void add_effect(ExprId id) {
    const Operation& effect = grammar_.operation_of(id);
    TreeNode node{.kind = Kind::effect, .name = effect.text, .place = grammar_[id].span};
    std::vector<Child> arguments;
    for (const std::string& name : effect.labels) {
      if (name == kCapturedText)
        node.text = {captured_.begin, std::max(captured_.begin, captured_.end)};
      const auto variable = open_.back().labels.find(name);
      if (variable == open_.back().labels.end()) continue;
      arguments.push_back(variable->second);
      values_[variable->second.value].is_passed_on = true;
    }
    last_effect_ = values_.size();
    add(node, std::move(arguments));
  }

  void close(ExprId id, std::uint32_t position) {
    const Operation& mark = grammar_.operation_of(id);
    if (mark.mark == Mark::action || mark.mark == Mark::deed)
      open_.back().children = arguments_of(mark);
    Open inside = std::move(open_.back());
    open_.pop_back();
    const Span span{inside.begin, position};
    const auto named = [&](Kind kind, std::optional<Span> text = {}) {
      return TreeNode{kind, 0, span, text, mark.text, {}, grammar_[id].span};
    };
    switch (mark.mark) {
      case Mark::rule: return add(named(Kind::rule), std::move(inside.children));
      case Mark::token: return add(named(Kind::token, inside.boundary.value_or(span)));
      case Mark::action:
      case Mark::deed:
        add(named(Kind::action), std::move(inside.children));
        values_.back().is_deed = mark.mark == Mark::deed;
        return;
      case Mark::text: return add({.kind = Kind::text, .text = span});
      case Mark::list: return add({Kind::list}, std::move(inside.children));
      case Mark::undefined: return add({Kind::undefined});
      default: break;
    }
    if (mark.mark == Mark::optional && inside.children.empty()) return add({Kind::null});
    Open& outside = open_.back();
    if (mark.mark == Mark::boundary && !outside.boundary)
      outside.boundary = inside.boundary.value_or(span);
    budget_.tick(inside.children.size());
    outside.children.insert(outside.children.end(), inside.children.begin(), inside.children.end());
  }

  const Grammar& grammar_;
  Budget& budget_;
  std::vector<Value> values_;
  std::vector<Open> open_{1};
  Span captured_;
  std::optional<std::size_t> last_effect_;
};

}  // namespace

std::string_view name_of(Kind kind) {
  constexpr std::array kNames{"rule", "token", "action", "action",
                              "text", "list",  "null",   "undefined"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::vector<double> Tree::offsets() const {
  const bool has_units = owner->grammar().alphabet() == Alphabet::utf16;
  std::vector<double> all{0};
  for (const Symbol c : input) all.push_back(all.back() + (has_units && is_surrogate(c) ? 0.5 : 1));
  return all;
}

Tree build_tree(std::shared_ptr<const ClassifiedGrammar> owner, TextView input,
                const std::vector<Passed>& trace, Budget& budget) {
  if (input.size() > std::numeric_limits<std::uint32_t>::max())
    throw LimitError("the input is too long for a tree");
  TreeBuilder builder(owner->grammar(), budget);
  for (const auto [mark, position] : trace)
    builder.pass(mark, static_cast<std::uint32_t>(position));
  return {std::move(owner), Text(input), builder.flatten()};
}

std::optional<Tree> parse(const Operand& marked, TextView input, Budget& budget) {
  const Run result = run(marked.grammar(), marked.grammar().body_of(marked.rule), input, budget);
  if (!result.consumed) return std::nullopt;
  return build_tree(marked.owner, input, result.trace, budget);
}

std::optional<std::size_t> first_difference(const Tree& left, const Tree& right, RuleNames names) {
  const auto text = [](const Tree& tree, const TreeNode& node) {
    return node.text ? std::optional(tree.text_of(*node.text)) : std::nullopt;
  };
  const auto same = [&](const TreeNode& a, const TreeNode& b) {
    const bool any_name = names == RuleNames::ignore && a.is_rule();
    return a.kind == b.kind && a.depth == b.depth && a.span == b.span && a.label == b.label &&
           (any_name || a.name == b.name) && text(left, a) == text(right, b);
  };
  const auto [ours, theirs] = std::ranges::mismatch(left.nodes, right.nodes, same);
  if (ours == left.nodes.end() && theirs == right.nodes.end()) return std::nullopt;
  return static_cast<std::size_t>(ours - left.nodes.begin());
}

}  // namespace lpeg::oracle
