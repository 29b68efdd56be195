// Decides, for each written expression, whether it is dead, always fails or is a constant
// predicate.
//
// One written expression can stand in several variants of its rule. It is reported only if the
// same is proved of them all.
#include <algorithm>
#include <map>
#include <set>

#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "lint/checks.h"

namespace lpeg {
namespace {

using Components = std::vector<std::vector<RuleId>>;

class ExpressionChecks {
 public:
  explicit ExpressionChecks(Facts& facts)
      : facts_(facts), grammar_(facts.grammar()), fails_(grammar_.expr_count()) {}

  /// `components` are those of the graph of calls, or parts of them, callees first.
  std::vector<Finding> run(const Components& components, const Progress& progress) {
    for (const std::vector<RuleId>& component : components) {
      std::vector<std::pair<RuleId, ExprId>> exprs;
      for (const RuleId rule : component) {
        if (!grammar_[rule].body) continue;
        for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule)))
          exprs.emplace_back(rule, id);
      }
      check_failures(exprs, progress);
      check_choices_and_predicates(exprs);
    }
    std::erase_if(findings_, [&](const Finding& finding) {
      return acquitted_.contains({finding.span, finding.code});
    });
    return std::move(findings_);
  }

 private:
  void check_failures(const std::vector<std::pair<RuleId, ExprId>>& exprs,
                      const Progress& progress) {
    std::vector<Finding> causes;
    for (const auto& [rule, id] : exprs) {
      if (progress) progress("checking", grammar_[rule].name);
      if (inherits_failure(id)) {
        fails_[id] = true;
      } else if (std::optional<Finding> cause = check_failure(rule, id)) {
        causes.push_back(std::move(*cause));
      }
    }
    // On a cycle, the cause may have been met after its consequence.
    for (bool changed = !causes.empty(); std::exchange(changed, false);) {
      for (const auto& [rule, id] : exprs) {
        if (!fails_[id] && inherits_failure(id)) fails_[id] = changed = true;
      }
    }
    const auto is_consequence = [&](const Finding& finding) {
      return fails_[*finding.expr] && inherits_failure(*finding.expr);
    };
    const bool each_blames_another = !causes.empty() && std::ranges::all_of(causes, is_consequence);
    std::ranges::stable_sort(causes, {}, &Finding::span);
    for (Finding& cause : causes) {
      if (!is_consequence(cause) || (each_blames_another && &cause == &causes.front()))
        findings_.push_back(std::move(cause));
    }
  }

  void check_choices_and_predicates(const std::vector<std::pair<RuleId, ExprId>>& exprs) {
    for (const auto& [rule, id] : exprs) {
      if (grammar_[id].written && grammar_[id].kind == ExprKind::choice)
        check_alternatives(rule, grammar_[id]);
      if (grammar_[id].written && grammar_[id].is_predicate()) check_predicate(rule, id);
    }
  }

  /// Whether it fails because a part of it does. A class of nothing and `!''` are meant to fail.
  bool inherits_failure(ExprId id) const {
    const Expr& expr = grammar_[id];
    const auto fails = [&](ExprId part) -> bool { return fails_[part]; };
    switch (expr.kind) {
      case ExprKind::terminal: return grammar_.set_of(id).empty();
      case ExprKind::sequence: return std::ranges::any_of(expr.children, fails);
      case ExprKind::choice: return std::ranges::all_of(expr.children, fails);
      case ExprKind::repeat: return expr.count.min > 0 && fails(expr.child());
      case ExprKind::and_predicate: return fails(expr.child());
      case ExprKind::not_predicate: return is_written_empty(expr.child());
      case ExprKind::call:
        return grammar_[grammar_.callee_of(id)].body &&
               fails(grammar_.body_of(grammar_.callee_of(id)));
      case ExprKind::operation: return !expr.children.empty() && fails(expr.child());
      case ExprKind::unsupported: break;
    }
    return false;
  }

  bool is_written_empty(ExprId id) const {
    const TextView text = grammar_.source().text(grammar_[id].span);
    return grammar_[id].kind == ExprKind::sequence &&
           (text.empty() || text == U"''" || text == U"\"\"");
  }

  /// Counts an undecided answer, and clears the written expression unless it is proved.
  bool convicts(Answer answer, ExprId id, LintCode code) {
    if (answer == Answer::undecided) facts_.count_undecided();
    if (answer != Answer::impossible) acquitted_.emplace(grammar_[id].span, code);
    return answer == Answer::impossible;
  }

  /// The longest run of pure items, from `first` on.
  std::vector<ExprId> pure_items(ExprId id, std::size_t first = 0) const {
    if (facts_.is_pure(id)) return {id};
    if (grammar_[id].kind != ExprKind::sequence) return {};
    const std::vector<ExprId>& items = grammar_[id].children;
    const auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
    return {begin,
            std::find_if(begin, items.end(), [&](ExprId item) { return !facts_.is_pure(item); })};
  }

  std::optional<Finding> check_failure(RuleId rule, ExprId id) {
    const Expr& expr = grammar_[id];
    const bool can_be_cause = expr.kind == ExprKind::sequence ||
                              expr.kind == ExprKind::not_predicate ||
                              (expr.kind == ExprKind::repeat && expr.count.min > 1);
    if (!expr.written || !can_be_cause) return std::nullopt;
    Answer answer = Answer::possible;
    std::vector<ExprId> items;
    for (std::size_t first = 0;
         first < expr.children.size() && answer != Answer::impossible && !facts_.was_seen(id, true);
         first += items.size() + 1) {
      items = pure_items(id, first);
      if (!items.empty()) answer = facts_.ask({.matching = items});
      if (facts_.is_pure(id)) break;
    }
    if (!convicts(answer, id, LintCode::never_matches)) return std::nullopt;
    fails_[id] = true;
    return explain_never_matches(
        facts_, rule, id,
        facts_.is_pure(id) && expr.kind == ExprKind::sequence ? expr.children : items);
  }

  /// What is not pure is left out of the earlier alternatives, and cut off the end of this one.
  /// Both can only make it seem more alive.
  void check_alternatives(RuleId rule, const Expr& choice) {
    const std::vector<ExprId>& alternatives = choice.children;
    std::vector<ExprId> earlier;
    const bool whole_is_pure =
        std::ranges::all_of(alternatives, [&](ExprId id) { return facts_.is_pure(id); });
    for (const ExprId id : alternatives) {
      if (grammar_[id].written && !fails_[id]) {
        const Question question{earlier, pure_items(id)};
        const bool known_alive = earlier.empty() || (whole_is_pure && facts_.was_seen(id, true));
        if (convicts(known_alive ? Answer::possible : facts_.ask(question), id,
                     LintCode::dead_alternative)) {
          findings_.push_back(explain_dead_alternative(facts_, rule, earlier, question, id));
          findings_.back().list = choice.span;
        }
      }
      if (facts_.is_pure(id) && !fails_[id]) earlier.push_back(id);
    }
  }

  /// For what a predicate tests: it cannot vary if it always fails, or never does.
  Answer can_vary(ExprId body) {
    if (!facts_.is_pure(body)) return Answer::possible;
    if (fails_[body]) return Answer::impossible;
    return facts_.was_seen(body, false) ? Answer::possible : facts_.ask({.failing = {body}});
  }

  void check_predicate(RuleId rule, ExprId id) {
    const ExprId body = grammar_[id].child();
    if (is_written_empty(body) || !grammar_[body].written) return;
    const bool negative = grammar_[id].kind == ExprKind::not_predicate;
    const bool holds = negative == fails_[body];
    Answer varies = can_vary(body);
    if (holds_at_.try_emplace(grammar_[id].span, holds).first->second != holds)
      varies = Answer::possible;
    if (!convicts(varies, id, LintCode::constant_predicate)) return;
    findings_.push_back({LintCode::constant_predicate, rule, grammar_[id].span,
                         holds ? "this predicate always holds" : "this predicate never holds",
                         fails_[body]
                             ? "what it tests never matches"
                             : "what it tests matches on every input; write + for *, or drop the ?",
                         std::nullopt, id});
  }

  Facts& facts_;
  const Grammar& grammar_;
  IdVector<ExprId, bool> fails_;
  std::vector<Finding> findings_;
  std::set<std::pair<Span, LintCode>> acquitted_;
  std::map<Span, bool> holds_at_;  // Of a predicate, in the first variant of its rule.
};

