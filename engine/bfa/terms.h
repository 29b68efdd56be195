// Grammars reduced to the paper's core operators, with equal subexpressions shared, also between
// two grammars. A rule that lies on no cycle is replaced by its body.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <tuple>
#include <vector>

#include "engine/base/budget.h"
#include "engine/base/interner.h"
#include "engine/grammar/classify.h"

namespace lpeg {

enum class TermId : std::uint32_t {};
enum class SetId : std::uint32_t {};

enum class TermKind : std::uint8_t {
  empty,
  fail,
  symbol,
  sequence,
  choice,
  star,
  negation,
  call,
  either,     ///< The unordered choice of regexes.
  any_times,  ///< The star of regexes, which may give turns back.
  opaque,     ///< Some unknown expression that consumes at least one symbol, the first from `set`.
  test,       ///< Some unknown predicate.
  mark,  ///< See mark.h. A BFA can be built only once `with_traces_as_input` has removed these.
};

/// How to read choices and loops.
enum class Reading : std::uint8_t { peg, regex };

struct Term {
  TermKind kind;
  TermId left{};  ///< The only operand of a star or a negation.
  TermId right{};
  std::uint32_t index =
      0;  ///< The set of a symbol, or which call, opaque term, test or mark it is.
  bool never_fails = false;
  bool regular = true;  ///< It reaches no recursive rule.

  SetId set() const { return id_at<SetId>(index); }
  auto key() const { return std::tuple(kind, left, right, index); }
};

/// Terms can be nested to any depth, so nothing may recurse over them.
class Terms {
 public:
  static constexpr TermId kEmpty{0};
  static constexpr TermId kFail{1};

  Terms(Alphabet alphabet, Budget& budget);

  /// The term for a well-formed rule. Its grammar must outlive this table. A rule over Unicode
  /// can be lowered to UTF-16, where it means the same on valid input.
  TermId lower(const Operand& operand, Reading reading = Reading::peg);
  /// Has `lower` give `term` for that rule, to which it is known to be equivalent.
  void alias(const Operand& operand, TermId term) {
    rules_[{operand.owner.get(), operand.rule, Reading::peg}] = term;
  }
  /// Lets `lower` take rules with operations, for a search that has the interpreter try what it
  /// finds. Predicates then hold, PEEK and POP fail, and the others do nothing of their own.
  void sketch_operations() { sketches_ = true; }
  /// The term for one expression, with `lower_call(id)` for each call and each operation in it.
  TermId lower_expr(const ClassifiedGrammar& owner, ExprId root,
                    const std::function<TermId(ExprId)>& lower_call,
                    Reading reading = Reading::peg);

  /// A call whose body is given later, by `define`.
  TermId new_call(bool never_fails, bool regular = false);
  void define(TermId call, TermId body) { bodies_[terms_[call].index] = body; }
  /// Each is distinct from all before it.
  TermId new_opaque(const SymbolSet& first);
  /// An opaque term that may also lead to another state and consume nothing, as DROP does. So it
  /// can succeed at the end of the input, which becomes a letter that no symbol matches.
  TermId new_step();
  TermId new_test() { return add({.kind = TermKind::test, .index = tests_++}); }
  TermId new_mark() {
    return add({.kind = TermKind::mark, .index = marks_++, .never_fails = true});
  }
  /// The same for equal operations, of whichever grammar.
  TermId mark(const Operation& operation);
  bool has_marks() const { return marks_ > 0; }

  TermId symbol(const SymbolSet& set);
  TermId sequence(TermId first, TermId second);
  TermId choice(TermId first, TermId second);
  TermId star(TermId body);
  TermId negation(TermId body);
  /// `term`, but failing on UTF-16 with an unpaired surrogate, which no UTF-8 input can give.
  TermId on_valid_input(TermId term);
  /// `term !.`
  TermId to_end_of_input(TermId term);

  Term operator[](TermId id) const { return terms_[id]; }
  const SymbolSet& operator[](SetId id) const { return sets_[id]; }
  /// The symbols with which a symbol or an opaque term can begin.
  const SymbolSet& first_of(const Term& term) const {
    return sets_[term.kind == TermKind::opaque ? opaque_firsts_[term.index] : term.set()];
  }
  std::vector<SymbolSet> all_sets() const;
  TermId body_of(const Term& call) const { return bodies_[call.index]; }
  std::size_t size() const { return terms_.size(); }
  Alphabet alphabet() const { return alphabet_; }
  const Budget& budget() const { return budget_; }

 private:
  TermId add(Term term);
  TermId code_point(const SymbolSet& set);
  TermId sketch_of(const Operation& operation);
  TermId combine(const Expr& expr, const std::vector<TermId>& parts, Reading reading);
  TermId choice(TermId first, TermId second, Reading reading);
  TermId choice_of(const std::vector<TermId>& alternatives, Reading reading);
  TermId repetition(TermId body, Count count, Reading reading);

  Alphabet alphabet_;
  Budget& budget_;
  Interner<TermId, Term> terms_;
  ValueInterner<SetId, SymbolSet> sets_;
  std::vector<TermId> bodies_;
  std::vector<SetId> opaque_firsts_;
  std::uint32_t tests_ = 0;
  std::uint32_t marks_ = 0;
  std::map<Operation, TermId> written_marks_;
  bool sketches_ = false;
  absl::flat_hash_map<std::tuple<const ClassifiedGrammar*, RuleId, Reading>, TermId> rules_;
};

}  // namespace lpeg
