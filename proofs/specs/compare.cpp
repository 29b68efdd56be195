#include "proofs/specs/compare.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "inputs/generator.h"
#include "proofs/recursion/unchanged.h"
#include "proofs/specs/translate.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

std::string plain_name(const std::string& name) {
  std::string plain = absl::AsciiStrToLower(name);
  std::erase_if(plain, [](char c) { return c == '-' || c == '_'; });
  return plain;
}

/// If two names differ only in case, `-` or `_`, the first rule is kept.
std::map<std::string, RuleId> by_plain_name(const Grammar& grammar) {
  std::map<std::string, RuleId> rules;
  for (const RuleId rule : grammar.definitions())
    rules.emplace(plain_name(grammar[rule].name), rule);
  return rules;
}

/// Its rules are named as those of `other` are, so that a proof pairs them.
std::variant<Operand, Reason> peg_beside(const Operand& rule, const Operand& other,
                                         Budget& budget) {
  if (rule.rule_class() == RuleClass::unsupported) return rule.owner->reason(rule.rule);
  if (!is_specification(*rule.owner)) return rule;
  const std::map<std::string, RuleId> theirs = by_plain_name(other.grammar());
  return translate_to_peg(rule, budget, [&](const std::string& name) {
    const auto found = theirs.find(plain_name(name));
    if (is_specification(*other.owner)) return plain_name(name);
    return found == theirs.end() ? name : other.grammar()[found->second].name;
  });
}

Verdict by_translation(const Operand& left, const Operand& right, const EquivOptions& options,
                       Budget& budget) {
  std::vector<Operand> pegs;
  for (const auto& [rule, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    std::variant<Operand, Reason> peg = peg_beside(*rule, *other, budget);
    if (const auto* reason = std::get_if<Reason>(&peg))
      return Unknown{rule->grammar().source().place(reason->span) + ": " + reason->text};
    pegs.push_back(std::get<Operand>(std::move(peg)));
  }
  Verdict verdict = check_equivalence(pegs[0], pegs[1], options, budget);
  if (auto* found = std::get_if<Different>(&verdict)) {
    Budget replaying = budget.without_step_limit();
    const bool is_shortest = found->shortest;
    *found = replay(left, right, found->witness, Mode::full, replaying);
    found->shortest = is_shortest;
  }
  return verdict;
}

std::optional<Different> try_sample(const Operand& left, const Operand& right, const Text& input,
                                    bool assume_pure, Budget& budget) {
  const auto has_result = [&](const Operand& side) {
    const Text own = side.grammar().alphabet() == Alphabet::utf16 ? to_utf16(input) : input;
    return try_expr(side.grammar(), side.grammar().body_of(side.rule), own, budget).has_result;
  };
  if (!is_modelled(std::max(left.rule_class(), right.rule_class())) &&
      (!has_result(left) || !has_result(right)))
    return std::nullopt;
  const bool has_units = common_alphabet(left, right) == Alphabet::utf16;
  std::optional<Different> found =
      try_input(left, right, has_units ? to_utf16(input) : input, Mode::full, budget);
  if (!found || (!found->answers.empty() && !assume_pure)) return std::nullopt;
  found->shortest = input.empty();
  return found;
}

/// The shortest among so many inputs of each side.
std::optional<Different> by_samples(const Operand& left, const Operand& right, std::size_t count,
                                    bool assume_pure, Budget& budget) {
  constexpr std::size_t kLongest = 60;
  constexpr std::size_t kTriesToShorten = 200;
  if (!can_be_tried(*left.owner, left.rule) || !can_be_tried(*right.owner, right.rule))
    return std::nullopt;
  std::optional<Different> best;
  const auto differ = [&](const Text& input) {
    const std::optional<Different> found = try_sample(left, right, input, assume_pure, budget);
    if (found && (!best || found->witness.size() < best->witness.size())) best = found;
    return found.has_value();
  };
  limit_met([&] {
    for (const Operand* side : {&left, &right}) {
      Generator generator(*side, {.max_length = kLongest, .assume_pure = true}, budget);
      std::size_t found = 0;
      for (std::size_t i = 0; i < count && found < 3; ++i) {
        const std::optional<Text> input = generator.next_accepted();
        if (!input) break;
        if (!differ(from_utf16(*input))) continue;
        ++found;
        shortened(from_utf16(*input), kTriesToShorten, differ);
      }
    }
  });
  return best;
}

}  // namespace

