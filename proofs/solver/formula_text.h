// Formulas as terms of SMT-LIB.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/bfa/formula.h"

namespace lpeg {

/// What a solver is to prove. Every name in it is a letter and numbers: nothing that a user wrote
/// gets into the text.
struct Obligations {
  /// Declares and defines all that the claims mention. It asserts nothing.
  std::string definitions;
  /// Boolean terms, each of which must be valid.
  std::vector<std::string> claims;
};

/// A script whose one answer is `unsat` if all the claims hold.
std::string script_of(const Obligations& obligations);

/// `(op a b …)` for "and" or "or", which SMT-LIB allows only with two operands or more.
std::string smt_join(std::string_view op, const std::vector<std::string>& operands);

using VariableText = std::function<std::string(StateId)>;

/// `f`, with `variable(q)` for each variable. Nodes with several uses, and long ones, are bound by
/// `let`.
std::string smt_term(const Formulas& formulas, Formula f, const VariableText& variable,
                     const Budget& budget);

}  // namespace lpeg
