// A context-free grammar as a machine that may take any branch.
//
// Its state is an *agenda*: what is still to be matched. Some expressions are *atoms*, which are
// matched in one step. If every recursion that is not in tail position goes through an atom, there
// are finitely many agendas.
//
// An atom must be *prefix-free*: no text that it matches is the start of another. Then it can stop
// at only one place, as a rule of a PEG does. RFC 8259's `array` is not, since it ends in white
// space; so the part from `[` to `]` becomes an atom of its own.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/base/budget.h"
#include "engine/base/interner.h"
#include "engine/grammar/classify.h"

namespace lpeg {

/// An expression of the grammar, or a part of a sequence.
enum class PieceId : std::uint32_t {};

class Automaton {
 public:
  enum class Agenda : std::uint32_t { done };  // NOLINT(performance-enum-size): it is an id.

  /// A terminal or an atom that may come next, and what is left after it.
  struct Step {
    PieceId piece;
    Agenda rest;
    auto operator<=>(const Step&) const = default;
  };
  struct Steps {
    std::vector<Step> steps{};
    bool may_end = false;
    auto operator<=>(const Steps&) const = default;
  };

  /// Thrown where the agenda would grow without end.
  struct Nests {
    RuleId rule;
  };

  /// Finds the atoms among what `start` reaches, which must be well-formed and supported.
  Automaton(const Operand& start, Budget& budget);

  /// The agenda that matches a piece, even an atom, step by step.
  Agenda inside(PieceId piece, Agenda rest = Agenda::done);
  Agenda before(PieceId piece);
  const Steps& steps_from(Agenda agenda);

  bool is_atom(PieceId piece) const { return pieces_[piece].is_atom; }
  /// The symbols that it can begin with.
  const SymbolSet& first_of(PieceId piece) const { return pieces_[piece].first; }
  RuleId rule_of(PieceId piece) const { return pieces_[piece].rule; }
  static PieceId piece_of(ExprId id) { return id_at<PieceId>(index_of(id)); }

 private:
  /// A call is a sequence of the callee's body.
  struct Piece {
    ExprKind kind = ExprKind::sequence;
    std::vector<PieceId> children{};
    Count count{};
    SymbolSet first{};
    bool is_nullable = false;
    RuleId rule{};
    bool is_atom = false;
  };
  /// Match `piece`, of which `done` items or turns have been matched, and then `rest`.
  struct Task {
    PieceId piece{};
    std::uint32_t done = 0;
    bool is_open = false;  // Even if it is an atom.
    Agenda rest{};
    auto key() const { return std::tuple(piece, done, is_open, rest); }
  };

  std::vector<PieceId> candidates_in(RuleId rule);
  std::vector<PieceId> flattened(PieceId sequence) const;
  bool recurses(PieceId piece, RuleId rule) const;
  Agenda push(const Task& task);
  std::vector<Agenda> moves_of(const Task& task);
  void sift(std::vector<PieceId> atoms);
  /// Nothing if it is not found out.
  std::optional<bool> is_prefix_free(PieceId atom);

  const ClassifiedGrammar& owner_;
  Budget& budget_;
  IdVector<PieceId, Piece> pieces_;
  Interner<Agenda, Task> tasks_;
  std::map<Agenda, Steps> steps_;
};

}  // namespace lpeg
