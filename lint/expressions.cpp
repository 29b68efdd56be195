#include "lint/expressions.h"

#include <algorithm>

#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "lint/checks.h"

namespace lpeg {
namespace {

using Components = std::vector<std::vector<RuleId>>;

/// `components` are those of the graph of calls, or parts of them, callees first.
std::vector<Finding> run_pass(Facts& facts, const Components& components,
                              const Progress& progress) {
  Expressions pass{facts};
  const Grammar& grammar = facts.grammar();
  for (const std::vector<RuleId>& component : components) {
    std::vector<std::pair<RuleId, ExprId>> exprs;
    for (const RuleId rule : component) {
      if (!grammar[rule].body) continue;
      for (const ExprId id : grammar.subexpressions(grammar.body_of(rule)))
        exprs.emplace_back(rule, id);
    }
    check_failures(pass, exprs, progress);
    for (const auto& [rule, id] : exprs) {
      if (!grammar[id].written) continue;
      if (grammar[id].kind == ExprKind::choice) check_alternatives(pass, rule, grammar[id]);
      if (grammar[id].is_predicate()) check_predicate(pass, rule, id);
    }
  }
  std::erase_if(pass.findings, [&](const Finding& finding) {
    return pass.acquitted.contains({finding.span, finding.code});
  });
  return std::move(pass.findings);
}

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

bool Expressions::convicts(Answer answer, ExprId id, LintCode code) {
  if (answer == Answer::undecided) facts.count_undecided();
  if (answer != Answer::impossible) acquitted.emplace(grammar[id].span, code);
  return answer == Answer::impossible;
}

std::vector<ExprId> Expressions::pure_items(ExprId id, std::size_t first) const {
  if (facts.is_pure(id)) return {id};
  if (grammar[id].kind != ExprKind::sequence) return {};
  const std::vector<ExprId>& items = grammar[id].children;
  const auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
  return {begin,
          std::find_if(begin, items.end(), [&](ExprId item) { return !facts.is_pure(item); })};
}

bool Expressions::is_written_empty(ExprId id) const {
  const Span span = grammar[id].span;
  const Node* written = facts.document().node_at(span);
  return grammar[id].kind == ExprKind::sequence &&
         (span.begin == span.end ||
          (written != nullptr && written->kind == NodeKind::literal && written->text.empty()));
}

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
      run_pass(own, parts[i], {});
      return std::pair(own.knowledge(), report.limit);
    };
    for (const auto& [knowledge, limit] : in_parallel(parts.size(), facts.budget(), 1, answer)) {
      facts.learn(knowledge);
      facts.note_limit(limit);
    }
  }
  std::ranges::move(run_pass(facts, components, progress), std::back_inserter(findings));
}

}  // namespace lpeg
