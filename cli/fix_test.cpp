// `lint --fix` on files as people write them.
#include <filesystem>

#include "testing/test.h"

namespace lpeg::testing {
namespace {

class FixCommand : public ::testing::Test {
 protected:
  std::string fixed(const std::string& extension, const std::string& text,
                    const std::string& flags = "") {
    const std::string path = box.write("g." + extension, text);
    box.shell(fmt::format("lpeg-verify lint --fix {} g.{}", flags, extension));
    return read_file(path);
  }

  Sandbox box;
};

TEST_F(FixCommand, RemovesRedundantAlternativesAndKeepsTheLayout) {
  EXPECT_EQ(fixed("pest", R"(s = { ('a'..'z' | "b" | "1" | "c") ~ EOI })"),
            R"(s = { ('a'..'z' | "1") ~ EOI })");
  EXPECT_EQ(fixed("peggy", "s\n  = [a-z] // any\n  / 'b' // rare\n  / 'c'\n  / '1'\n"),
            "s\n  = [a-z] // any\n  // rare\n  / '1'\n");
  EXPECT_EQ(fixed("leg", "s = ( [a-z] | # any\n  'b' ) !.\n"), "s = ( [a-z] # any\n   ) !.\n");
  // To remove these would hide a bug, or lose code.
  for (const char* kept : {"s = 'a' / 'ab'", "s = [a-z] { return 1; } / 'b' { return 2; }",
                           "s = [a-z] / 'b' /* why */ 'c'?"})
    EXPECT_EQ(fixed("peggy", kept), kept);
}

TEST_F(FixCommand, ReordersOnlyWhenAskedAndShowsWhatChanges) {
  const std::string grammar =
      "s\n  = 'id' { return 1; }\n  / 'idref' { return 2; } // one\n  / 'idrefs' { return 3; }\n";
  EXPECT_EQ(fixed("peggy", grammar), grammar);
  EXPECT_THAT(
      box.tool({"lint", "--fix", "g.peggy"}).out,
      HasSubstr("--unsafe-fixes would move 'idref' before 'id'; then 's' accepts \"idref\""));
  EXPECT_EQ(
      fixed("peggy", grammar, "--unsafe-fixes"),
      "s\n  = 'idrefs' { return 3; }\n  / 'idref' { return 2; } // one\n  / 'id' { return 1; }\n");
  EXPECT_EQ(box.tool({"lint", "g.peggy"}).code, 0);
}

TEST_F(FixCommand, FactorsOnlyWhereTheTreesStayTheSame) {
  const std::string rest = "\nw = { SOI ~ s ~ EOI }\nt = { \"[\" ~ s ~ \"]\" | \"1\" }\n";
  const std::string slow = R"(s = { t ~ "+" ~ s | "-" ~ t | t })" + rest;
  EXPECT_EQ(fixed("pest", slow), R"(s = { t ~ ("+" ~ s)? | "-" ~ t })" + rest);
  // The pair of `s` would take the white space after it.
  const std::string spaced = slow + "WHITESPACE = _{ \" \" }\n";
  EXPECT_EQ(fixed("pest", spaced), spaced);
  EXPECT_EQ(fixed("peggy", "s = a:t '+' s { return a; } / a:t '-' { return a; }\nt = '[' s / '1'"),
            "s = a:t ('+' s / '-') { return a; }\nt = '[' s / '1'");
  const std::string actions = "s = a:t '+' b:s { return a + b; } / t\nt = '[' s ']' / '1'";
  EXPECT_EQ(fixed("peggy", actions), actions);
}

TEST_F(FixCommand, LeavesEachActionItsLabelsAndItsText) {
  const std::string rest = "\nt = '[' s ']' / '1'";
  EXPECT_EQ(fixed("peggy", "s = a:t '+' b:s { return b; } / a:t '-' b:s { return b; } / 'z'" + rest,
                  "--unsafe-fixes"),
            "s = a:t @('+' b:s { return b; } / '-' b:s { return b; }) / 'z'" + rest);
  for (const std::string kept :
       {"s = t 'x' { return text(); } / t 'y' { return 1; }", "s = a:t 'x' { return 1; } / a:t"})
    EXPECT_EQ(fixed("peggy", kept + rest, "--unsafe-fixes"), kept + rest);
}

TEST_F(FixCommand, GivesPestKeywordsABoundaryThatKeepsThePairs) {
  const std::string rest = " ~ name ~ EOI }\nname = @{ ASCII_ALPHA+ }\nWHITESPACE = _{ \" \" }\n";
  EXPECT_EQ(
      fixed("pest", "s = { SOI ~ \"not\"?" + rest, "--unsafe-fixes"),
      "s = { SOI ~ (&not_word ~ \"not\")?" + rest + "not_word = @{ \"not\" ~ !ASCII_ALPHA }\n");
}

TEST_F(FixCommand, KeepsEncodingLineBreaksAndLinks) {
  EXPECT_EQ(fixed("peggy", "\xEF\xBB\xBFs\r\n  = 'é'\r\n  / 'éb'\r\n", "--unsafe-fixes"),
            "\xEF\xBB\xBFs\r\n  = 'éb'\r\n  / 'é'\r\n");
  const auto wide = [](std::string_view text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) bytes += std::string{c, '\0'};
    return bytes;
  };
  EXPECT_EQ(fixed("peggy", wide("s = . / 'a'\n")), wide("s = .\n"));
  box.write("real.txt", "s = . / 'a'\n");
  std::filesystem::create_symlink("real.txt", box.path("link.peggy"));
  EXPECT_EQ(box.tool({"lint", "--fix", "link.peggy"}).code, 0);
  EXPECT_EQ(read_file(box.path("real.txt")), "s = .\n");
  const auto piped = box.tool({"lint", "--fix", "--dialect", "peggy", "-"}, "s = . / 'a'\n");
  EXPECT_EQ(piped.code, 2);
  EXPECT_THAT(piped.err, HasSubstr("no plain file"));
}

TEST_F(FixCommand, DamagesNoneOfTheReportedGrammars) {
  for (const std::string& line : lines_of(read_file(source_path("corpus/cases/fixes.jsonl")))) {
    const Json row = Json::parse(line);
    SCOPED_TRACE(line);
    const std::string file = "g." + row["extension"].as_string();
    box.write("part", row.has("parts") ? row["parts"].as_string() : "");
    box.write("lpeg-verify.toml",
              row.has("parts") ? "[[grammar]]\npath = '" + file + "'\nparts = 'part'\n" : "");
    const bool is_unsafe = row["unsafe"].as_bool();
    const auto result = [&] {
      return box
          .tool({"match", "--mode", "full", is_unsafe ? "--jobs=1" : "--tree", file},
                row["input"].as_string())
          .out;
    };
    box.write(file, row["grammar"].as_string());
    const std::string before = result();
    const std::string text = fixed(row["extension"].as_string(), row["grammar"].as_string(),
                                   is_unsafe ? "--unsafe-fixes" : "");
    EXPECT_EQ(result(), before);
    EXPECT_THAT(text, HasSubstr(row.has("keeps") ? row["keeps"].as_string() : "="));
  }
}

TEST_F(FixCommand, RemovesOnlyWhatIsRedundant) {
  for (const char* kept :
       {"s = ('>' / '>>') &{ return true; }", "s = ('a' / 'a' 'b'?) &{ return true; }",
        "s = ('a'? / 'b') &{ return true; }",
        "s = (n / k) &{ return true; }\nn = [a-z]+ { return 1; }\nk = 'if' { return 2; }"})
    EXPECT_EQ(fixed("peggy", kept), kept);
  EXPECT_EQ(fixed("peggy", "s = ('a'+ / 'a' 'a') &{ return true; }"),
            "s = ('a'+) &{ return true; }");
}

TEST_F(FixCommand, MovesNothingThatThenRejectsAnotherInput) {
  for (const char* kept :
       {"S = ('ab' 'x'? / 'a' [by]*) ';'", "S = ('a' [bc] / 'a' [bd] 'e'?) !.\n// .",
        "S = O ('=' N / N)\nO = '<' / '<='\nN = '(' S ')' / '=' / '1'"}) {
    const std::string before = box.write("before.peggy", kept);
    const std::string after = box.write("after.peggy", fixed("peggy", kept, "--unsafe-fixes"));
    for (const char* input : {"abx;", "ab;", "ac", "ab", "<=", "<=1", "<(<=)"}) {
      EXPECT_LE(box.tool({"match", "--mode", "full", after}, input).code,
                box.tool({"match", "--mode", "full", before}, input).code)
          << kept << " on " << input;
    }
  }
}

TEST_F(FixCommand, AnUnsafeFixSaysWhatItRejects) {
  box.write(
      "g.pest",
      "s = { SOI ~ \"not\"? ~ name ~ EOI }\nname = @{ ASCII_ALPHA+ }\nWHITESPACE = _{ \" \" }\n");
  box.write("n.pest", "s = { SOI ~ n ~ EOI }\nn = { ASCII_DIGIT+ }\nWHITESPACE = _{ \" \" }\n");
  const auto fix_in = [&](const char* file) {
    return Json::parse(box.tool({"lint", "--json", "--diff", file}).out)["findings"].items().at(
        0)["fix"];
  };
  EXPECT_THAT(fix_in("g.pest")["message"].as_string(),
              HasSubstr("no input was found that is newly rejected"));
  EXPECT_EQ(fix_in("n.pest")["rejects"].as_string(), "0 0");
}

TEST_F(FixCommand, CommentsMoveWithTheirAlternatives) {
  EXPECT_EQ(
      fixed("peggy",
            "s\n  // short\n  = 'a' // 1\n  / 'x'\n  // long\n  // too\n  / /* b */ 'ab' // 2\n",
            "--unsafe-fixes"),
      "s\n  // long\n  // too\n  = /* b */ 'ab' // 2\n  // short\n  / 'a' // 1\n  / 'x'\n");
  EXPECT_EQ(fixed("pest", "s = {\n  \"a\" | // 1\n  \"ab\" // 2\n}\n",
                  "--unsafe-fixes --allow no-end-of-input"),
            "s = {\n  \"ab\" | // 2\n  \"a\" // 1\n}\n");
  EXPECT_EQ(fixed("peggy", "// rule\ns = 'a'\n  // long\n  / 'ab'\n", "--unsafe-fixes"),
            "// rule\ns = // long\n    'ab'\n  / 'a'\n");
  EXPECT_EQ(fixed("peggy", "s = 'a' / 'ab' // rule\n", "--unsafe-fixes"),
            "s = 'ab' / 'a' // rule\n");
}

TEST_F(FixCommand, HoldsForEveryParserThatSharesTheFile) {
  const std::string grammar = R"(s = { SOI ~ ("ab" | "a" ~ "b" | "c" | "c") ~ EOI })";
  const std::string expected = R"(s = { SOI ~ ("ab" | "a" ~ "b" | "c") ~ EOI })";
  box.write("space.pest", R"(WHITESPACE = _{ " " })");
  box.write("Cargo.toml", "[package]\n");
  box.write("lib.rs",
            "#[grammar = \"g.pest\"] struct A;\n#[grammar = \"space.pest\"] #[grammar = "
            "\"g.pest\"] struct B;\n");
  EXPECT_EQ(fixed("pest", grammar), expected);
  box.write("lib.rs",
            "#[grammar = \"g.pest\"] struct A;\n#[grammar = \"g.pest\"] #[grammar_inline = \"a = { "
            "s }\"] struct B;\n");
  EXPECT_EQ(fixed("pest", grammar), R"(s = { SOI ~ ("ab" | "c") ~ EOI })");
  box.write("lib.rs", "");
  box.write("lpeg-verify.toml",
            "[[grammar]]\npath = 'g.pest'\n[[grammar]]\npath = 'g.pest'\nparts = 'space.pest'\n");
  EXPECT_EQ(fixed("pest", grammar), expected);
}

TEST_F(FixCommand, AnUnsafeFixBreaksNoOtherParserAndNoPackage) {
  const std::string word = "word = { ASCII_ALPHA+ }\n";
  box.write("list.pest", R"(list = { SOI ~ word ~ ("," ~ word)* ~ EOI })");
  box.write("lpeg-verify.toml",
            "[[grammar]]\npath = 'g.pest'\n[[grammar]]\npath = 'list.pest'\nparts = 'g.pest'\n");
  EXPECT_EQ(fixed("pest", word, "--unsafe-fixes"), word);
  const std::string signs =
      "a = { SOI ~ k ~ \"=\" ~ EOI }\nb = { SOI ~ k ~ EOI }\nk = { \"<\" | \"<=\" }\n";
  box.write(
      "lpeg-verify.toml",
      "[[grammar]]\npath = 'g.pest'\nstart = 'b'\n[[grammar]]\npath = 'g.pest'\nstart = 'a'\n");
  EXPECT_EQ(fixed("pest", signs, "--unsafe-fixes"), signs);
  box.shell("mkdir node_modules");
  const std::string package = box.write("node_modules/lib.peggy", "w = 'x' / 'x'\n");
  const std::string import = "import {w} from './node_modules/lib.js'\n";
  EXPECT_EQ(fixed("peggy", import + "s = w / '!' / '!'\n"), import + "s = w / '!'\n");
  EXPECT_EQ(read_file(package), "w = 'x' / 'x'\n");
}

TEST_F(FixCommand, KeepsTheOwnerTheModeAndHardLinksAndLeavesNoDraft) {
  const std::string grammar = "s = . / 'a'\n" + repeated("// filler\n", 200);
  box.write("g.peggy", grammar);
  const auto run =
      box.shell(R"(chown 1234:1234 g.peggy; chmod 666 g.peggy; before=$(stat -c '%u %g %a' g.peggy)
    (ulimit -f 1; lpeg-verify lint --fix g.peggy 2>&1 | grep -c 'cannot write it'); ls; head -1 g.peggy
    cp -p g.peggy h.peggy; ln h.peggy link; umask 077; lpeg-verify lint --fix g.peggy h.peggy >/dev/null
    head -1 link; cmp g.peggy link; stat -c '%u %g %a' g.peggy h.peggy | grep -cx "$before")");
  EXPECT_EQ(run.out, "1\ng.peggy\ns = . / 'a'\ns = .\n2\n");
}

TEST_F(FixCommand, APatchAppliesToAFileWithAByteOrderMark) {
  box.write("g.peggy", "\xEF\xBB\xBFs = . / 'a'\r\n");
  EXPECT_EQ(box.shell("lpeg-verify lint --diff g.peggy | git apply -p0").code, 0);
  EXPECT_EQ(read_file(box.path("g.peggy")), "\xEF\xBB\xBFs = .\r\n");
}

TEST_F(FixCommand, APatchAndSarifHaveTheSameEdits) {
  const std::string grammar = "s = a / b\n" + repeated("// filler\n", 9) + "a = [a-z] / 'b'\n" +
                              repeated("// more\n", 9) + "b = [0-9] / '1'";
  const std::string expected = fixed("peggy", grammar);
  ASSERT_NE(expected, grammar);
  box.write("g.peggy", grammar);
  const Json results =
      Json::parse(box.tool({"lint", "--format", "sarif", "g.peggy"}).out)["runs"].items().at(
          0)["results"];
  EXPECT_THAT(
      results.items().at(0)["fixes"].dump(),
      HasSubstr(
          R"("deletedRegion":{"startLine":11,"startColumn":10,"endLine":11,"endColumn":16})"));
  EXPECT_EQ(box.shell("lpeg-verify lint --fix --diff g.peggy > fixes.patch").code, 1);
  EXPECT_EQ(read_file(box.path("g.peggy")), grammar);
  EXPECT_EQ(box.shell("git apply -p0 fixes.patch").code, 0);
  EXPECT_EQ(read_file(box.path("g.peggy")), expected);
}

}  // namespace
}  // namespace lpeg::testing
