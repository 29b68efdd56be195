// Puts into a generated grammar pest's stack, Peggy's predicates, what shapes the trees of either,
// or actions with effects.
#pragma once

#include <array>
#include <string>

#include "engine/grammar/grammar.h"
#include "generate/choices.h"

namespace lpeg::fuzz {

enum class Flavour : std::uint8_t { stack, code, pairs, values, effects };

/// What makes an operand of a file in that flavour.
std::string operand_prefix(Flavour flavour);

/// Two files that are the sides of a law, such as `O O = O`, that holds only of some operations.
std::array<std::string, 2> draw_law_of_tests(Choices& choices, Flavour flavour);

/// What stands for each of four terminals and around each of two kinds of call. With the same
/// forms, two grammars that are alike stay alike.
struct Forms {
  Flavour flavour;
  std::array<std::size_t, 6> indices{};
  /// For pairs: the modifiers of the rules, in turn, and last the white space.
  std::array<std::size_t, 4> modifiers{};
};

Forms draw_forms(Choices& choices, Flavour flavour);

/// Changes one form, mostly for one that is hard to tell from it.
void edit_a_form(Choices& choices, Forms& forms);

/// `grammar` in the notation of pest or Peggy. It may be ill-formed.
std::string with_operations(const Grammar& grammar, const Forms& forms);

}  // namespace lpeg::fuzz
