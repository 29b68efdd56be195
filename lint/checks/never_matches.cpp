// never-matches: an expression that fails on every input. It is reported at the cause, and not at
// all that fails because of that.
#include <fmt/format.h>

#include <algorithm>

#include "lint/expressions.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

std::optional<Harm> find_harm(Trials& trials, const Finding& finding) {
  constexpr std::size_t kTries = 4;
  trials.cover().occurrences(trials.grammar().body_of(finding.rule));
  for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
    const std::optional<EntryInput> tried =
        trials.cover().aim_at(*finding.expr, attempt, finding.example);
    bool is_met = false;
    const auto note = [&](ExprId id, std::size_t) {
      is_met = is_met || id == *finding.expr;
      return true;
    };
    if (tried && trials.parse(*tried, note).is_rejected() && is_met)
      return trials.harm(*tried, "rejects");
  }
  return std::nullopt;
}

/// If the last of `items` could follow the others but for the white space that the engine skips.
std::optional<std::string> advice_on_white_space(Facts& facts, const std::vector<ExprId>& items) {
  const Grammar& grammar = facts.grammar();
  const Printer& printer = facts.document().printer();
  std::vector<ExprId> tight = items;
  std::erase_if(tight, [&](ExprId id) { return is_skip(grammar, id); });
  const bool skips_between = tight.size() < items.size();
  const auto ends_in_skip = [&](ExprId id) {
    return !grammar[id].children.empty() && is_skip(grammar, grammar[id].children.back());
  };
  const auto is_blank = [&](ExprId id) {
    return facts.run({id}, U" ") == 1U || facts.run({id}, U"\n") == 1U;
  };
  if (skips_between
          ? facts.ask({.matching = tight}) != Answer::possible
          : items.size() < 2 || !ends_in_skip(items[items.size() - 2]) || !is_blank(items.back()))
    return std::nullopt;
  return fmt::format(
      "the white space that {} skips by itself leaves nothing that {} can match; {}",
      dialect_of(grammar).title, as_written(grammar, items.back()),
      skips_between ? "change the rule to " + printer.body({"…"}, Atomicity::compound) +
                          ", inside which none is skipped"
                    : advice_on_token(printer, "the sequence") + ", between which none is skipped");
}

Finding explain(Facts& facts, RuleId rule, ExprId expr, const std::vector<ExprId>& items) {
  const Grammar& grammar = facts.grammar();
  Finding finding{
      LintCode::never_matches, rule, grammar[expr].span, "this can never match", "", Text(), expr};
  finding.find_harm = find_harm;
  for (const ExprId item : items) *finding.example += facts.derivations().derive(item, 0).text;
  const std::string input = quote(*finding.example, grammar.alphabet());
  if (grammar[expr].kind == ExprKind::not_predicate) {
    finding.advice =
        fmt::format("{} matches on every input, even {}; replace its * with +, or remove its ?",
                    as_written(grammar, grammar[expr].child()), input);
  } else if (grammar[expr].kind == ExprKind::repeat) {
    finding.advice = fmt::format(
        "on {}, the first repetition leaves nothing for the next; make each one stop sooner",
        input);
  }
  // The first item that cannot follow those before it.
  for (std::vector<ExprId> front; finding.advice.empty() && front.size() < items.size();) {
    const ExprId item = items[front.size()];
    const auto before =
        std::find_if(front.rbegin(), front.rend(), [&](ExprId id) { return grammar[id].written; });
    const ExprId previous = before == front.rend() ? item : *before;
    front.push_back(item);
    if (front.size() < items.size() && facts.ask({.matching = front}) != Answer::impossible)
      continue;
    if (!facts.owner()->calls().outcomes(item).succeeds() || previous == item) {
      finding.advice = fmt::format(
          "{} fails on {} as on every input, since it always calls itself again; add an "
          "alternative that "
          "does not recurse",
          as_written(grammar, item), input);
    } else if (std::optional<std::string> advice = advice_on_white_space(facts, front)) {
      finding.advice = std::move(*advice);
    } else if (grammar[previous].is_predicate() || grammar[item].is_predicate()) {
      finding.advice = fmt::format(
          "on {} as on every input, {} and {} rule each other out; correct the lookahead", input,
          as_written(grammar, previous), as_written(grammar, item));
    } else {
      finding.advice = fmt::format(
          "on {}, {} leaves nothing that {} can match, and the parser never backtracks into it; {}",
          input, as_written(grammar, previous), as_written(grammar, item),
          advice_on_greed(facts.document(), previous, item));
    }
  }
  return finding;
}

