#include "proofs/recursion/abstraction.h"

#include <algorithm>
#include <utility>

namespace lpeg {
namespace {

class Opener {
 public:
  Opener(Terms& terms, const std::shared_ptr<const ClassifiedGrammar>& owner,
         const Opening& opening, std::optional<ExprId> once)
      : once_(once), terms_(terms), owner_(owner), grammar_(owner->grammar()), opening_(opening) {}

  TermId lower(ExprId root, std::optional<RuleId> rule, bool followed) {
    frames_.push_back({rule, followed});
    TermId body = terms_.lower_expr(*owner_, root, [&](ExprId call) { return lower_call(call); });
    if (const std::optional<TermId> loop = frames_.back().loop)
      terms_.define(*loop, std::exchange(body, *loop));
    frames_.pop_back();
    return body;
  }

 private:
  static constexpr std::size_t kMaxDepth = 24;

  struct Frame {
    std::optional<RuleId> rule;
    bool followed;  // The call that opened it was not in tail position.
    std::optional<TermId> loop{};
  };

  bool is_followed(ExprId call) const {
    if (!frames_.back().rule) return true;
    const std::vector<CallSite>& sites = owner_->calls().sites(*frames_.back().rule);
    return std::ranges::lower_bound(sites, call, {}, &CallSite::expr)->standing.followed;
  }

  TermId lower_call(ExprId call) {
    if (grammar_[call].kind == ExprKind::operation) return lower_operation(call);
    const RuleId callee = grammar_.callee_of(call);
    if (call == once_ && frames_.size() == 1)
      return lower(grammar_.body_of(callee), callee, /*followed=*/true);
    return lower_rule(callee, is_followed(call));
  }

  /// The term for an operation hides the marks of what it holds, so those stand before it.
  TermId lower_operation(ExprId id) {
    if (grammar_[id].children.empty()) return opening_.operation(id, Terms::kEmpty);
    const RuleId held = grammar_.callee_of(grammar_[id].child());
    if (!grammar_.is_marked(held)) return opening_.operation(id, lower_call(grammar_[id].child()));
    const TermId trace = opening_.unopened(held);
    return terms_.sequence(
        trace, opening_.operation(id, lower_rule(*grammar_[held].plain, /*followed=*/true)));
  }

  TermId shut(RuleId callee) {
    const TermId unopened = opening_.unopened(callee);
    if (!grammar_.is_marked(callee)) return unopened;
    return terms_.sequence(unopened, lower_rule(*grammar_[callee].plain, /*followed=*/true));
  }

  TermId lower_rule(RuleId callee, bool followed) {
    if (!opening_.opens(callee)) return shut(callee);
    if (has_dfa(owner_->class_of(callee))) return terms_.lower({owner_, callee});
    const auto open = std::ranges::find(frames_, callee, &Frame::rule);
    if (open != frames_.end()) {
      if (followed ||
          std::any_of(open + 1, frames_.end(), [](const Frame& frame) { return frame.followed; })) {
        return shut(callee);
      }
      if (!open->loop)
        open->loop = terms_.new_call(!owner_->calls().outcomes(grammar_.body_of(callee)).fails);
      return *open->loop;
    }
    // A body may hold loops back to the rules above it, as far as the last call that is followed.
    const auto last_followed = std::find_if(frames_.rbegin(), frames_.rend(),
                                            [](const Frame& frame) { return frame.followed; });
    std::pair<RuleId, std::optional<RuleId>> key(callee, callee);
    if (!followed)
      key.second = last_followed == frames_.rend() ? std::nullopt : last_followed->rule;
    if (const auto known = opened_.find(key); known != opened_.end()) return known->second;
    if (frames_.size() >= terms_.budget().threshold(kMaxDepth)) return shut(callee);
    const TermId body = lower(grammar_.body_of(callee), callee, followed);
    return opened_[key] = body;
  }

  std::optional<ExprId> once_;
  Terms& terms_;
  const std::shared_ptr<const ClassifiedGrammar>& owner_;
  const Grammar& grammar_;
  const Opening& opening_;
  std::vector<Frame> frames_;
  absl::flat_hash_map<std::pair<RuleId, std::optional<RuleId>>, TermId> opened_;
};

}  // namespace

TermId abstract(Terms& terms, const std::shared_ptr<const ClassifiedGrammar>& owner, ExprId root,
                std::optional<RuleId> rule, const Opening& opening, std::optional<ExprId> once) {
  return Opener(terms, owner, opening, once).lower(root, rule, /*followed=*/false);
}

std::set<RuleId> rules_within(const ClassifiedGrammar& owner, ExprId root, std::size_t depth) {
  const Grammar& grammar = owner.grammar();
  std::set<RuleId> found;
  for (std::vector<ExprId> layer{root}; depth > 0; --depth) {
    for (const ExprId body : std::exchange(layer, {})) {
      for (const ExprId id : grammar.subexpressions(body)) {
        if (grammar[id].kind != ExprKind::call || has_dfa(owner.class_of(grammar.callee_of(id))))
          continue;
        if (found.insert(grammar.callee_of(id)).second)
          layer.push_back(grammar.body_of(grammar.callee_of(id)));
      }
    }
  }
  return found;
}

}  // namespace lpeg
