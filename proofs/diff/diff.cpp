#include "proofs/diff/diff.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/base/errors.h"
#include "engine/grammar/entries.h"
#include "proofs/equiv/spot_check.h"
#include "proofs/regular/regular.h"
#include "proofs/search/guesses.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

/// The definitions of `rule` and of the macros that it expands.
std::set<std::string_view> written_text(const ClassifiedGrammar& owner, RuleId rule) {
  std::set<std::string_view> texts;
  std::set<RuleId> seen;
  for (std::vector<RuleId> pending{rule}; !pending.empty();) {
    const RuleId next = pending.back();
    pending.pop_back();
    if (!owner.grammar()[next].tokens.empty()) texts.insert(owner.grammar()[next].tokens);
    for (const RuleId callee : owner.calls().all().successors(next)) {
      if (owner.grammar()[callee].origin == callee && seen.insert(callee).second)
        pending.push_back(callee);
    }
  }
  return texts;
}

std::vector<RuleChange> list_rules(const Versions& versions) {
  const Grammar& old_grammar = versions.left->grammar();
  const Grammar& new_grammar = versions.right->grammar();
  std::vector<RuleChange> changes;
  for (const RuleId rule : new_grammar.definitions()) {
    const std::optional<RuleId> old_rule = old_grammar.find(new_grammar[rule].name);
    changes.push_back({.name = new_grammar[rule].name,
                       .old_rule = old_rule,
                       .new_rule = rule,
                       .edited = !old_rule || written_text(*versions.left, *old_rule) !=
                                                  written_text(*versions.right, rule)});
  }
  for (const RuleId rule : old_grammar.definitions()) {
    if (!new_grammar.find(old_grammar[rule].name))
      changes.push_back({.name = old_grammar[rule].name, .old_rule = rule});
  }
  return changes;
}

struct Starts {
  std::vector<RuleId> of_new;
  std::vector<RulePair> moved{};  ///< An old start and a new one that has taken its place.
};

/// A start rule has *moved* if the new version starts at a rule of another name. A program calls a
/// rule of pest by its name, so there it counts only if the old name is gone and the new one is
/// new. Rules with the same text are paired first, and the rest by their order.
std::vector<RulePair> pair_entries(const Grammar& left, std::vector<RuleId> olds,
                                   const Grammar& right, std::vector<RuleId> news) {
  std::erase_if(olds, [&](RuleId rule) { return right.find(left[rule].name).has_value(); });
  std::erase_if(news, [&](RuleId rule) { return left.find(right[rule].name).has_value(); });
  const auto body = [](const Rule& rule) {
    return std::string_view(rule.tokens).substr(std::min(rule.name.size(), rule.tokens.size()));
  };
  std::vector<RulePair> pairs;
  for (const bool by_text : {true, false}) {
    std::erase_if(olds, [&](RuleId old_rule) {
      const auto found = std::ranges::find_if(
          news, [&](RuleId rule) { return !by_text || body(right[rule]) == body(left[old_rule]); });
      if (found == news.end()) return false;
      pairs.push_back({old_rule, *found});
      news.erase(found);
      return true;
    });
  }
  return pairs;
}

Starts find_starts(const Versions& versions, NamedStarts named) {
  const Grammar& left = versions.left->grammar();
  const Grammar& right = versions.right->grammar();
  if (named.old_rule && !named.new_rule) named.new_rule = right.find(left[*named.old_rule].name);
  if (named.new_rule && !named.old_rule) named.old_rule = left.find(right[*named.new_rule].name);
  const bool is_named = named.new_rule || !named.more.empty();
  Starts starts{is_named ? named.more : start_rules(*versions.right)};
  const auto add = [&](RuleId rule) {
    if (std::ranges::count(starts.of_new, rule) == 0) starts.of_new.push_back(rule);
  };
  if (named.new_rule) add(*named.new_rule);
  if (!named.old_rule && (!default_start(right) || (is_named && !named.new_rule))) {
    starts.moved = pair_entries(left, start_rules(*versions.left), right, starts.of_new);
  } else {
    const RulePair usual{
        named.old_rule.value_or(default_start(left).value_or(start_rules(*versions.left).front())),
        named.new_rule.value_or(default_start(right).value_or(starts.of_new.front()))};
    if (left[usual.left].name == right[usual.right].name) return starts;
    starts.moved = {usual};
    add(usual.right);
  }
  return starts;
}

/// Pairs of a removed and an added rule that stand in the same place.
std::vector<RulePair> possible_renames(const Versions& versions, std::vector<RulePair> kept,
                                       const std::vector<RulePair>& moved_starts) {
  const Grammar& left = versions.left->grammar();
  const Grammar& right = versions.right->grammar();
  const auto is_rename = [&](RuleId a, RuleId b) {
    return !left[a].origin && !right[b].origin && !right.find(left[a].name) &&
           !left.find(right[b].name);
  };
  for (const RulePair moved : moved_starts) {
    if (is_rename(moved.left, moved.right)) kept.push_back(moved);
  }
  std::vector<RulePair> renames;
  for (const auto& [a, b] : pair_by_name(versions, kept)) {
    if (is_rename(a, b)) renames.push_back({a, b});
  }
  return renames;
}

