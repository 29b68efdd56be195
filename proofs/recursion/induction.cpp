#include "proofs/recursion/induction.h"

#include <utility>

#include "engine/base/errors.h"
#include "proofs/recursion/emptiness.h"
#include "proofs/regular/regular.h"

namespace lpeg {
namespace {

/// A plan that needs more is on the wrong track, and there are others to try.
constexpr std::size_t kMibPerPlan = 8;
constexpr std::size_t kMibIfNotEdited = 1;

}  // namespace

Induction::Induction(const Versions& versions, Partners partners, const EquivOptions& options,
                     Budget& budget, const Progress& progress)
    : versions_(versions),
      partners_(std::move(partners)),
      options_(options),
      budget_(budget),
      progress_(progress),
      terms_budget_(budget.without_deadline()),
      terms_(versions.alphabet(), terms_budget_),
      left_calls_(terms_, versions.left),
      right_calls_(terms_, versions.right),
      stop_(terms_.new_test()) {
  const auto can_be_empty = [](const ClassifiedGrammar& owner, RuleId rule) {
    return owner.calls().outcomes(owner.grammar().body_of(rule)).empty;
  };
  for (const auto& [left, right] : partners_) {
    // The left grammar is well-formed only if what stands in for its rule consumes when that does.
    const bool fits = can_be_empty(*versions.left, left) || !can_be_empty(*versions.right, right);
    if (versions.worst_class({left, right}) > RuleClass::recursive) given_up_.insert(left);
    if (!fits) unfit_.insert(left);
    if (is_supposed(left)) ++supposed_partners_[right];
  }
}

bool Induction::is_supposed(RuleId left) const {
  return partners_.contains(left) && !given_up_.contains(left) && !unfit_.contains(left);
}

bool Induction::prove(RulePair pair) {
  const auto partner = partners_.find(pair.left);
  if (partner == partners_.end() || partner->second != pair.right) return false;
  for (std::vector<RuleId> pending{pair.left}; !pending.empty();) {
    const RuleId left = pending.back();
    pending.pop_back();
    if (lemmas_.contains(left) || given_up_.contains(left)) continue;
    std::optional<Lemma> lemma = attempt({left, partners_.at(left)}, Mode::consume);
    if (!lemma) {
      give_up(left, pending);
      continue;
    }
    for (const RuleId supposed : lemma->premises.supposed) {
      leaning_on_[supposed].insert(left);
      pending.push_back(supposed);
    }
    lemmas_.emplace(left, std::move(*lemma));
  }
  return lemmas_.contains(pair.left);
}

void Induction::give_up(RuleId left, std::vector<RuleId>& pending) {
  if (is_supposed(left)) --supposed_partners_[partners_.at(left)];
  given_up_.insert(left);
  for (const RuleId user : leaning_on_[left]) {
    if (lemmas_.erase(user) > 0) pending.push_back(user);
  }
}

std::optional<Equivalent> Induction::prove_in_mode(RulePair pair, Mode mode) {
  while (const std::optional<Lemma> lemma = attempt(pair, mode)) {
    std::vector<RulePair> supposed;
    for (const RuleId left : lemma->premises.supposed)
      supposed.push_back({left, partners_.at(left)});
    // Where this fails a supposition has been given up, so the next attempt is another.
    if (!std::ranges::all_of(supposed, [&](RulePair other) { return prove(other); })) continue;
    Equivalent result = evidence(supposed, options_.keep_smtlib);
    result.relation_size += lemma->proof.relation_size;
    if (options_.keep_smtlib) result.smtlib = join_smtlib({lemma->proof.smtlib, result.smtlib});
    return result;
  }
  return std::nullopt;
}

/// In a large grammar, a change reaches many rules that were not edited. Opening calls seldom helps
/// those, and they are too many to spend much on each.
bool Induction::is_bystander(RulePair pair) const {
  constexpr std::size_t kManyRules = 20;
  return partners_.size() > budget_.threshold(kManyRules) &&
         versions_.left->grammar()[pair.left].tokens ==
             versions_.right->grammar()[pair.right].tokens;
}

std::optional<Induction::Lemma> Induction::attempt(RulePair pair, Mode mode) {
  progress_("proving", versions_.right->grammar()[pair.right].name);
  const bool regular = has_dfa(versions_.worst_class(pair));
  if (std::optional<Lemma> lemma = attempt(pair, mode, {}, /*search=*/!regular)) return lemma;
  if (regular) return attempt_regular(pair);

  std::vector<Plan> plans = plans_for(versions_, partners_, pair, budget_);
  if (is_bystander(pair)) plans.resize(1);
  for (const Plan& plan : plans) {
    if (std::optional<Lemma> lemma = attempt(pair, mode, plan, /*search=*/true)) return lemma;
  }
  return std::nullopt;
}

std::optional<Induction::Lemma> Induction::attempt_regular(RulePair pair) {
  EquivOptions options = options_;
  options.mode = Mode::consume;
  Budget share = budget_.share(kShareOfEachRule);
  Verdict verdict = compare_regular(versions_.left_of(pair), versions_.right_of(pair), options,
                                    Inputs::all_strings, share);
  if (auto* different = std::get_if<Different>(&verdict))
    witnesses_.emplace(pair, std::move(*different));
  auto* equivalent = std::get_if<Equivalent>(&verdict);
  if (equivalent == nullptr) return std::nullopt;
  return Lemma{{equivalent->relation_size, std::move(equivalent->smtlib)}, {}};
}

std::pair<TermId, TermId> Induction::lower(RulePair pair, const Plan& plan, Premises& premises) {
  const auto planned = [&](const ClassifiedGrammar& owner, RuleId callee, RuleId on_right) {
    return (plan.opens_regular && has_dfa(owner.class_of(callee))) || plan.rules.contains(on_right);
  };
  const auto right_call = [&](RuleId callee) {
    premises.right_calls.insert(callee);
    return right_calls_.term_for(callee);
  };
  const Opening left{
      [&](RuleId callee) {
        return !is_supposed(callee) || planned(*versions_.left, callee, partners_.at(callee));
      },
      [&](RuleId callee) {
        (is_supposed(callee) ? premises.supposed : premises.left_calls).insert(callee);
        return is_supposed(callee) ? right_call(partners_.at(callee))
                                   : left_calls_.term_for(callee);
      }};
  const Opening right{[&](RuleId callee) {
                        return supposed_partners_[callee] == 0 ||
                               planned(*versions_.right, callee, callee);
                      },
                      right_call};
  return {abstract(terms_, versions_.left, versions_.left->grammar().body_of(pair.left), pair.left,
                   left, plan.left_call),
          abstract(terms_, versions_.right, versions_.right->grammar().body_of(pair.right),
                   pair.right, right, plan.right_call)};
}

std::optional<Induction::Lemma> Induction::attempt(RulePair pair, Mode mode, const Plan& plan,
                                                   bool search) {
  try {
    Lemma lemma;
    const auto [left, right] = lower(pair, plan, lemma.premises);
    Budget check = budget_.up_to_the_walls();
    if (left == right && !options_.keep_smtlib) {
      // Of all that is assumed, making the terms uses only that a call cannot fail.
      const auto can_fail = [](Unopened& calls) {
        return [&calls](RuleId rule) { return calls.assumed_of(rule).outcomes.fails; };
      };
      std::erase_if(lemma.premises.left_calls, can_fail(left_calls_));
      std::erase_if(lemma.premises.right_calls, can_fail(right_calls_));
      justify(lemma, check);
      return lemma;
    }
    if (left != right && !search) return std::nullopt;
    const auto finished = [&](TermId term) {
      if (mode == Mode::prefix) return term;
      return mode == Mode::full ? terms_.to_end_of_input(term) : terms_.sequence(term, stop_);
    };
    Budget search_share =
        budget_.small_share(kShareOfEachRule, is_bystander(pair) ? kMibIfNotEdited : kMibPerPlan);
    search_share.check();
    std::optional<Proof> proof =
        prove_same_success(terms_, finished(left), finished(right),
                           {options_.check_certificate, options_.keep_smtlib}, search_share, check);
    if (!proof) return std::nullopt;
    lemma.proof = std::move(*proof);
    justify(lemma, check);
    return lemma;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

/// Adds the proof of what the lemma assumes of its unopened calls.
void Induction::justify(Lemma& lemma, Budget& budget) {
  for (const auto& [calls, rules] : {std::tie(left_calls_, lemma.premises.left_calls),
                                     std::tie(right_calls_, lemma.premises.right_calls)}) {
    if (options_.check_certificate) calls.check(rules, budget);
    if (options_.keep_smtlib && !rules.empty())
      lemma.proof.smtlib = join_smtlib({lemma.proof.smtlib, calls.smtlib(rules, budget)});
  }
}

Equivalent Induction::evidence(std::vector<RulePair> pairs, bool with_smtlib) const {
  Equivalent result{.checked = options_.check_certificate};
  std::vector<std::string> scripts;
  std::set<RulePair> seen(pairs.begin(), pairs.end());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Lemma& lemma = lemmas_.at(pairs[i].left);
    result.relation_size += lemma.proof.relation_size;
    if (!with_smtlib) continue;
    scripts.push_back(lemma.proof.smtlib);
    for (const RuleId left : lemma.premises.supposed) {
      if (seen.insert({left, partners_.at(left)}).second)
        pairs.push_back({left, partners_.at(left)});
    }
  }
  result.smtlib = join_smtlib(scripts);
  return result;
}

std::optional<Different> Induction::witness(RulePair pair) const {
  const auto known = witnesses_.find(pair);
  return known == witnesses_.end() ? std::nullopt : std::optional(known->second);
}

std::vector<RulePair> Induction::proved() const {
  std::vector<RulePair> pairs;
  pairs.reserve(lemmas_.size());
  for (const auto& [left, lemma] : lemmas_) pairs.push_back({left, partners_.at(left)});
  return pairs;
}

}  // namespace lpeg