/// Whether it fails because a part of it does. A class of nothing and `!''` are meant to fail.
bool inherits_failure(const Expressions& pass, ExprId id) {
  const Expr& expr = pass.grammar[id];
  const auto fails = [&](ExprId part) -> bool { return pass.fails[part]; };
  switch (expr.kind) {
    case ExprKind::terminal: return pass.grammar.set_of(id).empty();
    case ExprKind::sequence: return std::ranges::any_of(expr.children, fails);
    case ExprKind::choice: return std::ranges::all_of(expr.children, fails);
    case ExprKind::repeat: return expr.count.min > 0 && fails(expr.child());
    case ExprKind::and_predicate: return fails(expr.child());
    case ExprKind::not_predicate: return pass.is_written_empty(expr.child());
    case ExprKind::call:
      return pass.grammar[pass.grammar.callee_of(id)].body &&
             fails(pass.grammar.body_of(pass.grammar.callee_of(id)));
    case ExprKind::operation: return !expr.children.empty() && fails(expr.child());
    case ExprKind::unsupported: break;
  }
  return false;
}

std::optional<Finding> check_failure(Expressions& pass, RuleId rule, ExprId id) {
  const Expr& expr = pass.grammar[id];
  const bool can_be_cause = expr.kind == ExprKind::sequence ||
                            expr.kind == ExprKind::not_predicate ||
                            (expr.kind == ExprKind::repeat && expr.count.min > 1);
  if (!expr.written || !can_be_cause) return std::nullopt;
  Answer answer = Answer::possible;
  std::vector<ExprId> items;
  for (std::size_t first = 0; first < expr.children.size() && answer != Answer::impossible &&
                              !pass.facts.was_seen(id, true);
       first += items.size() + 1) {
    items = pass.pure_items(id, first);
    if (!items.empty()) answer = pass.facts.ask({.matching = items});
    if (pass.facts.is_pure(id)) break;
  }
  if (!pass.convicts(answer, id, LintCode::never_matches)) return std::nullopt;
  pass.fails[id] = true;
  return explain(pass.facts, rule, id,
                 pass.facts.is_pure(id) && expr.kind == ExprKind::sequence ? expr.children : items);
}

}  // namespace

void check_failures(Expressions& pass, const std::vector<std::pair<RuleId, ExprId>>& exprs,
                    const Progress& progress) {
  std::vector<Finding> causes;
  for (const auto& [rule, id] : exprs) {
    if (progress) progress("checking", pass.grammar[rule].name);
    if (inherits_failure(pass, id)) {
      pass.fails[id] = true;
    } else if (std::optional<Finding> cause = check_failure(pass, rule, id)) {
      causes.push_back(std::move(*cause));
    }
  }
  // On a cycle, the cause may have been met after its consequence.
  for (bool changed = !causes.empty(); std::exchange(changed, false);) {
    for (const auto& [rule, id] : exprs) {
      if (!pass.fails[id] && inherits_failure(pass, id)) pass.fails[id] = changed = true;
    }
  }
  const auto is_consequence = [&](const Finding& finding) {
    return pass.fails[*finding.expr] && inherits_failure(pass, *finding.expr);
  };
  const bool each_blames_another = !causes.empty() && std::ranges::all_of(causes, is_consequence);
  std::ranges::stable_sort(causes, {}, &Finding::span);
  for (Finding& cause : causes) {
    if (!is_consequence(cause) || (each_blames_another && &cause == &causes.front()))
      pass.findings.push_back(std::move(cause));
  }
}

}  // namespace lpeg
