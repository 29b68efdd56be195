#include "workspace/operands.h"

#include "proofs/equiv/equiv.h"
#include "proofs/equiv/spot_check.h"
#include "proofs/equiv/trees.h"
#include "proofs/specs/compare.h"

namespace lpeg {

Judgement compare_operands(Loader& loader, const std::string& left, const std::string& right,
                           const EquivOptions& options, Budget& budget,
                           const std::function<Operand(const Selection&)>& pick) {
  const Operand first = pick(loader.select(left, budget));
  const Operand second = pick(loader.select(right, budget));
  if (is_specification(*first.owner) || is_specification(*second.owner))
    return {compare_with_specification(first, second, options, budget),
            engine_names(first.grammar(), second.grammar())};
  const Versions versions{first.owner, second.owner};
  const RulePair pair{first.rule, second.rule};
  Budget half = budget.share(0.5);
  Verdict verdict = check_equivalence(first, second, options, options.trees ? half : budget);
  if (std::holds_alternative<Equivalent>(verdict))
    SpotCheck(versions).confirm({pair}, options.mode);
  if (options.trees) {
    const TreeComparison trees(versions, budget);
    verdict = trees.run({pair}, {verdict}, options, budget).front();
    if (std::holds_alternative<Equivalent>(verdict)) trees.confirm({pair}, options.mode);
  }
  return {std::move(verdict), engine_names(first.grammar(), second.grammar())};
}

}  // namespace lpeg
