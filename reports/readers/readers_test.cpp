// Our readers, judged by the real engines. `./dev conform` tries more files and more releases.
#include <absl/strings/str_split.h>

#include <filesystem>
#include <future>

#include "reports/readers/requests.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

using readers::subject_named;

std::vector<std::string> files_in(const std::string& folder,
                                  const std::vector<std::string>& extensions) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (std::ranges::count(extensions, entry.path().extension().string()) > 0)
      paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

void expect_agreement(const readers::Outcome& outcome, std::size_t least_rules) {
  for (const std::string& difference : outcome.differences) ADD_FAILURE() << difference;
  EXPECT_GE(outcome.rules, least_rules);
  EXPECT_GT(4 * outcome.matches, outcome.inputs);
}

/// `--gtest_random_seed` gives other files.
std::uint64_t seed() { return static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed)); }

constexpr std::array kNewest{"pest@2.9.7", "peggy@5.1.1", "pegjs@0.10.0", "peg-leg@0.1.18"};

TEST(RealEngines, AgreeOnOurOwnSamples) {
  for (const char* dialect : {"pest@2.9.7", "peggy@5.1.1", "peg-leg@0.1.18"}) {
    const readers::Subject subject = subject_named(dialect);
    expect_agreement(compare_lengths(subject, files_below(source_path("corpus/dialects"), subject)),
                     4);
  }
}

TEST(RealEngines, AgreeOnGeneratedFiles) {
  for (const char* dialect : kNewest) {
    const readers::Subject subject = subject_named(dialect);
    expect_agreement(compare_lengths(subject, generated_files(subject, 60, seed())), 100);
  }
}

TEST(RealEngines, RefuseTheNearMissesThatWeDo) {
  for (const char* dialect : {"pest@2.9.7", "peggy@5.1.1", "pegjs@0.10.0"}) {
    const readers::Subject subject = subject_named(dialect);
    const readers::Outcome outcome = compare_refusals(subject, near_misses(subject, 300, seed()));
    EXPECT_THAT(outcome.differences, IsEmpty());
    EXPECT_GE(std::min(outcome.files, outcome.refused), 30U) << dialect;
  }
}

TEST(RealEngines, RunEquivalentRulesAlike) {
  for (const char* dialect : {"pest@2.9.7", "peggy@5.1.1"}) {
    const readers::Subject subject = subject_named(dialect);
    const readers::Outcome outcome =
        compare_edits(subject, generated_edits(subject, 100, seed()), readers::kWithoutZ3);
    for (const std::string& difference : outcome.differences) ADD_FAILURE() << difference;
    EXPECT_GE(outcome.rules, 100U) << dialect;
    EXPECT_GE(outcome.unsupported, 1U) << dialect;
  }
}

TEST(RealEngines, TheTrialsSeeAReaderThatIsWrong) {
  // Read for one release and run on another.
  const readers::Subject mixed{"pest@2.5.2", subject_named("pest@2.9.7").command};
  const readers::File file{"file", R"(r0 = { "a" ~ "b" | "a" } WHITESPACE = _{ " " })"};
  EXPECT_THAT(compare_lengths(mixed, {file}).differences,
              ElementsAre(HasSubstr("rule r0: on \"a ")));
  const readers::Subject older{"pegjs@0.10.0", subject_named("peggy@5.1.1").command};
  EXPECT_THAT(compare_lengths(older, {{"file", "r0 = @'a'"}}).differences,
              ElementsAre(HasSubstr("the engine takes it")));
}

TEST(RealEngines, PestAdaptersThatShareACacheKeepTheirOwnPrograms) {
  std::vector<std::future<readers::Outcome>> runs;
  for (const int count : {1, 2, 3}) {
    runs.push_back(std::async(std::launch::async, [count] {
      return compare_lengths(readers::derived_pest().front(),
                             {{"file", fmt::format("s = {{ ANY{{{}}} }}", count)}});
    }));
  }
  for (auto& run : runs) expect_agreement(run.get(), 1);
}