Verdict compare_with_specification(const Operand& left, const Operand& right,
                                   const EquivOptions& options, Budget& budget) {
  constexpr std::size_t kSamplesToConfirm = 30;
  constexpr std::size_t kSamplesToSearch = 3000;
  if (options.mode != Mode::full || options.trees)
    fail_usage("ABNF describes whole inputs, so only --mode full applies");
  left.require(is_well_formed);
  right.require(is_well_formed);
  // A recursive rule may have no translation, so an edit of another would leave it unknown.
  if (const Versions versions{left.owner, right.owner};
      !options.keep_smtlib && !has_dfa(versions.worst_class({left.rule, right.rule})) &&
      is_unchanged(versions, {left.rule, right.rule}, [](RulePair) { return false; }))
    return Equivalent{.unchanged = true};
  Budget sampling = budget.share(kShareOfEachRule);
  std::optional<Different> sampled =
      by_samples(left, right, kSamplesToConfirm, options.assume_pure, sampling);
  Verdict verdict = Unknown{};
  // With a witness in hand, the search is only for a shorter one.
  Budget share = budget.share(sampled ? 0.1 : 0.7);
  const std::string limit =
      limit_met([&] { verdict = by_translation(left, right, options, share); });
  if (!limit.empty()) verdict = Unknown{limit};
  if (std::holds_alternative<Equivalent>(verdict) && sampled)
    throw Disagreement("the rules are proved equivalent, but differ on " + quote(sampled->witness));
  if (const auto* found = std::get_if<Different>(&verdict);
      found != nullptr && sampled && sampled->witness.size() < found->witness.size())
    return *sampled;
  if (!std::holds_alternative<Unknown>(verdict)) return verdict;
  sampling = budget.share(0.5);
  if (!sampled) sampled = by_samples(left, right, kSamplesToSearch, options.assume_pure, sampling);
  return sampled ? Verdict(*sampled) : verdict;
}

std::vector<RuleChange> diff_with_specification(const Versions& versions, const NamedStarts& named,
                                                const EquivOptions& options, Budget& budget) {
  const Grammar& before = versions.left->grammar();
  const Grammar& after = versions.right->grammar();
  std::multimap<std::string, RuleId> unpaired;
  for (const RuleId rule : before.definitions()) {
    if (!after.find(before[rule].name)) unpaired.emplace(plain_name(before[rule].name), rule);
  }
  std::vector<RuleId> starts = named.more;
  if (named.new_rule) starts.push_back(*named.new_rule);
  if (starts.empty()) starts = start_rules(*versions.right);
  std::vector<RuleChange> changes;
  for (const RuleId rule : after.definitions()) {
    RuleChange change{.name = after[rule].name,
                      .new_rule = rule,
                      .is_start = std::ranges::count(starts, rule) > 0};
    change.old_rule = before.find(change.name);
    if (const auto partner = unpaired.find(plain_name(change.name));
        !change.old_rule && partner != unpaired.end())
      change.old_rule = unpaired.extract(partner).mapped();
    changes.push_back(std::move(change));
  }
  for (const RuleId rule : before.definitions()) {
    if (std::ranges::count(changes, rule, &RuleChange::old_rule) == 0)
      changes.push_back({before[rule].name, rule});
  }
  // The entries of the two are compared whatever they are called, if it is clear which they are.
  const RuleId old_start = named.old_rule.value_or(start_rules(*versions.left).front());
  std::vector<std::pair<RulePair, Verdict*>> goals;
  for (RuleChange& change : changes) {
    if (change.old_rule && change.new_rule)
      goals.emplace_back(RulePair{*change.old_rule, *change.new_rule}, &change.verdict.emplace());
    if (!change.is_start || starts.size() > 1 || change.old_rule == old_start) continue;
    change.moved_start = {before[old_start].name, old_start, Unknown{}};
    goals.emplace_back(RulePair{old_start, *change.new_rule}, &change.moved_start->verdict);
  }
  const auto verdicts = in_parallel(
      goals.size(), budget, kShareOfEachRule, [&](std::size_t i, Budget& share) -> Verdict {
        const RulePair pair = goals[i].first;
        if (versions.worst_class(pair) != RuleClass::ill_formed)
          return compare_with_specification(versions.left_of(pair), versions.right_of(pair),
                                            options, share);
        const Operand faulty = versions.left_of(pair).rule_class() == RuleClass::ill_formed
                                   ? versions.left_of(pair)
                                   : versions.right_of(pair);
        return Unknown{faulty.owner->reason(faulty.rule).text};
      });
  for (std::size_t i = 0; i < goals.size(); ++i) *goals[i].second = verdicts[i];
  return changes;
}

}  // namespace lpeg
