// Puts a proved fault into words: the cause, an example and the likely repair.
#include <fmt/format.h>

#include <algorithm>

#include "engine/dialects/table.h"
#include "lint/checks.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

constexpr const char* kAdviceOnAnyCover =
    "wherever it could match, an earlier one matches first; remove it, or move it up";

std::string advice_on_cover(Facts& facts, const std::vector<ExprId>& earlier,
                            const Question& question, Finding& finding) {
  const Text& example = *finding.example;
  const auto first = std::ranges::find_if(
      earlier, [&](ExprId id) { return facts.run({id}, example).has_value(); });
  if (first == earlier.end()) return kAdviceOnAnyCover;  // It needs the stack of its callers.
  const ExprId winner = *first;
  finding.related = {facts.grammar()[winner].span};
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

/// If the last of `items` could follow the others but for the white space that the engine skips.
std::optional<std::string> advice_on_white_space(Facts& facts, const std::vector<ExprId>& items) {
  const Grammar& grammar = facts.grammar();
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
  return fmt::format("the white space that {} skips by itself leaves nothing that {} can match; {}",
                     dialect_of(grammar).title, as_written(grammar, items.back()),
                     skips_between
                         ? "write ${ … } for the rule's braces, inside which none is skipped"
                         : "put < and > around the sequence, between which none is skipped");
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
    facts.within_share(
        [&](Budget&) { finding.advice = advice_on_cover(facts, earlier, question, finding); });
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
    } else if (std::optional<std::string> advice = advice_on_white_space(facts, front)) {
      finding.advice = std::move(*advice);
    } else if (grammar[previous].is_predicate() || grammar[item].is_predicate()) {
      finding.advice = fmt::format(
          "on {} as on every input, {} and {} rule each other out; correct the predicate", input,
          as_written(grammar, previous), as_written(grammar, item));
    } else {
      finding.advice =
          fmt::format("on {}, {} leaves nothing that {} can match, and a PEG never gives back; {}",
                      input, as_written(grammar, previous), as_written(grammar, item),
                      advice_on_greed(grammar, previous, item));
    }
  }
  return finding;
}

}  // namespace lpeg
