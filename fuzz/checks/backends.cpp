// BDD backend = Z3 backend, in verdicts and minimal DFAs. A sound refactoring is proved, and a
// witness replays and is shortest.
#include "engine/base/errors.h"
#include "engine/dfa/bdd_backend.h"
#include "fuzz/checks/pairs.h"
#include "proofs/regular/compile.h"
#include "proofs/solver/certificate.h"

namespace lpeg::fuzz {
namespace {

void verify_backends(const Case& example, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  const auto verdict_by = [&](BackendKind backend) {
    Budget budget = case_budget(example);
    Verdict verdict =
        check_equivalence(left, right, {.mode = example.mode, .backend = backend}, budget);
    if (const auto* unknown = std::get_if<Unknown>(&verdict)) {
      require(unknown->reason.find("raise") != std::string::npos,
              "only a limit leaves regular rules undecided");
      throw LimitError(unknown->reason);
    }
    return verdict;
  };
  const auto compiled_by = [&](const Operand& operand, BackendKind backend) {
    Budget budget = case_budget();
    return compile(operand, example.mode, backend, budget);
  };

  const Verdict verdict = verdict_by(BackendKind::bdd);
  const bool equivalent = std::holds_alternative<Equivalent>(verdict);
  judge_verdict(example, left, right, verdict, tally);
  const Verdict second = verdict_by(BackendKind::z3);
  require(second.index() == verdict.index(), "both backends give one verdict");
  require(equivalent || std::get<Different>(verdict).witness.size() ==
                            std::get<Different>(second).witness.size(),
          "both backends give witnesses of one length");

  const Compiled by_bdd = compiled_by(right, BackendKind::bdd);
  const Compiled by_z3 = compiled_by(right, BackendKind::z3);
  require(by_bdd.dfa_states == by_z3.dfa_states, "both backends find the same distinct functions");
  require(by_bdd.minimal == by_z3.minimal, "both backends give one minimal DFA");
  require((by_bdd.minimal == compiled_by(left, BackendKind::bdd).minimal) == equivalent,
          "equivalence is having one minimal DFA");
}

}  // namespace

Check backends_check() { return {"backends", pair_of_class<RuleClass::regular>, verify_backends}; }

}  // namespace lpeg::fuzz
