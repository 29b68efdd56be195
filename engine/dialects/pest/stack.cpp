// Where pest's stack is not what its manual says.
//
// In our model an expression that fails leaves the stack as it found it. pest sees to that where
// its optimizer finds a PUSH, POP or DROP in a branch. It overlooks POP_ALL and PUSH_LITERAL, and
// does not look into tags, the `+` of grammar-extras or implicit white space.
#include <algorithm>
#include <set>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg::pest {
namespace {

class StackSurvey {
 public:
  explicit StackSurvey(const Draft& draft)
      : draft_(draft), rules_(index_rules(draft)), version_(draft.traits.engine.version) {
    mark_below(overlooked_roots(), overlooked_);
    if (version_ < kStackMended) mark_below(find_hidden_branches(draft), hidden_);
    // Each pass sees through one more call. Fewer pushes than there are is a safe count.
    constexpr std::size_t kPasses = 4;
    for (std::size_t pass = 0; pass < kPasses; ++pass) {
      for (const NodeId id : draft.nodes.ids()) pushes_[id] = count_pushes(id);
    }
    for (const DraftRule& rule : draft.rules) {
      const Node& body = draft.nodes[rule.body];
      if (body.kind == NodeKind::sequence && body.name.empty())
        in_whole_body_.insert(body.children.begin(), body.children.end());
    }
  }

  /// Why the operation at `id` is not modelled, or "".
  std::string doubt_about(NodeId id) const {
    const Kind kind = draft_.nodes[id].operation->kind;
    const bool pops = draft_.nodes[id].operation->entries_removed(1) > 0;
    if (!pops && kind != Kind::push && kind != Kind::push_literal) return "";
    if (version_ < kStackSnapshots) return "before pest 2.2";
    if (overlooked_[id]) return "in a tag, white space or the + of grammar-extras";
    if (kind == Kind::pop_all && !in_whole_body_.contains(id))
      return "unless it is an item of its rule's outermost sequence";
    if (version_ >= kStackMended) return "";
    if (kind == Kind::push_literal) return "before pest 2.9";
    if (hidden_[id]) return "before pest 2.9 in a ?, * or choice inside another";
    if (kind == Kind::pop_all && version_ >= kStackLosesPops) return "from pest 2.7.3 to 2.8";
    const bool needs_own_push = kind == Kind::pop_all || (pops && version_ >= kStackLosesPops);
    return needs_own_push && !after_own_push_.contains(id)
               ? "in this release, unless a PUSH in the same sequence comes before it"
               : "";
  }

 private:
  using Kind = Operation::Kind;

  std::optional<NodeId> callee_of(const Node& node) const {
    const auto rule = node.kind == NodeKind::call ? rules_.find(node.name) : rules_.end();
    return rule == rules_.end() ? std::nullopt : std::optional(draft_.rules[rule->second].body);
  }

  std::vector<NodeId> overlooked_roots() const {
    std::vector<NodeId> pending;
    for (const NodeId id : draft_.nodes.ids()) {
      const Node& node = draft_.nodes[id];
      if ((node.kind == NodeKind::sequence && !node.name.empty()) ||
          (node.kind == NodeKind::repeat && node.count == kOneOrMore && !node.is_unrolled))
        pending.push_back(id);
    }
    for (const char* name : {"WHITESPACE", "COMMENT"}) {
      if (rules_.contains(name)) pending.push_back(draft_.rules[rules_.at(name)].body);
    }
    return pending;
  }

  void mark_below(std::vector<NodeId> pending, IdVector<NodeId, bool>& marks) const {
    while (!pending.empty()) {
      const NodeId id = pending.back();
      pending.pop_back();
      if (marks[id]) continue;
      marks[id] = true;
      const Node& node = draft_.nodes[id];
      pending.insert(pending.end(), node.children.begin(), node.children.end());
      if (const std::optional<NodeId> body = callee_of(node)) pending.push_back(*body);
    }
  }

  /// At least how many entries a match adds, if each pop in it comes after its own push.
  std::size_t count_pushes(NodeId id) {
    const Node& node = draft_.nodes[id];
    if (const std::optional<NodeId> body = callee_of(node)) return pushes_[*body];
    if (node.operation) return node.operation->kind == Kind::push ? 1 : 0;
    if (node.kind == NodeKind::choice)
      return pushes_[std::ranges::min(node.children, {},
                                      [&](NodeId part) { return pushes_[part]; })];
    if (node.kind != NodeKind::sequence) return 0;
    std::size_t count = 0;
    for (const NodeId item : node.children) {
      const std::shared_ptr<const Operation>& operation = draft_.nodes[item].operation;
      if (operation && count > 0 && operation->entries_removed(count) > 0) {
        after_own_push_.insert(item);
        count -= operation->entries_removed(count);
      }
      count += pushes_[item];
    }
    return count;
  }

  const Draft& draft_;
  RuleIndex rules_;
  Version version_;
  IdVector<NodeId, bool> overlooked_{draft_.nodes.size()};
  IdVector<NodeId, bool> hidden_{draft_.nodes.size()};
  IdVector<NodeId, std::size_t> pushes_{draft_.nodes.size()};
  std::set<NodeId> after_own_push_;
  std::set<NodeId> in_whole_body_;
};

}  // namespace

void mark_unmodelled_stack(Draft& draft) {
  if (std::ranges::none_of(draft.nodes, [](const Node& node) { return node.operation != nullptr; }))
    return;
  const StackSurvey survey(draft);
  for (const NodeId id : draft.nodes.ids()) {
    Node& node = draft.nodes[id];
    const std::string doubt = node.operation ? survey.doubt_about(id) : "";
    if (doubt.empty()) continue;
    node.kind = NodeKind::unsupported;
    node.name = node.operation->name() + " is not modelled " + doubt +
                ", since pest may not undo it after a failure";
    draft.traits.has_state = true;
  }
}

}  // namespace lpeg::pest
