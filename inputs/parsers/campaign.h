// Tests a parser against a rule: on saved inputs, on the slow ones that `lint` knows, and on drawn
// ones.
#pragma once

#include "inputs/generator.h"
#include "inputs/parsers/causes.h"
#include "proofs/verdict/progress.h"

namespace lpeg::parsers {

struct CampaignOptions {
  Command command{};
  GeneratorOptions inputs{};
  std::vector<Text> saved{};
  std::size_t most_runs = std::numeric_limits<std::size_t>::max();
  /// A run that takes longer is a hang, unless the parser is that slow on every input.
  double hang_seconds = 0;
};

struct CampaignResult {
  std::size_t runs = 0;      ///< Without those for shrinking.
  std::size_t accepted = 0;  ///< By the rule.
  std::vector<Fault> faults{};
  Coverage coverage;
};

/// It ends at the deadline of `budget`, after so many runs, or when no new input is left.
CampaignResult run_campaign(const Operand& rule, const CampaignOptions& options, Budget& budget,
                            const Progress& progress);

/// A test for each kind of fault, and one more for each fault.
std::string as_junit(const Operand& rule, const CampaignResult& result);
/// "rejects "1e5", which 'json' accepts"
std::string describe_fault(const Operand& rule, const Fault& fault);

}  // namespace lpeg::parsers
