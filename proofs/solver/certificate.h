// The evidence for an equivalence: a relation between Boolean functions of a BFA's states.
//
// If related functions agree at the end of the input, and agree before any letter whenever all
// related functions agree after it, then by induction they agree on every input. The SMT-LIB text
// states δ and has the solver substitute it, so a mistake in the search cannot become a proof.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/bfa/bfa.h"

namespace lpeg {

struct Certificate {
  /// A pair of the relation, supposed to hold where `branch` leads.
  struct Premise {
    std::uint32_t pair;
    Branch branch = kNextSymbol;
    auto operator<=>(const Premise&) const = default;
  };

  struct Pair {
    Formula left;
    Formula right;
    /// The pairs of the relation that this one follows from. They spare the solver a search; wrong
    /// ones make the proof fail.
    std::vector<Premise> premises{};
    /// More of them, each for one letter and the next symbol, in the order of the letters.
    std::vector<std::pair<Letter, std::uint32_t>> premises_on{};
  };

  std::vector<Pair> relation;
  /// What is being proved. Each must follow from its premises directly, without a step.
  std::vector<Pair> goals;
};

/// Whether Z3 proves every obligation of `certificate`.
bool z3_accepts(const Bfa& bfa, const Certificate& certificate, Budget& budget);

/// The same obligations as an SMT-LIB script, whose every answer is `unsat` if they all hold.
std::string to_smtlib(const Bfa& bfa, const Certificate& certificate, Budget& budget);

struct ProofOptions {
  bool check_certificate = true;
  bool keep_smtlib = false;
};

struct Proof {
  std::size_t relation_size = 0;
  std::string smtlib{};  ///< If it was asked for.
};

/// Has Z3 check `certificate`, and writes it, as `options` say. Throws Disagreement if it is wrong.
/// A proof that has been found is worth its check, so this lifts the share of `budget`.
Proof conclude(const Bfa& bfa, const Certificate& certificate, const ProofOptions& options,
               Budget& budget);

/// Several scripts as one.
std::string join_smtlib(const std::vector<std::string>& scripts);

}  // namespace lpeg
