// Puts a proved fault into words: the cause, an example and the likely repair.
#include <fmt/core.h>

#include <algorithm>

#include "proofs/lint/checks.h"

namespace lpeg {
namespace {

/// The expression as written, on one line and not too long.
std::string as_written(const Grammar& grammar, ExprId id) {
  constexpr std::size_t kLongest = 40;
  const TextView text = grammar.source().text(grammar[id].span);
  const TextView shown = text.substr(0, std::min(kLongest, text.find('\n')));
  return displayable(encode(shown)) + (shown.size() < text.size() ? "…" : "");
}

std::string with_line(const Grammar& grammar, ExprId id) {
  return fmt::format("{} at line {}", as_written(grammar, id),
                     grammar.source().position(grammar[id].span.begin).line);
}

constexpr const char* kAdviceOnAnyCover =
    "wherever it could match, an earlier one matches first; remove it, or move it up";

std::string advice_on_cover(Facts& facts, const std::vector<ExprId>& earlier,
                            const Question& question, const Text& example) {
  const auto first = std::ranges::find_if(
      earlier, [&](ExprId id) { return facts.run({id}, example).has_value(); });
  if (first == earlier.end()) return kAdviceOnAnyCover;  // It needs the stack of its callers.
  const ExprId winner = *first;
  const std::string cause =
      fmt::format("on {}, {} matches first", quote(example, facts.grammar().alphabet()),
                  with_line(facts.grammar(), winner));
  if (!facts.owner()->calls().outcomes(winner).fails)
    return cause + ", as it does on every input; move it to the end";
  const bool alone =
      earlier.size() == 1 || facts.ask({{winner}, question.matching}) == Answer::impossible;
  const bool longer = facts.run(question.matching, example) > facts.run({winner}, example);
  if (!alone)
    return cause + ", and other earlier alternatives take the rest; " +
           (longer ? "put this one before them" : "remove this one, or put it before them");
  return cause +
         (longer ? "; put the longer one before it" : "; remove this one, or put it before that");
}

}  // namespace

Finding explain_dead_alternative(Facts& facts, RuleId rule, const std::vector<ExprId>& earlier,
                                 const Question& question, ExprId alternative) {
  Finding finding{LintCode::dead_alternative,
                  rule,
                  facts.grammar()[alternative].span,
                  "this alternative can never be chosen",
                  kAdviceOnAnyCover,
                  facts.example({.matching = question.matching}),
                  alternative};
  if (finding.example)
    facts.within_share([&](Budget&) {
      finding.advice = advice_on_cover(facts, earlier, question, *finding.example);
    });
  return finding;
}

Finding explain_never_matches(Facts& facts, RuleId rule, ExprId expr,
                              const std::vector<ExprId>& items) {
  const Grammar& grammar = facts.grammar();
  Finding finding{
      LintCode::never_matches, rule, grammar[expr].span, "this can never match", "", Text(), expr};
  for (const ExprId item : items) *finding.example += facts.derivations().derive(item, 0).text;
  const std::string input = quote(*finding.example, grammar.alphabet());
  if (grammar[expr].kind == ExprKind::not_predicate) {
    finding.advice = fmt::format("{} matches on every input, even {}; write + for *, or drop the ?",
                                 as_written(grammar, grammar[expr].child()), input);
  } else if (grammar[expr].kind == ExprKind::repeat) {
    finding.advice = fmt::format(
        "on {}, the first turn leaves nothing for the next; make each turn stop sooner", input);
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
          "{} fails on {} as on every input, since no way through it ends; add an alternative that "
          "does not recurse",
          as_written(grammar, item), input);
    } else if (grammar[previous].is_predicate() || grammar[item].is_predicate()) {
      finding.advice = fmt::format(
          "on {} as on every input, {} and {} rule each other out; correct the predicate", input,
          as_written(grammar, previous), as_written(grammar, item));
    } else {
      finding.advice = fmt::format(
          "on {}, {} leaves nothing that {} can match, and a PEG never gives back; stop it in time "
          "with !{}",
          input, as_written(grammar, previous), as_written(grammar, item),
          as_written(grammar, item));
    }
  }
  return finding;
}

}  // namespace lpeg
