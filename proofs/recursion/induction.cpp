#include "proofs/recursion/induction.h"

#include "engine/base/parallel.h"
#include "proofs/regular/regular.h"

namespace lpeg {

Induction::Induction(const Versions& versions, Partners partners, const EquivOptions& options,
                     Budget& budget, const Progress& progress)
    : versions_(versions),
      partners_(std::move(partners)),
      options_(options),
      budget_(budget),
      progress_(progress),
      attempts_(versions, suppositions_, options, budget, progress) {
  const auto can_be_empty = [](const ClassifiedGrammar& owner, RuleId rule) {
    return owner.calls().outcomes(owner.grammar().body_of(rule)).empty;
  };
  for (const auto& [left, right] : partners_) {
    // The left grammar is well-formed only if what stands in for its rule consumes when that does.
    const bool fits = can_be_empty(*versions.left, left) || !can_be_empty(*versions.right, right);
    const bool are_alike =
        versions.left->grammar().is_marked(left) == versions.right->grammar().is_marked(right);
    if (!are_alike || !is_modelled(versions.worst_class({left, right}))) {
      given_up_.insert(left);
    } else if (fits) {
      suppositions_.left.insert(left);
      ++suppositions_.partners_of_right[right];
    }
  }
}

bool Induction::are_partners(RulePair pair) const {
  const auto partner = partners_.find(pair.left);
  return partner != partners_.end() && partner->second == pair.right;
}

/// Empties `rules`, and gives the pairs of those that are neither proved nor given up.
std::vector<RulePair> Induction::take_open(std::set<RuleId>& rules) const {
  std::vector<RulePair> pairs;
  for (const RuleId left : std::exchange(rules, {})) {
    if (!lemmas_.contains(left) && !given_up_.contains(left))
      pairs.push_back({left, partners_.at(left)});
  }
  return pairs;
}

/// Giving up a hopeless pair changes what is supposed, so the others then wait once more.
void Induction::try_plans(std::set<RuleId>& waiting, std::set<RuleId>& pending,
                          const std::function<bool(RulePair)>& is_hopeless) {
  const std::vector<RulePair> pairs = take_open(waiting);
  const std::size_t given_up_before = given_up_.size();
  for (const RulePair pair : pairs) {
    if (is_hopeless && is_hopeless(pair)) give_up(pair.left, pending);
  }
  if (given_up_.size() == given_up_before)
    return conclude(pairs, attempts_.by_plans(pairs, Mode::consume), pending);
  for (const RulePair pair : pairs) waiting.insert(pair.left);
}

// Plans are the most work, and depend on what is supposed. So they wait until nothing else is left.
void Induction::try_to_prove(const std::vector<RulePair>& pairs,
                             const std::function<bool(RulePair)>& is_hopeless) {
  std::set<RuleId> pending;
  std::set<RuleId> waiting;
  for (const RulePair pair : pairs) {
    if (are_partners(pair)) pending.insert(pair.left);
  }
  while (!pending.empty() || !waiting.empty()) {
    if (pending.empty()) try_plans(waiting, pending, is_hopeless);
    const std::vector<RulePair> open = take_open(pending);
    Lemmas identities = attempts_.by_identity(open, Mode::consume);
    std::vector<RulePair> regular;
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (identities[i]) {
        accept(open[i].left, std::move(*identities[i]), pending);
      } else if (has_dfa(versions_.worst_class(open[i]))) {
        regular.push_back(open[i]);
      } else {
        waiting.insert(open[i].left);
      }
    }
    conclude(regular, by_automata(regular), pending);
  }
}

bool Induction::prove(RulePair pair) {
  if (!are_partners(pair)) return false;
  if (!lemmas_.contains(pair.left) && !given_up_.contains(pair.left)) try_to_prove({pair});
  return lemmas_.contains(pair.left);
}

/// The lemmas come first, since some may lean on a pair that is given up here.
void Induction::conclude(const std::vector<RulePair>& pairs, Lemmas lemmas,
                         std::set<RuleId>& pending) {
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (lemmas[i]) accept(pairs[i].left, std::move(*lemmas[i]), pending);
  }
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (!lemmas[i]) give_up(pairs[i].left, pending);
  }
}

void Induction::accept(RuleId left, Lemma lemma, std::set<RuleId>& pending) {
  for (const RuleId supposed : lemma.supposed) {
    leaning_on_[supposed].insert(left);
    pending.insert(supposed);
  }
  lemmas_.emplace(left, std::move(lemma));
}

void Induction::give_up(RuleId left, std::set<RuleId>& pending) {
  const RuleId right = partners_.at(left);
  if (suppositions_.left.erase(left) > 0 && --suppositions_.partners_of_right[right] == 0)
    suppositions_.partners_of_right.erase(right);
  given_up_.insert(left);
  for (const RuleId user : leaning_on_[left]) {
    if (lemmas_.erase(user) > 0) pending.insert(user);
  }
}

/// For rules that have a DFA. Such a lemma supposes nothing.
Lemmas Induction::by_automata(const std::vector<RulePair>& pairs) {
  if (!pairs.empty()) progress_("proving", versions_.right->grammar()[pairs.front().right].name);
  EquivOptions options = options_;
  options.mode = Mode::consume;
  std::vector<Verdict> verdicts =
      in_parallel(pairs.size(), for_automata_, 0.5, [&](std::size_t i, Budget& share) {
        return compare_regular(versions_.left_of(pairs[i]), versions_.right_of(pairs[i]), options,
                               Inputs::all_strings, share);
      });
  Lemmas lemmas(pairs.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (auto* different = std::get_if<Different>(&verdicts[i]))
      witnesses_.emplace(pairs[i], std::move(*different));
    if (auto* equivalent = std::get_if<Equivalent>(&verdicts[i]))
      lemmas[i] = Lemma{{equivalent->relation_size, std::move(equivalent->smtlib)}};
  }
  return lemmas;
}

std::optional<Lemma> Induction::by_any_means(RulePair pair, Mode mode) {
  if (!has_dfa(versions_.worst_class(pair))) return attempts_.by_plans({pair}, mode).front();
  std::optional<Lemma> identity = attempts_.by_identity({pair}, mode).front();
  return identity ? identity : by_automata({pair}).front();
}

std::optional<Equivalent> Induction::prove_in_mode(RulePair pair, Mode mode) {
  while (const std::optional<Lemma> lemma = by_any_means(pair, mode)) {
    std::vector<RulePair> supposed;
    for (const RuleId left : lemma->supposed) supposed.push_back({left, partners_.at(left)});
    // Where this fails a supposition has been given up, so the next attempt is another.
    if (!std::ranges::all_of(supposed, [&](RulePair other) { return prove(other); })) continue;
    Equivalent result = evidence(supposed, options_.keep_smtlib);
    result.relation_size += lemma->proof.relation_size;
    if (options_.keep_smtlib) result.smtlib = join_smtlib({lemma->proof.smtlib, result.smtlib});
    return result;
  }
  return std::nullopt;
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
    for (const RuleId left : lemma.supposed) {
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
