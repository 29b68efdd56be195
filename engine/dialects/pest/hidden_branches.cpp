// Before 2.9, pest puts the stack back after a failed branch only if it sees that the branch may
// change it, and it does not see into a `?`, `*` or choice that is written inside that branch. In
//
//   PUSH("a")? ~ "b" | "a"
//
// the entry stays on the stack if "b" fails. An inner branch that pops all it pushes does no harm.
#include <algorithm>
#include <utility>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/passes.h"

namespace lpeg::pest {
namespace {

/// How many entries every match adds. Nothing if that varies, or if it pops what it did not push.
using Growth = std::optional<std::size_t>;

class BranchFinder {
 public:
  explicit BranchFinder(const Draft& draft) : draft_(draft), rules_(index_rules(draft)) {}

  std::vector<NodeId> run() && {
    // By induction on the run, any solution of the equations is right.
    constexpr std::size_t kMostPasses = 100;
    for (std::size_t pass = 0; pass < kMostPasses && !is_solved_; ++pass) {
      is_solved_ = true;
      for (const NodeId id : draft_.nodes.ids()) {
        const Growth growth = growth_of(draft_.nodes[id]);
        if (std::exchange(growths_[id], growth) != growth) is_solved_ = false;
      }
    }
    for (const DraftRule& rule : draft_.rules) visit(rule.body, Standing::outside_branches);
    return std::move(hidden_);
  }

 private:
  enum class Standing : std::uint8_t { outside_branches, at_end_of_branch, before_more_of_branch };

  Growth growth_of(const Node& node) const {
    if (node.kind == NodeKind::call)
      return rules_.contains(node.name) ? growths_[draft_.rules[rules_.at(node.name)].body] : 0;
    if (node.kind == NodeKind::not_predicate || node.kind == NodeKind::and_predicate) return 0;
    if (node.operation && node.operation->entries_removed(1) > 0) return std::nullopt;
    if (node.kind == NodeKind::choice || node.kind == NodeKind::repeat) {
      const Growth first = node.kind == NodeKind::choice ? growths_[node.children.front()] : 0;
      const auto is_alike = [&](NodeId child) { return growths_[child] == first; };
      return std::ranges::all_of(node.children, is_alike) ? first : std::nullopt;
    }
    const Growth inside = growth_in_turn(node.children);
    const bool pushes = node.operation && (node.operation->kind == Operation::Kind::push ||
                                           node.operation->kind == Operation::Kind::push_literal);
    return inside && pushes ? *inside + 1 : inside;
  }

  Growth growth_in_turn(const std::vector<NodeId>& items) const {
    std::size_t sum = 0;
    for (const NodeId item : items) {
      const std::shared_ptr<const Operation>& operation = draft_.nodes[item].operation;
      if (const Growth growth = growths_[item]) {
        sum += *growth;
      } else if (operation && sum > 0 && operation->entries_removed(2) == 1) {
        --sum;
      } else {
        return std::nullopt;
      }
    }
    return sum;
  }

  void visit(NodeId id, Standing standing) {
    const Node& node = draft_.nodes[id];
    const bool branches = node.kind == NodeKind::choice || node.kind == NodeKind::repeat;
    for (const NodeId child : node.children) {
      // The first turn of a `+` stands outside any branch of its own, where pest sees it.
      if (branches && node.count.min == 0 && standing == Standing::before_more_of_branch &&
          (!is_solved_ || growths_[child] != 0))
        hidden_.push_back(child);
      const bool is_followed =
          node.count.min > 1 || (node.kind == NodeKind::sequence && child != node.children.back());
      Standing own = branches ? std::max(standing, Standing::at_end_of_branch) : standing;
      if (is_followed && own != Standing::outside_branches) own = Standing::before_more_of_branch;
      visit(child, own);
    }
  }

  const Draft& draft_;
  RuleIndex rules_;
  IdVector<NodeId, Growth> growths_{draft_.nodes.size(), 0};
  bool is_solved_ = false;
  std::vector<NodeId> hidden_;
};

}  // namespace

std::vector<NodeId> find_hidden_branches(const Draft& draft) { return BranchFinder(draft).run(); }

}  // namespace lpeg::pest
