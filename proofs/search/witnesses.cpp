#include "proofs/search/witnesses.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/search/bounded.h"

namespace lpeg {
namespace {

/// A surrogate pair counts once, as it does in every length that users see.
std::size_t length_of(const Different& different) { return from_utf16(different.witness).size(); }

}  // namespace

/// The pairs that are not proved and that the goals reach, callees first. Those that have a witness
/// already go to `guesser` instead.
std::vector<RulePair> WitnessSearch::pairs_to_guess(Guesser& guesser) const {
  const RuleGraph& calls = versions_.left->calls().all();
  std::set<RuleId> seen;
  for (const RulePair pair : induction_.proved()) seen.insert(pair.left);
  std::vector<RulePair> pairs;
  for (const auto& [pair, goal] : goals_) {
    pairs.push_back(pair);
    seen.insert(pair.left);
    if (goal.different) guesser.learn(pair, goal.different->witness);
  }
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (const RuleId callee : calls.successors(pairs[i].left)) {
      const auto partner = induction_.partners().find(callee);
      if (partner == induction_.partners().end() || !seen.insert(callee).second) continue;
      const RulePair pair{callee, partner->second};
      if (const std::optional<Different> known = induction_.witness(pair)) {
        guesser.learn(pair, known->witness);
      } else if (versions_.worst_class(pair) <= RuleClass::recursive) {
        pairs.push_back(pair);
      }
    }
  }
  std::ranges::reverse(pairs);
  std::ranges::stable_sort(pairs, {}, [&](RulePair pair) { return calls.component_of(pair.left); });
  return pairs;
}

void WitnessSearch::guess() {
  constexpr std::size_t kFruitlessRounds = 2;
  Budget time = budget_.share(kShareOfEachRule);
  Guesser guesser(versions_, time);
  std::vector<RulePair> open = pairs_to_guess(guesser);
  const auto finds_witness = [&](RulePair pair) {
    progress_("guessing", versions_.right->grammar()[pair.right].name);
    const auto goal = goals_.find(pair);
    if (goal != goals_.end() && goal->second.different) return true;
    const Mode mode = goal == goals_.end() ? Mode::consume : options_.mode;
    const std::optional<Different> found = guesser.guess(pair, mode);
    if (!found) return false;
    const Different simple =
        simplify_witness(versions_.left_of(pair), versions_.right_of(pair), *found, mode, time);
    guesser.learn(pair, found->witness);
    if (simple.witness != found->witness) guesser.learn(pair, simple.witness);
    if (goal != goals_.end() && length_of(simple) <= options_.bound.value_or(Text::npos))
      goal->second.different = simple;
    return true;
  };
  try {
    for (std::size_t fruitless = 0; fruitless < kFruitlessRounds && !open.empty();) {
      fruitless = std::erase_if(open, finds_witness) > 0 ? 0 : fruitless + 1;
    }
  } catch (const LimitError&) {
    return;  // The search by length gives the reason, if it finds nothing either.
  }
}

bool WitnessSearch::needs_search(const Goal& goal) const {
  if (!goal.limit.empty()) return false;
  return goal.different ? goal.lengths_cleared < length_of(*goal.different)
                        : goal.lengths_cleared <= options_.bound.value_or(kDefaultBound);
}

void WitnessSearch::take_answer(RulePair pair, const std::optional<Text>& input) {
  Goal& goal = goals_.at(pair);
  if (!input) {
    ++goal.lengths_cleared;
    return;
  }
  const Operand left = versions_.left_of(pair);
  const Operand right = versions_.right_of(pair);
  Budget replaying = budget_.up_to_the_walls();
  goal.different = replay(left, right, *input, options_.mode, replaying);
  goal.different = simplify_witness(left, right, *goal.different, options_.mode, budget_);
  if (length_of(*goal.different) < goal.lengths_cleared)
    throw Disagreement("Z3 missed the witness " + quote(goal.different->witness));
}