TEST(RealEngines, PestsUnicodeRulesAreOurs) {
  const auto run = Sandbox().shell(fmt::format(
      "node {} --whole 2.9.7", shell_word(source_path("reports/readers/pest_unicode.mjs"))));
  std::size_t compared = 0;
  for (const std::string& line : lines_of(run.out)) {
    const std::vector<std::string> words = absl::StrSplit(line, ' ');
    const Operand rule = Operand::start_of([&] {
      Budget budget;
      return read_grammar("file", "s = { " + words[0] + " }",
                          {.dialect = DialectChoice::parse("pest")}, budget);
    }());
    if (rule.rule_class() == RuleClass::unsupported) continue;
    ASSERT_EQ(rule.rule_class(), RuleClass::linear) << words[0];
    std::vector<SymbolRange> ranges;
    const auto bound = [&](std::size_t i) {
      return static_cast<Symbol>(std::stoul(words[i], nullptr, 16));
    };
    for (std::size_t i = 1; i + 1 < words.size(); i += 2)
      ranges.push_back({bound(i), bound(i + 1) - 1});
    EXPECT_TRUE(rule.grammar().set_of(rule.grammar().body_of(rule.rule)) == SymbolSet(ranges))
        << words[0];
    ++compared;
  }
  EXPECT_GE(compared, 250U) << run.err;
}

TEST(RealEngines, AgreeOnPublicGrammars) {
  SHARED_OR_SKIP(folder, "grammars");
  for (const char* dialect : {"pest@2.9.7", "peggy@5.1.1", "peg-leg@0.1.18"}) {
    const readers::Subject subject = subject_named(dialect);
    std::vector<readers::File> files = files_below(folder, subject);
    std::erase_if(files,
                  [](const readers::File& file) { return file.name.starts_with("history/"); });
    expect_agreement(compare_lengths(subject, files), 250);
  }
}

/// No registry has cpp-peglib, so its answers on generated files are kept.
TEST(RecordedEngines, Agree) {
  std::size_t answers = 0;
  std::vector<std::string> paths = files_in(source_path("corpus/engines"), {".jsonl"});
  paths.push_back(source_path("corpus/released/c69d7d3/answers.jsonl"));
  for (const std::string& path : paths) {
    const std::vector<std::string> lines = lines_of(read_file(path));
    const Json heading = Json::parse(lines.front());
    heading.require_format("lpeg-verify-answers", 1);
    const readers::Subject subject{heading["dialect"].as_string(), ""};
    for (const std::string& line : std::span(lines).subspan(1)) {
      const Json file = Json::parse(line);
      const readers::File taken{path, file["source"].as_string()};
      EXPECT_EQ(readers::our_refusal(subject, taken), "") << taken.text;
      const Operand start = readers::read_start(subject, taken);
      for (const RuleId rule : start.grammar().definitions()) {
        const std::string& name = start.grammar()[rule].name;
        if (!file["rules"].has(name)) continue;
        for (const Json& result : file["rules"][name].items()) {
          const std::vector<Json> pair = result.items();
          ASSERT_EQ(Json(readers::our_length({start.owner, rule}, pair[0].as_text())).dump(),
                    pair[1].dump())
              << subject.dialect << ", " << name << " on " << pair[0].dump() << '\n'
              << file["source"].as_string();
          ++answers;
        }
      }
    }
  }
  EXPECT_GE(answers, 10'000U);
}

TEST(RealFiles, AreReadAndEveryRegularRuleCompiles) {
  SHARED_OR_SKIP(folder, "grammars");
  std::map<RuleClass, std::size_t> counts;
  for (const std::string& path : files_in(folder, {".peg", ".pest", ".pegjs", ".peggy"})) {
    if (path.find("/history/") != std::string::npos) continue;
    const Operand file = load(path);
    for (const RuleId rule : file.grammar().definitions()) {
      ++counts[file.owner->class_of(rule)];
      if (!has_dfa(file.owner->class_of(rule))) continue;
      EXPECT_NO_THROW(minimal_dfa({file.owner, rule}, Mode::full))
          << path << ':' << file.grammar()[rule].name;
    }
  }
  EXPECT_THAT(counts,
              ElementsAre(std::pair(RuleClass::linear, 440), std::pair(RuleClass::regular, 728),
                          std::pair(RuleClass::recursive, 496), std::pair(RuleClass::stateful, 5),
                          std::pair(RuleClass::coded, 14), std::pair(RuleClass::unsupported, 23)));
}

TEST(RealFiles, ExamplesWithRealActionsAreRead) {
  std::vector<std::string> paths = files_in(source_path("node_modules/pegjs/examples"), {".pegjs"});
  EXPECT_EQ(paths.size(), 4U);
  const std::string peg_examples = "/usr/share/doc/peg/examples";  // Slim images leave it out.
  if (std::filesystem::exists(peg_examples + "/dc.peg"))
    std::ranges::copy(files_in(peg_examples, {".peg", ".leg"}), std::back_inserter(paths));
  for (const std::string& path : paths)
    EXPECT_EQ(load(path).rule_class() == RuleClass::ill_formed, path.ends_with("left.peg")) << path;
}

}  // namespace
}  // namespace lpeg::testing
