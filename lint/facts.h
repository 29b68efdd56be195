// Answers lint's one kind of question: is there an input on which these expressions all fail and
// those match one after the other? A yes is an input that the interpreter has run, and a no is a
// proof that Z3 has checked.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "inputs/derivations.h"
#include "lint/lint.h"
#include "proofs/recursion/abstraction.h"
#include "proofs/recursion/operations.h"
#include "proofs/recursion/unopened.h"

namespace lpeg {

struct Question {
  std::vector<ExprId> failing{};
  std::vector<ExprId> matching{};

  auto operator<=>(const Question&) const = default;
};

enum class Answer : std::uint8_t { possible, impossible, undecided };

/// What has been found out so far.
struct Knowledge {
  // Whether the interpreter has seen each expression do so.
  IdVector<ExprId, bool> succeeded;
  IdVector<ExprId, bool> failed;
  std::map<Question, Answer> answers{};
};

class Facts {
 public:
  /// Limits that it meets are noted in `report`.
  Facts(DocumentPtr document, const LintOptions& options, Budget& budget, LintReport& report);

  /// Whether `expr` reaches nothing ill-formed or unsupported. Only such may be asked about.
  bool is_pure(ExprId expr) const { return is_modelled(classes_[expr]); }
  bool is_regular(ExprId expr) const { return has_dfa(classes_[expr]); }
  /// Whether the interpreter has seen it succeed, or fail. An alternative is seen only if chosen.
  bool was_seen(ExprId expr, bool succeeding) const {
    return (succeeding ? known_.succeeded : known_.failed)[expr];
  }

  Answer ask(const Question& question);

  /// For handing on what another thread has found out about the same grammar.
  const Knowledge& knowledge() const { return known_; }
  void learn(const Knowledge& more);
  /// A short input that makes it possible, if one can be found.
  std::optional<Text> example(const Question& question);
  /// Runs the interpreter on `items` in turn. One that is not pure counts as failing.
  Consumed run(const std::vector<ExprId>& items, TextView input);

  /// Runs `step` on a share of the budget. Returns false if that did not suffice.
  bool within_share(const std::function<void(Budget&)>& step);
  void count_undecided() { ++report_.undecided; }
  void note_limit(const std::string& limit) {
    if (!limit.empty()) report_.limit = limit;
  }

  const DocumentPtr& owner() const { return owner_; }
  const Document& document() const { return *owner_; }
  const Grammar& grammar() const { return owner_->grammar(); }
  Derivations& derivations() { return derivations_; }
  Terms& terms() { return terms_; }
  Budget& budget() { return budget_; }
  const LintOptions& options() const { return options_; }
  bool wants(LintCode code) const { return !options_.allowed.contains(code); }

 private:
  /// Whether something of that class may do otherwise when it is run again in the same place.
  bool is_fickle(RuleClass rule_class) const {
    return rule_class == RuleClass::coded && !options_.assume_pure;
  }
  Answer work_out(const Question& question);
  bool is_regular(const Question& question) const;
  std::optional<Text> sample(const Question& question, std::size_t first_try, std::size_t tries);
  TermId lower(const Question& question, std::size_t depth, std::set<RuleId>& unopened);
  bool is_impossible(const Question& question, std::size_t depth, Budget& budget);

  DocumentPtr owner_;
  LintOptions options_;
  Budget& budget_;
  LintReport& report_;
  IdVector<ExprId, RuleClass> classes_;
  Knowledge known_;
  Derivations derivations_;
  Budget terms_budget_;
  Terms terms_;
  Unopened unopened_;
  OperationTerms operations_{terms_};
};

/// A shortest input on which `term` succeeds. It must hold nothing opaque.
std::optional<Text> shortest_success(Terms& terms, TermId term, Budget& budget);

}  // namespace lpeg
