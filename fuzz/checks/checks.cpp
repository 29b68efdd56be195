#include "fuzz/checks/checks.h"

#include <fmt/format.h>

#include "engine/base/errors.h"
#include "fuzz/checks/common.h"

namespace lpeg::fuzz {

std::string Tally::summary() const {
  return fmt::format("{} cases, {} over budget, {} inputs, {}% of them matched", cases, over_budget,
                     inputs, inputs == 0 ? 0 : 100 * matches / inputs);
}

void Check::run(const Case& example, Tally& tally) const {
  ++tally.cases;
  try {
    verify(example, tally);
  } catch (const LimitError&) {
    ++tally.over_budget;
  }
}

bool Check::run(Choices choices, Tally& tally) const {
  const std::size_t over_before = tally.over_budget;
  Case example{.check = name};
  try {
    generate(choices, example);
    run(example, tally);
  } catch (const LimitError&) {
    ++tally.over_budget;
  } catch (const std::exception& error) {
    throw Disagreement(fmt::format("{}\n{}", error.what(), example.to_json().pretty()));
  }
  return tally.over_budget == over_before;
}

const std::vector<Check>& all_checks() {
  static const std::vector<Check> checks = [] {
    std::vector<Check> list{
        engines_check(),    matchers_check(),   regex_check(),        backends_check(),
        recursion_check(),  lint_check(),       dialects_check(),     regex_pairs_check(),
        minimality_check(), round_trip_check(), certificates_check(), assumptions_check(),
        wild_check(),       threads_check(),    forgeries_check(),    false_claims_check(),
        structure_check(),  symbols_check(),    promises_check(),     unchanged_check(),
        stack_check(),      predicates_check(), trees_check(),        furthest_check(),
        time_check(),       fixes_check(),      abnf_check(),         inputs_check(),
        counts_check(),     actions_check()};
    for (const char* dialect : {"peg", "pest", "peggy", "regex", "abnf"})
      list.push_back(reader_check(dialect));
    return list;
  }();
  return checks;
}

const Check& find_check(const std::string& name) {
  for (const Check& check : all_checks()) {
    if (check.name == name) return check;
  }
  throw InputError("there is no check named " + displayable(name));
}

}  // namespace lpeg::fuzz
