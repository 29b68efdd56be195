// A PEG that matches whole just the inputs in the language of a context-free rule.
//
// Each state of the rule's automaton becomes a choice, whose alternatives are a step and then all
// that is left: `"-" *("0" / "1") "0"` gives `S <- '-' K`, `K <- '1'* '0' L` and
// `L <- '0'* ('1' K / !.)`. A failure further on thus makes the PEG try the next step, as Π does
// for a regex. Each atom becomes a rule of its own.
#pragma once

#include <functional>
#include <string>
#include <variant>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"

namespace lpeg {

/// The PEG's rule is its first, and ends in `!.`. Otherwise the reason, which names a rule whose
/// recursion cannot be translated. `rename` gives the name that a rule is to have.
/// `rule` must be well-formed and supported.
std::variant<Operand, Reason> translate_to_peg(
    const Operand& rule, Budget& budget,
    const std::function<std::string(const std::string&)>& rename = {});

/// Any operand as a PEG. Throws InputError if it is context-free and has no translation.
Operand as_peg(const Operand& rule, Budget& budget);

}  // namespace lpeg