/// Runs of rules of about equal size. How many depends on the grammar alone.
std::vector<Components> in_parts(const Grammar& grammar, const Components& components,
                                 const Budget& budget) {
  constexpr std::size_t kLeastExprs = 500;
  constexpr std::size_t kMostParts = 8;
  const std::size_t size =
      std::max(budget.threshold(kLeastExprs), grammar.expr_count() / kMostParts);
  std::vector<Components> parts(1);
  std::size_t exprs = 0;
  for (const std::vector<RuleId>& component : components) {
    parts.back().emplace_back();
    for (const RuleId rule : component) {
      if (exprs > size * parts.size()) parts.emplace_back(1);
      parts.back().back().push_back(rule);
      if (grammar[rule].body) exprs += grammar.subexpressions(grammar.body_of(rule)).size();
    }
  }
  return parts;
}

}  // namespace

// A finding depends on those in the rules that it calls, but the answers to its questions do not.
// So the parts are checked in parallel just for their answers, which one pass over all then finds
// at hand.
void check_expressions(Facts& facts, std::vector<Finding>& findings, const Progress& progress) {
  Components components = facts.owner()->calls().all().components();
  for (std::vector<RuleId>& component : components) {
    std::erase_if(component, [&](RuleId rule) {
      return facts.options().is_only_alone &&
             origin_of(facts.grammar(), rule) != facts.options().only;
    });
  }
  const std::vector<Components> parts = in_parts(facts.grammar(), components, facts.budget());
  if (parts.size() > 1) {
    if (progress) progress("checking", "all rules");
    const auto answer = [&](std::size_t i, Budget& share) {
      LintReport report;
      Facts own(facts.owner(), facts.options(), share, report);
      ExpressionChecks(own).run(parts[i], {});
      return std::pair(own.knowledge(), report.limit);
    };
    for (const auto& [knowledge, limit] : in_parallel(parts.size(), facts.budget(), 1, answer)) {
      facts.learn(knowledge);
      facts.note_limit(limit);
    }
  }
  std::ranges::move(ExpressionChecks(facts).run(components, progress),
                    std::back_inserter(findings));
}

}  // namespace lpeg
