// What cpp-peglib's `load_grammar` refuses. The reader notes what stands only in the text.
#include "engine/dialects/common/refusals.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/dialects/cpp_peglib/file.h"

namespace lpeg::peglib {
namespace {

/// `Atom (Op Atom)*`, where both are rules. The engine ignores what follows either sequence.
bool takes_precedence(const Draft& draft, const DraftRule& rule) {
  const auto part = [&](const Node* node, NodeKind kind, std::size_t i) -> const Node* {
    return node != nullptr && node->kind == kind ? &draft.nodes[node->children.at(i)] : nullptr;
  };
  const auto is_pair = [](const Node* node) {
    return node != nullptr && node->children.size() > 1;
  };
  const Node* body = &draft.nodes[rule.body];
  const Node* loop = is_pair(body) ? part(body, NodeKind::sequence, 1) : nullptr;
  const Node* turn = part(loop, NodeKind::repeat, 0);
  if (!is_pair(turn) || turn->kind != NodeKind::sequence || loop->count != kZeroOrMore)
    return false;
  const std::array calls{part(body, NodeKind::sequence, 0), part(turn, NodeKind::sequence, 0),
                         part(turn, NodeKind::sequence, 1)};
  return std::ranges::all_of(
             calls,
             [](const Node* call) { return call->kind == NodeKind::call && call->is_bare; }) &&
         calls[0]->name == calls[2]->name && calls[0]->name != calls[1]->name;
}

/// The engine looks only at the rules that a parse may reach.
void check_loops(File& file, const NodeFlags& empty) {
  Draft& draft = file.draft;
  std::vector<NodeId> pending{draft.rules.front().body};
  for (const std::optional<NodeId> special : {draft.white_space, draft.word}) {
    if (special) pending.push_back(*special);
  }
  for (absl::flat_hash_set<NodeId> seen; !pending.empty();) {
    const NodeId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second) continue;
    const Node& node = draft.nodes[id];
    if (node.kind == NodeKind::repeat && node.count.unbounded()) {
      if (empty[node.children.front()]) refuse_endless_loop(draft, node.span);
    } else if (node.kind != NodeKind::call) {
      std::ranges::copy(node.children, std::back_inserter(pending));
    } else if (const DraftRule* callee = file.callee(node, draft.rule_at(node.span))) {
      pending.push_back(callee->body);
    }
  }
}

void check_expressions(File& file, const DraftRule& rule) {
  Draft& draft = file.draft;
  for (const NodeId id : draft.subtree(rule.body)) {
    const Node& node = draft.nodes[id];
    const TextView text = draft.source->text().substr(node.span.begin);
    if (node.kind == NodeKind::set && (text.starts_with(U"[]") || text.starts_with(U"[^]")))
      draft.refusals.push_back({node.span, "this class is empty", "write \\] for a bracket in it"});
    const DraftRule* callee = file.callee(node, rule);
    if (callee == nullptr) continue;
    // The reader takes `A(B)` for a sequence unless A is a macro.
    if (callee->parameters.empty() && text.substr(node.span.end - node.span.begin).starts_with('('))
      draft.refusals.push_back({node.span, "it takes this for a macro, since a bracket follows",
                                "put a space before the bracket"});
    if (callee->parameters.size() != node.children.size())
      draft.refusals.push_back(
          {node.span, "this has the wrong number of arguments", "give one for each parameter"});
  }
}

}  // namespace

void check_rules(File& file) {
  Draft& draft = file.draft;
  const Version& version = draft.traits.engine.version;
  refuse_undefined_rules(draft);
  refuse_duplicate_rules(draft);
  refuse_stacked_operators(draft);
  for (const DraftRule& rule : draft.rules) check_expressions(file, rule);
  refuse_escapes(draft, [&](TextView rest, bool is_in_class) {
    return (rest.find_first_of(U"fnrtv'\"[]\\^01234567xu") == 0 && !rest.starts_with(U"u{")) ||
           (rest.starts_with('-') && version >= kDashEscape) ||
           (is_in_class && version >= kNamedClasses && rest.find_first_of(U"dDsSwW") == 0);
  });
  if (const DraftRule& start = draft.rules.front(); start.modifier == '~')
    draft.refusals.push_back({start.span, "the first rule cannot have a ~", "remove that"});
  for (const auto& [name, precedence] : file.precedences) {
    const auto rule = file.rules.find(name);
    if (draft.errors.empty() && !takes_precedence(draft, draft.rules[rule->second]))
      draft.refusals.push_back({precedence.span,
                                "this rule has not the shape that precedence needs",
                                "write it as Atom (Op Atom)*, with a rule for each"});
  }
  const NodeFlags empty =
      least_flags(draft, file.rules, [](const Node& node, const NodeFlags& flags) {
        return node.kind != NodeKind::unsupported && may_be_empty(node, flags);
      });
  check_loops(file, empty);
  if (version < kOptimizer)
    refuse_left_recursion(draft, file.rules,
                          [&](const Node& node) { return heads_of(node, empty); });
}

}  // namespace lpeg::peglib
