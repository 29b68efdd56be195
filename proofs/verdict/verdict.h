// The verdict on two rules. `equivalent` has a proof, `different` has a witness that the reference
// interpreter has replayed, and all else is `unknown` with its reason.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"
#include "proofs/solver/backends.h"

namespace lpeg {

struct EquivOptions {
  Mode mode = Mode::consume;
  BackendKind backend = BackendKind::bdd;
  bool check_certificate = true;
  bool keep_smtlib = false;
  /// For recursive rules, the longest witness to look for. Without it, Z3 goes up to kDefaultBound
  /// and a longer witness may be found by other means.
  std::optional<std::size_t> bound{};
  /// If false, only guesses can refute recursive rules, and a witness is not shown to be shortest.
  bool searches_by_length = true;
};

constexpr std::size_t kDefaultBound = 16;

struct Equivalent {
  std::size_t relation_size = 0;
  bool checked = false;  ///< Z3 has checked every certificate that the proof needs.
  std::string smtlib{};  ///< The certificates, if they were asked for.
  /// The rules are unsupported, and the same in all that they depend on.
  bool unchanged = false;
};

struct Different {
  Text witness;
  Alphabet alphabet;  ///< Of the witness and the two lengths.
  /// What the reference interpreter consumes. `in_mode` gives the mode's view of it.
  Consumed left;
  Consumed right;
  /// False if a limit was reached before the search had shown that no shorter input differs.
  bool shortest = true;

  /// `left` or `right` as users see it: in that mode, and in whole symbols.
  std::optional<double> shown(Consumed consumed, Mode mode) const {
    return symbols_consumed(in_mode(mode, consumed, witness.size()), witness, alphabet);
  }
};

struct Unknown {
  std::string reason;
  std::optional<std::size_t> bound{};  ///< No input up to this length differs.
};

using Verdict = std::variant<Equivalent, Different, Unknown>;

/// "equivalent", "different" or "unknown".
std::string_view name_of(const Verdict& verdict);

/// Runs the reference interpreter on `input`, which is over the operands' common alphabet. Nothing
/// if they agree on it, or if it is not valid text.
std::optional<Different> try_input(const Operand& left, const Operand& right, Text input, Mode mode,
                                   Budget& budget);

/// The same for an input on which they must differ. Throws Disagreement if they do not.
Different replay(const Operand& left, const Operand& right, const Text& witness, Mode mode,
                 Budget& budget);

}  // namespace lpeg
