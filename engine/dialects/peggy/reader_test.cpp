#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

TEST_F(Dialects, Peggy) {
  expect_means("pegjs", "s 'name' = a:$'a'+ @t { return '}'; } t = 'b'|2.., ','|",
               "'a'+ 'b' ',b'+");
  expect_means("pegjs", "s = 'a' { return /[\"']/; } / 'k'i", R"([akK\u212A])");
  expect_means("pegjs", "s = [^]u", ".");
  expect_means("pegjs", "s = . [^]u", R"([\x00-\uFFFF] .)");
  expect_means("pegjs", "s = . [^b]u", R"([\x00-\uFFFF] [^b] / [\u{10000}-\u{10FFFF}])");
  expect_means("pegjs", "s = [^\"]*", "[^\"]*");
  expect_means("pegjs", "s = 'a'|1..2, 'b'|2||", "'a' 'bba'?");
  expect_means("pegjs", "s = 'a' // c\u2028 'b'", "'ab'");
  EXPECT_THAT(refusal(file("pegjs", "s = [a\\\n-c]")), HasSubstr("on the next line"));
  EXPECT_THAT(refusal(file("pegjs", "s = [^\\\n]")), HasSubstr("only a line continuation"));
}

TEST_F(Dialects, CaselessLiteralsThatPeggyMergesFoldAsAClass) {
  expect_means("pegjs", "s = 'k'i / 'm'i", "[kKmM]");
  expect_means("pegjs", "s = 'µ'i / 'm'i", "[µμΜmM]");
  expect_means("pegjs", "s = x:'k'i / 'm'i", R"([kKmM\u212A])");
}

TEST_F(Dialects, AWitnessAgainstPeggyIsValidTextInWholeSymbols) {
  box.write("dot.pegjs", "s = .");
  EXPECT_EQ(
      box.tool({"equiv", "--json", "dot.pegjs", "peg:."}).out,
      R"({"schema":1,"mode":"consume","verdict":"different","witness":"\ud83d\ude00","left":0.5,"right":1,"engine":"Peggy 5.1.1"})"
      "\n");
  // One symbol of two units is shorter than two symbols.
  const auto different = std::get<Different>(verdict_on(file("pegjs", "s = . ."), "peg:!''"));
  EXPECT_EQ(from_utf16(different.witness).size(), 1U);
  EXPECT_THAT(box.tool({"diff", file("pegjs", "s = . 'b'"), box.write("new.pegjs", "s = . .")}).out,
              HasSubstr("tells them apart is \"\U0001F600\""));
  EXPECT_EQ(box.tool({"compile", "--emit", "regex", "dot.pegjs"}).out, "[\\x00-\\x{FFFF}]\n");
  EXPECT_THAT(box.tool({"compile", "--emit", "regex", "--mode", "consume", "dot.pegjs"}).err,
              HasSubstr("inside a surrogate pair"));
}

TEST_F(Dialects, PeggyMergesAlternativesIntoAClass) {
  expect_departs("peggy", R"(S = "😀" / "😂")", "[😀😂]", "[😀-😂]", R"(S = a:"😀" / b:"😂")");
  expect_departs("peggy", R"(S = A / $"😂"  A = [😀])", "[😀😂]", "[😀-😂]", "S = [😀😂]");
  expect_means("peggy@4", R"(S = "😀" / "😂")", "[😀😂]");
  for (const char* merged : {R"(S = [\u0080-\uFFFF] / [\p{L}])", R"(S = [\p{L}] / [\uD800-\uDBFF])",
                             R"(S = [ -\uD7FF] / [\uE000-\uFFFD] / [\u{10000}-\u{10FFFF}])",
                             R"(S = ("😀" / "😂") &{ return true; })"})
    EXPECT_THAT(lint("peggy", merged), HasSubstr("merges this into a class")) << merged;
  for (const char* harmless :
       {R"(S = "😀" / "😂" / "😁" / "𐀀")", R"(S = "😀" { return 1; } / "😂")",
        R"(S = A / "😂"  A "name" = "😀")"})
    EXPECT_THAT(lint("peggy", harmless), HasSubstr("warnings: 0")) << harmless;
}

TEST_F(Dialects, ARegexTakesADigitAfterZeroForAnOctalEscape) {
  expect_departs("peggy", R"(S = [\x001]i)", R"([\x001])", R"('\x01')", R"(S = z:"\0" / [1]i)");
  expect_means("peggy", R"(S = [\x001])", R"([\x001])");
  expect_means("pegjs@0.10", R"(S = [\x001])", R"('\x01')");
  EXPECT_THAT(lint("peggy", R"(S = "\0"i / [0-9a-z]i)"), HasSubstr("octal escape"));
  EXPECT_THAT(lint("peggy", R"(S = [\x001] [1\0]i [\x008]i ([\x001]i / " "i) (z:"\0"i / [0-9]i))"),
              HasSubstr("warnings: 0"));
}

TEST_F(Dialects, SomeReleasesOfPeggyMatchNothingWithAnEmptyInverse) {
  expect_departs("peggy@3", "s = [^]* 'a'?", ".*", "'a'?", "s = .*");
  expect_means("peggy@1.1.0", "s = [^]*", ".*");
}

TEST_F(Dialects, PegJsHasOnlyCodeUnits) {
  EXPECT_EQ(reference(read("pegjs@0.10", "s = [😀]"), to_utf16(U"😀")), 1U);
  EXPECT_EQ(reference(read("peggy", "s = [😀]"), to_utf16(U"😀")), 2U);
  expect_means("pegjs@0.10", R"(s = [\p{L}])", "[p{L}]");
  expect_means("pegjs", "s = [0-9]unit\nunit = 'm'", "[0-9] 'm'");
  expect_means("pegjs@0.10", "s = $a:'a' \\u0062\nb = 'b'\n$c = 'c'", "'ab'");
  EXPECT_THAT(input_error([&] { read("pegjs@0.10", "s = @'a'"); }), HasSubstr("needs Peggy 1"));
  expect_means("peggy", "s = 'a'|3..2| / 'b'", "'b'");
}

}  // namespace
}  // namespace lpeg::testing
