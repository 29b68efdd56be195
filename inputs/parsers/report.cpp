#include <fmt/format.h>

#include <algorithm>

#include "engine/base/markup.h"
#include "inputs/parsers/campaign.h"

namespace lpeg::parsers {

std::string describe_fault(const Operand& rule, const Fault& fault) {
  const std::string input = quote(fault.input, rule.grammar().alphabet());
  const std::string truth = fmt::format("which '{}' {}", rule.grammar()[rule.rule].name,
                                        fault.is_accepted ? "accepts" : "rejects");
  switch (fault.response.kind) {
    case Response::Kind::accepts: return fmt::format("accepts {}, {}", input, truth);
    case Response::Kind::rejects: return fmt::format("rejects {}, {}", input, truth);
    case Response::Kind::crashes:
      return fmt::format("crashes with {} on {}, {}", fault.response.detail, input, truth);
    case Response::Kind::hangs: break;
  }
  return fmt::format("takes over {:.2g} s on {}, {}", fault.response.seconds, input, truth);
}

std::string as_junit(const Operand& rule, const CampaignResult& result) {
  const std::string suite = escape_markup(displayable(rule.grammar().source().name()) + ':' +
                                          rule.grammar()[rule.rule].name);
  std::string cases;
  std::size_t count = 0;
  for (const std::string_view kind : {"wrongly-accepted", "wrongly-rejected", "crash", "hang"}) {
    if (std::ranges::count(result.faults, kind, &Fault::kind) > 0) continue;
    cases += fmt::format("    <testcase classname=\"{}\" name=\"nothing is {}\"/>\n", suite, kind);
    ++count;
  }
  for (const Fault& fault : result.faults) {
    cases += fmt::format(
        "    <testcase classname=\"{0}\" name=\"{1} {2}\"><failure type=\"{1}\" "
        "message=\"{3}\">{3}</failure></testcase>\n",
        suite, fault.kind(), escape_markup(quote(fault.input, rule.grammar().alphabet())),
        escape_markup("the parser " + describe_fault(rule, fault)));
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"{}\" "
      "tests=\"{}\" failures=\"{}\">\n{}  </testsuite>\n</testsuites>\n",
      suite, count + result.faults.size(), result.faults.size(), cases);
}

}  // namespace lpeg::parsers
