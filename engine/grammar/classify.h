// Says which rules have a DFA. A rule's class covers everything that it reaches, and nothing else.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "engine/grammar/calls.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

/// Best first. A rule has the worst class among the rules it reaches.
enum class RuleClass : std::uint8_t {
  linear,        ///< An LPEG by the syntax in the paper's Figure 1.
  regular,       ///< Meets finitely many continuations, so it has a DFA all the same.
  recursive,     ///< Reaches a cycle of calls that grows the stack, or a mark.
  context_free,  ///< No PEG at all, but ABNF. The oracle says whether it has a whole input.
  stateful,      ///< Reaches pest's stack or SOI. The interpreter runs it exactly.
  coded,         ///< Reaches a semantic predicate, whose answers the interpreter must be given.
  unsupported,   ///< Reaches something whose meaning is not modelled.
  ill_formed,    ///< Reaches a fault.
};

/// The three classes with no pure PEG meaning are all "unsupported".
std::string_view name_of(RuleClass rule_class);
/// Of an expression by itself, without its children and callees. It may be `linear` or worse.
RuleClass own_class_of(const Grammar& grammar, ExprId id);
// What can be done with a rule. Each holds of all the rules that those before it hold of.
constexpr bool is_linear(RuleClass of) { return of == RuleClass::linear; }
constexpr bool has_dfa(RuleClass of) { return of <= RuleClass::regular; }
constexpr bool is_plain_peg(RuleClass of) { return of <= RuleClass::recursive; }
constexpr bool needs_only_input(RuleClass of) { return of <= RuleClass::context_free; }
/// The interpreter gives its result without being told what predicates answer.
constexpr bool is_runnable(RuleClass of) { return of <= RuleClass::stateful; }
constexpr bool is_modelled(RuleClass of) { return of <= RuleClass::coded; }
constexpr bool is_well_formed(RuleClass of) { return of != RuleClass::ill_formed; }
using ClassQuestion = bool (*)(RuleClass);

struct Reason {
  Span span;
  std::string text;
};

/// A finished grammar with what is known of it from its shape. It takes linear time to build.
class ClassifiedGrammar {
 public:
  explicit ClassifiedGrammar(Grammar grammar);

  const Grammar& grammar() const { return grammar_; }
  const Calls& calls() const { return calls_; }
  RuleClass class_of(RuleId rule) const { return own_classes_[culprits_[rule]]; }
  /// Why `rule` is of its class and no better.
  Reason reason(RuleId rule) const;

 private:
  RuleClass own_class(RuleId rule) const;
  Reason own_reason(RuleId rule) const;
  Reason explain_recursion(RuleId rule) const;

  Grammar grammar_;
  Calls calls_;
  IdVector<RuleId, RuleClass> own_classes_;
  /// For each rule, one that it reaches whose own class is the worst.
  IdVector<RuleId, RuleId> culprits_;
};

/// One rule of a grammar: what a command works on.
struct Operand {
  std::shared_ptr<const ClassifiedGrammar> owner;
  RuleId rule;

  /// The first rule of `grammar`.
  static Operand start_of(Grammar grammar);

  const Grammar& grammar() const { return owner->grammar(); }
  RuleClass rule_class() const { return owner->class_of(rule); }
  /// Throws InputError, with the place and the reason, unless that holds of its class.
  void require(ClassQuestion holds) const;
  /// The same written rule, with marks. Throws InputError if the grammar has no trees.
  Operand with_marks() const;
};

/// Where one operand reads UTF-16, both are compared over it.
inline Alphabet common_alphabet(const Operand& a, const Operand& b) {
  return std::max(a.grammar().alphabet(), b.grammar().alphabet());
}

}  // namespace lpeg
