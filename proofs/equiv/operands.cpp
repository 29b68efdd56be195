#include "proofs/equiv/operands.h"

#include "engine/base/errors.h"
#include "engine/regex/same_language.h"
#include "proofs/equiv/equiv.h"
#include "proofs/equiv/spot_check.h"

namespace lpeg {
namespace {

std::optional<bool> compare_plain_regexes(Loader& loader, const std::string& left,
                                          const std::string& right, const EquivOptions& options,
                                          const Budget& budget) {
  if (options.mode != Mode::full || options.backend != BackendKind::bdd ||
      options.check_certificate || options.keep_smtlib)
    return std::nullopt;
  const std::optional<Regex> a = loader.regex_of(left);
  const std::optional<Regex> b = a ? loader.regex_of(right) : std::nullopt;
  if (!a || !b) return std::nullopt;
  try {
    Budget share = budget.share(0.5);
    return have_same_language(*a, *b, share);
  } catch (const LimitError&) {
    return std::nullopt;  // The BFA may have fewer states.
  }
}

}  // namespace

Judgement compare_operands(Loader& loader, const std::string& left, const std::string& right,
                           const EquivOptions& options, Budget& budget,
                           const std::function<Operand(const Selection&)>& pick) {
  const std::optional<bool> same = compare_plain_regexes(loader, left, right, options, budget);
  if (same == true) return {Equivalent{}};
  const Operand first = pick(loader.select(left, budget));
  const Operand second = pick(loader.select(right, budget));
  Verdict verdict = check_equivalence(first, second, options, budget);
  if (same == false && std::holds_alternative<Equivalent>(verdict))
    throw Disagreement("the NFA of the regexes finds a difference, and their BFA finds none");
  if (std::holds_alternative<Equivalent>(verdict))
    SpotCheck({first.owner, second.owner}).confirm({first.rule, second.rule}, options.mode);
  return {std::move(verdict), engine_names(first.grammar(), second.grammar())};
}

}  // namespace lpeg
