// Which rules of pest make pairs, and which pairs get tags.
#include <algorithm>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg::pest {
namespace {

bool is_skipped(const DraftRule& rule) {
  return rule.name == "WHITESPACE" || rule.name == "COMMENT";
}
bool always_shows(const DraftRule& rule) { return rule.modifier == '$' || rule.modifier == '!'; }
bool hides(const DraftRule& rule) {
  return rule.modifier == '@' || (is_skipped(rule) && rule.modifier != '$');
}

/// pest puts a tag on the last pair so far, whoever made it, and does not take it off when it
/// backtracks. So a tag is modelled only where that pair is surely its own.
class Tags {
 public:
  explicit Tags(Draft& draft)
      : draft_(draft), rules_(index_rules(draft)), has_tag_(find_reaching(draft, rules_, is_tag)) {}

  void shape() {
    const Shaping stray =
        Shaping::unmodelled("the pair that gets a tag in this is not modelled for trees");
    const bool tags_in_lookahead = draft_.traits.engine.version < kNoTagsInLookahead;
    for (const NodeId id : draft_.nodes.ids()) {
      const Node& node = draft_.nodes[id];
      const bool looks_ahead =
          node.kind == NodeKind::not_predicate || node.kind == NodeKind::and_predicate;
      if (looks_ahead && tags_in_lookahead && has_tag_[id]) draft_.shape(id, stray);
      if (!is_tag(node)) continue;
      steps_left_ = kMostSteps;
      const Shaping tag{Shaping::Kind::after, Mark::tag, decode(node.name.substr(1)).text};
      draft_.shape(id, surely_makes_pair(id) ? tag : stray);
    }
    const IdVector<NodeId, bool> shows = find_reaching(draft_, rules_, [&](const Node& node) {
      return callee_of(node) != nullptr && always_shows(*callee_of(node));
    });
    for (DraftRule& rule : draft_.rules) {
      if (hides(rule) && has_tag_[rule.body] && (shows[rule.body] || rule.modifier == '_'))
        rule.shapings.push_back(stray);
    }
  }

 private:
  static constexpr std::size_t kMostSteps = 500;

  const DraftRule* callee_of(const Node& node) const {
    const auto found = node.kind == NodeKind::call ? rules_.find(node.name) : rules_.end();
    return found == rules_.end() ? nullptr : &draft_.rules[found->second];
  }

  bool surely_makes_pair(NodeId id) {
    if (steps_left_ == 0) return false;
    --steps_left_;
    const Node& node = draft_.nodes[id];
    const auto makes = [&](NodeId child) { return surely_makes_pair(child); };
    if (const DraftRule* rule = callee_of(node))
      return rule->modifier != '_' || (!is_skipped(*rule) && makes(rule->body));
    if (node.kind == NodeKind::choice) return std::ranges::all_of(node.children, makes);
    const bool runs_children = node.kind == NodeKind::sequence ||
                               node.kind == NodeKind::operation ||
                               (node.kind == NodeKind::repeat && node.count.min > 0);
    return runs_children && std::ranges::any_of(node.children, makes);
  }

  Draft& draft_;
  RuleIndex rules_;
  IdVector<NodeId, bool> has_tag_;
  std::size_t steps_left_ = 0;
};

}  // namespace

void shape_pairs(Draft& draft) {
  for (DraftRule& rule : draft.rules) {
    if (hides(rule)) rule.shapings.push_back({Shaping::Kind::hide});
    if (rule.modifier != '_')
      rule.shapings.push_back({Shaping::Kind::around, Mark::rule, decode(rule.name).text});
    // A derived parser gives it a pair, and pest's VM does not.
    if (is_skipped(rule) && rule.modifier == '!')
      rule.shapings.push_back(
          Shaping::unmodelled("the tree of white space with ! is not modelled"));
    if (always_shows(rule)) rule.shapings.push_back({Shaping::Kind::reveal});
  }
  if (std::ranges::any_of(draft.nodes, is_tag)) Tags(draft).shape();
}

}  // namespace lpeg::pest
