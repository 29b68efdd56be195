// Looks for a witness of one given length, with Z3. The symbols of the input are unknowns, and a
// table says where each expression stops from each position, as a packrat parser's would: `'a' X`
// stops where X does from the next position, if the symbol here is `a`. Z3 looks for symbols that
// make two entries differ.
//
// Positions count from the end of the input, so the table for one length is part of the table for
// the next, and all rules of both grammars share it. Where terms have marks, an entry has a case
// for each trace, and those grow exponentially in number with the length.
#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "engine/bfa/letters.h"
#include "engine/bfa/terms.h"
#include "proofs/solver/solver.h"

namespace lpeg {

class BoundedSearch {
 public:
  /// All the terms that will be asked about must be in `terms` by now.
  BoundedSearch(const Terms& terms, Budget& budget);

  /// When two terms disagree on an input of so many code units.
  struct Difference {
    Formula when;
    std::size_t units;
  };

  /// Those for the inputs of exactly `length` symbols. Over UTF-16 a surrogate pair is one, and the
  /// terms must fail on invalid text. Throws LimitError when `share` runs out, after which it can
  /// still be asked other questions.
  std::vector<Difference> differences_at(TermId left, TermId right, Mode mode, std::size_t length,
                                         Budget& share);

  /// An input that shows one of them. Several threads may ask at once, each with its own solver.
  std::optional<Text> solve(const std::vector<Difference>& differences, SatSolver& solver,
                            Budget& share) const;

  const Formulas& formulas() const { return formulas_; }

 private:
  /// A list of marks. The first id is the empty one.
  enum class Trace : std::uint32_t {};
  /// The first mark, the number of symbols that are left there, and the other marks.
  using Link = std::tuple<TermId, std::uint32_t, Trace>;
  struct Stop {
    std::uint32_t left;
    Trace trace{};
    auto operator<=>(const Stop&) const = default;
  };
  /// For each way in which a match may end, when it does.
  using Stops = std::vector<std::pair<Stop, Formula>>;
  using Cell = std::pair<TermId, std::uint32_t>;

  Formula differ_on(std::array<TermId, 2> sides, Mode mode, std::size_t length, Budget& share);
  Text input_of(const std::vector<StateId>& bits, std::size_t units) const;
  Formula has_pairs(std::size_t pairs, std::size_t units);
  const Stops& stops(Cell root, Budget& share);
  std::optional<Stops> leaf_stops(TermId id, std::uint32_t left);
  std::optional<Stops> evaluate(Cell cell, std::vector<Cell>& missing, Budget& share);
  Trace joined(Trace first, Trace second, Budget& share);
  Formula succeeds(const Stops& stops);
  Formula is_in(const SymbolSet& set, std::uint32_t left, std::size_t bit, std::size_t code);
  StateId bit_of(std::size_t left, std::size_t bit) const {
    return id_at<StateId>((left * width_) + bit);
  }
  Letter letter_of(std::size_t code) const {
    return id_at<Letter>(std::min(code, letters_.size() - 1));
  }

  const Terms& terms_;
  Budget& budget_;
  Letters letters_;
  std::size_t width_;
  Formulas formulas_;
  absl::flat_hash_map<Cell, Stops> table_;
  ValueInterner<Trace, Link> traces_;
};

}  // namespace lpeg
