// Finds whole inputs of the entry rules whose parse goes through a given expression.
//
// A derivation from the entry down to a deep expression is seldom accepted, since any choice on the
// way may take the text otherwise. So inputs grow a rule at a time: in one that is accepted, the
// text of a rule is replaced by one that leads to the expression, and the interpreter tries that.
// From `[1]`, where `value` matches `1`, come `[true]` and `[{}]`; from the latter, `[{"":1}]`.
#pragma once

#include <optional>
#include <vector>

#include "inputs/derivations.h"
#include "inputs/parses.h"
#include "inputs/shrink.h"

namespace lpeg {

struct EntryInput {
  RuleId entry;
  Text input;
};

/// Where an expression has matched in an input that an entry rule takes whole.
struct Occurrence : EntryInput {
  Span span;
  Span rule_span;  ///< What the rule that holds it has matched.

  TextView text() const { return text_in(input, span); }
};

/// A derivation of a rule with a gap at one expression.
struct Surroundings {
  Text before;
  Text after;
};

class Cover {
 public:
  /// Entries that cannot be tried are left out. Every function here may throw LimitError.
  Cover(const ClassifiedGrammar& owner, const std::vector<RuleId>& entries, Budget& budget);

  /// A few, the first of them short; none if the search found none.
  std::vector<Occurrence> occurrences(ExprId id);
  bool is_covered(ExprId id) const { return !places_[id].empty(); }

  /// A try at an input that leads to `target`, with `text` there if that is given. It has not been
  /// run. Each `attempt` may give another. Nothing if no entry reaches it.
  std::optional<EntryInput> aim_at(ExprId target, std::size_t attempt,
                                   const std::optional<Text>& text = {});
  /// Runs an input, and notes what it covers if it is taken whole.
  Parse add(const EntryInput& tried);

  /// Nothing if no way leads there. One that enters a predicate ends inside it.
  std::optional<Surroundings> surroundings(ExprId id, std::size_t attempt = 0);
  /// A derivation of `id`, which for attempt 0 is a shortest one.
  Text text_of(ExprId id, std::size_t attempt = 0);

  /// The rules that the entries reach, nearest first.
  const std::vector<RuleId>& rules() const { return rules_; }
  /// Nothing for an expression of no such rule.
  std::optional<RuleId> rule_of(ExprId id) const { return rule_of_[id]; }
  /// Those that covered something new, in the order found.
  const std::vector<EntryInput>& inputs() const { return inputs_; }
  const std::vector<RuleId>& entries() const { return entries_; }
  /// For the rules that need no stack, a short text that the rule matches whole, if one was found.
  const IdVector<RuleId, std::optional<Text>>& short_texts();

 private:
  struct Place {
    std::size_t input;
    Span span;
    Span rule_span;
    ExprId caller;  // Of its rule. Places with another caller are worth keeping too.
  };

  void reach_by_first_calls(RuleId rule);
  /// Tries several calls of every rule.
  void reach_rules();
  void reach(ExprId target);
  bool passes(const EntryInput& tried, ExprId target);
  Route route_for(std::size_t attempt, std::vector<ExprId> steps = {});

  const ClassifiedGrammar& owner_;
  const Grammar& grammar_;
  Budget& budget_;
  Derivations derivations_;
  std::vector<RuleId> entries_;
  std::vector<RuleId> rules_;
  IdVector<ExprId, std::optional<RuleId>> rule_of_;
  IdVector<RuleId, std::optional<ExprId>> first_call_;
  IdVector<RuleId, std::optional<Text>> short_texts_;
  IdVector<ExprId, std::vector<Place>> places_;
  IdVector<ExprId, bool> is_tried_;
  std::vector<EntryInput> inputs_;
  bool has_reached_rules_ = false;
};

/// The alternatives, and the bodies of the loops and options, in those rules. Each stands for what
/// the user wrote at its span, which several variants of a rule may share.
std::vector<ExprId> branches_in(const Grammar& grammar, const std::vector<RuleId>& rules);

}  // namespace lpeg
