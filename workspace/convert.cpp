#include "workspace/convert.h"

#include "engine/bfa/construct.h"
#include "engine/bfa/printer.h"
#include "engine/dfa/code_points.h"
#include "engine/dialects/ford/printer.h"
#include "engine/emit/emit.h"
#include "proofs/specs/translate.h"

namespace lpeg {
namespace {

[[noreturn]] void fail_at_rule(const Operand& rule, std::string_view cause) {
  rule.grammar().source().fail(rule.grammar()[rule.rule].span, cause);
}

std::string emit(const Dfa& dfa, Form form, Budget& budget) {
  switch (form) {
    case Form::dot: return emit_dot(dfa);
    case Form::json: return emit_json(dfa);
    case Form::regex: return emit_regex(dfa, budget);
    case Form::peg: return emit_peg(dfa);
    case Form::cpp: return emit_cpp(dfa);
    default: return "";
  }
}

}  // namespace

Opened classify(const Workspace& workspace, const std::string& operand) {
  return workspace.within_limits([&](Budget& budget) { return workspace.open(operand, budget); });
}

Emitted compile(const Workspace& workspace, const std::string& operand, Form form,
                BackendKind backend) {
  return workspace.within_limits([&](Budget& budget) {
    const Opened opened = workspace.open(operand, budget);
    const Operand rule = as_peg(workspace.rule_of(opened), budget);
    if (form == Form::bfa)
      return Emitted{form, opened.mode, {}, print_bfa(build_bfa({rule}, opened.mode, budget))};
    Compiled compiled = compile(rule, opened.mode, backend, budget);
    if (compiled.minimal.letters.alphabet() == Alphabet::utf16) {
      if (std::optional<Dfa> converted = over_code_points(compiled.minimal, budget)) {
        compiled.minimal = std::move(*converted);
      } else if (form >= Form::regex) {
        fail_at_rule(
            rule,
            "this rule can stop inside a surrogate pair, which only Peggy can do; try --mode full");
      }
    }
    std::string text = emit(compiled.minimal, form, budget);
    return Emitted{form, opened.mode, std::move(compiled), std::move(text)};
  });
}

std::string translate(const Workspace& workspace, const std::string& operand) {
  const Operand rule = workspace.within_limits([&](Budget& budget) {
    return as_peg(workspace.rule_of(workspace.open(operand, budget)), budget);
  });
  rule.require(is_plain_peg);
  if (rule.grammar().alphabet() == Alphabet::utf16)
    fail_at_rule(rule,
                 "Peggy matches UTF-16 code units, which Ford's notation cannot say; try compile "
                 "--emit peg");
  return print_rules(rule.grammar(), rule.owner->calls().all().reachable(rule.rule));
}

}  // namespace lpeg
