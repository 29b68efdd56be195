// dead-alternative: wherever an alternative could match, an earlier one does.
#include <fmt/format.h>

#include <algorithm>

#include "lint/edits.h"
#include "lint/expressions.h"
#include "lint/wording.h"
#include "oracle/tree.h"

namespace lpeg {
namespace {

bool gains_node(Trials& trials, const EntryInput& tried, const std::vector<Span>& vetoed,
                std::size_t position) {
  const auto owner = trials.grammar().traits().trees > TreeKind::spans ? trials.marked() : nullptr;
  if (!owner) return false;
  const Grammar& marked = owner->grammar();
  const RuleId entry = marked[tried.entry].marked.value();
  if (!is_modelled(owner->class_of(entry))) return false;
  const auto nodes = [&](const oracle::Gate& gate) {
    const oracle::Run run = oracle::run(marked, marked.body_of(entry), tried.input, trials.budget(),
                                        {}, lenient_answers(marked), gate, oracle::Labels::ignored);
    std::set<std::pair<TextView, std::optional<Span>>> named;
    for (const oracle::TreeNode& node :
         oracle::build_tree(owner, tried.input, run.trace, trials.budget()).nodes) {
      if (!node.name.empty()) named.emplace(node.name, node.span);
    }
    return named;
  };
  return !std::ranges::includes(nodes({}), nodes(Trials::veto(marked, vetoed, position)));
}

/// With the earlier alternatives vetoed, an input is accepted that is not as it stands, or its
/// tree gains a node.
std::optional<Harm> find_harm(Trials& trials, const Finding& finding) {
  const Grammar& grammar = trials.grammar();
  const std::vector<ExprId> ids = grammar.subexpressions(grammar.body_of(finding.rule));
  const auto choice = std::ranges::find_if(ids, [&](ExprId id) {
    return grammar[id].kind == ExprKind::choice &&
           std::ranges::count(grammar[id].children, *finding.expr) > 0;
  });
  std::vector<Span> earlier;
  for (auto id = grammar[*choice].children.begin(); *id != *finding.expr; ++id)
    earlier.push_back(grammar[*id].span);
  for (const Occurrence& host : trials.cover().occurrences(*choice)) {
    for (const Text& text :
         {trials.cover().text_of(*finding.expr), finding.example.value_or(Text())}) {
      const EntryInput tried{host.entry, spliced(host.input, host.span, text)};
      const Parse forced = trials.parse_without(tried, earlier, host.span.begin);
      if (!forced.is_whole || std::ranges::count(forced.matches, *finding.expr, &Match::expr) == 0)
        continue;
      const Parse real = trials.parse(tried);
      if (real.is_rejected()) return trials.harm(tried, "rejects");
      if (real.is_whole && gains_node(trials, tried, earlier, host.span.begin))
        return trials.harm(tried, "builds the wrong tree for");
    }
  }
  return std::nullopt;
}

constexpr const char* kAdviceOnAnyCover =
    "wherever it could match, an earlier alternative matches first; remove this one, or move it "
    "before the others";

std::vector<Proposal> move_up_or_remove(const Document& document, const Finding& finding) {
  std::vector<Proposal> proposals = move_up(document, finding);
  const WrittenList* list = choice_around(document.syntax(), finding.list.value());
  const std::size_t item = list != nullptr ? item_at(*list, finding.span).value_or(0) : 0;
  // Where it does harm, to remove it would only hide that.
  if (item > 0 && !finding.harm)
    proposals.push_back({"remove " + as_written(document.grammar(), finding.span),
                         without_item(document.syntax(), *list, item), Proposal::Aim::same_trees});
  return proposals;
}

std::optional<ExprId> winner_on(Facts& facts, const Question& question, TextView text) {
  const auto first = std::ranges::find_if(
      question.failing, [&](ExprId id) { return facts.run({id}, text).has_value(); });
  return first == question.failing.end() ? std::nullopt : std::optional(*first);
}

/// A text of which the dead alternative would take more than the one that wins. Then it is not
/// redundant, and its author has meant something by it.
std::optional<Text> longer_match(Facts& facts, const Question& question, const Finding& finding) {
  constexpr std::size_t kTries = 60;
  Derivations derivations = facts.derivations();
  std::vector<Text> texts{*finding.example};
  for (std::size_t i = 0; i < kTries; ++i)
    texts.push_back(derivations.derive(*finding.expr, Derivations::freedom_for(i)).text);
  std::stable_sort(texts.begin() + 1, texts.end(),
                   [](const Text& a, const Text& b) { return a.size() < b.size(); });
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
  for (const Text& text : texts) {
    const std::optional<ExprId> winner = winner_on(facts, question, text);
    if (winner && facts.run(question.matching, text) > facts.run({*winner}, text)) return text;
  }
  return std::nullopt;
}

std::string advice_on_cover(Facts& facts, const Question& question, Finding& finding) {
  const std::optional<Text> longer = longer_match(facts, question, finding);
  const Text example = longer.value_or(*finding.example);
  const std::optional<ExprId> winner = winner_on(facts, question, example);
  if (!winner) return kAdviceOnAnyCover;  // It needs the stack of its callers.
  const Grammar& grammar = facts.grammar();
  finding.related = {grammar[*winner].span};
  if (!longer && facts.is_pure(*finding.expr)) finding.propose = move_up_or_remove;
  const std::string cause = fmt::format(
      "on {}, {} matches first", quote(example, grammar.alphabet()), with_line(grammar, *winner));
  if (longer && !facts.owner()->calls().outcomes(*winner).fails)
    return cause + ", as it does on every input; move " + as_written(grammar, *winner) +
           " to the end of the choice";
  if (question.failing.size() > 1 &&
      facts.ask({{*winner}, question.matching}) != Answer::impossible)
    return cause + ", and on other inputs another earlier alternative does; " +
           (longer ? "put this one before them" : "remove this one, or put it before them");
  return cause +
         (longer ? "; put the longer one before it"
                 : "; remove this alternative, or move it before " + as_written(grammar, *winner));
}

Finding explain(Facts& facts, RuleId rule, const Expr& choice, const Question& question,
                ExprId alternative) {
  Finding finding{.code = LintCode::dead_alternative,
                  .rule = rule,
                  .span = facts.grammar()[alternative].span,
                  .problem = "this alternative can never be chosen",
                  .advice = kAdviceOnAnyCover,
                  .example = facts.example({.matching = question.matching}),
                  .expr = alternative,
                  .list = choice.span,
                  .find_harm = find_harm,
                  .propose = move_up};
  if (finding.example)
    facts.within_share(
        [&](Budget&) { finding.advice = advice_on_cover(facts, question, finding); });
  return finding;
}

}  // namespace

// What is not pure is left out of the earlier alternatives, and cut off the end of this one.
// Both can only make it seem more alive.
void check_alternatives(Expressions& pass, RuleId rule, const Expr& choice) {
  const std::vector<ExprId>& alternatives = choice.children;
  std::vector<ExprId> earlier;
  const bool whole_is_pure =
      std::ranges::all_of(alternatives, [&](ExprId id) { return pass.facts.is_pure(id); });
  for (const ExprId id : alternatives) {
    if (pass.grammar[id].written && !pass.fails[id]) {
      const Question question{earlier, pass.pure_items(id)};
      const bool known_alive = earlier.empty() || (whole_is_pure && pass.facts.was_seen(id, true));
      if (pass.convicts(known_alive ? Answer::possible : pass.facts.ask(question), id,
                        LintCode::dead_alternative))
        pass.findings.push_back(explain(pass.facts, rule, choice, question, id));
    }
    if (pass.facts.is_pure(id) && !pass.fails[id]) earlier.push_back(id);
  }
}

}  // namespace lpeg
