#include "inputs/cover.h"

#include <algorithm>

namespace lpeg {
namespace {

constexpr std::size_t kTriesAtATarget = 24;
constexpr std::size_t kTriesToShorten = 60;
constexpr std::size_t kPlacesKept = 4;
/// Stands for the gap in a derivation. No input has it.
constexpr Symbol kGap = kMaxCodePoint + 1;

/// The first two tries are shortest derivations, without white space and with it.
std::size_t freedom_of_try(std::size_t attempt) {
  return attempt < 2 ? 0 : Derivations::freedom_for(attempt);
}

}  // namespace

Cover::Cover(const ClassifiedGrammar& owner, const std::vector<RuleId>& entries, Budget& budget)
    : owner_(owner),
      grammar_(owner.grammar()),
      budget_(budget),
      derivations_(owner),
      rule_of_(grammar_.expr_count()),
      first_call_(grammar_.rule_count()),
      places_(grammar_.expr_count()),
      is_tried_(grammar_.expr_count()) {
  IdVector<RuleId, bool> is_listed(grammar_.rule_count());
  for (const RuleId entry : entries) {
    if (is_listed[entry] || !can_be_tried(owner, entry)) continue;
    is_listed[entry] = true;
    entries_.push_back(entry);
  }
  rules_ = entries_;
  // An input that is accepted says more, so a way into a predicate is the last resort.
  for (const bool consuming : {true, false}) {
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      for (const CallSite& site : owner.calls().sites(rules_[i])) {
        if (is_listed[site.callee] || (consuming && !site.standing.consuming)) continue;
        is_listed[site.callee] = true;
        first_call_[site.callee] = site.expr;
        rules_.push_back(site.callee);
      }
    }
  }
  for (const RuleId rule : rules_) {
    for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule))) rule_of_[id] = rule;
  }
}

const IdVector<RuleId, std::optional<Text>>& Cover::short_texts() {
  if (short_texts_.size() > 0) return short_texts_;
  short_texts_.grow(grammar_.rule_count());
  std::vector<RuleId> rules = rules_;
  std::ranges::stable_sort(
      rules, {}, [&](RuleId rule) { return derivations_.cost_of(grammar_.body_of(rule)); });
  for (const RuleId rule : rules) {
    const ExprId body = grammar_.body_of(rule);
    if (owner_.class_of(rule) == RuleClass::stateful || !derivations_.derives_something(body))
      continue;
    for (std::size_t attempt = 0; attempt < kTriesAtATarget && !short_texts_[rule]; ++attempt) {
      Text text = text_of(body, attempt);
      if (try_expr(grammar_, body, text, budget_).is_whole) short_texts_[rule] = std::move(text);
    }
  }
  return short_texts_;
}

Route Cover::route_for(std::size_t attempt, std::vector<ExprId> steps) {
  return {.steps = std::move(steps), .is_spaced = attempt % 2 == 1, .known = &short_texts()};
}

Text Cover::text_of(ExprId id, std::size_t attempt) {
  Derived derived = derivations_.derive(id, freedom_of_try(attempt), route_for(attempt));
  budget_.tick(derived.steps);
  return std::move(derived.text);
}

std::optional<Surroundings> Cover::surroundings(ExprId id, std::size_t attempt) {
  if (!rule_of_[id]) return std::nullopt;
  const ExprId body = grammar_.body_of(*rule_of_[id]);
  Route route = route_for(attempt, derivations_.way_within(body, id));
  route.text = Text(1, kGap);
  const Derived derived = derivations_.derive(body, freedom_of_try(attempt), route);
  budget_.tick(derived.steps + route.steps.size());
  const std::size_t gap = derived.text.find(kGap);
  // PEEK may have copied the gap.
  if (gap == Text::npos || gap != derived.text.rfind(kGap)) return std::nullopt;
  return Surroundings{derived.text.substr(0, gap), derived.text.substr(gap + 1)};
}

std::optional<EntryInput> Cover::aim_at(ExprId target, std::size_t attempt,
                                        const std::optional<Text>& text) {
  if (!rule_of_[target]) return std::nullopt;
  // From the nearest rule that has a place, or else from an entry. What a stack holds was pushed
  // further up, so some tries go all the way.
  std::vector<ExprId> steps;
  RuleId rule{};
  for (std::optional<ExprId> goal = target; goal; goal = first_call_[rule]) {
    rule = *rule_of_[*goal];
    const ExprId body = grammar_.body_of(rule);
    const std::vector<ExprId> way = derivations_.way_within(body, *goal);
    steps.insert(steps.begin(), way.begin(), way.end());
    budget_.tick(steps.size());
    if (is_covered(body) && (owner_.class_of(rule) != RuleClass::stateful || attempt % 4 < 2))
      break;
  }
  Route route = route_for(attempt, std::move(steps));
  route.text = text;
  Derived derived = derivations_.derive(grammar_.body_of(rule), freedom_of_try(attempt), route);
  budget_.tick(derived.steps);
  const std::vector<Place>& hosts = places_[grammar_.body_of(rule)];
  if (hosts.empty()) {
    for (const auto& [predicate, at] : derived.predicates) {
      if (attempt % 4 == 2 && at == derived.text.size() &&
          grammar_[predicate].kind == ExprKind::and_predicate)
        derived.text += text_of(grammar_[predicate].child());
    }
    return EntryInput{rule, std::move(derived.text)};
  }
  const Place& host = hosts[attempt / 2 % hosts.size()];
  const auto& [entry, input] = inputs_[host.input];
  // A word must not run into its neighbours.
  const auto touch = [&](TextView left, TextView right) {
    return attempt % 3 == 1 && !left.empty() && !right.empty() && is_word(left.back()) &&
           is_word(right.front());
  };
  if (touch(TextView(input).substr(0, host.span.begin), derived.text)) derived.text.insert(0, U" ");
  if (touch(derived.text, TextView(input).substr(host.span.end))) derived.text += ' ';
  return EntryInput{entry, spliced(input, host.span, derived.text)};
}

