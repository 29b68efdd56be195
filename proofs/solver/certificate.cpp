#include "proofs/solver/certificate.h"

#include <absl/strings/str_join.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "proofs/solver/smtlib.h"
#include "proofs/solver/solver.h"

namespace lpeg {

bool z3_accepts(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  bool accepted = true;
  write_obligations(bfa, certificate, budget, [&](const Obligations& part) {
    accepted = accepted && z3_proves(part, budget);
  });
  return accepted;
}

std::string to_smtlib(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  std::vector<std::string> parts;
  write_obligations(bfa, certificate, budget, [&](const Obligations& part) {
    parts.push_back(script_of(part));
    budget.charge(3 * parts.back().size());
  });
  return smtlib_legend(bfa) + join_smtlib(parts);
}

std::string join_smtlib(const std::vector<std::string>& scripts) {
  return absl::StrJoin(scripts, "(reset)\n");
}

Proof conclude(const Bfa& bfa, const Certificate& certificate, const ProofOptions& options,
               Budget& budget) {
  budget.lift_share();
  if (options.check_certificate && !z3_accepts(bfa, certificate, budget)) {
    throw Disagreement("the search found a proof, but Z3 rejects its certificate");
  }
  return {certificate.relation.size(),
          options.keep_smtlib ? to_smtlib(bfa, certificate, budget) : ""};
}

}  // namespace lpeg
