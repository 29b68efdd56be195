#include "proofs/equiv/spot_check.h"

#include "testing/test.h"

namespace lpeg::testing {
namespace {

void confirm_equivalent(const std::string& left, const std::string& right,
                        Mode mode = Mode::consume) {
  const Operand a = load(left);
  const Operand b = load(right);
  SpotCheck({a.owner, b.owner}).confirm({{a.rule, b.rule}}, mode);
}

TEST(SpotCheck, RefutesAFalseVerdictOnAnAlternativeFarDown) {
  const std::string upper = "peg:S <- '(' S ')' / A  A <- 'a' / '[' B ']'  B <- 'b' / '<' C '>'  ";
  EXPECT_NO_THROW(confirm_equivalent(upper + "C <- 'c' / 'de'", upper + "C <- 'de' / 'c'"));
  EXPECT_THROW(confirm_equivalent(upper + "C <- 'c' / 'de'", upper + "C <- 'c' / 'df'"),
               Disagreement);
  EXPECT_THROW(confirm_equivalent(upper + "C <- 'c'?", upper + "C <- 'c'"), Disagreement);
  EXPECT_THROW(confirm_equivalent("peg:!'ab' .", "peg:."), Disagreement);
}

TEST(SpotCheck, FollowsTheModeAndTheAlphabets) {
  EXPECT_NO_THROW(confirm_equivalent("peg:'a'", "peg:'a' 'b'?", Mode::prefix));
  EXPECT_THROW(confirm_equivalent("peg:'a'", "peg:'a' 'b'?", Mode::full), Disagreement);
  const Sandbox box;
  EXPECT_NO_THROW(confirm_equivalent("peg:'😀'", box.write("whole.peggy", "s = '😀'")));
  EXPECT_THROW(confirm_equivalent("peg:'😀'", box.write("half.peggy", "s = '\\uD83D'")),
               Disagreement);
}

}  // namespace
}  // namespace lpeg::testing
