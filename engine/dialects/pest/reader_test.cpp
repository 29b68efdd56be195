#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

TEST_F(Dialects, Pest) {
  expect_means("pest", R"(s = { | #tag = "a" ~ t } t = _{ ^"b"{2} })", "'a' [bB] [bB]");
  expect_means("pest", R"(s = { "a"+ } WHITESPACE = { " " })", "'a' ' '* ('a' (' '* 'a')*)?");
  expect_means("pest", R"(s = @{ t ~ u } t = { "a" ~ "b" } u = !{ t } WHITESPACE = { " " })",
               "'aba' ' '* 'b'");
  expect_means("pest", R"(s = { LETTER ~ ASCII_DIGIT } LETTER = { "x" })", "'x' [0-9]");
  expect_means("pest", R"(s = { (t ~ "a")* } t = { SOI | "," })", "('a' (',a')*)?");
  EXPECT_THAT(refusal(file("pest", R"(s = { (SOI | ",")+ })")), HasSubstr("consume nothing"));
  EXPECT_THAT(refusal(file("pest", "s = { L }")), HasSubstr("rule 'L' is undefined"));
  EXPECT_THAT(refusal(file("pest", R"(s = { "a" "b" })")),
              HasSubstr(R"(1:11: error: expected "~")"));
}

TEST_F(Dialects, PestRunsAListAsItsOptimizerTurnsIt) {
  expect_departs("pest", R"(s = { ("a" ~ "b")* ~ "a" })", "'ab'* 'a'", "'a' 'ba'*",
                 R"(s = { "a" ~ ("b" ~ "a")* })");
  expect_departs("pest", R"(s = { ("a" ~ "b" | "a" ~ "c")* ~ "a" })", "('a' [bc])* 'a'",
                 "'a' ([bc] 'a')*", R"(s = { "a" ~ (("b" | "c") ~ "a")* })");
  expect_means("pest@2.1.3", R"(s = { ("a" ~ "b")* ~ "a" })", "'ab'* 'a'");
  EXPECT_THAT(
      lint("pest", R"(r = { ("a" ~ "b")* ~ "a" })"),
      HasSubstr(
          R"(on "ab", 'r' as written fails, but in pest it consumes "a"; write x ~ (y ~ x)*)"));
  for (const char* harmless :
       {R"(r = @{ ("a" ~ "b")* ~ "a" })", R"(r = @{ (^"a" ~ ^"b"{2} ~ ^"c")* ~ ^"a" })",
        R"(r = { ("a" ~ "b")* ~ "a" ~ EOI })", R"(r = @{ (!"a" ~ ANY)* ~ !"a" })"})
    EXPECT_THAT(lint("pest", harmless), Not(HasSubstr("engine-departure"))) << harmless;
}

TEST_F(Dialects, PestFactorsALoneAlternativeOnlyBefore253) {
  const std::string space = R"( WHITESPACE = _{ " " })";
  const std::string text = R"(s = { "a" ~ "b" | "a" })" + space;
  expect_departs("pest@2.5.2", text, "'a' (' '* 'b')?", "'a' ' '* 'b'?",
                 R"(s = { "a" ~ "b"? })" + space);
  expect_means("pest@2.5.3", text, "'a' (' '* 'b')?");
  EXPECT_THAT(lint("pest", text), HasSubstr("warnings: 0"));
  for (const char* body :
       {R"("a"{2} | "a")", R"("b" ~ "a"{2,3} | "b" ~ "a")", R"(("a" | "b") ~ "c" | "a" | "b")"})
    EXPECT_THAT(lint("pest@2.5.2", fmt::format("s = {{ {} }}", body) + space),
                HasSubstr("engine-departure"))
        << body;
}

TEST_F(Dialects, PestWithExtras) {
  const std::string plus = R"(s = { "a"+ } WHITESPACE = { " " })";
  expect_means("pest+extras", plus, "'a' (' '* 'a')*");
  expect_means("pest@2.7.0+extras", plus, "'a' ' '* ('a' (' '* 'a')*)?");
  // A tag hides the pattern from the optimizer only if the feature keeps tags.
  const std::string tagged = R"(s = { (#t = "a" ~ "b")* ~ "a" })";
  expect_means("pest+extras", tagged, "'ab'* 'a'");
  expect_means("pest@2.9", tagged, "'a' 'ba'*");
  EXPECT_THAT(box.tool({"match", file("pest", tagged)}).err, HasSubstr("--dialect pest+extras"));
  EXPECT_EQ(read("pest", R"(s = { PUSH_LITERAL("a") })").grammar().traits().engine_name,
            "pest 2.9.7 with grammar-extras");
}

TEST_F(Dialects, PestReadsSomeLiteralsOtherwise) {
  expect_departs("pest", "s = { \"a\r\nb\" }\r\n", R"('a\nb')", R"('a\r\nb')",
                 "s = { \"a\\nb\" }\r\n");
  expect_departs("pest", R"(s = { ^ "a" })", "[aA]", "'\"' [aA]", R"(s = { ^"a" })");
  expect_means("pest", R"(s = { "a"{3,2} })", "'aa'");
}

TEST_F(Dialects, PestHasTheUnicodeOfItsRelease) {
  // U+10D4A came with Unicode 16, and U+200D went into XID_Continue with 15.1.
  EXPECT_EQ(reference(read("pest@2.7.13", "s = { LETTER }"), U"\U00010D4A"), kNoMatch);
  EXPECT_EQ(reference(read("pest@2.7.14", "s = { LETTER }"), U"\U00010D4A"), 1U);
  EXPECT_EQ(reference(read("pest@2.5.2", "s = { XID_CONTINUE }"), U"\u200D"), kNoMatch);
  EXPECT_EQ(reference(read("pest", "s = { XID_CONTINUE }"), U"\u200D"), 1U);
  expect_unsupported("pest@2.3.1", "s = { LETTER }", "before 2.4");
}

TEST_F(Dialects, WhatPestMayDoIsUnsupported) {
  const std::string search = R"(s = @{ (!("a" | "b" | "") ~ ANY)* })";
  expect_unsupported("pest@2.9.0", search, "memchr");
  expect_means("pest", search, "''");
  EXPECT_EQ(read("pest", R"(s = @{ "c"* ~ "0"{60000} })").rule_class(), RuleClass::linear);
  expect_unsupported("pest", "s = { (" + repeated(R"("a"{65535} ~ )", 20) + "ANY)* }", "optimizer");
}

}  // namespace
}  // namespace lpeg::testing
