#include "proofs/solver/certificate.h"

#include <absl/strings/str_join.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "proofs/solver/smtlib.h"
#include "proofs/solver/solver.h"

namespace lpeg {

Certificate certify(LazyDfa& dfa, const Partition& blocks,
                    const std::vector<std::pair<Formula, Formula>>& goals, Budget& budget) {
  Certificate certificate;
  IdVector<DfaState, std::uint32_t> pair_of(blocks.size());
  for (const DfaState state : blocks.ids()) {
    if (blocks[state] == state) continue;
    pair_of[state] = static_cast<std::uint32_t>(certificate.relation.size());
    certificate.relation.push_back({dfa.formula_of(state), dfa.formula_of(blocks[state])});
  }

  const auto require = [&](Certificate::Pair& pair, DfaState a, DfaState b) {
    for (const DfaState state : {a, b}) {
      if (a == b || blocks[state] == state) continue;
      if (std::ranges::find(pair.premises, pair_of[state], &Certificate::Premise::pair) !=
          pair.premises.end())
        continue;
      budget.charge(sizeof(pair));
      pair.premises.push_back({pair_of[state]});
    }
  };
  for (const DfaState state : blocks.ids()) {
    if (blocks[state] == state) continue;
    for (const Letter letter : dfa.letters().all()) {
      require(certificate.relation[pair_of[state]], dfa.next(state, letter),
              dfa.next(blocks[state], letter));
    }
  }
  for (const auto& [left, right] : goals) {
    certificate.goals.push_back({left, right});
    require(certificate.goals.back(), dfa.state_of(left), dfa.state_of(right));
  }
  return certificate;
}

bool z3_accepts(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  bool accepted = true;
  write_obligations(bfa, certificate, budget, [&](const Obligations& part) {
    accepted = accepted && z3_proves(part, budget);
  });
  return accepted;
}

std::string to_smtlib(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  std::vector<std::string> parts;
  write_obligations(bfa, certificate, budget,
                    [&](const Obligations& part) { parts.push_back(script_of(part)); });
  return smtlib_legend(bfa) + join_smtlib(parts);
}

std::string join_smtlib(const std::vector<std::string>& scripts) {
  return absl::StrJoin(scripts, "(reset)\n");
}

Proof conclude(const Bfa& bfa, const Certificate& certificate, const ProofOptions& options,
               Budget& budget) {
  if (options.check_certificate && !z3_accepts(bfa, certificate, budget)) {
    throw Disagreement("the search found a proof, but Z3 rejects its certificate");
  }
  return {certificate.relation.size(),
          options.keep_smtlib ? to_smtlib(bfa, certificate, budget) : ""};
}

}  // namespace lpeg
