// What users wrote and stored with the first release, commit 99ee374. The files of corpus/released
// come from that commit and are never changed; calls.jsonl has what its tool answered.
#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "fuzz/checks/checks.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Released : public ::testing::Test {
 protected:
  void SetUp() override { std::filesystem::copy(source_path("corpus/released"), box.path("")); }

  Sandbox box;
};

/// Objects may gain fields, and sentences may be reworded.
void expect_extends(const nlohmann::json& now, const nlohmann::json& then) {
  const nlohmann::json fields = now.flatten();
  const nlohmann::json old_fields = then.flatten();
  for (const auto& [path, value] : old_fields.items()) {
    ASSERT_TRUE(fields.contains(path)) << path;
    const bool is_prose =
        value.is_string() && (path.ends_with("/message") || path.ends_with("/reason"));
    EXPECT_TRUE(is_prose ? fields[path].is_string() : fields[path] == value)
        << path << " was " << value << " and is " << fields[path];
  }
}

TEST_F(Released, CallsGiveTheSameCodesAndFields) {
  const std::vector<std::string> calls = lines_of(read_file(box.path("calls.jsonl")));
  ASSERT_THAT(calls, Not(IsEmpty()));
  for (const std::string& line : calls) {
    const auto call = nlohmann::json::parse(line);
    SCOPED_TRACE(call["command"].get<std::string>());
    const auto run = box.shell(call["command"].get<std::string>());
    EXPECT_EQ(run.code, call["code"].get<int>()) << run.err;
    if (!call.contains("json")) continue;
    nlohmann::json objects;
    for (const std::string& object : lines_of(run.out))
      objects.push_back(nlohmann::json::parse(object));
    // A new check may add notes.
    if (objects[0].contains("findings")) {
      std::erase_if(objects[0]["findings"].get_ref<nlohmann::json::array_t&>(),
                    [&](const nlohmann::json& finding) {
                      return finding["severity"] == "note" &&
                             line.find(finding["code"].dump()) == std::string::npos;
                    });
    }
    EXPECT_EQ(objects.size(), call["json"].size());
    expect_extends(objects, call["json"]);
  }
}

TEST_F(Released, AReportOpensWhole) {
  const auto run = box.shell("lpeg-verify conform --json --merge conformance.json");
  expect_extends(nlohmann::json::parse(run.out)["engines"],
                 nlohmann::json::parse(read_file(box.path("conformance.json")))["engines"]);
}

TEST_F(Released, ACaseReplaysAndACorpusUnpacks) {
  const fuzz::Case example = fuzz::Case::from_json(Json::parse(read_file(box.path("case.json"))));
  fuzz::Tally tally;
  fuzz::find_check(example.check).run(example, tally);
  EXPECT_GT(tally.inputs, 0U);
  const auto run = box.shell(
      "lpeg_harness unpack corpus.txt inputs && lpeg_harness pack inputs again.txt && "
      "cmp corpus.txt again.txt");
  EXPECT_EQ(run.code, 0) << run.out << run.err;
}

TEST_F(Released, TheActionKeepsItsInputs) {
  const YAML::Node inputs = YAML::LoadFile(source_path("action.yml"))["inputs"];
  const auto default_of = [&](const char* name) {
    return inputs[name]["default"].as<std::string>();
  };
  EXPECT_THAT(default_of("files"), StartsWith("*.peg\n*.leg\n*.pest\n*.pegjs\n*.peggy\n"));
  EXPECT_EQ(default_of("base"), "${{ github.event.pull_request.base.sha }}");
  EXPECT_EQ(default_of("allow-changes"), "false");
}

}  // namespace
}  // namespace lpeg::testing
