// Runs every `console` block of the README and the docs, and compares the output.
#include <absl/strings/str_replace.h>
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
      examples.push_back({absl::StrReplaceAll(line.substr(2), {{"./dev run", "lpeg-verify"}}), ""});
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
  const Sandbox box;
  std::filesystem::create_directory_symlink(source_path("corpus"), box.path("corpus"));
  std::size_t count = 0;
  for (const std::string& page : pages) {
    for (const Example& example : examples_in(page)) {
      const auto run = box.shell(example.command);
      EXPECT_EQ(run.out + run.err, example.output) << page << ": " << example.command;
      ++count;
    }
  }
  EXPECT_GE(count, 7U);
}

}  // namespace
}  // namespace lpeg::testing
