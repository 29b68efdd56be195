#include "engine/dialects/common/marking.h"

#include <algorithm>

namespace lpeg {
namespace {

bool has_mark(const Shapings& shapings) {
  return std::ranges::any_of(shapings, [](const Shaping& shaping) {
    return shaping.kind <= Shaping::Kind::after || shaping.kind == Shaping::Kind::unmodelled;
  });
}

bool has_reveal(const Shapings& shapings) {
  return std::ranges::count(shapings, Shaping::Kind::reveal, &Shaping::kind) > 0;
}

IdVector<NodeId, bool> find_shaped(const Draft& draft, const RuleIndex& rules,
                                   bool (*is_wanted)(const Shapings&)) {
  return find_reaching(draft, rules, [&](const Node& node) {
    const auto callee = node.kind == NodeKind::call ? rules.find(node.name) : rules.end();
    return is_wanted(node.shapings) ||
           (callee != rules.end() && is_wanted(draft.rules[callee->second].shapings));
  });
}

}  // namespace

Marker::Marker(const Draft& draft, const RuleIndex& rules, Grammar& grammar)
    : draft_(draft),
      grammar_(grammar),
      makes_marks_(find_shaped(draft, rules, has_mark)),
      reveals_(find_shaped(draft, rules, has_reveal)) {
  if (draft.traits.trees == TreeKind::values &&
      std::ranges::any_of(draft.nodes, has_reveal, &Node::shapings))
    dropped_ = Marking::hidden;
}

Marking Marker::for_call(const DraftRule& rule, Marking caller, bool skips) const {
  if (!rule.shapings.empty() && rule.shapings.back().kind == Shaping::Kind::reveal)
    return Marking::on;
  if (caller == Marking::hidden) return reveals_[rule.body] ? caller : Marking::off;
  if (!rule.shapings.empty() && rule.shapings.back().kind == Shaping::Kind::quiet)
    return Marking::off;
  const bool may_mark = has_mark(rule.shapings) || makes_marks_[rule.body] ||
                        !rule.parameters.empty() ||
                        (skips && for_white_space(caller) != Marking::off);
  return may_mark ? caller : Marking::off;
}

Marking Marker::for_white_space(Marking around) const {
  const bool counts = draft_.skipping == Skipping::between_items;
  return counts && makes_marks_[draft_.white_space.value()] ? around : Marking::off;
}

ExprId Marker::mark(std::span<const Shaping> shapings, Marking marking, Span span,
                    const std::function<ExprId(Marking)>& lower_inside) {
  if (shapings.empty() || marking == Marking::off) return lower_inside(marking);
  const Shaping& outer = shapings.back();
  const auto inside = [&](Marking inner) {
    return mark(shapings.first(shapings.size() - 1), inner, span, lower_inside);
  };
  switch (outer.kind) {
    case Shaping::Kind::quiet: return inside(dropped_);
    case Shaping::Kind::hide: return inside(Marking::hidden);
    case Shaping::Kind::reveal: {
      const ExprId shown = inside(Marking::on);
      if (marking == Marking::on || outer.mark != Mark::only_label) return shown;
      const Operation drop{.kind = Operation::Kind::mark, .mark = outer.mark};
      return grammar_.sequence({shown, grammar_.operation(drop, {}, span)}, span);
    }
    case Shaping::Kind::unmodelled: {
      // It may show what the marks of its callees do not, so those must keep their text too.
      Traits traits = grammar_.traits();
      traits.has_state = true;
      grammar_.set_traits(std::move(traits));
      return grammar_.unsupported(encode(outer.text), {inside(marking)}, span);
    }
    default: break;
  }
  if (marking == Marking::hidden) return inside(marking);
  std::vector<ExprId> items;
  if (outer.kind != Shaping::Kind::after)
    items.push_back(grammar_.operation({Operation::Kind::mark}, {}, span));
  items.push_back(inside(outer.kind == Shaping::Kind::instead ? dropped_ : marking));
  items.push_back(grammar_.operation({.kind = Operation::Kind::mark,
                                      .text = outer.text,
                                      .labels = outer.labels,
                                      .mark = outer.mark},
                                     {}, outer.code == Span() ? span : outer.code));
  return grammar_.sequence(std::move(items), span);
}

std::vector<Action> Marker::actions_of(const DraftRule& rule) const {
  std::vector<Action> actions;
  for (const NodeId id : draft_.subtree(rule.body)) {
    for (const Shaping& shaping : draft_.nodes[id].shapings) {
      if (shaping.code != Span()) actions.push_back({shaping.text, shaping.code});
    }
  }
  std::ranges::sort(actions, {}, &Action::span);
  return actions;
}

}  // namespace lpeg
