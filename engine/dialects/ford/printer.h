// Writes grammars in Ford's notation, in ASCII. What it writes reads back with the same meaning,
// over the same alphabet.
#pragma once

#include <string>

#include "engine/dialects/common/printer.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

std::string print_expr(const Grammar& grammar, ExprId expr);

/// One rule a line.
std::string print_rules(const Grammar& grammar, const std::vector<RuleId>& rules,
                        const Printer& printer);
inline std::string print_rules(const Grammar& grammar, const std::vector<RuleId>& rules) {
  return print_rules(grammar, rules, Printer(grammar.alphabet()));
}

inline std::string print_grammar(const Grammar& grammar) {
  return print_rules(grammar, grammar.definitions());
}

}  // namespace lpeg
