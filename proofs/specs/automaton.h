// A context-free grammar as an automaton, whose states are the agendas of proofs/threads/threads.h.
//
// Some expressions are *atoms*, which are matched in one step. If every recursion that is not in
// tail position goes through an atom, there are finitely many agendas.
//
// An atom must be *prefix-free*: no text that it matches is the start of another. Then it can stop
// at only one place, as a rule of a PEG does. RFC 8259's `array` is not, since it ends in white
// space; so the part from `[` to `]` becomes an atom of its own.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/grammar/classify.h"
#include "proofs/threads/threads.h"

namespace lpeg {

/// An expression of the grammar. Those past its last are parts of sequences.
using PieceId = ExprId;

class Automaton {
 public:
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
  Agenda inside(PieceId piece, Agenda rest = Agenda::done) {
    return threads_.push({piece, Threads::Stage::inside, 0, rest});
  }
  Agenda before(PieceId piece, Agenda rest = Agenda::done) {
    return threads_.push({.expr = piece, .rest = rest});
  }
  const Steps& steps_from(Agenda agenda);

  bool is_atom(PieceId piece) const { return pieces_[piece].is_atom; }
  /// The symbols that it can begin with.
  const SymbolSet& first_of(PieceId piece) const { return pieces_[piece].first; }
  RuleId rule_of(PieceId piece) const { return pieces_[piece].rule; }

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

  std::vector<PieceId> candidates_in(RuleId rule);
  std::vector<PieceId> flattened(PieceId sequence) const;
  bool recurses(PieceId piece, RuleId rule) const;
  void check_nesting(const Threads::Task& task) const;
  void sift(std::vector<PieceId> atoms);
  /// Nothing if it is not found out.
  std::optional<bool> is_prefix_free(PieceId atom);

  const ClassifiedGrammar& owner_;
  Budget& budget_;
  IdVector<PieceId, Piece> pieces_;
  Threads threads_{budget_,
                   [this](PieceId id) {
                     return Threads::Shape{pieces_[id].kind, pieces_[id].children,
                                           pieces_[id].count};
                   },
                   [this](const Threads::Task& task) { check_nesting(task); }};
  std::map<Agenda, Steps> steps_;
};

/// States are named by their index. An atom may begin with the symbols of another step.
struct SpecState {
  std::map<std::size_t, SymbolSet> symbols{};  ///< By the state that they lead to.
  std::map<PieceId, std::size_t> atoms{};
  bool may_end = false;

  auto operator<=>(const SpecState&) const = default;
};

/// The first is that of `start`.
std::vector<SpecState> find_states(Automaton& automaton, Agenda start, Budget& budget);

}  // namespace lpeg
