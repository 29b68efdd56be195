// When two rules with semantic predicates are equivalent whatever their code does.
//
// Code may keep state, so a predicate's answer can depend on every action and predicate that has
// run before it, also in a branch that failed. Two rules get the same answers if they run the same
// code on the same values in the same order, up to the last predicate. So they must have the same
// *skeleton*: the code, and the expressions whose values it can read. What lies between the bones
// need only consume alike. In
//
//   ("on" / "off") &{ ok() } ";"        "o" ("n" / "ff") &{ ok() } ";"
//
// the skeleton is the predicate, and the two *fillings* before it and the two after it are pairs of
// pure expressions for the usual proofs.
//
// The same tells whether two rules have the same effects and throw alike. The bones are then the
// actions that have some `Wrapper::Power`, wherever they stand, and what they can read.
#pragma once

#include <functional>
#include <vector>

#include "proofs/recursion/pairing.h"

namespace lpeg {

/// Says of each pair of rules of those versions whether it is proved to consume alike.
using ProveAll = std::function<std::vector<bool>(const Versions&, const std::vector<RulePair>&)>;

/// What must run alike.
enum class Watched : std::uint8_t { predicates, actions };

/// For each of `goals`, which reach nothing unsupported: whether the two rules have the same
/// skeleton, and `prove` holds of all their fillings.
std::vector<bool> run_same_code(const Versions& versions, const std::vector<RulePair>& goals,
                                Watched watched, const ProveAll& prove);

}  // namespace lpeg