std::optional<Different> find_whole_input(const Versions& versions, RulePair pair,
                                          const Different& known, Guesser& guesser,
                                          Budget& budget) {
  constexpr std::size_t kRounds = 4;
  const Operand left = versions.left_of(pair);
  const Operand right = versions.right_of(pair);
  try {
    // An input that depends on what predicates return will do only if the known witness does too.
    const auto will_do = [&](const std::optional<Different>& found) {
      return found && (found->answers.empty() || !known.answers.empty());
    };
    if (auto same = try_input(left, right, known.witness, Mode::full, budget); will_do(same))
      return same;
    if (has_dfa(versions.worst_class(pair))) {
      const Verdict verdict =
          compare_regular(left, right, {.mode = Mode::full, .check_certificate = false},
                          Inputs::valid_text, budget);
      return std::holds_alternative<Different>(verdict)
                 ? std::optional(std::get<Different>(verdict))
                 : std::nullopt;
    }
    for (std::size_t round = 0; round < kRounds; ++round) {
      if (const std::optional<Different> found = guesser.guess(pair, Mode::full); will_do(found))
        return simplify_witness(left, right, *found, Mode::full, budget);
    }
  } catch (const LimitError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

void add_whole_inputs(const Versions& versions, std::vector<RuleChange>& changes, Budget budget) {
  const auto differs = [](const std::optional<Verdict>& verdict) {
    return verdict && std::holds_alternative<Different>(*verdict);
  };
  Guesser guesser(versions, pair_by_name(versions, {}), budget);
  for (const RuleChange& change : changes) {
    if (differs(change.verdict))
      guesser.learn({*change.old_rule, *change.new_rule}, std::get<Different>(*change.verdict));
  }
  for (RuleChange& change : changes) {
    const std::optional<Verdict> verdict = change.start_verdict();
    if (!change.is_start || !differs(verdict)) continue;
    const RulePair pair{change.moved_start ? change.moved_start->old_rule : *change.old_rule,
                        *change.new_rule};
    change.whole_input =
        find_whole_input(versions, pair, std::get<Different>(*verdict), guesser, budget);
  }
}

void mark_reached(const ClassifiedGrammar& owner, std::vector<RuleId> pending,
                  std::vector<RuleChange>& changes) {
  std::set<RuleId> seen(pending.begin(), pending.end());
  std::set<RuleId> written;
  for (std::size_t i = 0; i < pending.size(); ++i) {
    written.insert(origin_of(owner.grammar(), pending[i]));
    for (const RuleId callee : owner.calls().all().successors(pending[i])) {
      if (seen.insert(callee).second) pending.push_back(callee);
    }
  }
  for (RuleChange& change : changes)
    change.is_reached = change.new_rule && written.contains(*change.new_rule);
}

/// Start rules first, then as `changes` has them, which is the edited ones first. The check of a
/// rule runs those that it calls too.
void spot_check(const Versions& versions, const std::vector<RuleChange>& changes, Mode mode,
                const Limits& limits) {
  constexpr std::size_t kMostRules = 200;
  std::vector<RulePair> pairs;
  const auto confirm = [&](const std::optional<Verdict>& verdict, std::optional<RuleId> old_rule,
                           std::optional<RuleId> new_rule) {
    if (pairs.size() < kMostRules && verdict && std::holds_alternative<Equivalent>(*verdict))
      pairs.push_back({*old_rule, *new_rule});
  };
  for (const bool starts : {true, false}) {
    for (const RuleChange& change : changes) {
      if (change.is_start != starts) continue;
      confirm(change.verdict, change.old_rule, change.new_rule);
      if (const auto& moved = change.moved_start)
        confirm(moved->verdict, moved->old_rule, change.new_rule);
    }
  }
  SpotCheck(versions).confirm(pairs, mode, limits);
}

}  // namespace

std::vector<RuleChange> diff_grammars(const Versions& versions, NamedStarts named,
                                      const EquivOptions& options, Budget& budget,
                                      const Progress& progress) {
  const Grammar& old_grammar = versions.left->grammar();
  const Grammar& new_grammar = versions.right->grammar();
  std::vector<RuleChange> changes = list_rules(versions);
  const Starts starts = find_starts(versions, std::move(named));
  std::vector<RulePair> goals;
  for (const RuleChange& change : changes) {
    if (change.old_rule && change.new_rule) goals.push_back({*change.old_rule, *change.new_rule});
  }
  const std::size_t kept = goals.size();
  std::ranges::copy(possible_renames(versions, goals, starts.moved), std::back_inserter(goals));

  // Each is compared by itself, since it may pair the rules that it calls in another way.
  std::map<RuleId, MovedStart> moved_to;
  for (const RulePair pair : starts.moved) {
    Budget part = budget.share(kShareOfEachRule);
    moved_to[pair.right] = {old_grammar[pair.left].name, pair.left,
                            compare_rules(versions, {pair}, options, part, progress).front()};
  }
  // The last tenth of the work is kept for the search for `whole_input`.
  Budget most = budget.share(0.9);
  const std::vector<Verdict> verdicts = compare_rules(versions, goals, options, most, progress);
  std::map<std::string, std::string> other_names;
  for (std::size_t i = kept; i < goals.size(); ++i) {
    if (!std::holds_alternative<Equivalent>(verdicts[i])) continue;
    other_names[old_grammar[goals[i].left].name] = new_grammar[goals[i].right].name;
    other_names[new_grammar[goals[i].right].name] = old_grammar[goals[i].left].name;
  }
  auto verdict = verdicts.begin();
  for (RuleChange& change : changes) {
    if (change.old_rule && change.new_rule) change.verdict = *verdict++;
    change.other_name = other_names[change.name];
    change.is_start = change.new_rule && std::ranges::count(starts.of_new, *change.new_rule) > 0;
    if (change.new_rule && moved_to.contains(*change.new_rule))
      change.moved_start = moved_to.at(*change.new_rule);
  }
  add_whole_inputs(versions, changes, budget.share(kShareOfEachRule));
  add_causes(versions, changes, budget.share(kShareOfEachRule));
  mark_reached(*versions.right, starts.of_new, changes);
  std::ranges::stable_partition(changes, &RuleChange::edited);
  spot_check(versions, changes, options.mode, budget.limits());
  return changes;
}

}  // namespace lpeg
