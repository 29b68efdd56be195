// The engine and the parts of a grammar, from the project around it and from the flags.
#include <filesystem>

#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Projects : public ::testing::Test {
 protected:
  void write(const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(box.path(path)).parent_path());
    box.write(path, text);
  }
  void lock_pest(const std::string& version) {
    write("Cargo.lock",
          fmt::format("version = 3\n\n[[package]]\nname = \"other\"\nversion = \"9.9.9\"\n\n"
                      "[[package]]\nname = \"pest_derive\"\nversion = \"{}\"\n",
                      version));
  }
  /// What `equiv --json` prints, for a shell's words.
  Json equiv(const std::string& arguments) {
    const auto run = box.shell("lpeg-verify equiv --json " + arguments);
    EXPECT_NE(run.code, 2) << run.err;
    return run.code == 2 ? Json::object({{"verdict", ""}, {"engine", ""}}) : Json::parse(run.out);
  }
  std::string verdict(const std::string& arguments) {
    return equiv(arguments)["verdict"].as_string();
  }
  std::string engine(const std::string& arguments) {
    return equiv(arguments)["engine"].as_string();
  }

  Sandbox box;
};

TEST_F(Projects, ACargoLockGivesPestsVersionAndTheManifestItsFeature) {
  write("src/a.pest", R"(s = { "a" ~ "b" | "a" } WHITESPACE = _{ " " })");
  write("src/b.pest", R"(s = { "a" ~ "b"? } WHITESPACE = _{ " " })");
  const std::string both = "src/a.pest src/b.pest";
  EXPECT_EQ(engine(both), "pest 2.9.7");
  EXPECT_EQ(verdict(both), "different");

  lock_pest("2.5.2");
  EXPECT_EQ(engine(both), "pest 2.5.2");
  EXPECT_EQ(verdict(both), "equivalent");
  EXPECT_EQ(verdict("<(cat src/a.pest) src/b.pest"), "equivalent");
  EXPECT_EQ(verdict("--as-written " + both), "different");
  EXPECT_EQ(engine("--dialect pest " + both), "pest 2.5.2");
  EXPECT_EQ(engine("--dialect pest@2.7+extras " + both), "pest 2.7.15 with grammar-extras");

  lock_pest("2.8.0");
  write("Cargo.toml", "[dependencies]\n# features = [\"grammar-extras\"]\n");
  EXPECT_EQ(engine(both), "pest 2.8.0");
  write("Cargo.toml",
        "[dependencies]\npest_derive = { version = \"2\", features = [\"grammar-extras\"] }\n");
  EXPECT_EQ(engine(both), "pest 2.8.0 with grammar-extras");
  const std::string forwarded = "[features]\nx = [\n  \"pest_derive/grammar-extras\",\n]\n";
  write("Cargo.toml", forwarded + "default = [\"x\"]\n");
  EXPECT_EQ(engine(both), "pest 2.8.0 with grammar-extras");
  write("Cargo.toml", forwarded + "[package.metadata.docs.rs]\nfeatures = [\"grammar-extras\"]\n");
  EXPECT_EQ(engine(both), "pest 2.8.0");
  EXPECT_THAT(box.tool({"lint", "src/a.pest"}).err, HasSubstr("if you build with it"));
}

TEST_F(Projects, AReleaseThatIsNotModelledIsNeverEquivalent) {
  write("a.pest", R"(s = { "a"+ })");
  write("b.pest", R"(s = { "a" ~ "a"* })");
  lock_pest("3.0.0");
  EXPECT_THAT(equiv("a.pest b.pest")["reason"].as_string(),
              HasSubstr("pest 3.0.0, which the lock file"));
  EXPECT_EQ(verdict("--dialect pest@2.9 a.pest b.pest"), "equivalent");
  lock_pest("2.9.99");
  EXPECT_THAT(box.tool({"equiv", "a.pest", "b.pest"}).err, HasSubstr("Cargo.lock has pest 2.9.99"));
  lock_pest("two");
  EXPECT_THAT(box.tool({"equiv", "a.pest", "b.pest"}).err, HasSubstr("Cargo.lock: error: 'two'"));
  for (const char* dialect : {"pest@3", "pest@x", "pest@", "pest+fast", "peggy+extras", "regex@1",
                              "pest@2.5.2+extras", "pets"}) {
    const auto run = box.tool({"equiv", "--dialect", dialect, "a.pest", "b.pest"});
    EXPECT_EQ(run.code, 2) << dialect;
    EXPECT_THAT(run.err, StartsWith("lpeg-verify: error: --dialect: ")) << dialect;
  }
}

