#include "proofs/equiv/equiv.h"

#include <fmt/format.h>

#include <utility>

#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "proofs/equiv/conditions.h"
#include "proofs/recursion/induction.h"
#include "proofs/recursion/unchanged.h"
#include "proofs/regular/regular.h"
#include "proofs/search/witnesses.h"

namespace lpeg {
namespace {

Unknown out_of_reach(const Operand& operand, std::string_view more = "") {
  const Reason reason = operand.owner->reason(operand.rule);
  const std::string place = operand.grammar().source().place(reason.span);
  const std::string_view rule_class = name_of(operand.rule_class());
  return {.reason = fmt::format("{}: '{}' is {}: {}{}", place, operand.grammar()[operand.rule].name,
                                rule_class, reason.text, more),
          .cause = fmt::format("it reaches something {} at {}", rule_class, place)};
}

std::optional<Equivalent> prove_unchanged(const Versions& versions, RulePair pair,
                                          Induction& induction, const EquivOptions& options) {
  std::vector<RulePair> needed;
  const auto is_proved = [&](RulePair callees) {
    return induction.prove(callees) && (needed.push_back(callees), true);
  };
  if (!is_unchanged(versions, pair, is_proved)) return std::nullopt;
  Equivalent result = induction.evidence(needed, options.keep_smtlib);
  result.unchanged = true;
  result.checked = result.checked && !needed.empty();
  if (options.keep_smtlib) {
    result.smtlib.insert(
        0,
        "; The rules hold a construct with no pure PEG meaning, and their text is unchanged.\n"
        "; Any claims below are about the pure rules that they call.\n");
  }
  return result;
}

class Comparison {
 public:
  Comparison(const Versions& versions, const EquivOptions& options, Budget& budget,
             const Progress& progress)
      : versions_(versions), options_(options), budget_(budget), progress_(progress) {}

  std::vector<Verdict> run(const std::vector<RulePair>& goals) {
    Induction by_name(versions_, pair_by_name(versions_, goals), options_, budget_, progress_);
    WitnessSearch search(versions_, by_name, options_, budget_, progress_);
    by_name.try_to_prove(goals, [&](RulePair pair) { return search.refutes(pair); });
    std::vector<Verdict> verdicts(goals.size(), Unknown{});
    std::vector<std::size_t> regular;
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < goals.size(); ++i) {
      if (std::optional<Verdict> verdict = known_verdict(goals[i], by_name)) {
        verdicts[i] = std::move(*verdict);
      } else {
        (has_dfa(versions_.worst_class(goals[i])) ? regular : open).push_back(i);
      }
    }
    settle_regular(goals, regular, verdicts);
    if (!open.empty()) settle_open(goals, open, by_name, search, verdicts);
    apply_conditions(versions_, goals, verdicts, options_, budget_);
    return verdicts;
  }

 private:
  /// Among very many, equal shares would be too small for any. The start rules come first
  /// then, and after them callees before callers, as far as the work reaches.
  void settle_regular(const std::vector<RulePair>& goals, std::vector<std::size_t> regular,
                      std::vector<Verdict>& verdicts) {
    const RuleGraph& calls = versions_.right->calls().all();
    const std::size_t batch = budget_.threshold(64);
    if (regular.size() > batch) {
      const std::vector<RuleId> starts = start_rules(*versions_.right);
      std::ranges::stable_sort(regular, {}, [&](std::size_t i) {
        return std::pair(std::ranges::count(starts, goals[i].right) == 0,
                         calls.component_of(goals[i].right));
      });
    }
    Budget for_later = budget_.share(kShareOfEachRule);
    for (std::size_t first = 0; first < regular.size(); first += batch) {
      for_each_in_parallel(
          std::min(batch, regular.size() - first), first == 0 ? budget_ : for_later,
          goals.size() == 1 ? 1 : kShareOfEachRule, [&](std::size_t i, Budget& share) {
            const RulePair goal = goals[regular[first + i]];
            verdicts[regular[first + i]] =
                compare_regular(versions_.left_of(goal), versions_.right_of(goal), options_,
                                Inputs::valid_text, share);
          });
    }
  }

  void settle_open(const std::vector<RulePair>& goals, std::vector<std::size_t> open,
                   Induction& by_name, WitnessSearch& search, std::vector<Verdict>& verdicts) {
    for (const std::size_t i : open) search.add(goals[i]);
    search.guess();
    std::erase_if(open, [&](std::size_t i) {
      if (search.has_witness(goals[i])) return false;
      std::optional<Equivalent> proof = prove_otherwise(goals[i], by_name, goals, search);
      if (!proof) return false;
      search.drop(goals[i]);
      verdicts[i] = std::move(*proof);
      return true;
    });
    if (options_.searches_by_length) search.search_by_length();
    for (const std::size_t i : open) verdicts[i] = search.verdict(goals[i]);
  }

