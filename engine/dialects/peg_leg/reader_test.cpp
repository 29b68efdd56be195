#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

TEST_F(Dialects, PegLeg) {
  expect_means("peg", "S <- 'x' < 'a' / 'b' > 'y' { f(); }", "'xa' / 'by'");
  expect_means("peg", "S <- 'a' { puts(\"}\"); } 'b'", "'ab'");
  expect_means("leg",
               "%{ int x; %}\ns = v:a-b - | 'c' ~{ e(); } ; a-b = 'a' @{ } - = ' '*\n%%\nint main",
               "'a' ' '* / 'c'");
  expect_means("peg", "S <- < 'a' / 'b' > 'y' { message(yytext); }", "'a' / 'by'");
  expect_means("leg", R"(s = [-+] [+\-] [a-c-])", "[-+] [-+] [-a-c]");
  for (const char* open_range :
       {"s = [+-]? [0-9]", "s = [^-] [a]", "s = [^--/-] [a]", "s = [^-+--] [a]"})
    EXPECT_THAT(refusal(file("leg", open_range)), HasSubstr("the end of a range"));
}

TEST_F(Dialects, PegLegIsReadAsItsEngineReadsIt) {
  expect_means("peg", "S <- 'a' { puts(\"{\"); } 'b' # }", "'ab'");
  expect_means("peg", "S <- 'a' { if (x) { f(); } } 'b'", "'ab'");
  expect_means("leg", "s = a-b_c  a_b-c = 'a'", "'a'");
  EXPECT_THAT(refusal(file("leg", "s = - 'x'  - = 'a'  _ = 'b'")),
              HasSubstr("'-' is already defined"));
  EXPECT_THAT(refusal(file("leg", "s = 'a' {2}")),
              HasSubstr("1:9: error: peg and leg have no counts"));
  EXPECT_THAT(refusal(file("leg", R"(s = '\477')")), HasSubstr("no octal escape above"));
  const std::string late_start = file("leg", "a = 'a'  start = a 'b'");
  EXPECT_THAT(box.tool({"match", late_start}).err, HasSubstr("such as 'start'"));
  EXPECT_THAT(box.tool({"diff", late_start, file("leg", "a = 'a'  start = a 'c'")}).out,
              HasSubstr("shows at the start rule start"));
}

TEST_F(Dialects, PegEndsALiteralAtAZeroByte) {
  expect_departs("leg", R"(s = "a\000b")", R"('a\0b')", "'a'", R"(s = "a" [\000] "b" '\0')");
}

TEST_F(Dialects, PegMatchesBytesWhereThatMatters) {
  const auto run = box.tool({"equiv", "--json", file("leg", "s = [é]"), file("leg", "s = 'é'")});
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.err, HasSubstr("read as with --bytes"));
  EXPECT_THAT(std::get<Unknown>(verdict_on(file("leg", "s = [é]"), "re:é")).reason,
              HasSubstr("only with --bytes"));
}

}  // namespace
}  // namespace lpeg::testing
