// The verdict on two rules. `equivalent` has a proof, `different` has a witness that the reference
// interpreter has replayed, and all else is `unknown` with its reason.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"
#include "oracle/tree.h"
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
  /// Give a verdict that holds only if semantic predicates are pure. Otherwise that is Unknown.
  bool assume_pure = false;
  /// The user has asked for the verdict on the trees: --mode tree.
  bool trees = false;
};

constexpr std::size_t kDefaultBound = 16;

struct Equivalent {
  std::size_t relation_size = 0;
  bool checked = false;  ///< Z3 has checked every certificate that the proof needs.
  std::string smtlib{};  ///< The certificates, if they were asked for.
  /// The rules are unsupported, and the same in all that they depend on.
  bool unchanged = false;
  std::vector<std::string> assumes{};  ///< What must be true of predicates, in words.
};

/// Some witnesses hold only if predicates return certain values. This is one of those values.
struct PredicateAnswer {
  std::string place;
  bool holds = true;
  bool is_only_run = false;  ///< What it returns does not matter, but it must not throw.
};
using PredicateAnswers = std::map<Text, PredicateAnswer>;

/// Nothing for a side that fails.
struct TreePair {
  std::optional<oracle::Tree> left;
  std::optional<oracle::Tree> right;
};

struct Different {
  Text witness;
  Alphabet alphabet;  ///< Of the witness and the two lengths.
  /// What the reference interpreter consumes. `in_mode` gives the mode's view of it.
  Consumed left;
  Consumed right;
  /// False if a limit was reached before the search had shown that no shorter input differs.
  bool shortest = true;
  PredicateAnswers answers{};               ///< Empty if it holds whatever the code does.
  std::shared_ptr<const TreePair> trees{};  ///< Only in a verdict on trees.

  /// A surrogate pair counts once, as it does in every length that users see.
  std::size_t length() const { return from_utf16(witness).size(); }
  /// If not, only the trees differ.
  bool consumes_otherwise(Mode mode) const {
    return !agree(mode, in_mode(mode, left, witness.size()), in_mode(mode, right, witness.size()));
  }

  /// `left` or `right` as users see it: in that mode, and in whole symbols.
  std::optional<double> shown(Consumed consumed, Mode mode) const {
    return symbols_consumed(in_mode(mode, consumed, witness.size()), witness, alphabet);
  }
};

struct Unknown {
  std::string reason;
  std::optional<std::size_t> bound{};  ///< No input up to this length differs.
  /// What the reasons of many rules have in common, if that is less than the whole reason.
  std::string cause{};
  /// The name of the verdict that `assume_pure` would give, if it would give one.
  std::string_view if_pure{};
};

using Verdict = std::variant<Equivalent, Different, Unknown>;

/// "equivalent", "different" or "unknown".
std::string_view name_of(const Verdict& verdict);
/// What it assumes of predicates, in words. Empty if it holds outright.
std::vector<std::string> assumptions_of(const Verdict& verdict);

}  // namespace lpeg
