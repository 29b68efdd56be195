// Runs every `console` block of the README and the docs, and compares the output.
#include <absl/strings/str_split.h>

#include <filesystem>

#include "testing/test.h"

namespace lpeg::testing {
namespace {

struct Example {
  std::string command;
  std::string output;
};

std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  bool inside = false;
  for (const std::string& line : std::vector<std::string>(absl::StrSplit(read_file(page), '\n'))) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else if (inside) {
      examples.back().output += line + '\n';
    }
  }
  return examples;
}

TEST(Docs, EveryExamplePrintsWhatItShows) {
  std::vector<std::string> pages{source_path("README.md")};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  std::size_t count = 0;
  for (const std::string& page : pages) {
    const Sandbox box;
    std::filesystem::create_directory_symlink(source_path("corpus"), box.path("corpus"));
    for (const Example& example : examples_in(page)) {
      const auto run = box.shell("unset GITHUB_BASE_REF; " + example.command);
      EXPECT_EQ(run.out + run.err, example.output) << page << ": " << example.command;
      ++count;
    }
  }
  EXPECT_GE(count, 30U);
}

TEST(Docs, TheSettingsThatTheyShowAreRead) {
  const Sandbox box;
  const std::string page = read_file(source_path("docs/settings.md"));
  const std::size_t begin = page.find("version = 1");
  box.write("lpeg-verify.toml", page.substr(begin, page.find("```", begin) - begin));
  const auto run = box.shell(
      R"(mkdir src docs && echo 'query = { word ~ EOI }' > src/query.pest && echo 'word = { "a" }' > src/tokens.pest &&
                                echo 'query = %x61' > docs/query.abnf && lpeg-verify check --lint-only)");
  EXPECT_THAT(run.out, HasSubstr("query.abnf:query: equivalent")) << run.err;
}

}  // namespace
}  // namespace lpeg::testing
