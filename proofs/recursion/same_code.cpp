#include "proofs/recursion/same_code.h"

#include <algorithm>
#include <array>
#include <map>
#include <ranges>

#include "engine/grammar/fixpoint.h"

namespace lpeg {
namespace {

/// Whether each expression can run something for which `is_one` holds.
IdVector<ExprId, bool> find_reaching(const ClassifiedGrammar& owner,
                                     const std::function<bool(ExprId)>& is_one) {
  const Grammar& grammar = owner.grammar();
  return least_solution<bool>(
      grammar, owner.calls().all(), false, [&](ExprId id, const auto& known) {
        if (grammar[id].kind == ExprKind::call) {
          const std::optional<ExprId> body = grammar[grammar.callee_of(id)].body;
          if (body && known[*body]) return true;
        }
        return is_one(id) || std::ranges::any_of(grammar[id].children, [&](ExprId child) -> bool {
                 return known[child];
               });
      });
}

/// What code makes of an expression, in the place where it stands.
struct Exposure {
  bool before_predicate = false;  ///< One may run after the expression has ended.
  bool value_is_read = false;
  bool labels_are_read = false;  ///< By the action that it stands under.

  auto operator<=>(const Exposure&) const = default;
};

/// One version. Each filling becomes a new rule of its copy of the grammar.
class Side {
 public:
  Side(const ClassifiedGrammar& owner, Watched watched)
      : grammar(owner.grammar()),
        extended(grammar),
        watched_(watched),
        tests_(find_reaching(owner, [&](ExprId id) { return is_operation(id) || is_watched(id); })),
        acts_(find_reaching(owner, [&](ExprId id) { return has(id, Wrapper::Kind::action); })) {}

  bool tests(ExprId id) const { return tests_[id]; }

  /// Those of its wrappers that code can tell. `exposure` becomes that of what is inside them.
  std::vector<Wrapper> unwrap(ExprId id, Exposure& exposure) const {
    const bool sees_all = watched_ == Watched::predicates;
    std::vector<Wrapper> seen;
    if (sees_all && !exposure.before_predicate) return seen;
    for (const Wrapper& wrapper : std::views::reverse(grammar.wrappers_of(id))) {
      const bool is_label = wrapper.kind == Wrapper::Kind::label;
      const bool is_form = wrapper.kind == Wrapper::Kind::form;
      const bool is_seen = sees_all || exposure.value_is_read ||
                           wrapper.power != Wrapper::Power::none ||
                           (exposure.labels_are_read && (is_label || is_form));
      if (is_seen) seen.push_back(wrapper);
      if (is_form) continue;
      exposure.value_is_read = is_seen && is_label;
      exposure.labels_are_read = is_seen && !sees_all && wrapper.kind == Wrapper::Kind::action;
    }
    return seen;
  }

  /// The body of the rule, if it is a call that code cannot tell from that.
  ExprId behind_call(ExprId id, Exposure& exposure) const {
    Exposure inside = exposure;
    if (grammar[id].kind != ExprKind::call || !unwrap(id, inside).empty()) return id;
    const ExprId body = grammar.body_of(grammar.callee_of(id));
    if (has(body, Wrapper::Kind::label)) return id;
    exposure = inside;
    return body;
  }

  bool is_filling(ExprId id, Exposure exposure) const {
    if (tests_[id]) return false;
    if (watched_ == Watched::actions)
      return !exposure.value_is_read && unwrap(id, exposure).empty();
    return !exposure.before_predicate ||
           (!acts_[id] && !exposure.value_is_read && !has(id, Wrapper::Kind::label));
  }

  /// The same without its own wrappers, as for `('a' / 'b') { act() }`.
  bool is_filling_inside(ExprId id, Exposure exposure) const {
    if (is_operation(id) || exposure.value_is_read) return false;
    if (grammar[id].kind == ExprKind::call)
      return is_filling(grammar.body_of(grammar.callee_of(id)), exposure);
    return std::ranges::all_of(grammar[id].children,
                               [&](ExprId child) { return is_filling(child, exposure); });
  }

