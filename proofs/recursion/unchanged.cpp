#include "proofs/recursion/unchanged.h"

#include <algorithm>
#include <set>

namespace lpeg {
namespace {

bool has_hidden_call(const Grammar& grammar, RuleId rule) {
  return std::ranges::any_of(grammar.subexpressions(grammar.body_of(rule)), [&](ExprId id) {
    return grammar[id].kind == ExprKind::unsupported &&
           (grammar.construct_of(id) == kImportedRule ||
            grammar.construct_of(id).starts_with(kRuleCalledByCode));
  });
}

/// Whether the bodies differ at most in which rules they call. The same text is not enough, since
/// what an engine makes of it can depend on other rules, and on the line ends of the file.
bool have_same_shape(const Grammar& left, RuleId left_rule, const Grammar& right,
                     RuleId right_rule) {
  const std::vector<ExprId> lefts = left.subexpressions(left.body_of(left_rule));
  const std::vector<ExprId> rights = right.subexpressions(right.body_of(right_rule));
  const auto same_place = [&](ExprId a, ExprId b) {
    return std::ranges::lower_bound(lefts, a) - lefts.begin() ==
           std::ranges::lower_bound(rights, b) - rights.begin();
  };
  return std::ranges::equal(lefts, rights, [&](ExprId a, ExprId b) {
    const ExprKind kind = left[a].kind;
    return kind == right[b].kind && left[a].count == right[b].count &&
           std::ranges::equal(left[a].children, right[b].children, same_place) &&
           (kind != ExprKind::terminal || left.set_of(a) == right.set_of(b)) &&
           (kind != ExprKind::operation || left.operation_of(a) == right.operation_of(b)) &&
           (kind != ExprKind::unsupported || left.construct_of(a) == right.construct_of(b));
  });
}

}  // namespace

bool is_unchanged(const Versions& versions, RulePair pair,
                  const std::function<bool(RulePair)>& is_proved) {
  const Grammar& left = versions.left->grammar();
  const Grammar& right = versions.right->grammar();
  if (left.traits() != right.traits()) return false;
  std::vector<RulePair> pending{pair};
  std::set<RulePair> seen{pair};
  for (std::size_t i = 0; i < pending.size(); ++i) {
    const RulePair next = pending[i];
    if (!left.traits().has_state && !left.traits().is_context_free &&
        is_plain_peg(versions.worst_class(next))) {
      if (is_proved(next)) continue;
      return false;
    }
    const std::vector<CallSite>& left_sites = versions.left->calls().sites(next.left);
    const std::vector<CallSite>& right_sites = versions.right->calls().sites(next.right);
    if (has_hidden_call(left, next.left) || left[next.left].tokens != right[next.right].tokens ||
        left[next.left].variant != right[next.right].variant ||
        !have_same_shape(left, next.left, right, next.right)) {
      return false;
    }
    for (std::size_t j = 0; j < left_sites.size(); ++j) {
      const RulePair callees{left_sites[j].callee, right_sites[j].callee};
      if (seen.insert(callees).second) pending.push_back(callees);
    }
  }
  return true;
}

}  // namespace lpeg
