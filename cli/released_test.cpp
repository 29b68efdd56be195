// What users wrote and stored with each release. The files of corpus/released come from commit
// 99ee374 and those below it from c69d7d3, and are never changed. calls.jsonl has what the tool
// answered.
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

class EachRelease : public ::testing::TestWithParam<std::string> {};

TEST_P(EachRelease, CallsGiveTheSameCodesAndFields) {
  const std::vector<std::string> calls =
      lines_of(read_file(source_path(GetParam() + "/calls.jsonl")));
  ASSERT_THAT(calls, Not(IsEmpty()));
  for (const std::string& line : calls) {
    const auto call = nlohmann::json::parse(line);
    SCOPED_TRACE(call["command"].get<std::string>());
    const Sandbox box;
    std::filesystem::copy(source_path(GetParam()), box.path(""));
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

TEST_P(EachRelease, AReportOpensWhole) {
  const Sandbox box;
  std::filesystem::copy(source_path(GetParam()), box.path(""));
  const auto run = box.shell("lpeg-verify conform --json --merge conformance.json");
  expect_extends(nlohmann::json::parse(run.out)["engines"],
                 nlohmann::json::parse(read_file(box.path("conformance.json")))["engines"]);
}

INSTANTIATE_TEST_SUITE_P(Released, EachRelease,
                         ::testing::Values("corpus/released", "corpus/released/c69d7d3"));

/// Nothing of ours reads that report, so its readers' fields are what must stay.
TEST_F(Released, TheReportOnSpecificationsKeepsItsFields) {
  const auto fields_of = [](const std::string& folder) {
    std::set<std::string> fields;
    const auto all =
        nlohmann::json::parse(read_file(source_path(folder + "/specifications.json"))).flatten();
    for (const auto& field : all.items()) {
      std::string path = field.key();
      std::erase_if(path, [](char c) { return c >= '0' && c <= '9'; });
      fields.insert(path);
    }
    return fields;
  };
  EXPECT_THAT(fields_of("reports/published"),
              ::testing::IsSupersetOf(fields_of("corpus/released/c69d7d3")));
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