TEST_F(Projects, AnNpmLockTellsPegJsFromPeggy) {
  write("lib/a.pegjs", "s = [😀] !.");
  write("lib/b.pegjs", "s = '😀' !.");
  const std::string both = "lib/a.pegjs lib/b.pegjs";
  EXPECT_EQ(verdict(both), "equivalent");
  write("package-lock.json", R"({"dependencies": {"pegjs": {"version": "0.10.0"}}})");
  EXPECT_EQ(engine(both), "PEG.js 0.10.0");
  EXPECT_EQ(verdict(both), "different");
  write("package-lock.json", R"({"packages": {"": {"devDependencies": {"peggy": "^4"}},
      "node_modules/pegjs": {"version": "0.10.0"}, "node_modules/peggy": {"version": "4.0.3"}}})");
  EXPECT_EQ(engine(both), "Peggy 4.0.3");
  write("package-lock.json", R"({"packages": {"node_modules/peggy": {"version": "5.1.1"},
      "lib/node_modules/pegjs": {"name": "peggy", "version": "3.0.2"}}})");
  EXPECT_EQ(engine(both), "Peggy 3.0.2");
  write("package-lock.json", "{}");
  write("pnpm-lock.yaml", "packages:\n  '@types/peggy@5.0.0':\n  peggy@4.2.0:\n");
  EXPECT_EQ(engine(both), "Peggy 4.2.0");
  write("pnpm-lock.yaml", "");
  write(
      "yarn.lock",
      "\"@types/pegjs@^0.10.6\":\n  version \"0.10.6\"\n\npegjs@^0.10.0:\n  version \"0.10.0\"\n");
  EXPECT_EQ(engine(both), "PEG.js 0.10.0");
  write("package-lock.json", "<<<<<<< HEAD");
  EXPECT_EQ(engine(both), "Peggy 5.1.1");
  EXPECT_THAT(box.shell("lpeg-verify equiv " + both).err, HasSubstr("package-lock.json: error"));
}

TEST_F(Projects, AFileWithNoSignOfItsEngineIsReadLikeTheOther) {
  write("a.peg", "S <- 'a' ('b' / )");
  write("b.peg", "S ← 'ab'");
  EXPECT_EQ(engine("a.peg b.peg"), "cpp-peglib 1.17.0");
  EXPECT_EQ(verdict("a.peg b.peg"), "equivalent");
  write("c.pest", R"(s = { "ab" })");
  EXPECT_EQ(engine("b.peg c.pest"), "cpp-peglib 1.17.0 and pest 2.9.7");
}

