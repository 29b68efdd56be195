#include "proofs/recursion/same_code.h"

#include <algorithm>
#include <array>
#include <map>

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

  auto operator<=>(const Exposure&) const = default;
};

/// One version. Each filling becomes a new rule of its copy of the grammar.
class Side {
 public:
  explicit Side(const ClassifiedGrammar& owner)
      : grammar(owner.grammar()),
        extended(grammar),
        tests_(find_reaching(owner,
                             [&](ExprId id) {
                               return grammar[id].kind == ExprKind::operation &&
                                      !grammar.is_mark(id);
                             })),
        acts_(find_reaching(owner, [&](ExprId id) {
          return std::ranges::count(grammar.wrappers_of(id), Wrapper::Kind::action,
                                    &Wrapper::kind) > 0;
        })) {}

  bool tests(ExprId id) const { return tests_[id]; }

  bool is_filling(ExprId id, Exposure exposure) const {
    if (tests_[id] || !exposure.before_predicate) return !tests_[id];
    return !acts_[id] && !exposure.value_is_read &&
           std::ranges::count(grammar.wrappers_of(id), Wrapper::Kind::label, &Wrapper::kind) == 0;
  }

  /// The same without its own wrappers, as for `('a' / 'b') { act() }`.
  bool is_filling_inside(ExprId id, Exposure exposure) const {
    if (tests_[id] || exposure.value_is_read) return false;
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
      const Exposure own{exposure.before_predicate || tests_left > 0, exposure.value_is_read};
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
  IdVector<ExprId, bool> tests_;
  IdVector<ExprId, bool> acts_;
};

class Skeletons {
 public:
  explicit Skeletons(const Versions& versions) : left_(*versions.left), right_(*versions.right) {}

  std::vector<bool> run(const std::vector<RulePair>& goals, const ProveAll& prove) && {
    std::vector<std::size_t> roots;
    roots.reserve(goals.size());
    for (const RulePair goal : goals) roots.push_back(claim_for(goal, {}));
    std::vector<std::size_t> failed;
    for (current_ = 0; current_ < claims_.size(); ++current_) {
      const auto [pair, exposure] = claims_[current_].about;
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
    bool are_fillings = left_.is_filling(a, exposure) && right_.is_filling(b, exposure);
    if (!are_fillings && exposure.before_predicate) {
      const std::span<const Wrapper> wrappers = left_.grammar.wrappers_of(a);
      if (!std::ranges::equal(wrappers, right_.grammar.wrappers_of(b))) return false;
      for (auto wrapper = wrappers.rbegin(); wrapper != wrappers.rend(); ++wrapper) {
        if (wrapper->kind != Wrapper::Kind::form)
          exposure.value_is_read = wrapper->kind == Wrapper::Kind::label;
      }
      are_fillings = left_.is_filling_inside(a, exposure) && right_.is_filling_inside(b, exposure);
    }
    if (are_fillings) {
      add_fillings(ExprKind::sequence, {a}, {b});
      return true;
    }
    return left_.grammar[a].kind == right_.grammar[b].kind && match_inside(a, b, exposure);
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
  std::vector<Claim> claims_;
  std::map<std::pair<RulePair, Exposure>, std::size_t> index_;
  std::size_t current_ = 0;
  std::vector<RulePair> fillings_;
  std::vector<std::size_t> claim_of_filling_;
};

}  // namespace

std::vector<bool> run_same_code(const Versions& versions, const std::vector<RulePair>& goals,
                                const ProveAll& prove) {
  // Only a grammar with predicates has its actions on record.
  const auto& [left, right] = versions;
  if (goals.empty() || left->grammar().traits() != right->grammar().traits() ||
      !left->grammar().has_operations() || !right->grammar().has_operations())
    return std::vector<bool>(goals.size());
  return Skeletons(versions).run(goals, prove);
}

}  // namespace lpeg