  /// The items of a sequence or choice: a bone after each filling but the last.
  struct Parts {
    std::vector<std::pair<ExprId, Exposure>> bones{};
    std::vector<std::vector<ExprId>> fillings{{}};
  };
  Parts parts_of(const Expr& list, Exposure exposure) const {
    auto tests_left = std::ranges::count_if(list.children, [&](ExprId id) { return tests(id); });
    Parts parts;
    for (const ExprId item : list.children) {
      if (tests(item)) --tests_left;
      Exposure own = exposure;
      own.before_predicate |= tests_left > 0;
      if (is_filling(item, own)) {
        parts.fillings.back().push_back(item);
      } else {
        parts.bones.emplace_back(item, own);
        parts.fillings.emplace_back();
      }
    }
    return parts;
  }

  RuleId add_rule(ExprKind kind, const std::vector<ExprId>& items, std::size_t number) {
    const RuleId rule =
        extended.add_helper(" filling", static_cast<std::uint32_t>(number), std::nullopt);
    extended.define(rule,
                    kind == ExprKind::choice ? extended.choice(items) : extended.sequence(items));
    return rule;
  }

  const Grammar& grammar;
  Grammar extended;

 private:
  bool has(ExprId id, Wrapper::Kind kind) const {
    return std::ranges::count(grammar.wrappers_of(id), kind, &Wrapper::kind) > 0;
  }
  bool is_operation(ExprId id) const {
    return grammar[id].kind == ExprKind::operation && !grammar.is_mark(id);
  }
  bool is_watched(ExprId id) const {
    return watched_ == Watched::actions &&
           std::ranges::any_of(grammar.wrappers_of(id), [](const Wrapper& wrapper) {
             return wrapper.kind == Wrapper::Kind::action && wrapper.power != Wrapper::Power::none;
           });
  }

  Watched watched_;
  IdVector<ExprId, bool> tests_;
  IdVector<ExprId, bool> acts_;
};

class Skeletons {
 public:
  Skeletons(const Versions& versions, Watched watched)
      : left_(*versions.left, watched), right_(*versions.right, watched), watched_(watched) {}

  std::vector<bool> run(const std::vector<RulePair>& goals, const ProveAll& prove) && {
    std::vector<std::size_t> roots;
    roots.reserve(goals.size());
    for (const RulePair goal : goals)
      roots.push_back(claim_for(goal, {.before_predicate = watched_ == Watched::actions}));
    std::vector<std::size_t> failed;
    for (current_ = 0; current_ < claims_.size(); ++current_) {
      const auto [pair, exposure] = claims_[current_].about;
      openings_ = 0;
      if (!match(left_.grammar.body_of(pair.left), right_.grammar.body_of(pair.right), exposure))
        failed.push_back(current_);
    }
    const std::vector<bool> proved =
        prove({std::make_shared<const ClassifiedGrammar>(std::move(left_.extended)),
               std::make_shared<const ClassifiedGrammar>(std::move(right_.extended))},
              fillings_);
    for (std::size_t i = 0; i < proved.size(); ++i) {
      if (!proved[i]) failed.push_back(claim_of_filling_[i]);
    }
    for (std::size_t i = 0; i < failed.size(); ++i) {
      Claim& claim = claims_[failed[i]];
      if (std::exchange(claim.holds, false))
        failed.insert(failed.end(), claim.users.begin(), claim.users.end());
    }
    std::vector<bool> results;
    results.reserve(roots.size());
    for (const std::size_t root : roots) results.push_back(claims_[root].holds);
    return results;
  }

 private:
  /// That two rules run the same code. Claims may lean on each other, by induction on the run.
  struct Claim {
    std::pair<RulePair, Exposure> about;
    std::vector<std::size_t> users{};
    bool holds = true;
  };

  std::size_t claim_for(RulePair pair, Exposure exposure) {
    const auto [entry, added] = index_.try_emplace({pair, exposure}, claims_.size());
    if (added) claims_.push_back({entry->first});
    return entry->second;
  }

  void add_fillings(ExprKind kind, const std::vector<ExprId>& left,
                    const std::vector<ExprId>& right) {
    if (left.empty() && right.empty()) return;
    const std::size_t number = fillings_.size();
    fillings_.push_back({left_.add_rule(kind, left, number), right_.add_rule(kind, right, number)});
    claim_of_filling_.push_back(current_);
  }

