// Laws of PEGs, proved for all subexpressions at once. An expression is a partial function from
// positions to positions, and one that is not given is an uninterpreted function for Z3.
#pragma once

#include <string>

#include "engine/base/budget.h"

namespace lpeg {

/// Whether `left` and `right`, in Ford's notation, consume alike whatever their names stand for.
/// They may hold names, ε, sequences, choices, predicates and `?`; anything else is an InputError.
bool is_law(const std::string& left, const std::string& right, Budget& budget);

}  // namespace lpeg
