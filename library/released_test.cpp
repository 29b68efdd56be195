// Programs as they could be written against the headers of commits 99ee374 and c69d7d3. They
// fill the structs by position, so a new field can only go at the end.
#include "lpeg-verify/lpeg-verify.h"
#include "testing/test.h"

namespace lpeg_verify {
namespace {

TEST(ReleasedHeader, ItsProgramsCompileAndRun) {
  // NOLINTBEGIN(modernize-use-designated-initializers)
  const Options options{Mode::full, false, "", 30, 1000, 100};
  const Comparison wanted{Verdict::different, "ab", std::nullopt, 2, "", false};
  const Finding dead{"dead-alternative", "warning", "S", 1, 16, ""};
  // NOLINTEND(modernize-use-designated-initializers)
  Comparison (*const comparer)(const std::string&, const std::string&, const Options&) = &compare;
  const Comparison found = comparer("peg:'a' / 'ab'", "re:a|ab", options);
  EXPECT_EQ(std::tie(found.verdict, found.witness, found.left, found.right, found.unchanged),
            std::tie(wanted.verdict, wanted.witness, wanted.left, wanted.right, wanted.unchanged));

  const std::vector<Finding> findings = lint("peg:S <- ('a' / 'b' / 'ab') !.");
  ASSERT_EQ(findings.size(), 1U);
  const Finding& first = findings.front();
  EXPECT_EQ(std::tie(first.code, first.severity, first.rule, first.line),
            std::tie(dead.code, dead.severity, dead.rule, dead.line));

  Matcher matcher("re:a+", {Mode::prefix});
  matcher = Matcher("re:b+");
  EXPECT_EQ(matcher.match("bba"), std::optional<double>(2));
  EXPECT_THROW(Matcher("re:("), InputError);
  static_assert(std::is_base_of_v<std::runtime_error, LimitError>);
}

TEST(ReleasedHeader, SoDoThoseOfTheSecondRelease) {
  // NOLINTBEGIN(modernize-use-designated-initializers)
  const Options options{Mode::tree, false, "", 30, 1000, 100, true, {}, 2, true};
  const Finding dead{"dead-alternative", "warning", "S", 1, 13, "", "<peg>", true, "ab"};
  // NOLINTEND(modernize-use-designated-initializers)
  std::vector<Finding> (*const linter)(const std::string&, const Options&) = &lint;
  const Finding first = linter("peg:S <- ('a' / 'ab') !.", options).at(0);
  EXPECT_EQ(std::tie(first.code, first.column, first.file, first.harmful, first.entry_input),
            std::tie(dead.code, dead.column, dead.file, dead.harmful, dead.entry_input));
}

}  // namespace
}  // namespace lpeg_verify
