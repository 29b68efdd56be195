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

std::string advice_on_cover(Facts& facts, const Question& question, Finding& finding) {
  const std::vector<ExprId>& earlier = question.failing;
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
    return cause + ", as it does on every input; move " + as_written(facts.grammar(), winner) +
           " to the end of the choice";
  const bool alone =
      earlier.size() == 1 || facts.ask({{winner}, question.matching}) == Answer::impossible;
  const bool longer = facts.run(question.matching, example) > facts.run({winner}, example);
  if (!alone)
    return cause + ", and on other inputs another earlier alternative does; " +
           (longer ? "put this one before them" : "remove this one, or put it before them");
  return cause + (longer ? "; put the longer one before it"
                         : "; remove this alternative, or move it before " +
                               as_written(facts.grammar(), winner));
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
                  .propose = move_up_or_remove};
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
