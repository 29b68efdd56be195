// Imports point one way. The order is that of the table in docs/development.md.
#include <absl/strings/str_split.h>

#include <filesystem>

#include "testing/test.h"

namespace lpeg::testing {
namespace {

/// The folders in the first column of that table, in order.
std::vector<std::string> layers() {
  const std::string page = read_file(source_path("docs/development.md"));
  std::vector<std::string> folders;
  for (const std::string& line : lines_of(page.substr(page.find("## Layout")))) {
    if (line.starts_with("## ") && !folders.empty()) break;
    if (!line.starts_with("| `")) continue;
    const std::vector<std::string> words = absl::StrSplit(line.substr(0, line.find(" | ")), '`');
    for (std::size_t i = 1; i < words.size(); i += 2) folders.push_back(words[i]);
  }
  return folders;
}

std::vector<std::string> imported_folders(const std::string& path) {
  std::vector<std::string> folders;
  for (const std::string& line : lines_of(read_file(path))) {
    constexpr std::string_view kInclude = "#include \"";
    if (line.starts_with(kInclude) && line.find('/') != std::string::npos &&
        !line.starts_with("#include \"lpeg-verify/"))
      folders.push_back(line.substr(kInclude.size(), line.rfind('/') - kInclude.size()));
  }
  return folders;
}

TEST(Layout, AFolderImportsOnlyThoseAboveIt) {
  const std::vector<std::string> order = layers();
  const auto rank = [&](const std::string& folder) {
    return std::ranges::find(order, folder) - order.begin();
  };
  std::size_t imports = 0;
  for (const char* top : {"engine", "oracle", "proofs", "generate", "reports", "inputs", "lint",
                          "workspace", "render", "cli", "library", "testing", "fuzz", "bench"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(top))) {
      const std::string path = entry.path();
      if (!(path.ends_with(".h") || path.ends_with(".cpp")) || path.ends_with("_test.cpp"))
        continue;
      const std::string folder = entry.path().parent_path().lexically_relative(source_path(""));
      ASSERT_LT(rank(folder), std::ssize(order)) << folder << " is not in docs/development.md";
      for (const std::string& imported : imported_folders(path)) {
        ++imports;
        EXPECT_LE(rank(imported), rank(folder)) << path << " imports " << imported;
        // The oracle must not share a bug with what it judges.
        if (folder.starts_with("oracle") && !imported.starts_with("oracle")) {
          EXPECT_LE(rank(imported), rank("engine/grammar")) << path << " imports " << imported;
        }
      }
    }
  }
  EXPECT_GT(imports, 500U);
  for (const char* shipped : {"cli", "library"}) {
    EXPECT_LT(rank(shipped),
              std::min({rank("testing"), rank("fuzz/generate"), rank("fuzz/checks")}));
  }
}

}  // namespace
}  // namespace lpeg::testing
