#include "proofs/regular/regular.h"

#include <utility>

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/compare.h"
#include "proofs/solver/certificate.h"
#include "proofs/solver/congruence.h"

namespace lpeg {
namespace {

/// Z3 takes milliseconds for each pair, so for a large relation it pays to look for a small one.
Certificate certify_initial(Bfa& bfa, LazyDfa& dfa, const Partition& blocks, Budget& budget) {
  constexpr std::size_t kManyStates = 800;
  constexpr std::size_t kSmallRelation = 100;
  const std::pair goal(bfa.initial[0], bfa.initial[1]);
  if (blocks.size() > budget.threshold(kManyStates)) {
    if (auto small = certify_up_to_congruence(bfa.formulas, dfa, goal, kSmallRelation, budget))
      return std::move(*small);
  }
  return certify(dfa, blocks, {goal}, budget);
}

Verdict decide(const Operand& left, const Operand& right, const EquivOptions& options,
               Inputs inputs, Budget& budget) {
  Terms terms(common_alphabet(left, right), budget);
  std::vector<TermId> roots{terms.lower(left), terms.lower(right)};
  for (TermId& root : roots)
    root = inputs == Inputs::valid_text ? terms.on_valid_input(root) : root;
  Bfa bfa = build_bfa(terms, roots, options.mode, budget);
  const std::unique_ptr<Backend> backend = make_backend(options.backend, bfa, budget);
  LazyDfa dfa(bfa, *backend, budget);
  const DfaState left_start = dfa.state_of(bfa.initial[0]);
  const auto outcome = compare(dfa, left_start, dfa.state_of(bfa.initial[1]), budget);
  if (const Text* witness = std::get_if<Text>(&outcome)) {
    if (inputs == Inputs::all_strings && !is_valid_utf16(*witness))
      return Unknown{"they differ inside a surrogate pair"};
    return replay(left, right, *witness, options.mode, budget);
  }
  if (!options.check_certificate && !options.keep_smtlib) return Equivalent{};
  Proof proof = conclude(bfa, certify_initial(bfa, dfa, std::get<Partition>(outcome), budget),
                         {options.check_certificate, options.keep_smtlib}, budget);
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