  bool match(ExprId a, ExprId b, Exposure exposure) {
    if (!left_.is_filling(a, exposure) || !right_.is_filling(b, exposure)) {
      Exposure theirs = exposure;
      // One version may have a helper that the other lacks.
      if (left_.grammar[a].kind != right_.grammar[b].kind && ++openings_ <= kMostOpenings) {
        a = left_.behind_call(a, exposure);
        b = right_.behind_call(b, theirs);
      }
      if (left_.unwrap(a, exposure) != right_.unwrap(b, theirs)) return false;
      exposure.value_is_read |= theirs.value_is_read;
      exposure.labels_are_read |= theirs.labels_are_read;
      if (!left_.is_filling_inside(a, exposure) || !right_.is_filling_inside(b, exposure))
        return left_.grammar[a].kind == right_.grammar[b].kind && match_inside(a, b, exposure);
    }
    add_fillings(ExprKind::sequence, {a}, {b});
    return true;
  }

  bool match_inside(ExprId a, ExprId b, Exposure exposure) {
    const Expr& left = left_.grammar[a];
    const Expr& right = right_.grammar[b];
    switch (left.kind) {
      case ExprKind::terminal: return left_.grammar.set_of(a) == right_.grammar.set_of(b);
      case ExprKind::sequence:
      case ExprKind::choice: return match_lists(left, right, exposure);
      case ExprKind::repeat:
        exposure.before_predicate |= left.count.max > 1 && left_.tests(a);
        return left.count == right.count && match(left.child(), right.child(), exposure);
      case ExprKind::not_predicate:
      case ExprKind::and_predicate:
        return match(left.child(), right.child(), {exposure.before_predicate});
      case ExprKind::call: {
        const std::size_t callees =
            claim_for({left_.grammar.callee_of(a), right_.grammar.callee_of(b)}, exposure);
        claims_[callees].users.push_back(current_);
        return true;
      }
      case ExprKind::operation:
        // What it holds is a rule of its own, so the label does not show among the wrappers here.
        exposure.value_is_read |= left_.grammar.operation_of(a).kind == Operation::Kind::label;
        return left_.grammar.operation_of(a) == right_.grammar.operation_of(b) &&
               (left.children.empty() || match(left.child(), right.child(), exposure));
      case ExprKind::unsupported: break;
    }
    return false;
  }

  bool match_lists(const Expr& left, const Expr& right, Exposure exposure) {
    const Side::Parts ours = left_.parts_of(left, exposure);
    const Side::Parts theirs = right_.parts_of(right, exposure);
    if (ours.bones.size() != theirs.bones.size()) return false;
    for (std::size_t i = 0; i < ours.bones.size(); ++i) {
      const auto [bone, own] = ours.bones[i];
      if (own != theirs.bones[i].second || !match(bone, theirs.bones[i].first, own)) return false;
    }
    for (std::size_t i = 0; i < ours.fillings.size(); ++i)
      add_fillings(left.kind, ours.fillings[i], theirs.fillings[i]);
    return true;
  }

  Side left_;
  Side right_;
  Watched watched_;
  std::vector<Claim> claims_;
  std::map<std::pair<RulePair, Exposure>, std::size_t> index_;
  std::size_t current_ = 0;
  static constexpr std::size_t kMostOpenings = 8;
  std::size_t openings_ = 0;  // For the current claim.
  std::vector<RulePair> fillings_;
  std::vector<std::size_t> claim_of_filling_;
};

}  // namespace

std::vector<bool> run_same_code(const Versions& versions, const std::vector<RulePair>& goals,
                                Watched watched, const ProveAll& prove) {
  const Grammar& left = versions.left->grammar();
  const Grammar& right = versions.right->grammar();
  // An action has the code that it depends on in its text, and a predicate does not.
  const bool is_comparable =
      watched == Watched::actions
          ? left.traits().trees == TreeKind::values && right.traits().trees == TreeKind::values
          : left.traits() == right.traits() && left.has_operations() && right.has_operations();
  if (goals.empty() || !is_comparable) return std::vector<bool>(goals.size());
  return Skeletons(versions, watched).run(goals, prove);
}

}  // namespace lpeg
