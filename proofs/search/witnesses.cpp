#include "proofs/search/witnesses.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/search/bounded.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

/// Whether pest panics even on the empty input.
bool needs_a_stack(const Operand& rule) {
  if (rule.rule_class() != RuleClass::stateful) return false;
  Budget budget = Budget::of_steps(100'000);
  return !oracle::unless_panic(
      [&] { return limit_met([&] { oracle::consume(rule.grammar(), rule.rule, U"", budget); }); });
}

}  // namespace

void WitnessSearch::learn(RulePair pair, const Different& different) {
  guesser_->learn(pair, different);
  with_witness_.insert(pair.left);
  if (different.answers.empty()) settled_.insert(pair);
}

void WitnessSearch::learn_from_induction() {
  if (!guesser_) guesser_.emplace(versions_, induction_.partners(), guessing_);
  if (std::exchange(witnesses_learnt_, induction_.witnesses().size()) ==
      induction_.witnesses().size())
    return;
  for (const auto& [pair, different] : induction_.witnesses()) {
    if (!settled_.contains(pair)) learn(pair, different);
  }
}

bool WitnessSearch::refutes(RulePair pair) {
  learn_from_induction();
  const auto [entry, added] = quick_guesses_.try_emplace(pair);
  if (added) limit_met([&, &found = entry->second] { found = guess_at(pair, Mode::consume); });
  return entry->second.has_value();
}

void WitnessSearch::add(RulePair goal) {
  goals_[goal];
  const auto known = quick_guesses_.find(goal);
  if (known == quick_guesses_.end() || !known->second) return;
  if (options_.mode != Mode::consume) {
    settled_.erase(goal);
  } else if (known->second->length() <= options_.bound.value_or(Text::npos)) {
    goals_[goal].different = known->second;
  }
}

/// The pairs that the goals reach and that have neither a proof nor a witness, callees first.
std::vector<RulePair> WitnessSearch::pairs_to_guess() {
  const RuleGraph& calls = versions_.left->calls().all();
  std::set<RuleId> seen;
  for (const RulePair pair : induction_.proved()) seen.insert(pair.left);
  std::vector<RulePair> pairs;
  for (const auto& [pair, goal] : goals_) {
    pairs.push_back(pair);
    seen.insert(pair.left);
    if (goal.different) learn(pair, *goal.different);
  }
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (const RuleId callee : calls.successors(pairs[i].left)) {
      const auto partner = induction_.partners().find(callee);
      if (partner == induction_.partners().end() || !seen.insert(callee).second) continue;
      const RulePair pair{callee, partner->second};
      if (is_modelled(versions_.worst_class(pair))) pairs.push_back(pair);
    }
  }
  std::erase_if(pairs, [&](RulePair pair) { return settled_.contains(pair); });
  std::ranges::reverse(pairs);
  std::ranges::stable_sort(pairs, {}, [&](RulePair pair) { return calls.component_of(pair.left); });
  return pairs;
}

std::optional<Different> WitnessSearch::guess_at(RulePair pair, Mode mode) {
  progress_("guessing", versions_.right->grammar()[pair.right].name);
  std::optional<Different> found = guesser_->guess(pair, mode);
  if (!found || (!found->answers.empty() && with_witness_.contains(pair.left))) return found;
  Different simple =
      simplify_witness(versions_.left_of(pair), versions_.right_of(pair), *found, mode, guessing_);
  learn(pair, *found);
  learn(pair, simple);
  return simple;
}

bool WitnessSearch::is_near_a_lead(RulePair pair) const {
  return versions_.is_edited(pair) ||
         std::ranges::any_of(versions_.left->calls().all().successors(pair.left),
                             [&](RuleId callee) { return with_witness_.contains(callee); });
}

/// One guess. Returns whether it gave a witness that holds whatever predicates return.
bool WitnessSearch::settle(RulePair pair) {
  const auto goal = goals_.find(pair);
  const std::optional<Different> found =
      guess_at(pair, goal == goals_.end() ? Mode::consume : options_.mode);
  if (!found) return false;
  if (goal != goals_.end() && found->length() <= options_.bound.value_or(Text::npos) &&
      (!goal->second.different || found->answers.empty()))
    goal->second.different = found;
  return found->answers.empty();
}

// A rule is seldom refuted before some rule that it calls, so only the first round takes them all.
void WitnessSearch::guess() {
  constexpr std::size_t kFruitlessRounds = 40;
  constexpr std::size_t kFruitlessSteps = 3'000'000;
  guessing_ = budget_.share(kShareOfEachRule);
  learn_from_induction();
  std::vector<RulePair> open = pairs_to_guess();
  bool is_first = true;
  const auto settles = [&](RulePair pair) {
    return (is_first || is_near_a_lead(pair) || goals_.size() <= 1) && settle(pair);
  };
  // At a limit, the search by length gives the reason, if it finds nothing either.
  limit_met([&] {
    const std::size_t most_rounds =
        options_.searches_by_length ? budget_.threshold(kFruitlessRounds) : 2;
    std::size_t steps_at_success = guessing_.steps_left();
    for (std::size_t fruitless = 0; fruitless < most_rounds && !open.empty(); is_first = false) {
      const std::size_t before = with_witness_.size();
      fruitless =
          std::erase_if(open, settles) > 0 || with_witness_.size() > before ? 0 : fruitless + 1;
      if (fruitless == 0 || is_first) steps_at_success = guessing_.steps_left();
      if (steps_at_success - guessing_.steps_left() > kFruitlessSteps) break;
    }
  });
}

