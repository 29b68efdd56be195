// The interpreter cannot run a rule with no pure PEG meaning, so the real engines judge an
// `equivalent` on one.
#include "fuzz/generate/dialects.h"
#include "proofs/diff/diff.h"
#include "reports/conform/adapter.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

/// Two requests, for the old and the new text, for each such verdict on generated edits.
std::vector<conform::Request> unchanged_rules(Dialect dialect, std::size_t edits) {
  std::mt19937_64 random(static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed)));
  std::vector<conform::Request> requests;
  while (edits-- > 0) {
    Choices choices = Choices::drawn_from(random);
    const fuzz::Sketch file = fuzz::draw_file(choices, dialect, fuzz::Purity::impure);
    const std::array texts{file.text(), file.edited(choices).text()};
    Budget budget;
    const auto read = [&](const std::string& text) {
      return Operand::start_of(read_grammar("file", text, dialect, {}, budget)).owner;
    };
    const Versions versions{read(texts[0]), read(texts[1])};
    for (const RuleChange& change :
         diff_grammars(versions, {}, {.check_certificate = false, .bound = 0}, budget)) {
      const auto* proof = change.verdict ? std::get_if<Equivalent>(&*change.verdict) : nullptr;
      if (proof == nullptr || !proof->unchanged) continue;
      for (const std::string& text : texts) {
        requests.push_back(
            {Json::object({{"source", text}, {"rule", change.name}}), all_inputs(U"ab ", 4)});
      }
    }
  }
  return requests;
}

TEST(RealEngines, RunUnchangedRulesAlike) {
  for (const auto& [engine, edits] :
       std::map<std::string, std::size_t>{{"pest", 100}, {"peggy", 400}}) {
    const std::vector<conform::Request> requests =
        unchanged_rules(dialect_names().at(engine), edits);
    const conform::Adapter adapter{"node " +
                                   shell_word(source_path("reports/adapters/" + engine + ".mjs"))};
    const std::vector<conform::Answer> answers = adapter.ask(requests);
    std::size_t judged = 0;
    for (std::size_t i = 0; i < answers.size(); i += 2) {
      // An edit may have left another rule ill-formed, and then the engine refuses the file.
      if (answers[i].consumed.empty() || answers[i + 1].consumed.empty()) continue;
      ++judged;
      EXPECT_EQ(answers[i].consumed, answers[i + 1].consumed) << requests[i].fields.dump() << '\n'
                                                              << requests[i + 1].fields.dump();
    }
    EXPECT_GE(judged, 10U) << engine;
  }
}

}  // namespace
}  // namespace lpeg::testing
