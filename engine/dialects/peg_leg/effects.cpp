// The tree of peg and leg: the actions that run once the whole parse has succeeded, each with the
// variables and the captured text that it mentions.
#include <algorithm>
#include <set>

#include "engine/dialects/common/code.h"
#include "engine/dialects/common/survey.h"
#include "engine/dialects/peg_leg/passes.h"

namespace lpeg {
namespace {

bool has(const Node& node, Mark mark) {
  return !node.shapings.empty() && node.shapings.front().mark == mark;
}

bool may_read_text(TextView code) {
  return mentions(code, U"yytext") || mentions(code, U"yyleng") || mentions(code, U"__text");
}

/// The engine does not undo a `<` or `>` when it backtracks. So in `(< 'a' > 'b' | 'a') { … }`,
/// `yytext` comes from an alternative that has failed, which a trace does not show. A bracket is
/// *fresh* at a place if the last one that ran is surely on the way there.
///
/// Nor does the engine set `yytext` for a `>` at the start of the input, so one is fresh only after
/// something that surely consumes.
class Bracket {
 public:
  Bracket(Draft& draft, Mark bracket)
      : draft_(draft),
        rules_(index_rules(draft)),
        reaches_(
            find_reaching(draft, rules_, [&](const Node& node) { return has(node, bracket); })),
        sets_(draft.nodes.size()),
        consumes_(draft.nodes.size()) {
    const Text prelude = decode(draft.traits.prelude).text;
    macros_read_text_ = mentions(prelude, U"define") && may_read_text(prelude);
    for (const Node& node : draft.nodes) {
      bool has_consumed = bracket == Mark::text_begins;
      for (const NodeId item : node.children) {
        if (has(draft.nodes[item], bracket)) sets_[item] = has_consumed;
        has_consumed = has_consumed || (node.kind == NodeKind::sequence && consumes(item, 0));
      }
    }
  }

  void refuse_stale_readers(NodeId id, bool is_fresh) {
    const Node& node = draft_.nodes[id];
    if (!is_fresh && has(node, Mark::effect) &&
        (macros_read_text_ || may_read_text(node.shapings[0].text)))
      draft_.shape(id, Shaping::unmodelled("the text that this action gets is not modelled"));
    if (node.kind == NodeKind::repeat && reaches_[id]) is_fresh = false;
    for (const NodeId child : node.children) {
      refuse_stale_readers(child, is_fresh);
      if (reaches_[child]) is_fresh = node.kind == NodeKind::sequence && sets(child, 0);
    }
  }

 private:
  static constexpr std::size_t kDeepest = 200;

  /// In doubt it does not.
  bool consumes(NodeId id, std::size_t depth) {
    if (consumes_[id] || depth > kDeepest) return consumes_[id].value_or(false);
    consumes_[id] = false;
    const Node& node = draft_.nodes[id];
    const auto child_does = [&](NodeId child) { return consumes(child, depth + 1); };
    bool result =
        node.kind == NodeKind::set || (node.kind == NodeKind::literal && !node.text.empty());
    if (node.kind == NodeKind::choice) result = std::ranges::all_of(node.children, child_does);
    if (node.kind == NodeKind::sequence || (node.kind == NodeKind::repeat && node.count.min > 0))
      result = std::ranges::any_of(node.children, child_does);
    if (node.kind == NodeKind::call && rules_.contains(node.name))
      result = child_does(draft_.rules[rules_.at(node.name)].body);
    return *(consumes_[id] = result);
  }

  /// Whether it is fresh wherever the node has succeeded. In doubt it is not.
  bool sets(NodeId id, std::size_t depth) {
    if (sets_[id] || depth > kDeepest) return sets_[id].value_or(false);
    sets_[id] = false;
    const Node& node = draft_.nodes[id];
    const auto child_sets = [&](NodeId child) { return sets(child, depth + 1); };
    bool result = false;
    if (node.kind == NodeKind::choice) result = std::ranges::all_of(node.children, child_sets);
    if (node.kind == NodeKind::call && rules_.contains(node.name))
      result = child_sets(draft_.rules[rules_.at(node.name)].body);
    for (const NodeId child : node.children) {
      if (node.kind == NodeKind::sequence && reaches_[child]) result = child_sets(child);
    }
    return *(sets_[id] = result);
  }

  Draft& draft_;
  RuleIndex rules_;
  IdVector<NodeId, bool> reaches_;
  IdVector<NodeId, std::optional<bool>> sets_;
  IdVector<NodeId, std::optional<bool>> consumes_;
  bool macros_read_text_;
};

void bind_variables(Draft& draft, DraftRule& rule) {
  const std::vector<NodeId> nodes = draft.subtree(rule.body);
  std::set<Text> variables;
  for (const NodeId id : nodes) {
    if (has(draft.nodes[id], Mark::variable)) variables.insert(draft.nodes[id].shapings[0].text);
  }
  for (const NodeId id : nodes) {
    if (!has(draft.nodes[id], Mark::effect)) continue;
    Shaping& effect = draft.nodes[id].shapings.front();
    const auto is_used = [&](TextView name) { return uses(effect.text, name, Language::c); };
    for (const Text& name : variables) {
      if (is_used(name)) effect.labels.push_back(encode(name));
    }
    if (is_used(U"yytext") || is_used(U"yyleng")) effect.labels.emplace_back(kCapturedText);
  }
  if (!variables.empty()) rule.shapings = {{Shaping::Kind::around, Mark::scope}};
}

}  // namespace

void finish_effects(Draft& draft) {
  for (DraftRule& rule : draft.rules) bind_variables(draft, rule);
  for (const Mark mark : {Mark::text_begins, Mark::text_ends}) {
    Bracket bracket(draft, mark);
    for (const DraftRule& rule : draft.rules) bracket.refuse_stale_readers(rule.body, false);
  }
}

}  // namespace lpeg
