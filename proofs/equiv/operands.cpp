#include "proofs/equiv/operands.h"

#include "proofs/equiv/equiv.h"
#include "proofs/equiv/spot_check.h"

namespace lpeg {

Judgement compare_operands(Loader& loader, const std::string& left, const std::string& right,
                           const EquivOptions& options, Budget& budget,
                           const std::function<Operand(const Selection&)>& pick) {
  const Operand first = pick(loader.select(left, budget));
  const Operand second = pick(loader.select(right, budget));
  Verdict verdict = check_equivalence(first, second, options, budget);
  if (std::holds_alternative<Equivalent>(verdict))
    SpotCheck({first.owner, second.owner}).confirm({{first.rule, second.rule}}, options.mode);
  return {std::move(verdict), engine_names(first.grammar(), second.grammar())};
}

}  // namespace lpeg
