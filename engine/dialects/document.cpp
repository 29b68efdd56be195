#include "engine/dialects/document.h"

#include <algorithm>
#include <set>

#include "engine/grammar/well_formed.h"

namespace lpeg {
namespace {

bool has_new_cause(const Draft& draft, const Draft& edited) {
  const auto causes = [](const Draft& version) {
    std::multiset<std::string> all;
    for (const Refusal& refusal : version.refusals) all.insert(refusal.cause);
    return all;
  };
  return !std::ranges::includes(causes(draft), causes(edited));
}

}  // namespace

Document::Document(const std::shared_ptr<const Draft>& syntax)
    : ClassifiedGrammar(lower(syntax)), syntax_(syntax) {
  // The first at a span is the reader's. Later ones say how the engine runs it.
  for (const NodeId id : syntax->nodes.ids()) {
    if (syntax->nodes[id].written) nodes_.try_emplace(syntax->nodes[id].span, id);
  }
}

Document::Document(Grammar translated)
    : ClassifiedGrammar(std::move(translated)),
      syntax_(
          std::make_shared<const Draft>(Draft{grammar().shared_source(), grammar().alphabet()})) {}

std::vector<Refusal> Document::refusals() const {
  if (&dialect_of(grammar()) != &dialects().front()) return syntax_->refusals;
  std::vector<Refusal> all;
  std::set<std::uint32_t> cycles;
  for (const RuleId rule : grammar().rule_ids()) {
    for (const Fault& fault : find_faults(grammar(), calls(), rule)) {
      if (fault.kind != FaultKind::left_recursion ||
          cycles.insert(calls().at_head().component_of(rule)).second)
        all.push_back({fault.span, describe(grammar(), calls(), fault), "", true});
    }
  }
  std::ranges::stable_sort(all, {}, &Refusal::span);
  return all;
}

bool is_newly_refused(const Draft& draft, const Draft& edited) {
  if (has_new_cause(draft, edited)) return true;
  if (!draft.oldest_engine) return false;
  const auto by_oldest = [&](const Draft& version) {
    return read_draft(version.source, *draft.oldest_engine, Alphabet::unicode);
  };
  try {
    const Draft later = by_oldest(edited);
    return !later.refusals.empty() && has_new_cause(by_oldest(draft), later);
  } catch (const InputError&) {
    return true;
  }
}

const Node* Document::node_at(Span span) const {
  const auto found = nodes_.find(span);
  return found == nodes_.end() ? nullptr : &syntax_->nodes[found->second];
}

}  // namespace lpeg
