#include "proofs/regular/regular.h"

#include <utility>

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/compare.h"
#include "proofs/regular/certify.h"
#include "proofs/solver/certificate.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

Verdict decide(const Operand& left, const Operand& right, const EquivOptions& options,
               Inputs inputs, Budget& budget) {
  budget.check();
  Terms terms(common_alphabet(left, right), budget);
  std::vector<TermId> roots{terms.lower(left), terms.lower(right)};
  for (TermId& root : roots)
    root = inputs == Inputs::valid_text ? terms.on_valid_input(root) : root;
  Bfa bfa = build_bfa(terms, roots, options.mode, budget);
  const std::unique_ptr<Backend> backend =
      make_backend(options.backend, bfa, budget, BddBackend::Use::search);
  LazyDfa dfa(bfa, *backend, budget);
  const DfaState left_start = dfa.state_of(bfa.initial[0]);
  const auto outcome = compare(dfa, left_start, dfa.state_of(bfa.initial[1]), budget);
  if (const Text* witness = std::get_if<Text>(&outcome)) {
    if (inputs == Inputs::all_strings && !is_valid_utf16(*witness))
      return Unknown{"they differ inside a surrogate pair"};
    return replay(left, right, *witness, options.mode, budget);
  }
  if (!options.check_certificate && !options.keep_smtlib) return Equivalent{};
  const Certificate certificate =
      certify(dfa, std::get<Bisimulation>(outcome), {{bfa.initial[0], bfa.initial[1]}}, budget);
  Proof proof =
      conclude(bfa, certificate, {options.check_certificate, options.keep_smtlib}, budget);
  return Equivalent{proof.relation_size, options.check_certificate, std::move(proof.smtlib)};
}

}  // namespace

Verdict compare_regular(const Operand& left, const Operand& right, const EquivOptions& options,
                        Inputs inputs, Budget& budget) {
  try {
    return decide(left, right, options, inputs, budget);
  } catch (const LimitError& limit) {
    return Unknown{limit.what()};
  }
}

}  // namespace lpeg
