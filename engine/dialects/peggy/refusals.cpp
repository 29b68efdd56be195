#include "engine/dialects/peggy/refusals.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

#include <algorithm>

#include "engine/dialects/common/refusals.h"
#include "engine/dialects/peggy/releases.h"

namespace lpeg::peggy {
namespace {

Refusal reserved_label(const std::string& label, Span place) {
  return {place, fmt::format("the label '{}' is a reserved word of JavaScript", label),
          "give it another name"};
}

/// Peggy does not look inside a loop for other loops, but for its separator.
void check_loops(Draft& draft, NodeId id, const NodeFlags& empty) {
  const Node& node = draft.nodes[id];
  std::span<const NodeId> inside = node.children;
  if (node.kind == NodeKind::repeat && !draft.source->text(node.span).ends_with('?')) {
    if (node.count.unbounded() &&
        std::ranges::all_of(inside, [&](NodeId part) -> bool { return empty[part]; }))
      refuse_endless_loop(draft, node.span);
    inside = inside.subspan(draft.traits.engine.version >= kLoopsInSeparators ? 1 : inside.size());
  }
  for (const NodeId child : inside) check_loops(draft, child, empty);
}

}  // namespace

bool is_reserved(const std::string& name, const Version& version) {
  const auto is_among = [&](const char* words) {
    return absl::StrContains(words, ' ' + name + ' ');
  };
  return is_among(
             " break case catch class const continue debugger default delete do else enum export "
             "extends false finally for function if import in instanceof new null return super "
             "switch this throw true try typeof var void while with ") ||
         (version >= kStrictWords &&
          is_among(
              " await implements interface let package private protected public static yield ")) ||
         (version >= kNoEval && is_among(" arguments eval "));
}

void LabelChecks::end_item(Start item, const std::string& label, bool is_plucked, Span place) {
  plucks_.resize(item.plucks);
  if (is_plucked) plucks_.push_back(place);
  if (label.empty()) return;
  if (names_.contains(label))
    draft_->refusals.push_back(
        {place, fmt::format("the label '{}' is already in use here", label), "rename one of them"});
  if (is_reserved(label, draft_->traits.engine.version)) {
    draft_->refusals.push_back(reserved_label(label, place));
  } else if (is_reserved(label, kNoEval) && label != "await") {
    unfit_.push_back(in_sight_.size());
  }
  in_sight_.emplace_back(label, place);
  names_.insert(label);
}

void LabelChecks::add_code() {
  for (const std::size_t i : unfit_)
    draft_->refusals.push_back(reserved_label(in_sight_[i].first, in_sight_[i].second));
  unfit_.clear();
}

void LabelChecks::end_sequence(Start sequence, bool has_action) {
  if (has_action) add_code();
  for (; has_action && plucks_.size() > sequence.plucks; plucks_.pop_back())
    draft_->refusals.push_back({plucks_.back(), "this @ stands in a sequence that has an action",
                                "use a label, and return its value from the action"});
  for (; in_sight_.size() > sequence.labels; in_sight_.pop_back())
    names_.erase(names_.find(in_sight_.back().first));
  while (!unfit_.empty() && unfit_.back() >= sequence.labels) unfit_.pop_back();
}

void check_rules(Draft& draft) {
  refuse_undefined_rules(draft);
  refuse_duplicate_rules(draft);
  const RuleIndex rules = index_rules(draft);
  const NodeFlags empty = least_flags(draft, rules, [&](const Node& node, const NodeFlags& flags) {
    const Source& source = *draft.source;
    if (node.kind == NodeKind::unsupported && node.children.empty())
      return source.text(node.span).find_first_of(U"\"'[") != 0;  // Unless it is a terminal.
    const auto callee = node.kind == NodeKind::call ? rules.find(node.name) : rules.end();
    if (callee == rules.end()) return may_be_empty(node, flags);
    // A rule of another module may consume nothing, for all that Peggy knows.
    const SourcePart& home = source.part_at(draft.rules[callee->second].span.begin);
    return home.is_module && &home != &source.part_at(node.span.begin);
  });
  refuse_left_recursion(draft, rules, [&](const Node& node) { return heads_of(node, empty); });
  for (const DraftRule& rule : draft.rules) check_loops(draft, rule.body, empty);
}

}  // namespace lpeg::peggy
