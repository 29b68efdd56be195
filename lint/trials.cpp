#include "lint/trials.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

/// It is half a second by default.
Budget share_of_a_search(const Budget& budget) {
  constexpr double kPart = 0.012;
  return budget.apart(kPart);
}

}  // namespace

Trials::Trials(Facts& facts, const std::vector<RuleId>& entries)
    : facts_(facts),
      budget_(share_of_a_search(facts.budget())),
      cover_(*facts.owner(), entries, budget_) {}

void Trials::attempt(const std::function<void()>& check) {
  budget_ = share_of_a_search(facts_.budget());
  const std::string limit = limit_met([&] {
    budget_.check();
    check();
  });
  if (!limit.empty()) facts_.count_undecided();
}

Parse Trials::parse(const EntryInput& tried, const oracle::Gate& gate) {
  if (!is_valid_utf16(tried.input)) return {};
  Parse result = parse_expr(grammar(), grammar().body_of(tried.entry), tried.input, budget_, gate);
  const auto may_throw = [&](const Match& match) {
    return std::ranges::count(grammar().wrappers_of(match.expr), Wrapper::Power::throws,
                              &Wrapper::power) > 0;
  };
  const bool is_sure = !result.has_met_code && std::ranges::none_of(result.matches, may_throw);
  return is_sure || facts_.options().assume_pure ? result : Parse();
}

oracle::Gate Trials::veto(const Grammar& grammar, const std::vector<Span>& vetoed,
                          std::size_t position) {
  return [&grammar, vetoed, position](ExprId id, std::size_t at) {
    return at != position || std::ranges::count(vetoed, grammar[id].span) == 0 ||
           is_skip(grammar, id);
  };
}

Parse Trials::parse_without(const EntryInput& tried, const std::vector<Span>& vetoed,
                            std::size_t position) {
  return parse(tried, veto(grammar(), vetoed, position));
}

std::vector<std::pair<RuleId, ExprId>> Trials::written_exprs() const {
  std::vector<std::pair<RuleId, ExprId>> exprs;
  for (const RuleId rule : cover_.rules()) {
    for (const ExprId id : grammar().subexpressions(grammar().body_of(rule))) {
      if (grammar()[id].written) exprs.emplace_back(rule, id);
    }
  }
  return exprs;
}

Harm Trials::harm(const EntryInput& tried, std::string_view verb) const {
  const std::string& entry = grammar()[tried.entry].name;
  return {entry, tried.input, fmt::format("'{}' {} {}", entry, verb, quoted(tried.input))};
}

std::optional<Harm> Trials::harm_at_entry(const Finding& finding) const {
  const bool is_entry = std::ranges::count(cover_.entries(), finding.rule) > 0;
  if (!is_entry || !is_runnable(document().class_of(finding.rule))) return std::nullopt;
  return harm({finding.rule, *finding.example});
}

std::shared_ptr<const ClassifiedGrammar> Trials::marked() {
  try {
    if (!marked_) marked_ = std::make_shared<const ClassifiedGrammar>(grammar().with_marks());
  } catch (const InputError&) {
    return nullptr;
  }
  return marked_;
}

const Firsts& Trials::firsts() {
  if (!firsts_) firsts_.emplace(*facts_.owner());
  return *firsts_;
}

}  // namespace lpeg
