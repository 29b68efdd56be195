#include "engine/grammar/classify.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/grammar/linear.h"
#include "engine/grammar/well_formed.h"

namespace lpeg {
namespace {

/// A call in `rule` that leaves work behind and can come back to `rule` with that work still
/// waiting. A predicate drops the continuation, so a cycle through one does not count.
std::optional<CallSite> stack_growing_call(const Calls& calls, RuleId rule) {
  for (const CallSite& site : calls.sites(rule)) {
    if (site.standing.followed && calls.consuming().same_component(rule, site.callee)) return site;
  }
  return std::nullopt;
}

std::optional<Fault> first_fault(const Grammar& grammar, const Calls& calls, RuleId rule,
                                 bool allowed) {
  for (const Fault& fault : find_faults(grammar, calls, rule)) {
    if (is_allowed(grammar, fault) == allowed) return fault;
  }
  return std::nullopt;
}

/// The first of those that have the worst class. A label or a scope only serves a predicate.
ExprId worst_construct(const Grammar& grammar, RuleId rule) {
  return std::ranges::max(grammar.subexpressions(grammar.body_of(rule)), {}, [&](ExprId id) {
    const RuleClass own = own_class_of(grammar, id);
    return std::pair(own, own == RuleClass::coded && grammar[id].children.empty());
  });
}

}  // namespace

std::string_view name_of(RuleClass rule_class) {
  switch (rule_class) {
    case RuleClass::linear: return "linear";
    case RuleClass::regular: return "regular";
    case RuleClass::recursive: return "recursive";
    case RuleClass::context_free: return "context-free";
    case RuleClass::stateful:
    case RuleClass::coded:
    case RuleClass::unsupported: return "unsupported";
    case RuleClass::ill_formed: break;
  }
  return "ill-formed";
}

RuleClass own_class_of(const Grammar& grammar, ExprId id) {
  if (grammar[id].kind == ExprKind::unsupported) return RuleClass::unsupported;
  if (grammar[id].kind != ExprKind::operation) return RuleClass::linear;
  if (grammar.is_mark(id)) return RuleClass::recursive;  // A DFA cannot tell trees apart.
  return grammar.operation_of(id).is_about_code() ? RuleClass::coded : RuleClass::stateful;
}

ClassifiedGrammar::ClassifiedGrammar(Grammar grammar)
    : grammar_(std::move(grammar)), calls_(grammar_) {
  for (const RuleId rule : grammar_.rule_ids()) {
    own_classes_.add(own_class(rule));
    culprits_.add(rule);
  }
  for (const std::vector<RuleId>& component : calls_.all().components()) {
    RuleId worst = component.back();
    for (const RuleId rule : component) {
      for (const RuleId callee : calls_.all().successors(rule)) {
        if (class_of(callee) > own_classes_[worst]) worst = culprits_[callee];
      }
    }
    for (const RuleId rule : component) {
      if (own_classes_[rule] < own_classes_[worst]) culprits_[rule] = worst;
    }
  }
}

RuleClass ClassifiedGrammar::own_class(RuleId rule) const {
  if (!grammar_[rule].body) return RuleClass::linear;  // The fault is its caller's.
  const std::vector<Fault> faults = find_faults(grammar_, calls_, rule);
  if (!std::ranges::all_of(faults, [&](const Fault& fault) { return is_allowed(grammar_, fault); }))
    return RuleClass::ill_formed;
  if (!faults.empty()) return RuleClass::unsupported;
  const RuleClass of_constructs = own_class_of(grammar_, worst_construct(grammar_, rule));
  if (!has_dfa(of_constructs)) return of_constructs;
  if (grammar_.traits().is_context_free) return RuleClass::context_free;
  if (stack_growing_call(calls_, rule)) return RuleClass::recursive;
  return first_nonlinear_call(grammar_, grammar_.body_of(rule)) ? RuleClass::regular
                                                                : RuleClass::linear;
}

Reason ClassifiedGrammar::reason(RuleId rule) const {
  const RuleId culprit = culprits_[rule];
  Reason reason = own_reason(culprit);
  if (grammar_[culprit].name != grammar_[rule].name)
    reason.text = fmt::format("in '{}': {}", grammar_[culprit].name, reason.text);
  return reason;
}

Reason ClassifiedGrammar::own_reason(RuleId rule) const {
  const RuleClass rule_class = own_classes_[rule];
  if (rule_class == RuleClass::linear) return {grammar_[rule].span, "fits the syntax of an LPEG"};
  if (rule_class == RuleClass::context_free)
    return {grammar_[rule].span, "ABNF means a language, and is no PEG"};
  if (rule_class == RuleClass::recursive && stack_growing_call(calls_, rule))
    return explain_recursion(rule);
  if (rule_class == RuleClass::regular) {
    const ExprId call = first_nonlinear_call(grammar_, grammar_.body_of(rule)).value();
    return {grammar_[call].span,
            fmt::format("the call to '{}' is not last, which an LPEG forbids, but it does not "
                        "recurse in a way that grows the stack",
                        grammar_[grammar_.callee_of(call)].name)};
  }
  const bool is_unsupported = rule_class != RuleClass::ill_formed;
  if (const std::optional<Fault> fault = first_fault(grammar_, calls_, rule, is_unsupported)) {
    return {fault->span,
            describe(grammar_, calls_, *fault) +
                (is_unsupported ? "; the engine allows it, but it has no pure PEG meaning" : "")};
  }
  const ExprId construct = worst_construct(grammar_, rule);
  if (rule_class != RuleClass::unsupported) {
    return {grammar_[construct].span,
            grammar_.operation_of(construct).name() + " has no pure PEG meaning"};
  }
  return {grammar_[construct].span, grammar_.construct_of(construct)};
}

Reason ClassifiedGrammar::explain_recursion(RuleId rule) const {
  const CallSite site = stack_growing_call(calls_, rule).value();
  std::vector<RuleId> cycle =
      calls_.consuming().path(site.callee, [&](RuleId other) { return other == rule; });
  cycle.insert(cycle.begin(), rule);
  return {grammar_[site.expr].span,
          fmt::format("the call to '{}' is not in tail position, on the cycle {}",
                      grammar_[site.callee].name, describe_path(grammar_, cycle))};
}

Operand Operand::start_of(Grammar grammar) {
  const RuleId start = grammar.definitions().front();
  return {std::make_shared<const ClassifiedGrammar>(std::move(grammar)), start};
}

Operand Operand::with_marks() const {
  if (grammar().traits().trees == TreeKind::none)
    grammar().source().fail({}, grammar().traits().is_context_free ? "ABNF has no parse tree"
                                                                   : "a regex has no parse tree");
  auto marked = std::make_shared<const ClassifiedGrammar>(grammar().with_marks());
  const RuleId root = marked->grammar()[rule].marked.value();
  return {std::move(marked), root};
}

void Operand::require(ClassQuestion holds) const {
  if (holds == is_runnable && grammar().traits().startup.power == Startup::Power::steers) {
    grammar().source().fail({},
                            "unsupported: the initializer may change the input, the position "
                            "or the start rule");
  }
  if (holds(rule_class())) return;
  Reason reason = owner->reason(rule);
  if (rule_class() == RuleClass::recursive) {
    reason.text = fmt::format("'{}' is recursive, so no DFA can be built for it: {}",
                              grammar()[rule].name, reason.text);
  }
  if (name_of(rule_class()) == "unsupported") reason.text = "unsupported: " + reason.text;
  grammar().source().fail(reason.span, reason.text);
}

}  // namespace lpeg
