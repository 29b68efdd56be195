// Finds rules that their engine is known to run otherwise than they are written.
#include <fmt/core.h>

#include <algorithm>

#include "engine/dialects/peggy/optimizer.h"
#include "engine/dialects/pest/optimizer.h"
#include "proofs/equiv/equiv.h"
#include "proofs/lint/checks.h"

namespace lpeg {
namespace {

std::string what_it_does(Consumed consumed, const Text& input) {
  return consumed ? "consumes " + quote(input.substr(0, *consumed)) : "fails";
}

void check_peggy(const Grammar& grammar, std::vector<Finding>& findings) {
  Draft draft = draft_of_peggy(grammar.shared_source());
  for (const PeggyDeparture& departure : peggy_departures(draft)) {
    const auto next_rule =
        std::ranges::upper_bound(draft.rules, departure.span, {}, &DraftRule::span);
    const Text input = to_utf16(Text(1, departure.example));
    const auto outcome = [&](std::size_t units) {
      if (units == 0) return "fails";
      return units == input.size() ? "matches" : "consumes half of it";
    };
    findings.push_back(
        {LintCode::engine_departure, grammar.find(std::prev(next_rule)->name).value(),
         departure.span, "Peggy 5.1.1 turns this into a class that matches other symbols",
         fmt::format(
             "on {} it {} as written, but in Peggy it {}; {}", quote(input, Alphabet::utf16),
             outcome(departure.as_written), outcome(departure.as_merged),
             departure.is_octal
                 ? "U+0000 and the digit after it become an octal escape, so make U+0000 an "
                   "alternative with a label"
                 : "write one class, or give the alternatives labels, which keep them apart"),
         input});
  }
}

/// peg and leg write a literal as a C string, unless it is at most one escape of two characters.
void check_peg_leg(Facts& facts, std::vector<Finding>& findings) {
  const Grammar& grammar = facts.grammar();
  for (const RuleId rule : grammar.definitions()) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      if (grammar[id].kind != ExprKind::terminal || grammar.set_of(id) != SymbolSet::of(U'\0'))
        continue;
      const TextView text = grammar.source().text(grammar[id].span);
      if ((!text.starts_with('"') && !text.starts_with('\'')) ||
          text.size() <= TextView(U"'\\0'").size())
        continue;
      findings.push_back(
          {LintCode::engine_departure, rule, grammar[id].span,
           "peg 0.1.18 ends this literal at its zero byte",
           "it matches without that byte and what follows it; write the class [\\000]"});
    }
  }
}

void check_pest(Facts& facts, std::vector<Finding>& findings) {
  const Grammar& grammar = facts.grammar();
  Draft draft = draft_of_pest(grammar.shared_source());
  for (std::size_t i = 0; i < draft.rules.size(); ++i) {
    const std::string name = draft.rules[i].name;
    const std::optional<RuleId> rule = grammar.find(name);
    if (!rule || facts.owner()->class_of(*rule) > RuleClass::recursive) continue;
    const NodeId as_written = draft.rules[i].body;
    const std::optional<PestRewrite> rewrite = optimize_as_pest(draft, i);
    if (!rewrite) continue;
    Verdict verdict = Unknown{};
    facts.within_share([&](Budget& share) {
      const auto as_run = std::make_shared<const ClassifiedGrammar>(lower(draft));
      const Operand optimized{as_run, as_run->grammar().find(name).value()};
      if (optimized.rule_class() > RuleClass::recursive) return;
      constexpr std::size_t kBound = 6;
      verdict = check_equivalence({facts.owner(), *rule}, optimized,
                                  {.check_certificate = false, .bound = kBound}, share);
    });
    draft.rules[i].body = as_written;
    if (std::holds_alternative<Unknown>(verdict)) facts.count_undecided();
    if (const auto* found = std::get_if<Different>(&verdict)) {
      findings.push_back(
          {LintCode::engine_departure, *rule, rewrite->span,
           fmt::format("pest 2.5.2 runs {}", rewrite->what),
           fmt::format("on {}, '{}' as written {}, but in pest it {}; write what you mean, or "
                       "move a part into a silent rule, which pest does not look into",
                       quote(found->witness), name, what_it_does(found->left, found->witness),
                       what_it_does(found->right, found->witness)),
           found->witness});
    }
  }
}

}  // namespace

void check_departures(Facts& facts, std::vector<Finding>& findings) {
  const Grammar& grammar = facts.grammar();
  if (grammar.traits().dialect == "pest") check_pest(facts, findings);
  if (grammar.traits().dialect == "Peggy") check_peggy(grammar, findings);
  if (grammar.traits().dialect == "peg/leg") check_peg_leg(facts, findings);
}

}  // namespace lpeg
