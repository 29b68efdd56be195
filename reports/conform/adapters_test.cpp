// What our adapters do with files in an engine's own syntax.
#include "reports/conform/adapter.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

conform::Request native_request(const std::string& source, const char* notation = "") {
  return {Json::object({{"source", source}, {"rule", "a"}, {"notation", notation}}), {U"xxy"}};
}

/// For each request, the length or the status.
std::vector<std::string> native_results(const std::string& script, const std::string& argument,
                                        const std::vector<conform::Request>& requests) {
  const conform::Adapter adapter{"node " + shell_word(source_path("reports/adapters/" + script)) +
                                 ' ' + argument};
  std::vector<std::string> results;
  for (const conform::Answer& answer : adapter.ask(requests)) {
    if (answer.status == conform::Status::answered) {
      results.push_back(Json(answer.consumed.at(0)).dump());
    } else {
      results.push_back(answer.status == conform::Status::unsupported ? "unsupported"
                                                                      : answer.message);
    }
  }
  return results;
}

TEST(Adapters, EveryPeggyRunsPredicatesAndNoActions) {
  const std::vector requests{
      native_request("a = undefined_rule"),
      native_request("{ missing() }\na = 'x'+ &{ return true } { missing() } // no line break"),
      native_request("{ function no() { return false } }\na = 'x' &{ return no() }"),
      native_request("a = 'x' &{ ( }")};
  for (const char* package : {"pegjs", "peggy-1", "peggy-3", "peggy-4", "peggy-5.0", "peggy"}) {
    EXPECT_THAT(native_results("peggy.mjs", package, requests),
                ElementsAre("unsupported", "2", "null", "unsupported"))
        << package;
  }
}

TEST(Adapters, AFileThatPegRefusesLosesOnlyItsOwnRequests) {
  const std::vector requests{
      native_request("a <- (("),
      native_request("a <- 'x\ny'"),  // The C compiler refuses the line break.
      native_request("a <- 'x'+ &{ 0 } / 'x' { missing }"),
      native_request("%{ missing %} a = b-c @{ missing } | &{ missing }  b-c = < 'x'+ >", "leg"),
      native_request("a = 'x' &{ missing }", "leg")};
  EXPECT_THAT(native_results("peg.mjs", "", requests),
              ElementsAre("unsupported", "unsupported", "1", "2", "unsupported"));
}

}  // namespace
}  // namespace lpeg::testing