  /// What the induction has settled, and what is out of its reach.
  std::optional<Verdict> known_verdict(RulePair goal, Induction& induction) {
    const RuleClass worst = versions_.worst_class(goal);
    const Operand worse = versions_.left->class_of(goal.left) == worst ? versions_.left_of(goal)
                                                                       : versions_.right_of(goal);
    if (worst == RuleClass::ill_formed) return out_of_reach(worse);
    if (!is_plain_peg(worst)) {
      // Each may walk the whole grammar, so past the deadline there is time for only so many.
      constexpr std::size_t kMostPastTheDeadline = 100;
      const std::optional<std::string> deadline = budget_.deadline();
      if (deadline && ++past_the_deadline_ > kMostPastTheDeadline) return Unknown{*deadline};
      if (std::optional<Equivalent> proof = prove_unchanged(versions_, goal, induction, options_))
        return *proof;
    }
    if (worst == RuleClass::unsupported)
      return out_of_reach(
          worse, "; such a rule is compared only if it and all that it depends on are unchanged");
    if (induction.prove(goal)) return induction.evidence({goal}, options_.keep_smtlib);
    // That witness is shortest among strings of code units, where a surrogate pair may count twice.
    if (const std::optional<Different> known = induction.witness(goal);
        known && options_.mode == Mode::consume && known->alphabet != Alphabet::utf16)
      return *known;
    return std::nullopt;
  }

  /// The induction is on the run of the left rule, so some proofs go through only the other way.
  std::optional<Equivalent> prove_backwards(RulePair goal, const std::vector<RulePair>& goals,
                                            WitnessSearch& search) {
    if (!backwards_) {
      std::vector<RulePair> swapped;
      swapped.reserve(goals.size());
      for (const auto [left, right] : goals) swapped.push_back({right, left});
      backwards_.emplace(swapped_, pair_by_name(swapped_, swapped), options_, budget_, progress_);
      backwards_->try_to_prove(
          swapped, [&](RulePair pair) { return search.refutes({pair.right, pair.left}); });
    }
    if (!backwards_->prove({goal.right, goal.left})) return std::nullopt;
    return backwards_->evidence({{goal.right, goal.left}}, options_.keep_smtlib);
  }

  /// Whether that can help: an edited right rule calls itself.
  bool gains_recursion(const Partners& partners) const {
    const auto recurses = [](const ClassifiedGrammar& owner, RuleId rule) {
      return std::ranges::count(owner.calls().all().successors(rule), rule) > 0;
    };
    return std::ranges::any_of(partners, [&](const auto& pair) {
      return recurses(*versions_.right, pair.second) &&
             versions_.is_edited({pair.first, pair.second});
    });
  }

  /// A weaker mode may hold where consume mode does not; and names may mislead.
  std::optional<Equivalent> prove_otherwise(RulePair goal, Induction& by_name,
                                            const std::vector<RulePair>& goals,
                                            WitnessSearch& search) {
    if (budget_.deadline()) return std::nullopt;
    if (options_.mode != Mode::consume) {
      if (std::optional<Equivalent> proof = by_name.prove_in_mode(goal, options_.mode))
        return proof;
    }
    if (backwards_ || gains_recursion(by_name.partners())) {
      if (std::optional<Equivalent> proof = prove_backwards(goal, goals, search)) return proof;
    }
    if (goals.size() > 1) return std::nullopt;
    Induction by_place(versions_, pair_by_place(versions_, goal), options_, budget_, progress_);
    if (by_place.prove(goal)) return by_place.evidence({goal}, options_.keep_smtlib);
    // A new start rule that calls the old one is no partner for it.
    const Partners namesakes = pair_by_name(versions_, {});
    if (const auto own = namesakes.find(goal.left);
        own != namesakes.end() && own->second == goal.right)
      return std::nullopt;
    return Induction(versions_, namesakes, options_, budget_, progress_)
        .prove_in_mode(goal, options_.mode);
  }

  const Versions& versions_;
  const EquivOptions& options_;
  Budget& budget_;
  const Progress& progress_;
  std::size_t past_the_deadline_ = 0;
  Versions swapped_{versions_.right, versions_.left};
  std::optional<Induction> backwards_;
};

}  // namespace

std::vector<Verdict> compare_rules(const Versions& versions, const std::vector<RulePair>& goals,
                                   const EquivOptions& options, Budget& budget,
                                   const Progress& progress) {
  if (versions.left->grammar().traits().is_context_free ||
      versions.right->grammar().traits().is_context_free)
    throw Disagreement("a context-free grammar was compared as if it were a PEG");
  const Progress silent = [](std::string_view, std::string_view) {};
  return Comparison(versions, options, budget, progress ? progress : silent).run(goals);
}

Verdict check_equivalence(const Operand& left, const Operand& right, const EquivOptions& options,
                          Budget& budget) {
  left.require(is_well_formed);
  right.require(is_well_formed);
  const Versions versions{left.owner, right.owner};
  const RulePair goal{left.rule, right.rule};
  if (!has_dfa(versions.worst_class(goal)))
    return compare_rules(versions, {goal}, options, budget).front();
  std::vector<Verdict> verdicts{compare_regular(left, right, options, Inputs::valid_text, budget)};
  apply_conditions(versions, {goal}, verdicts, options, budget);
  return verdicts.front();
}

}  // namespace lpeg
