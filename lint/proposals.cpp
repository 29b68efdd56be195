#include "lint/proposals.h"

#include <algorithm>

#include "engine/dialects/table.h"
#include "lint/lists.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

using Aim = Proposal::Aim;

std::vector<Proposal> for_alternative(const Grammar& grammar, const Draft& draft,
                                      const Finding& finding) {
  const WrittenList* list = finding.list ? choice_around(draft, *finding.list) : nullptr;
  const std::size_t item = list != nullptr ? item_at(*list, finding.span).value_or(0) : 0;
  if (item == 0) return {};
  std::vector<Proposal> proposals;
  const std::string name = as_written(grammar, finding.span);
  if (const std::size_t winner =
          finding.related.empty() ? item : item_at(*list, finding.related.front()).value_or(item);
      winner < item) {
    proposals.push_back({"move " + name + " before " + as_written(grammar, finding.related.front()),
                         with_item_moved_up(draft, *list, item, winner),
                         finding.harm ? Aim::no_harm : Aim::more_text});
  }
  // Where it does harm, to remove it would only hide that.
  if (!finding.harm)
    proposals.push_back({"remove " + name, without_item(draft, *list, item), Aim::same_trees});
  return proposals;
}

std::vector<Proposal> for_token(const Draft& draft, const Finding& finding) {
  const Span span = finding.related.front();
  if (draft.skipping == Skipping::after_tokens)
    return {{"make it a token",
             {{{span.begin, span.begin}, U"< "}, {{span.end, span.end}, U" >"}},
             Aim::no_harm}};
  const DraftRule& rule = draft.rule_at(span);
  if (rule.modifier != 0 || draft.nodes[rule.body].span != span) return {};
  const auto brace = static_cast<std::uint32_t>(draft.source->text().find('{', rule.span.end));
  return {{"make '" + rule.name + "' atomic", {{{brace, brace}, U"@"}}, Aim::no_harm}};
}

std::vector<Proposal> for_open_end(const Grammar& grammar, const Draft& draft,
                                   const Finding& finding) {
  const DraftRule& rule = draft.rule_at(finding.span);
  const auto is_call = [&](const Node& node) {
    return node.kind == NodeKind::call && node.name == rule.name;
  };
  const auto body =
      std::find_if(draft.lists.rbegin(), draft.lists.rend(),
                   [&](const WrittenList& list) { return &draft.rule_at(list.span) == &rule; });
  if (body == draft.lists.rend() || std::ranges::any_of(draft.nodes, is_call)) return {};
  const Syntax& syntax = dialect_of(grammar).syntax;
  const Text end = decode(syntax.sequence).text + decode(syntax.end).text;
  const Span span = body->span;
  std::vector<Edit> edits{{{span.end, span.end}, body->items.size() > 1 ? U')' + end : end}};
  if (body->items.size() > 1) edits.push_back({{span.begin, span.begin}, U"("});
  return {{"end '" + rule.name + "' with " + std::string(syntax.end), edits, Aim::no_harm}};
}

}  // namespace

std::vector<Proposal> propose(const Grammar& grammar, const Draft& draft, const Finding& finding) {
  switch (finding.code) {
    case LintCode::dead_alternative:
    case LintCode::shadowed_input: return for_alternative(grammar, draft, finding);
    case LintCode::keyword_prefix: return {{"add a word boundary", finding.repair, Aim::no_harm}};
    case LintCode::space_in_token: return for_token(draft, finding);
    case LintCode::no_end_of_input: return for_open_end(grammar, draft, finding);
    case LintCode::exponential_time: return propose_factoring(draft, finding.related);
    default: return {};
  }
}

}  // namespace lpeg
