// Each rule that is no macro and has no `~` makes a node. It is a token, which has a text and no
// children, if its own text has a `< >` or calls no rule.
#include "engine/dialects/cpp_peglib/file.h"

namespace lpeg::peglib {
namespace {

struct Contents {
  bool has_boundary = false;
  std::vector<NodeId> calls{};
};

/// The engine looks at the arguments of a macro but not at its body, and not into a lookahead.
void gather(const File& file, const DraftRule& rule, NodeId id, Contents& contents) {
  const Node& node = file.draft.nodes[id];
  if (node.kind == NodeKind::not_predicate || node.kind == NodeKind::and_predicate) return;
  contents.has_boundary = contents.has_boundary || node.kind == NodeKind::token;
  if (file.callee(node, rule) != nullptr && node.children.empty()) contents.calls.push_back(id);
  for (const NodeId child : node.children) gather(file, rule, child, contents);
}

Shaping shaping_of(File& file, const DraftRule& rule) {
  if (rule.modifier == '~') return {Shaping::Kind::quiet};
  Contents contents;
  gather(file, rule, rule.body, contents);
  const bool is_token = contents.has_boundary || contents.calls.empty();
  for (const NodeId call : contents.calls) {
    if (is_token) file.draft.shape(call, {Shaping::Kind::quiet});
  }
  const auto renamed = file.ast_names.find(rule.name);
  Shaping node{Shaping::Kind::around, is_token ? Mark::token : Mark::rule,
               decode(renamed == file.ast_names.end() ? rule.name : renamed->second).text};
  // It is no part of our tree, but a proof must not pass over it.
  if (file.without_ast_opt.contains(rule.name)) node.labels = {"no_ast_opt"};
  return node;
}

}  // namespace

void shape_ast(File& file) {
  Draft& draft = file.draft;
  for (DraftRule& rule : draft.rules) {
    if (rule.parameters.empty()) rule.shapings = {shaping_of(file, rule)};
    if (file.precedences.contains(rule.name) || file.without_white_space.contains(rule.name)) {
      rule.shapings.push_back(Shaping::unmodelled(
          "the tree of a rule with `precedence` or `no_whitespace` is not modelled"));
    }
  }
  // Last, so that it stands outside a call that has been made quiet.
  for (const NodeId id : draft.nodes.ids()) {
    if (draft.nodes[id].kind == NodeKind::token)
      draft.shape(draft.nodes[id].children.front(), {Shaping::Kind::around, Mark::boundary});
  }
}

}  // namespace lpeg::peglib
