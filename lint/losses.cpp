#include "lint/losses.h"

#include <algorithm>

#include "engine/grammar/entries.h"
#include "inputs/generator.h"
#include "lint/facts.h"

namespace lpeg {
namespace {

/// A shortest text that the rule matches whole before the edit, and not after it.
std::optional<Text> lost_text(const Operand& before, const DocumentPtr& edited, Budget& budget) {
  constexpr std::size_t kMib = 16;
  const Operand after{edited, edited->grammar().find(before.grammar()[before.rule].name).value()};
  std::optional<Text> text;
  if (!has_dfa(before.rule_class()) || !has_dfa(after.rule_class())) return text;
  Budget share = budget.small_share(0.1, kMib);
  limit_met([&] {
    Terms terms(before.grammar().alphabet(), share);
    const TermId kept = terms.to_end_of_input(terms.lower(after));
    const TermId had = terms.to_end_of_input(terms.lower(before));
    text = shortest_success(terms, terms.on_valid_input(terms.sequence(terms.negation(kept), had)),
                            share);
  });
  return text;
}

}  // namespace

Losses::Losses(DocumentPtr document, std::vector<RuleId> entries, std::span<const Finding> findings,
               const Budget& budget)
    : document_(std::move(document)),
      entries_(std::move(entries)),
      findings_(findings),
      budget_(budget.without_step_limit().share(0.05)) {
  std::erase_if(entries_, [&](RuleId entry) { return !can_be_tried(*document_, entry); });
}

bool Losses::accepts(const Document& version, const EntryInput& tried, Budget& budget) const {
  const Grammar& grammar = version.grammar();
  const RuleId entry = grammar.find(document_->grammar()[tried.entry].name).value();
  return can_be_tried(version, entry) &&
         try_expr(grammar, grammar.body_of(entry), tried.input, budget).is_whole;
}

void Losses::aim_at(const Finding& finding, Cover& cover) {
  constexpr std::size_t kTextsOfEach = 6;
  const Grammar& grammar = document_->grammar();
  for (const RuleId rule : cover.rules()) {
    const std::vector<RuleId>& callees = document_->calls().all().successors(rule);
    if (has_dfa(document_->class_of(rule)) && !grammar[origin_of(grammar, rule)].origin &&
        (rule == finding.rule || std::ranges::count(callees, finding.rule) > 0))
      hosts_.try_emplace(origin_of(grammar, rule), cover.occurrences(grammar.body_of(rule)));
  }
  for (const ExprId id : grammar.subexpressions(grammar.body_of(finding.rule))) {
    if (grammar[id].kind != ExprKind::choice || grammar[id].span != finding.list) continue;
    for (const Occurrence& host : cover.occurrences(id)) {
      for (const ExprId alternative : grammar[id].children) {
        for (std::size_t attempt = 0; attempt < kTextsOfEach; ++attempt)
          accepted_.push_back(
              {host.entry, spliced(host.input, host.span, cover.text_of(alternative, attempt))});
      }
    }
  }
}

void Losses::gather() {
  constexpr std::size_t kGenerated = 300;
  constexpr std::size_t kLongest = 60;
  Budget aiming = budget_.share(0.4);
  limit_met([&] {
    Cover cover(*document_, entries_, aiming);
    std::set<std::pair<RuleId, std::optional<Span>>> seen;
    for (const Finding& finding : findings_) {
      if (finding.propose && seen.emplace(finding.rule, finding.list).second)
        aim_at(finding, cover);
    }
  });
  Budget drawing = budget_.share(0.6);
  limit_met([&] {
    for (const RuleId entry : entries_) {
      Generator generator({document_, entry}, {.max_length = kLongest, .assume_pure = true},
                          drawing);
      std::optional<Text> input;
      for (std::size_t i = 0;
           i <= kGenerated / entries_.size() && (input = generator.next_accepted()); ++i)
        accepted_.push_back({entry, std::move(*input)});
    }
  });
  const auto order = [](const EntryInput& one) {
    return std::tuple(one.input.size(), TextView(one.input), one.entry);
  };
  std::ranges::sort(accepted_, {}, order);
  accepted_.erase(std::ranges::unique(accepted_, {}, order).begin(), accepted_.end());
  std::vector<EntryInput> drawn = std::exchange(accepted_, {});
  limit_met([&] {
    for (EntryInput& tried : drawn) {
      if (accepts(*document_, tried, budget_)) accepted_.push_back(std::move(tried));
    }
  });
}

std::optional<EntryInput> Losses::after(const DocumentPtr& edited, Budget& budget) {
  const auto is_lost = [&](const EntryInput& tried) {
    return !accepts(*edited, tried, budget) && accepts(*document_, tried, budget);
  };
  for (const RuleId entry : entries_) {
    const std::optional<Text> text = lost_text({document_, entry}, edited, budget);
    if (text && is_lost({entry, *text})) return EntryInput{entry, *text};
  }
  std::call_once(is_gathered_, [&] { gather(); });
  if (const auto lost = std::ranges::find_if(accepted_, is_lost); lost != accepted_.end())
    return *lost;
  for (const auto& [rule, hosts] : hosts_) {
    const std::optional<Text> text = lost_text({document_, rule}, edited, budget);
    for (const Occurrence& host : text ? hosts : std::vector<Occurrence>()) {
      EntryInput tried{host.entry, spliced(host.input, host.span, *text)};
      if (is_lost(tried)) return tried;
    }
  }
  return std::nullopt;
}

}  // namespace lpeg
