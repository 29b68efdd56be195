#include "fuzz/drivers/corpus.h"

#include <absl/strings/escaping.h>
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "testing/support.h"

namespace lpeg::fuzz {
namespace {

constexpr std::string_view kCorpusHeading = "lpeg-verify-corpus 1";

}  // namespace

void pack_corpus(const std::string& folder, const std::string& path) {
  std::set<std::string> lines;
  for (const auto& file : std::filesystem::directory_iterator(folder))
    lines.insert(absl::Base64Escape(read_file(file.path())));
  write_file(path, fmt::format("{}\n{}\n", kCorpusHeading, absl::StrJoin(lines, "\n")));
}

void unpack_corpus(const std::string& path, const std::string& folder) {
  const std::vector<std::string> lines = testing::lines_of(read_file(path));
  if (lines.empty() || lines[0] != kCorpusHeading)
    throw InputError(fmt::format("{}:1:1: error: expected \"{}\"", path, kCorpusHeading));
  std::filesystem::create_directories(folder);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    std::string bytes;
    if (!absl::Base64Unescape(lines[i], &bytes))
      throw InputError(fmt::format("{}:{}:1: error: not Base64", path, i + 1));
    write_file(fmt::format("{}/committed-{}", folder, i), bytes);
  }
}

}  // namespace lpeg::fuzz
