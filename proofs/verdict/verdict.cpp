#include "proofs/verdict/verdict.h"

#include <fmt/core.h>

#include <utility>

#include "engine/base/errors.h"
#include "oracle/interpreter.h"

namespace lpeg {
namespace {

/// `input` and the result are over `alphabet`, which may be UTF-16 for an operand over Unicode.
Consumed consume_over(Alphabet alphabet, const Operand& operand, TextView input, Budget& budget) {
  if (alphabet == operand.grammar().alphabet())
    return oracle::consume(operand.grammar(), operand.rule, input, budget);
  const Text code_points = from_utf16(input);
  const Consumed consumed = oracle::consume(operand.grammar(), operand.rule, code_points, budget);
  return consumed ? Consumed(to_utf16(code_points.substr(0, *consumed)).size()) : std::nullopt;
}

}  // namespace

std::string_view name_of(const Verdict& verdict) {
  if (std::holds_alternative<Equivalent>(verdict)) return "equivalent";
  return std::holds_alternative<Different>(verdict) ? "different" : "unknown";
}

std::optional<Different> try_input(const Operand& left, const Operand& right, Text input, Mode mode,
                                   Budget& budget) {
  const Alphabet alphabet = common_alphabet(left, right);
  if (alphabet == Alphabet::utf16 && !is_valid_utf16(input)) return std::nullopt;
  const Consumed a = consume_over(alphabet, left, input, budget);
  const Consumed b = consume_over(alphabet, right, input, budget);
  if (agree(mode, in_mode(mode, a, input.size()), in_mode(mode, b, input.size())))
    return std::nullopt;
  return Different{std::move(input), alphabet, a, b};
}

Different replay(const Operand& left, const Operand& right, const Text& witness, Mode mode,
                 Budget& budget) {
  if (std::optional<Different> different = try_input(left, right, witness, mode, budget))
    return std::move(*different);
  throw Disagreement(fmt::format(
      "the search finds a difference on {}, but on the reference interpreter the operands agree",
      quote(witness, common_alphabet(left, right))));
}

}  // namespace lpeg
