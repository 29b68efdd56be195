// A report as JUnit XML: a suite for each engine, and a test for each feature and disagreement.
#include <fmt/format.h>

#include <map>

#include "reports/conform/pages.h"

namespace lpeg::conform {
namespace {

std::string junit_suite(const EngineReport& engine) {
  std::string cases;
  std::size_t count = 0;
  std::map<std::string, std::size_t> tags;
  const auto add = [&](const std::string& name, const std::string& tag, const std::string& message,
                       const std::string& details = "") {
    ++count;
    ++tags[tag];
    cases += fmt::format(
        "    <testcase classname=\"{0}\" name=\"{1}\"><{2}{3}>{4}</{2}></testcase>\n",
        escape_markup(engine.name), escape_markup(name), tag,
        tag == "system-out" ? "" : fmt::format(" message=\"{}\"", escape_markup(message)),
        escape_markup(message + details));
  };
  if (engine.not_run) add("all", "skipped", "not run: " + *engine.not_run);
  for (const auto& [feature, counts] : engine.features) {
    const char* otherwise =
        counts.of(Outcome::agree) + counts.of(Outcome::own_meaning) > 0 ? "system-out" : "skipped";
    add(feature, counts.failed() > 0 ? "failure" : otherwise, counts.summary());
  }
  for (const Departure& item : engine.disagreements) {
    const char* fault = item.kind == Outcome::wrong ? "failure" : "error";
    add(item.grammar, item.is_fault() ? fault : "system-out", finding_of(engine, item),
        "\n" + item.source + "\n" + item.reproduce);
  }
  return fmt::format(
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n{}"
      "  </testsuite>\n",
      escape_markup(engine.title()), count, tags["failure"], tags["error"], tags["skipped"], cases);
}

}  // namespace

std::string to_junit(const Report& report) {
  std::string xml =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\">\n",
                  escape_markup(report.full_command()));
  for (const EngineReport& engine : report.engines) xml += junit_suite(engine);
  return xml + "</testsuites>\n";
}

}  // namespace lpeg::conform