bool WitnessSearch::needs_search(const Goal& goal) const {
  if (!goal.terms || !goal.limit.empty() || goal.is_given_up) return false;
  return goal.different ? goal.lengths_cleared < goal.different->length()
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
  Budget replaying = budget_.without_step_limit();
  // Z3 compares traces, and two traces can make the same tree. So its input may be no witness.
  const bool is_sure = is_exact(pair) && !versions_.are_marked(pair);
  const std::optional<Different> found =
      is_sure ? replay(left, right, *input, options_.mode, replaying)
              : try_input(left, right, *input, options_.mode, replaying);
  goal.is_given_up = !is_sure;
  if (!found) return;
  goal.different = simplify_witness(left, right, *found, options_.mode, budget_);
  if (is_exact(pair) && goal.different->length() < goal.lengths_cleared)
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
    if (!goal.terms) continue;
    const std::size_t lane = position++ % lanes.size();
    if (!needs_search(goal)) continue;
    progress_(fmt::format("searching length {} of", goal.lengths_cleared),
              versions_.right->grammar()[pair.right].name);
    goal.limit = limit_met([&, &which = pair, &open = goal] {
      Budget part = share.share(goals_.size() == 1 ? 1 : kShareOfEachRule);
      part.check();
      Question question{which, search.differences_at(open.terms->first, open.terms->second,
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

// Each further length costs several times the last, so unless a bound was asked for, the search
// gets little of the work; and less still where it is one of many.
void WitnessSearch::search_by_length() {
  constexpr std::size_t kMostLifts = 4;
  std::set<RulePair> searched;
  const auto search = [&](double part,
                          const std::function<bool(RulePair, const Goal&)>& is_chosen) {
    std::vector<RulePair> chosen;
    for (auto& [pair, goal] : goals_) {
      goal.terms.reset();
      if (is_chosen(pair, goal) && searched.insert(pair).second) chosen.push_back(pair);
    }
    const auto count_witnesses = [&] {
      return std::ranges::count_if(chosen, [&](RulePair pair) { return has_witness(pair); });
    };
    const auto before = count_witnesses();
    if (!chosen.empty())
      search_among(chosen, options_.bound ? 1 : goals_.size() == 1 ? 1.0 / 6 : part);
    if (count_witnesses() == before) return false;
    guess();  // What Z3 has found against one rule may lift to its callers.
    return true;
  };
  const auto is_next = [&](RulePair pair, const Goal& goal) {
    return !goal.different && (goals_.size() == 1 || is_near_a_lead(pair));
  };
  for (std::size_t lifts = 0; lifts < kMostLifts && search(1.0 / 100, is_next);) ++lifts;
  search(1.0 / 300,
         [&](RulePair pair, const Goal&) { return is_exact(pair) && versions_.is_edited(pair); });
  search(1.0 / 300, [&](RulePair pair, const Goal&) { return is_exact(pair); });
}

void WitnessSearch::search_among(const std::vector<RulePair>& chosen, double part) {
  Budget share = budget_.share(part);
  try {
    Terms terms(versions_.alphabet(), budget_);
    terms.sketch_operations();
    for (const RulePair pair : induction_.proved()) {
      if (induction_.is_supposed(pair.left) && is_exact(pair))
        terms.alias(versions_.left_of(pair), terms.lower(versions_.right_of(pair)));
    }
    for (const RulePair pair : chosen) {
      goals_.at(pair).terms = {terms.on_valid_input(terms.lower(versions_.left_of(pair))),
                               terms.on_valid_input(terms.lower(versions_.right_of(pair)))};
    }
    BoundedSearch search(terms, budget_);
    constexpr std::size_t kMostLanes = 8;
    constexpr std::size_t kGoalsPerLane = 2;  // A lane takes milliseconds to set up.
    std::deque<SatSolver> lanes;
    while (lanes.size() <
               std::min(budget_.threshold(kMostLanes), room_for_threads(budget_.limits())) &&
           lanes.size() * kGoalsPerLane < chosen.size())
      lanes.emplace_back(search.formulas());
    while (
        std::ranges::any_of(goals_, [&](const auto& entry) { return needs_search(entry.second); }))
      search_next_length(search, lanes, share);
  } catch (const LimitError& limit) {
    for (const RulePair pair : chosen) goals_.at(pair).limit = limit.what();
  }
}

Verdict WitnessSearch::verdict(RulePair pair) const {
  const Goal& goal = goals_.at(pair);
  if (goal.different) {
    Different different = *goal.different;
    different.shortest = different.length() <= (is_exact(pair) ? goal.lengths_cleared : 0);
    return different;
  }
  const std::string cause =
      budget_.deadline().value_or("no proof was found, and no input that tells them apart");
  for (const Operand& side : {versions_.right_of(pair), versions_.left_of(pair)}) {
    if (budget_.deadline() || !needs_a_stack(side)) continue;
    const std::string why =
        "no proof was found, and the rule cannot be run without the stack of its callers";
    return Unknown{
        .reason = side.grammar().source().place(side.owner->reason(side.rule).span) + ": " + why,
        .cause = why};
  }
  if (!is_exact(pair)) return Unknown{cause};
  if (goal.lengths_cleared == 0) return Unknown{goal.limit.empty() ? cause : goal.limit};
  const std::size_t bound = goal.lengths_cleared - 1;
  const std::string further = goal.limit.empty() || (!options_.bound && !budget_.deadline())
                                  ? ", and --bound tries longer ones"
                                  : ", and then " + goal.limit;
  return Unknown{fmt::format("{} was found; they agree on every input of up to {} symbols{}",
                             versions_.are_marked(pair) ? "no proof of equal trees"
                                                        : "the rule is recursive and no proof",
                             bound, goal.is_given_up ? "" : further),
                 bound, cause};
}

}  // namespace lpeg
