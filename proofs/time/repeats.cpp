#include "proofs/time/repeats.h"

#include <algorithm>
#include <map>
#include <set>

#include "inputs/parses.h"

namespace lpeg {
namespace {

class Repeats {
 public:
  Repeats(const ClassifiedGrammar& owner, RuleId start, std::size_t depth)
      : owner_(owner), grammar_(owner.grammar()), start_(start), depth_(depth) {}

  void enter(ExprId id, std::size_t position) {
    const std::size_t index = steps_.size();
    steps_.push_back({id, position, top_});
    top_ = index;
    if (grammar_[id].kind != ExprKind::call ||
        !owner_.calls().all().on_cycle(grammar_.callee_of(id)))
      return;
    steps_[index].deepest = position;
    const auto [first, is_new] = calls_.try_emplace({grammar_.callee_of(id), position}, index);
    if (is_new || repeating_) return;
    repeating_ = index;
    steps_[index].deepest = steps_[first->second].deepest;
    if (steps_[index].deepest >= position + depth_) blame(first->second, index);
  }

  void leave(Consumed stop) {
    const std::size_t index = top_;
    Step& step = steps_[index];
    step.is_given_up = !stop || grammar_[step.expr].is_predicate();
    top_ = step.parent;
    steps_[top_].deepest = std::max(steps_[top_].deepest, step.deepest);
    if (repeating_ == index) repeating_.reset();
    if (step.deepest == 0 && index + 1 == steps_.size() &&
        grammar_[step.expr].kind != ExprKind::call)
      steps_.pop_back();
  }

  std::vector<Fork> forks() && {
    std::vector<Fork> forks;
    for (auto& [place, found] : found_) {
      if (!found.is_nested) continue;
      // A loop and its own body are one branch.
      for (const Span span : found.branches) {
        const auto is_inside = [&](Span other) {
          return other != span && span.begin <= other.begin && other.end <= span.end;
        };
        if (std::ranges::none_of(found.branches, is_inside)) found.fork.branches.push_back(span);
      }
      forks.push_back(std::move(found.fork));
    }
    return forks;
  }

 private:
  /// One try of an expression. Those that have begun later have a larger index.
  struct Step {
    ExprId expr;
    std::size_t position;
    std::size_t parent;
    std::size_t deepest = 0;  // The last position at which it has called a recursive rule.
    bool is_given_up = false;
  };
  struct Found {
    Fork fork{};
    std::set<Span> branches{};
    std::set<std::size_t> firsts{};  // The calls that were run again.
    bool is_nested = false;
  };

  const std::string& rule_around(std::size_t index) const {
    while (index != 0) {
      index = steps_[index].parent;
      const ExprId id = steps_[index].expr;
      if (grammar_[id].kind == ExprKind::call) return grammar_[grammar_.callee_of(id)].name;
    }
    return grammar_[start_].name;
  }

  /// The two calls have a nearest common ancestor. Below it, the outermost step that was given up
  /// on the way to the first call is the branch at fault.
  void blame(std::size_t first, std::size_t again) {
    std::optional<std::size_t> lost;
    std::size_t left = first;
    std::size_t right = again;
    std::vector<std::size_t> way_again;
    while (left != right) {
      if (left > right) {
        if (steps_[left].is_given_up) lost = left;
        left = steps_[left].parent;
      } else {
        way_again.push_back(right);
        right = steps_[right].parent;
      }
    }
    if (!lost) return;
    const bool is_predicate = grammar_[steps_[*lost].expr].is_predicate();
    const std::size_t holder = is_predicate ? *lost : steps_[*lost].parent;
    const Span place = grammar_[steps_[holder].expr].span;
    Found& found = found_[place];
    if (found.firsts.empty())
      found.fork = {
          rule_around(holder), place, {}, grammar_[grammar_.callee_of(steps_[first].expr)].name};
    // Only a fork that repeats itself multiplies.
    for (const std::size_t other : found.firsts)
      found.is_nested = found.is_nested || (steps_[first].position < steps_[other].position &&
                                            steps_[other].position <= steps_[first].deepest);
    found.firsts.insert(first);
    found.branches.insert(grammar_[steps_[*lost].expr].span);
    const auto written = std::find_if(way_again.rbegin(), way_again.rend(), [&](std::size_t i) {
      return grammar_[steps_[i].expr].written;
    });
    if (found.fork.again == Span())
      found.fork.again = grammar_[steps_[written == way_again.rend() ? again : *written].expr].span;
    if (written != way_again.rend() && rule_around(*written) == found.fork.rule)
      found.branches.insert(grammar_[steps_[*written].expr].span);
  }

  const ClassifiedGrammar& owner_;
  const Grammar& grammar_;
  RuleId start_;
  std::size_t depth_;
  std::vector<Step> steps_;
  std::size_t top_ = 0;
  std::optional<std::size_t> repeating_;  // What is inside a repeated call is no news.
  absl::flat_hash_map<std::pair<RuleId, std::size_t>, std::size_t> calls_;
  std::map<Span, Found> found_;
};

}  // namespace

std::vector<Fork> find_repeats(const ClassifiedGrammar& owner, RuleId rule, TextView input,
                               std::size_t depth, Budget& budget) {
  Repeats repeats(owner, rule, depth);
  const auto enters = [&](ExprId id, std::size_t position) {
    repeats.enter(id, position);
    return true;
  };
  const Parse parse = try_expr(owner.grammar(), owner.grammar().body_of(rule), input, budget,
                               {enters, [&](ExprId, Consumed stop) { repeats.leave(stop); }});
  return parse.has_result ? std::move(repeats).forks() : std::vector<Fork>();
}

}  // namespace lpeg
