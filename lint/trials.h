// What the checks share that show a fault on a whole input of an entry rule.
//
// Most take an input that is accepted, change it at the suspect expression, and run it twice: as it
// is, and with the suspect *vetoed*, which makes that fail at one position. If only the second run
// accepts it, the grammar describes the input and the suspect is what loses it.
#pragma once

#include "engine/grammar/firsts.h"
#include "inputs/cover.h"
#include "lint/facts.h"

namespace lpeg {

class Trials {
 public:
  Trials(Facts& facts, const std::vector<RuleId>& entries);

  /// Runs one check until its share of the work is spent.
  void attempt(const std::function<void()>& check);

  /// Without a result if the run has met a predicate, unless those are taken to be pure.
  Parse parse(const EntryInput& tried, const oracle::Gate& gate = {});
  /// `parse`, where the expressions at `vetoed` fail at `position`.
  Parse parse_without(const EntryInput& tried, const std::vector<Span>& vetoed,
                      std::size_t position);
  static oracle::Gate veto(const Grammar& grammar, const std::vector<Span>& vetoed,
                           std::size_t position);

  /// The written expressions that the entries reach, with their rules.
  std::vector<std::pair<RuleId, ExprId>> written_exprs() const;
  Harm harm(const EntryInput& tried) const { return {grammar()[tried.entry].name, tried.input}; }
  /// `verb` says what the entry rule does with it: "rejects".
  Harm harm(const EntryInput& tried, std::string_view verb) const;
  /// For a finding whose example is an input of its rule, if that is an entry rule.
  std::optional<Harm> harm_at_entry(const Finding& finding) const;
  std::string quoted(TextView text) const { return quote(text, grammar().alphabet()); }

  Facts& facts() { return facts_; }
  const Grammar& grammar() const { return facts_.grammar(); }
  const Document& document() const { return facts_.document(); }
  /// The grammar with marks, or null if that is past a limit.
  std::shared_ptr<const ClassifiedGrammar> marked();
  Cover& cover() { return cover_; }
  const Firsts& firsts();
  Budget& budget() { return budget_; }

 private:
  Facts& facts_;
  Budget budget_;
  Cover cover_;
  std::optional<Firsts> firsts_;
  std::shared_ptr<const ClassifiedGrammar> marked_;
};

}  // namespace lpeg
