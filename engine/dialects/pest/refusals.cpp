// What pest_meta's validator refuses, and the names that pest_derive cannot write in Rust. The
// reader notes what pest's parser would not read.
#include "engine/dialects/common/refusals.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

#include <algorithm>

#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg::pest {
namespace {

bool is_listed(const std::string& name, const char* words) {
  return absl::StrContains(words, ' ' + name + ' ');
}

/// Empty if a rule may have it.
const char* fault_of_name(const std::string& name, const Version& version) {
  if (is_listed(name, " _ ANY DROP EOI PEEK PEEK_ALL POP POP_ALL PUSH SOI "))
    return "is a keyword of pest";
  if (name.starts_with("PUSH")) return "begins with PUSH, which no name may";
  const char* of_rust =
      version >= kRawNames
          ? " crate self Self super "
          : " abstract alignof as become box break const continue crate do else enum extern false "
            "final fn for if impl in let loop macro match mod move mut offsetof override priv proc "
            "pure pub ref return Self self sizeof static struct super trait true type typeof "
            "unsafe "
            "unsized use virtual where while yield ";
  return is_listed(name, of_rust) ? "is a keyword of Rust" : "";
}

class Validator {
 public:
  explicit Validator(Draft& draft) : draft_(draft) {}

  void run() && {
    refuse_duplicate_rules(draft_);
    refuse_left_recursion(draft_, rules_, [&](const Node& node) { return heads(node); });
    for (const DraftRule& rule : draft_.rules) {
      if (const std::string fault = fault_of_name(rule.name, version_); !fault.empty())
        draft_.refusals.push_back(
            {rule.span, fmt::format("'{}' {}", rule.name, fault), "give the rule another name"});
      const bool is_skipped = is_listed(
          rule.name, version_ < kSkippedRules ? " whitespace comment " : " WHITESPACE COMMENT ");
      if (is_skipped && stands_still(rule.body))
        draft_.refusals.push_back(
            {rule.span, fmt::format("it finds that {} may consume nothing", rule.name),
             "make it consume something, since pest repeats it by itself", true});
      check(rule.body);
    }
    if (version_ < kStackLoops) return;
    for (const Span loop : find_stack_loops(draft_)) refuse_endless_loop(draft_, loop);
  }

 private:
  /// What both of pest's tests say of a node. Before kWholeValidator they know few kinds.
  bool is_empty(const Node& node, const NodeFlags& flags) const {
    const bool is_whole = version_ >= kWholeValidator;
    if (node.kind == NodeKind::operation) {
      const Operation::Kind kind = node.operation->kind;
      return is_whole && (kind == Operation::Kind::push_literal ||
                          (kind == Operation::Kind::push && flags[node.children.front()]));
    }
    // What stands between the ^ and the quote becomes a part of the text.
    if (node.folding != nullptr && draft_.source->text(node.span)[1] != '"') return false;
    const bool is_new = node.folding != nullptr || is_tag(node) || node.kind == NodeKind::repeat;
    return (is_whole || !is_new) && node.kind != NodeKind::unsupported && may_be_empty(node, flags);
  }

  bool cannot_fail(const Node& node, const NodeFlags& flags) const {
    if (node.kind == NodeKind::not_predicate) return false;
    if (node.kind == NodeKind::and_predicate)
      return version_ >= kWholeValidator && flags[node.children.front()];
    return (node.kind == NodeKind::repeat && node.count.min == 0 && !node.is_unrolled) ||
           is_empty(node, flags);
  }

  bool may_not_progress(const Node& node, const NodeFlags& flags) const {
    return (node.kind == NodeKind::call && version_ >= kWholeValidator &&
            is_listed(node.name, " SOI EOI ")) ||
           is_empty(node, flags);
  }

  bool stands_still(NodeId id) const { return unfailing_[id] || unprogressing_[id]; }

  std::span<const NodeId> heads(const Node& node) const {
    const NodeFlags& empty = version_ >= kRecursionPastLookahead ? unprogressing_ : unfailing_;
    const std::span<const NodeId> all = heads_of(node, empty);
    if (version_ >= kWholeRecursion || node.kind == NodeKind::choice || all.empty()) return all;
    if (is_tag(node) || (node.is_unrolled && is_braced(node))) return {};
    // Of a sequence it follows one item. A rule does not count as empty inside itself.
    const auto call =
        std::ranges::find(all, NodeKind::call, [&](NodeId id) { return draft_.nodes[id].kind; });
    return {std::min(call, all.end() - 1), all.end()};
  }

  bool is_braced(const Node& loop) const { return draft_.source->text(loop.span).ends_with('}'); }

  /// pest does not look for these below a tag.
  void check(NodeId id) {
    const Node& node = draft_.nodes[id];
    if (is_tag(node)) return check_tag(node);
    if (node.kind == NodeKind::repeat && node.count.unbounded() &&
        stands_still(node.children.front()))
      refuse_endless_loop(draft_, node.span);
    for (const NodeId child : node.children) {
      if (node.kind == NodeKind::choice && child != node.children.back() && unfailing_[child])
        draft_.refusals.push_back({draft_.nodes[child].span,
                                   "this alternative cannot fail, and others follow it",
                                   "move it to the end, or make it consume something"});
      check(child);
    }
  }

  void check_tag(const Node& tag) {
    if (version_ < kTagsNeedPairs) return;
    const Node* node = &draft_.nodes[tag.children.front()];
    while (node->children.size() == 1 && !is_tag(*node))
      node = &draft_.nodes[node->children.front()];
    const auto rule = rules_.find(node->name);
    const std::string name = encode(draft_.source->text(node->span));
    const bool is_silent = rule != rules_.end() && draft_.rules[rule->second].modifier == '_';
    if (is_silent || is_listed(name, " DROP PEEK PEEK_ALL POP POP_ALL ") ||
        (node->kind == NodeKind::call && is_builtin(name, draft_.traits.engine)))
      draft_.refusals.push_back(
          {tag.span, fmt::format("this tag is on a {} rule", is_silent ? "silent" : "built-in"),
           "tag a rule that makes a pair"});
  }

  Draft& draft_;
  Version version_ = draft_.traits.engine.version;
  RuleIndex rules_ = index_rules(draft_);
  NodeFlags unfailing_ =
      least_flags(draft_, rules_, std::bind_front(&Validator::cannot_fail, this));
  NodeFlags unprogressing_ =
      least_flags(draft_, rules_, std::bind_front(&Validator::may_not_progress, this));
};

}  // namespace

void validate(Draft& draft) { Validator(draft).run(); }

}  // namespace lpeg::pest
