// Reading past syntax errors, and the printers.
#include "engine/dialects/ford/printer.h"
#include "testing/dialects.h"

namespace lpeg::testing {
namespace {

DocumentPtr recovered(const std::string& dialect, const std::string& text) {
  Budget budget;
  return read_document("g", text, {.dialect = DialectChoice::parse(dialect), .recovers = true},
                       budget);
}

/// The lines of the errors, then the rules. One that could not be read has a `?`.
std::string outline(const std::string& dialect, const std::string& text) {
  const DocumentPtr document = recovered(dialect, text);
  std::string result;
  for (const PlacedError& error : document->errors())
    result += fmt::format("{} ", error.problem().position.value().line);
  for (const RuleId rule : document->grammar().definitions()) {
    const bool is_unread =
        document->grammar()[document->grammar().body_of(rule)].kind == ExprKind::unsupported;
    result += document->grammar()[rule].name + (is_unread ? "? " : " ");
  }
  return result;
}

TEST(Recovery, ListsEachErrorAndKeepsTheOtherRules) {
  const std::vector<std::array<std::string, 3>> cases{
      {"pest", "a = { \"x\" ~ }\nb = { \"y\" }\nc = { ( }\nd = { b }", "1 3 a? b c? d "},
      {"pest", "a = { \"x\"\nb = { \"y\" }\nc = { b }", "2 a? b c "},
      {"pest", "a = { \"x\" }\nb { \"y\" }\nc = { a }", "2 a c "},
      {"pest", "a = { ~ }\n/*\nb = { \"x\" }\n*/\nc = { \"y\" }", "1 a? c "},
      {"pest", "a = { \"x\" }\nb = { \"y\" /* \nc = { a }", "2 a b? "},
      {"pest", "", "1 ? "},
      // The first rule only seems to end at the bracket.
      {"peg", "A <- 'x' ) / 'y'\nB <- 'z'", "1 A? B "},
      {"peg", "A <- ('x'\nB <- 'z'\nC <- [z-a]", "2 3 A? B C? "},
      // Code is not taken for rules.
      {"peggy", "a = x:( {\ny = 1;\n}\nb = 'z'", "1 a? b "},
      {"peggy", "a = 'x\nb = 'z' { return 1;\nc = 'y'", "1 2 a? b? c "},
      {"peggy", "import { from 'x'\na = 'y'", "2 a "},
      {"leg", "a = ( 'x'\nb = 'y'\n%%\nint c = 1;", "2 a? b "},
      {"cpp-peglib", "S <- M('a')\nM(x) <- x (\nT <- 'b'", "3 S T "},
      {"abnf", "a = (\"x\"\nb = \"y\"\na =/ b", "2 a b "},
      {"abnf", "a =/ \"x\"\nb = %", "2 b? a "},
      {"peggy", "a = 'x'\nb = a", "a b "},
  };
  for (const auto& [dialect, text, expected] : cases)
    EXPECT_EQ(outline(dialect, text), expected) << text;
}

TEST(Recovery, TheSignsOfADialectMayComeAfterTheError) {
  const DocumentPtr document = recovered("peg", "A <- (\nB <- < 'x' >\n%whitespace <- ' '*");
  EXPECT_EQ(document->grammar().traits().engine.dialect, "cpp-peglib");
  EXPECT_EQ(document->errors().size(), 1U);
}

TEST(Recovery, IsOnlyForThoseWhoAskAndKeepsTheFirstError) {
  const Sandbox box;
  for (const std::string& operand :
       {box.write("g.pest", "a = { ~ }\nb = { ) }"), std::string("peg:A <- ( B <- 'x'")}) {
    Budget budget;
    const Selection selection = Loader({.recovers = true}).select(operand, budget);
    EXPECT_EQ(selection.owner->errors().at(0).what(), input_error([&] { load(operand); }));
    EXPECT_FALSE(is_modelled(selection.operand().rule_class()));
  }
  EXPECT_THAT(input_error([&] { load(box.path("g.pest") + ":c", {.recovers = true}); }),
              HasSubstr("expected"));
}

TEST(Recovery, TakesLinearTimeAndCapsTheErrors) {
  for (const char* line : {"a = { (\n", "a = \"\n", "a /* ", "'\\", "{ ", "a\n", "a = ) {\n"}) {
    for (const char* dialect : {"pest", "peggy", "leg"}) {
      const DocumentPtr document = recovered(dialect, repeated(line, 20'000) + ')');
      EXPECT_THAT(document->errors().size(),
                  ::testing::AllOf(::testing::Ge(1U), ::testing::Le(25U)))
          << line;
    }
  }
}

TEST_F(Dialects, EachReadsWhatItsPrinterWrites) {
  for (const std::string dialect : {"pest@2.1", "pest@2.9", "pegjs@0.10", "peggy@2.0", "peggy@5.1",
                                    "peg-leg", "leg", "cpp-peglib@1.8", "cpp-peglib@1.17"}) {
    for (const std::string ford :
         {R"(S <- 'a"\\\'\n' / '\x01' 'B' / '\x00' 'z' / '')",
          R"(S <- [\]\\^a-f-]+ ['"] [\x01-\x08])", "S <- (!('a' / 'bc') [a-c])* &(!'c') ('x'+)? !.",
          "S <- 'ab'{2,3} T{2,} T <- ('c' / 'de'){,2} 'f'"}) {
      const Operand sample =
          read(dialect, dialect.starts_with("pest")                          ? "s = { \"a\" }"
                        : dialect == "peg-leg" || dialect.starts_with("cpp") ? "s <- 'a'"
                                                                             : "s = 'a'");
      const Operand written = load("peg:" + ford, {.alphabet = sample.grammar().alphabet()});
      const auto printer =
          printer_for(sample.grammar().traits().engine, sample.grammar().alphabet());
      expect_means(dialect,
                   print_rules(written.grammar(), written.grammar().definitions(), *printer), ford);
    }
  }
}

TEST(Printer, WritesWhatItsReleaseHas) {
  const auto peggy = [](Version version) {
    return printer_for({"peggy", version}, Alphabet::utf16);
  };
  EXPECT_EQ(peggy({2, 0, 1})->repeat({"x"}, {1, 2}).text, "x x?");
  EXPECT_EQ(peggy({3, 0, 2})->repeat({"x"}, {1, 2}).text, "x|1..2|");
  EXPECT_FALSE(peggy({1, 0, 0})->pluck({"x"}));
  EXPECT_EQ(peggy({4, 0, 3})->literal(to_utf16(U"é😀")).text, R"("\xE9\uD83D\uDE00")");
  const auto abnf = printer_for({"abnf"}, Alphabet::unicode);
  EXPECT_EQ(
      abnf->rule("a", abnf->repeat(abnf->choice({abnf->literal(U"ab"), abnf->set({{'0', '9'}})}),
                                   kOneOrMore)),
      "a = 1*(%x61.62 / %x30-39)");
}

}  // namespace
}  // namespace lpeg::testing
