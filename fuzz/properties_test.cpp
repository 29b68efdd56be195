// Every check as a RapidCheck property. What shrinks is the generators' string of choices.
#include "testing/test.h"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <filesystem>

#include <set>
#include "fuzz/checks/checks.h"
#include "fuzz/checks/common.h"

namespace lpeg::testing {
namespace {

/// The message of the smallest failure, or "" if there is none. The seed is fixed.
std::string falsify(const fuzz::Check& check, int runs, fuzz::Tally& tally) {
  const auto property = [&] {
    const auto byte = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<char>());
    check.run(Choices(*rc::gen::container<std::string>(byte)), tally);
  };
  rc::detail::TestParams params;
  params.seed = 1;
  params.maxSuccess = runs;
  params.maxSize = 400;
  rc::detail::TestListenerAdapter quiet;
  const auto result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), params, quiet);
  if (result.is<rc::detail::SuccessResult>()) return "";
  return result.get<rc::detail::FailureResult>().description;
}

class Property : public ::testing::TestWithParam<std::size_t> {};

TEST_P(Property, Holds) {
  const fuzz::Check& check = fuzz::all_checks()[GetParam()];
  const bool needs_z3 = std::set<std::string>{"backends",   "certificates", "dialects", "threads",
                                              "forgeries",  "false_claims", "promises", "stack",
                                              "predicates", "trees",        "fixes",    "time",
                                              "abnf",       "inputs",       "counts",   "actions"}
                            .contains(check.name);
  fuzz::Tally tally;
  const int runs = needs_z3 ? 300 : 2000;
  EXPECT_EQ(falsify(check, check.name == "fixes" ? runs / 2 : runs, tally), "");
  EXPECT_LT(tally.over_budget * 20, tally.cases) << tally.summary();
  if (check.name.starts_with("read_")) return;
  EXPECT_GT(tally.matches * 4, tally.inputs) << tally.summary();
}

INSTANTIATE_TEST_SUITE_P(Checks, Property,
                         ::testing::Range(std::size_t{0}, fuzz::all_checks().size()),
                         [](const auto& instance) {
                           return fuzz::all_checks()[instance.param].name;
                         });

TEST(Properties, AFailureShrinksToASmallGrammarAndInput) {
  fuzz::Case smallest;
  const fuzz::Check false_claim{
      "nothing consumes three symbols", fuzz::generate_regular,
      [&](const fuzz::Case& example, fuzz::Tally& tally) {
        for (const Text& input : example.inputs) {
          if (fuzz::expected_on(fuzz::load_operand(example, example.operands[0]), input, tally) !=
              3U)
            continue;
          smallest = example;
          smallest.inputs = {input};
          throw Disagreement("this does");
        }
      }};
  fuzz::Tally tally;
  ASSERT_THAT(falsify(false_claim, 2000, tally), HasSubstr("this does"));
  EXPECT_LE(smallest.operands[0].size(), 40U) << smallest.operands[0];
  EXPECT_LE(smallest.inputs[0].size(), 4U);
}

TEST(Regressions, EverySavedCaseReplays) {
  fuzz::Tally tally;
  for (const auto& file : std::filesystem::directory_iterator(source_path("corpus/regressions"))) {
    const fuzz::Case example = fuzz::Case::from_json(Json::parse(read_file(file.path())));
    EXPECT_NO_THROW(fuzz::find_check(example.check).run(example, tally)) << file.path();
    EXPECT_EQ(std::exchange(tally.over_budget, 0), 0U) << file.path() << " has shown nothing";
  }
  EXPECT_GT(tally.inputs, 0U);
}

TEST(Regressions, ACaseSurvivesItsFile) {
  const fuzz::Case example{
      "read_peg", Alphabet::bytes, Mode::full, {"\xFF\n"}, {U"\U0001F600"}, true, 2};
  const fuzz::Case read = fuzz::Case::from_json(Json::parse(example.to_json().pretty()));
  EXPECT_EQ(std::tie(read.check, read.alphabet, read.mode, read.operands, read.inputs,
                     read.equivalent, read.threshold),
            std::tie(example.check, example.alphabet, example.mode, example.operands,
                     example.inputs, example.equivalent, example.threshold));
  EXPECT_THAT(input_error([] {
                fuzz::Case::from_json(Json::parse(R"({"format":"lpeg-verify-case","version":2})"));
              }),
              HasSubstr("newer"));
}

}  // namespace
}  // namespace lpeg::testing
