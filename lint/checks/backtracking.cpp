// backtracking: a whole input that a rule would match if choices and loops could be taken back, as
// in a regex or in ABNF, and that it does not match as a PEG.
#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "lint/checks.h"
#include "lint/unrolling.h"

namespace lpeg {
namespace {

std::optional<Text> lost_by_regular(Facts& facts, const Operand& operand, Budget& budget) {
  Terms& terms = facts.terms();
  const TermId as_peg = terms.to_end_of_input(terms.lower(operand));
  const TermId as_regex = terms.to_end_of_input(terms.lower(operand, Reading::regex));
  return shortest_success(
      terms, terms.on_valid_input(terms.sequence(terms.negation(as_peg), as_regex)), budget);
}

/// False also where that is not known, since the predicate is recursive.
bool holds_as_regex(Facts& facts, ExprId predicate, TextView rest, Budget& budget) {
  if (!facts.is_regular(predicate)) return false;
  Terms terms(facts.grammar().alphabet(), budget);
  const auto lower_call = [&](ExprId call) {
    return terms.lower({facts.owner(), facts.grammar().callee_of(call)}, Reading::regex);
  };
  TermId input = terms.to_end_of_input(Terms::kEmpty);
  for (auto c = rest.rbegin(); c != rest.rend(); ++c)
    input = terms.sequence(terms.symbol(SymbolSet::of(*c)), input);
  const TermId test = terms.lower_expr(*facts.owner(), predicate, lower_call, Reading::regex);
  return shortest_success(terms, terms.sequence(test, input), budget).has_value();
}

/// A derivation whose predicates hold is itself the proof that the other reading accepts it.
std::optional<Text> lost_by_recursive(Facts& facts, ExprId body, Budget& budget) {
  constexpr std::size_t kTries = 300;
  std::optional<Text> best;
  Budget small = budget.small_share(0.5, kMibToUnroll);
  limit_met([&] {
    for (Unrolling unrolling(facts, 2);
         Text & input : unrolling.lost_inputs({body}, body, Reading::regex, small)) {
      if (!best && unrolling.is_exact() && facts.run({body}, input) != input.size())
        best = std::move(input);
    }
  });
  for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
    const Derived derived = facts.derivations().derive(body, Derivations::freedom_for(attempt));
    const Text& input = derived.text;
    if (!derived.complete || (best && best->size() <= input.size()) || !is_valid_utf16(input))
      continue;
    const auto holds = [&](std::pair<ExprId, std::size_t> at) {
      const TextView rest = TextView(input).substr(at.second);
      return facts.run({at.first}, rest) && holds_as_regex(facts, at.first, rest, budget);
    };
    if (facts.run({body}, input) != input.size() && std::ranges::all_of(derived.predicates, holds))
      best = input;
  }
  return best;
}

std::optional<Harm> find_harm(Trials& trials, const Finding& finding) {
  if (std::optional<Harm> harm = trials.harm_at_entry(finding)) return harm;
  for (const Occurrence& host : trials.cover().occurrences(*finding.expr)) {
    const EntryInput tried{host.entry, spliced(host.input, host.span, *finding.example)};
    if (trials.parse(tried).is_rejected()) return trials.harm(tried, "rejects");
  }
  return std::nullopt;
}

std::optional<Finding> check_rule(Facts& facts, RuleId rule, Budget& budget) {
  const Grammar& grammar = facts.grammar();
  const ExprId body = grammar.body_of(rule);
  const bool regular = has_dfa(facts.owner()->class_of(rule));
  const std::optional<Text> input = regular ? lost_by_regular(facts, {facts.owner(), rule}, budget)
                                            : lost_by_recursive(facts, body, budget);
  if (!input && !regular) facts.count_undecided();
  if (!input) return std::nullopt;
  const Consumed consumed = facts.run({body}, *input);
  if (consumed == input->size())
    throw Disagreement("the automaton rejects " + quote(*input) +
                       ", but the interpreter matches it");
  Finding finding{
      LintCode::backtracking,
      rule,
      grammar[rule].span,
      fmt::format("read as a regex or ABNF, '{}' would match {}", grammar[rule].name,
                  quote(*input, grammar.alphabet())),
      fmt::format("as a PEG it {}, because it never backtracks into a choice or a loop that has "
                  "matched; put longer alternatives first, or stop loops with a lookahead",
                  consumed ? "stops after " + quote(input->substr(0, *consumed), grammar.alphabet())
                           : "fails"),
      input,
      body};
  finding.find_harm = find_harm;
  return finding;
}

}  // namespace

void check_backtracking(Facts& facts, std::vector<Finding>& findings) {
  const RuleGraph& calls = facts.owner()->calls().all();
  IdVector<RuleId, bool> affected(facts.grammar().rule_count());
  for (const std::vector<RuleId>& component : calls.components()) {
    // A caller would only repeat its callee's finding.
    bool found = std::ranges::any_of(component, [&](RuleId rule) {
      return std::ranges::any_of(calls.successors(rule),
                                 [&](RuleId callee) -> bool { return affected[callee]; });
    });
    for (const RuleId rule : component) {
      const Rule& written = facts.grammar()[rule];
      if (found || !written.body || written.origin || !is_plain_peg(facts.owner()->class_of(rule)))
        continue;
      const bool decided = facts.within_share([&](Budget& share) {
        std::optional<Finding> finding = check_rule(facts, rule, share);
        found = finding.has_value();
        if (found) findings.push_back(std::move(*finding));
      });
      if (!decided) facts.count_undecided();
    }
    for (const RuleId rule : component) affected[rule] = found;
  }
}

}  // namespace lpeg