Parse Cover::add(const EntryInput& tried) {
  if (!is_valid_utf16(tried.input)) return {};
  Parse parse = parse_expr(grammar_, grammar_.body_of(tried.entry), tried.input, budget_);
  if (!parse.is_whole) return parse;
  std::vector<const Match*> calls(parse.matches.size(), parse.matches.data());
  bool is_new = false;
  std::vector<std::pair<ExprId, Place>> found;
  for (std::size_t i = 0; i < parse.matches.size(); ++i) {
    const Match& match = parse.matches[i];
    const Match& parent = parse.matches[match.parent];
    calls[i] =
        i > 0 && grammar_[parent.expr].kind == ExprKind::call ? &parent : calls[match.parent];
    is_new = is_new || !is_covered(match.expr);
    if (places_[match.expr].size() < kPlacesKept)
      found.emplace_back(match.expr,
                         Place{inputs_.size(), match.span, calls[i]->span, calls[i]->expr});
  }
  if (!is_new) return parse;
  budget_.charge((tried.input.size() * sizeof(Symbol)) + (found.size() * sizeof(Place)));
  inputs_.push_back(tried);
  for (const auto& [id, place] : found) {
    std::vector<Place>& kept = places_[id];
    if (kept.size() < kPlacesKept && std::ranges::count(kept, place.caller, &Place::caller) == 0)
      kept.push_back(place);
  }
  return parse;
}

bool Cover::passes(const EntryInput& tried, ExprId target) {
  const Parse parse = parse_expr(grammar_, grammar_.body_of(tried.entry), tried.input, budget_);
  return parse.is_whole && is_valid_utf16(tried.input) &&
         std::ranges::count(parse.matches, target, &Match::expr) > 0;
}

void Cover::reach(ExprId target) {
  if (is_tried_[target]) return;
  is_tried_[target] = true;
  for (std::size_t attempt = 0; attempt < kTriesAtATarget && !is_covered(target); ++attempt) {
    std::optional<EntryInput> tried = aim_at(target, attempt);
    // What chance has added would be handed on to all the inputs that grow from this one.
    if (tried && attempt > 0) {
      if (!passes(*tried, target)) continue;
      tried->input = shortened(tried->input, kTriesToShorten, [&](const Text& text) {
        return passes({tried->entry, text}, target);
      });
    }
    if (tried) add(*tried);
  }
}

void Cover::reach_by_first_calls(RuleId rule) {
  std::vector<ExprId> way;
  for (; !is_covered(grammar_.body_of(rule)) && first_call_[rule]; rule = *rule_of_[way.back()])
    way.push_back(*first_call_[rule]);
  reach(grammar_.body_of(rule));
  for (; !way.empty() && is_covered(grammar_.body_of(*rule_of_[way.back()])); way.pop_back())
    reach(way.back());
}

void Cover::reach_rules() {
  if (std::exchange(has_reached_rules_, true)) return;
  for (const RuleId entry : entries_) reach(grammar_.body_of(entry));
  IdVector<RuleId, std::size_t> calls_tried(grammar_.rule_count());
  for (const RuleId rule : rules_) {
    for (const CallSite& site : owner_.calls().sites(rule)) {
      const ExprId body = grammar_.body_of(site.callee);
      if (site.standing.consuming && !is_covered(body) && derivations_.derives_something(body) &&
          ++calls_tried[site.callee] <= kPlacesKept)
        reach(site.expr);
    }
  }
}

std::vector<Occurrence> Cover::occurrences(ExprId id) {
  if (!rule_of_[id]) return {};
  const ExprId body = grammar_.body_of(*rule_of_[id]);
  reach_by_first_calls(*rule_of_[id]);
  if (!is_covered(body)) reach_rules();
  if (is_covered(body)) reach(id);
  std::vector<Occurrence> found;
  for (const Place& place : places_[id])
    found.push_back({inputs_[place.input], place.span, place.rule_span});
  std::ranges::stable_sort(
      found, {}, [](const Occurrence& one) { return one.input.size() - one.text().size(); });
  return found;
}

std::vector<ExprId> branches_in(const Grammar& grammar, const std::vector<RuleId>& rules) {
  std::vector<ExprId> branches;
  for (const RuleId rule : rules) {
    std::vector<ExprId> outer_first = grammar.subexpressions(grammar.body_of(rule));
    std::ranges::reverse(outer_first);
    for (const ExprId id : outer_first) {
      const Expr& expr = grammar[id];
      if (expr.kind != ExprKind::choice && (expr.kind != ExprKind::repeat || expr.count.max == 0))
        continue;
      for (const ExprId child : expr.children) {
        // Where white space or a separator stands between the turns, a reader has added a sequence.
        const Expr& branch = grammar[child];
        const bool is_turn = expr.kind == ExprKind::repeat && branch.kind == ExprKind::sequence &&
                             std::ranges::any_of(branch.children, [&](ExprId item) {
                               return grammar[item].written;
                             });
        if (branch.written || is_turn) branches.push_back(child);
      }
    }
  }
  return branches;
}

}  // namespace lpeg
