#include "reports/claims/claims.h"

#include "testing/test.h"

namespace lpeg::testing {
namespace {

TEST(Claims, HaveTheKnownResultsAndThePagesAreCurrent) {
  const std::vector<claims::Section> sections = claims::check_paper();
  std::vector<std::string> results;
  for (const claims::Section& section : sections) {
    results.emplace_back();
    for (const claims::Claim& claim : section.claims) results.back() += claim.holds ? '+' : '-';
  }
  EXPECT_THAT(results, ElementsAre("+-++++++", "+++-++++++++++", "+++++++++++---", "--------"));
  EXPECT_EQ(to_markdown(sections), read_file(source_path("reports/published/paper-claims.md")))
      << "run ./dev claims";
  EXPECT_EQ(to_json(sections).pretty(),
            read_file(source_path("reports/published/paper-claims.json")));
}

}  // namespace
}  // namespace lpeg::testing