/// Each goal keeps to one lane, whose solver sees the same questions however many threads there
/// are.
void WitnessSearch::search_next_length(BoundedSearch& search, std::deque<SatSolver>& lanes,
                                       Budget& share) {
  struct Question {
    RulePair pair;
    std::vector<BoundedSearch::Difference> differences;
    std::optional<Text> input{};
    std::string limit{};
  };
  std::map<std::size_t, std::vector<Question>> by_lane;
  std::size_t position = 0;
  for (auto& [pair, goal] : goals_) {
    const std::size_t lane = position++ % lanes.size();
    if (!needs_search(goal)) continue;
    progress_(fmt::format("searching length {} of", goal.lengths_cleared),
              versions_.right->grammar()[pair.right].name);
    goal.limit = limit_met([&, &which = pair, &open = goal] {
      Budget part = share.share(goals_.size() == 1 ? 1 : kShareOfEachRule);
      part.check();
      Question question{which, search.differences_at(open.terms.first, open.terms.second,
                                                     options_.mode, open.lengths_cleared, part)};
      by_lane[lane].push_back(std::move(question));
    });
  }
  for_each_in_parallel(by_lane.size(), share, 1, [&](std::size_t i, Budget& of_lane) {
    auto& [lane, questions] = *std::next(by_lane.begin(), static_cast<std::ptrdiff_t>(i));
    SatSolver& solver = lanes[lane];
    std::size_t left = questions.size();
    for (Question& question : questions) {
      Budget part = of_lane.share(std::max(1.0 / static_cast<double>(left--), kShareOfEachRule));
      question.limit =
          limit_met([&] { question.input = search.solve(question.differences, solver, part); });
    }
  });
  for (const auto& [lane, questions] : by_lane) {
    for (const Question& question : questions) {
      goals_.at(question.pair).limit =
          question.limit.empty() ? limit_met([&] { take_answer(question.pair, question.input); })
                                 : question.limit;
    }
  }
}

void WitnessSearch::search_by_length() {
  if (goals_.empty()) return;
  // Each further length costs several times the last, so unless a bound was asked for, the search
  // gets little of the work; and less still where it is one of many.
  Budget share = budget_.share(options_.bound ? 1 : goals_.size() == 1 ? 1.0 / 6 : 1.0 / 80);
  try {
    Terms terms(versions_.alphabet(), budget_);
    for (const RulePair pair : induction_.proved()) {
      if (induction_.is_supposed(pair.left))
        terms.alias(versions_.left_of(pair), terms.lower(versions_.right_of(pair)));
    }
    for (auto& [pair, goal] : goals_) {
      goal.terms = {terms.on_valid_input(terms.lower(versions_.left_of(pair))),
                    terms.on_valid_input(terms.lower(versions_.right_of(pair)))};
    }
    BoundedSearch search(terms, budget_);
    constexpr std::size_t kMostLanes = 8;
    constexpr std::size_t kGoalsPerLane = 2;  // A lane takes milliseconds to set up.
    std::deque<SatSolver> lanes;
    while (lanes.size() <
               std::min(budget_.threshold(kMostLanes), room_for_threads(budget_.limits())) &&
           lanes.size() * kGoalsPerLane < goals_.size())
      lanes.emplace_back(search.formulas());
    while (
        std::ranges::any_of(goals_, [&](const auto& entry) { return needs_search(entry.second); }))
      search_next_length(search, lanes, share);
  } catch (const LimitError& limit) {
    for (auto& [pair, goal] : goals_) goal.limit = limit.what();
  }
}

Verdict WitnessSearch::verdict(RulePair pair) const {
  const Goal& goal = goals_.at(pair);
  if (goal.different) {
    Different different = *goal.different;
    different.shortest = goal.lengths_cleared >= length_of(different);
    return different;
  }
  if (goal.lengths_cleared == 0)
    return Unknown{goal.limit.empty() ? "neither a proof nor a witness was found" : goal.limit};
  const std::size_t bound = goal.lengths_cleared - 1;
  return Unknown{
      fmt::format(
          "the rule is recursive and no proof was found; no input of up to {} symbols differs{}",
          bound,
          goal.limit.empty() || (!options_.bound && !budget_.deadline())
              ? ", and --bound looks further"
              : ", and then " + goal.limit),
      bound};
}

}  // namespace lpeg
