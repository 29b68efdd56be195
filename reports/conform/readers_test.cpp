// Our readers, judged by the real engines on inputs generated for each rule.
#include <filesystem>
#include <future>

#include "fuzz/generate/dialects.h"
#include "proofs/lint/lint.h"
#include "reports/conform/adapter.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

struct RuleCase {
  std::string label;
  std::vector<std::optional<double>> expected;
};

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

void print_difference(const RuleCase& known, const conform::Request& request,
                      const conform::Answer& answer) {
  if (answer.consumed.empty())
    return fmt::print("  {}: {}\n", known.label, answer.message.substr(0, 300));
  const auto at = static_cast<std::size_t>(
      std::ranges::mismatch(answer.consumed, known.expected).in1 - answer.consumed.begin());
  fmt::print("  {}: on {}, it gives {} and we {}\n", known.label, quote(request.inputs[at]),
             Json(answer.consumed[at]).dump(), Json(known.expected[at]).dump());
}

/// Returns "file:rule" for each rule on which `engine` differs from us, or that it does not run.
std::vector<std::string> differences(const std::string& engine,
                                     const std::vector<std::string>& paths,
                                     Alphabet alphabet = Alphabet::unicode) {
  std::vector<conform::Request> requests;
  std::vector<RuleCase> cases;
  std::mt19937_64 random(1);
  std::size_t inputs = 0;
  std::size_t matches = 0;
  for (const std::string& path : paths) {
    const Operand file = load(path, {.alphabet = alphabet});
    const Alphabet own = file.grammar().alphabet();
    for (const RuleId rule : file.grammar().definitions()) {
      const Operand operand{file.owner, rule};
      if (operand.rule_class() > RuleClass::recursive) continue;
      conform::Request& request = requests.emplace_back(conform::Request{
          Json::object({{"source", read_file(path)}, {"rule", file.grammar()[rule].name}}), {}});
      RuleCase& known = cases.emplace_back(RuleCase{
          std::filesystem::path(path).filename().string() + ':' + file.grammar()[rule].name, {}});
      Choices choices = Choices::drawn_from(random, 8000);
      for (const Text& input : draw_inputs(choices, operand, U"aA0  \n\"-\xE9", 40, 20)) {
        const Text symbols = own == Alphabet::utf16 ? from_utf16(input) : input;
        if (std::ranges::any_of(symbols, is_surrogate)) continue;
        request.inputs.push_back(symbols);
        known.expected.push_back(symbols_consumed(reference(operand, input), input, own));
        ++inputs;
        if (known.expected.back()) ++matches;
      }
    }
  }
  fmt::print("{}: {} rules, {} inputs, {} of them match\n", engine, cases.size(), inputs, matches);
  EXPECT_GT(2 * matches, inputs);

  const conform::Adapter adapter{"node " +
                                 shell_word(source_path("reports/adapters/" + engine + ".mjs"))};
  const std::vector<conform::Answer> answers = adapter.ask(requests);
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (answers[i].consumed == cases[i].expected) continue;
    labels.push_back(cases[i].label);
    print_difference(cases[i], requests[i], answers[i]);
    constexpr std::size_t kMostShown = 1000;
    fmt::print("{}\n", requests[i].fields["source"].as_string().substr(0, kMostShown));
  }
  return labels;
}

TEST(RealEngines, AgreeOnOurOwnSamples) {
  EXPECT_THAT(differences("peggy", {source_path("corpus/dialects/sample.peggy")}), IsEmpty());
  EXPECT_THAT(differences("pest", {source_path("corpus/dialects/sample.pest")}), IsEmpty());
  EXPECT_THAT(differences("peg", {source_path("corpus/dialects/actions.peg")}, Alphabet::bytes),
              IsEmpty());
}

/// Files of `dialect`, without those of which `lint` says that the engine departs from them.
/// `--gtest_random_seed` gives others.
std::vector<std::string> generated_files(const Sandbox& sandbox, Dialect dialect,
                                         const std::string& extension, std::size_t count) {
  std::mt19937_64 random(static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed)));
  std::vector<std::string> paths;
  for (std::size_t i = 0; i < count; ++i) {
    Choices choices = Choices::drawn_from(random);
    const std::string path =
        sandbox.write(fmt::format("{}.{}", i, extension),
                      fuzz::draw_file(choices, dialect, fuzz::Purity::pure).text());
    Budget budget;
    const LintReport report = lint(load(path).owner, {.check_certificates = false}, budget);
    if (std::ranges::count(report.findings, LintCode::engine_departure, &Finding::code) == 0)
      paths.push_back(path);
  }
  return paths;
}

TEST(RealEngines, AgreeOnGeneratedFiles) {
  const Sandbox sandbox;
  EXPECT_THAT(differences("peggy", generated_files(sandbox, Dialect::peggy, "peggy", 300)),
              IsEmpty());
  EXPECT_THAT(differences("pest", generated_files(sandbox, Dialect::pest, "pest", 30)), IsEmpty());
  EXPECT_THAT(
      differences("peg", generated_files(sandbox, Dialect::piumarta, "peg", 20), Alphabet::bytes),
      IsEmpty());
}

TEST(RealEngines, PestAdaptersThatShareACacheKeepTheirOwnPrograms) {
  const Sandbox sandbox;
  std::vector<std::future<std::vector<std::string>>> runs;
  for (const int count : {1, 2, 3}) {
    const std::string path =
        sandbox.write(fmt::format("{}.pest", count), fmt::format("s = {{ ANY{{{}}} }}", count));
    runs.push_back(std::async(std::launch::async, [path] { return differences("pest", {path}); }));
  }
  for (auto& run : runs) EXPECT_THAT(run.get(), IsEmpty());
}

TEST(RealEngines, PeggyAgrees) {
  SHARED_OR_SKIP(folder, "grammars");
  EXPECT_THAT(differences("peggy", files_in(folder, {".pegjs", ".peggy"})), IsEmpty());
}

TEST(RealEngines, PestAgrees) {
  SHARED_OR_SKIP(folder, "grammars");
  EXPECT_THAT(differences("pest", files_in(folder + "/pest", {".pest"})), IsEmpty());
}

TEST(RealEngines, PegAgrees) {
  SHARED_OR_SKIP(folder, "grammars");
  EXPECT_THAT(differences("peg",
                          {folder + "/peg/zig-grammar.peg", folder + "/peg/cpppeglib-csv.peg",
                           folder + "/history/zig-ascii-range/old.peg"},
                          Alphabet::bytes),
              IsEmpty());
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
  EXPECT_THAT(
      counts,
      ElementsAre(std::pair(RuleClass::linear, 454), std::pair(RuleClass::regular, 714),
                  std::pair(RuleClass::recursive, 496), std::pair(RuleClass::unsupported, 42)));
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
