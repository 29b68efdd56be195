// BDD backend = Z3 backend, in verdicts and minimal DFAs. A sound refactoring is proved, a witness
// replays and is shortest, and Z3 rejects a forged certificate.
#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "fuzz/checks/pairs.h"
#include "proofs/regular/compile.h"
#include "proofs/solver/certificate.h"
#include "proofs/solver/congruence.h"

namespace lpeg::fuzz {
namespace {

/// Each forgery meets two of a certificate's three obligations, so each obligation is needed to
/// refuse one of them.
void verify_forgeries(const Operand& left, const Operand& right, Mode mode, bool equivalent) {
  constexpr std::size_t kMaxPairs = 12;
  Budget budget = case_budget();
  Bfa bfa = build_bfa({left, right}, mode, budget);
  BddBackend backend(bfa, budget);
  LazyDfa dfa(bfa, backend, budget);
  const std::pair goal(bfa.initial[0], bfa.initial[1]);
  if (const auto found = certify_up_to_congruence(bfa.formulas, dfa, goal, kMaxPairs, budget)) {
    require(equivalent && z3_accepts(bfa, *found, budget),
            "a bisimulation up to congruence is a proof");
  }
  if (equivalent) return;
  const Certificate::Pair alone{goal.first, goal.second};
  const Certificate::Pair circular{goal.first, goal.second, {{0}}};
  require(!z3_accepts(bfa, {{}, {alone}}, budget), "a goal needs premises");
  require(!z3_accepts(bfa, {{circular}, {circular}}, budget), "a relation must be closed");
  require(!z3_accepts(bfa, {{{kTrue, kFalse, {{0}}}}, {circular}}, budget),
          "a relation must hold at the end");
}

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
  require(equivalent || std::get<Different>(verdict).witness == std::get<Different>(second).witness,
          "both backends give one witness");

  const Compiled by_bdd = compiled_by(right, BackendKind::bdd);
  const Compiled by_z3 = compiled_by(right, BackendKind::z3);
  require(by_bdd.dfa_states == by_z3.dfa_states, "both backends find the same distinct functions");
  require(by_bdd.minimal == by_z3.minimal, "both backends give one minimal DFA");
  require((by_bdd.minimal == compiled_by(left, BackendKind::bdd).minimal) == equivalent,
          "equivalence is having one minimal DFA");
  verify_forgeries(left, right, example.mode, equivalent);
}

}  // namespace

Check backends_check() {
  return {
      "backends",
      [](Choices& choices, Case& example) { generate_pair(choices, example, RuleClass::regular); },
      verify_backends};
}

}  // namespace lpeg::fuzz