TEST_F(Projects, PestsFilesAreReadAsOne) {
  write("src/base.pest", "WHITESPACE = _{ \" \" }\nx = { \"x\" | \"xy\" }\n");
  write("src/a.pest", R"(s = { "a" ~ "b" })");
  write("src/b.pest", R"(s = { "ab" })");
  const std::string both = "src/a.pest src/b.pest";
  EXPECT_EQ(verdict(both), "equivalent");
  EXPECT_EQ(verdict("--with src/base.pest " + both), "different");
  write("src/c.pest", "s = { x }");
  EXPECT_THAT(
      box.tool({"lint", "src/c.pest", "--with", "src/base.pest", "--with", "src/c.pest"}).out,
      StartsWith("src/base.pest:2:13: warning: this alternative can never be chosen"));

  write("Cargo.toml", "");
  write("src/lib.rs",
        R"(const A: [&'static str; 2] = ["\x1b\u{feff}", r"\"]; const B: char = '\"';)"
        "#[derive(Parser)]\n#[grammar = \"c.pest\"] struct C;\n#[derive(Parser)]\n"
        "#[grammar = \"base.pest\"]\n// #[grammar = \"c.pest\"]\n"
        "#[grammar = \"src/a.pest\"]\npub struct A;\n");
  const auto run = box.shell("lpeg-verify equiv <(cat src/b.pest) src/a.pest");
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.err, HasSubstr("note: read with src/base.pest, as it is at src/lib.rs:4"));
  EXPECT_EQ(verdict("<(cat src/a.pest) src/a.pest"), "equivalent");

  write("old.pest", R"(s = { "ab" })");
  EXPECT_EQ(box.tool({"diff", "--dialect", "pest@2.9", "old.pest", "src/a.pest"}).code, 1);
  write("old/a.pest", R"(s = { "a" ~ "b" })");
  EXPECT_EQ(box.tool({"diff", "old/a.pest", "src/a.pest"}).code, 0);
  EXPECT_THAT(box.tool({"equiv", "old/a.pest", "src/a.pest"}).err, HasSubstr("read by itself"));
  write("old/base.pest", "WHITESPACE = _{ \"\\t\" }\n");
  EXPECT_EQ(box.tool({"diff", "old/a.pest", "src/a.pest"}).code, 1);

  // pest puts nothing between the files, so this comment takes the first line of the next one.
  write("src/base.pest", "y = { \"y\" } // no line break");
  write("src/a.pest", "WHITESPACE = _{ \" \" }\ns = { \"a\" ~ \"b\" }");
  EXPECT_EQ(verdict("src/a.pest re:ab"), "equivalent");
}

TEST_F(Projects, PeggysFilesAreReadAsOne) {
  write("main.peggy", "s = 'a' t");
  write("more.peggy", "{ const n = 1; }\nt = 'b'");
  EXPECT_EQ(verdict("--with more.peggy main.peggy re:ab"), "equivalent");

  write("uses.peggy", R"(import first, { word as w } from "./lib/words.js"
                         import * as lib from "./lib/words.js"
                         s = first w lib.digit letter
                         letter = '!')");
  EXPECT_EQ(verdict("uses.peggy uses.peggy"), "unknown");
  write("lib/words.peggy",
        "import { digit } from '../digits.mjs'\nstart = '<'\nword = letter+\n"
        "letter = [a-z]\nunused = ''");
  write("digits.pegjs", "digit = [0-9]");
  EXPECT_EQ(verdict("uses.peggy 're:<[a-z]++[0-9]!'"), "equivalent");
  EXPECT_EQ(verdict("<(cat uses.peggy) uses.peggy"), "equivalent");
  EXPECT_THAT(box.tool({"lint", "uses.peggy"}).out, HasSubstr("errors: 0, warnings: 0, notes: 0"));
  write("two.peggy", "import p from './x/lib.js'\nimport q from './y/lib.v2'\na = p\nb = q");
  write("x/lib.peggy", "s = 'a'");
  write("y/lib.peggy", "s = 'a'");
  write("y/lib.v2.peggy", "s = 'b'");
  EXPECT_EQ(verdict("two.peggy:a two.peggy:b --with y/lib.peggy"), "different");
  write("digits.pegjs", "digit = [0-9");
  EXPECT_THAT(box.tool({"lint", "uses.peggy"}).err, StartsWith("digits.pegjs:1:9: error"));
}

TEST_F(Projects, EveryKnownWrongVerdictIsNowADifference) {
  const std::vector<std::string> rows =
      lines_of(read_file(source_path("corpus/cases/engines.jsonl")));
  EXPECT_EQ(rows.size(), 10U);
  for (const std::string& line : rows) {
    const Json row = Json::parse(line);
    const std::string dialect = row["dialect"].as_string();
    for (const std::string side : {"left", "right"}) {
      box.write(side, row[side].as_string());
      const auto run =
          box.tool({"match", "--json", "--dialect", dialect, side}, row["input"].as_string());
      EXPECT_EQ(Json::parse(run.out)["consumed"].dump(), row[side + "_consumes"].dump()) << line;
    }
    EXPECT_EQ(verdict("--dialect " + dialect + " left right"), "different") << line;
  }
}

}  // namespace
}  // namespace lpeg::testing
