// The checks without libFuzzer, for the scripts in scripts/.
//
//   lpeg_harness hunt RUNS [CHECK…]       seeded runs of each check, until one fails
//   lpeg_harness save CHECK INPUT CASE    writes the case that the bytes of INPUT generate
//   lpeg_harness pack FOLDER FILE         writes a libFuzzer corpus as one file
//   lpeg_harness unpack FILE FOLDER
#include <absl/strings/escaping.h>
#include <absl/strings/str_join.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <set>
#include <string>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "fuzz/checks/checks.h"
#include "testing/support.h"

namespace lpeg::fuzz {
namespace {

struct Hunter {
  const Check* check;
  std::size_t runs = 0;
  std::chrono::steady_clock::duration spent{};
  Tally tally{};
};

/// The checks get equal time, so the quick ones get more runs. Each run is announced first, so that
/// the last line of standard output also explains a crash or a hang.
void hunt(std::size_t runs, const std::vector<std::string>& names) {
  constexpr unsigned kSecondsOfAHang = 30;
  std::vector<Hunter> hunters;
  hunters.reserve(all_checks().size());
  for (const std::string& name : names) hunters.push_back({&find_check(name)});
  for (const Check& check : all_checks()) {
    if (names.empty()) hunters.push_back({&check});
  }
  const auto place = [&](const Hunter& hunter) {
    return std::pair(hunter.runs == runs, hunter.spent);
  };
  for (auto next = hunters.begin(); next->runs < runs;
       next = std::ranges::min_element(hunters, {}, place)) {
    fmt::print("{} {}\n", next->check->name, ++next->runs);
    (void)std::fflush(stdout);
    alarm(kSecondsOfAHang);
    const auto start = std::chrono::steady_clock::now();
    std::mt19937_64 random(next->runs);
    next->check->run(Choices::drawn_from(random), next->tally);
    next->spent += std::chrono::steady_clock::now() - start;
    // A loop that never ends shows only so, since it reports to the budget.
    if (next->tally.over_budget > 10 + (next->runs / 10))
      throw Disagreement("too many cases are over budget: " + next->tally.summary());
  }
  for (const Hunter& hunter : hunters) {
    const double seconds = std::chrono::duration<double>(hunter.spent).count();
    fmt::print(stderr, "{}: {}; {:.0f} a second\n", hunter.check->name, hunter.tally.summary(),
               static_cast<double>(runs) / seconds);
  }
}

void save(const Check& check, const std::string& input, const std::string& path) {
  Choices choices(read_file(input));
  Case example{.check = check.name};
  try {
    check.generate(choices, example);
  } catch (const std::exception& error) {
    fmt::print(stderr, "the generator itself failed, so the case may lack its inputs: {}\n",
               error.what());
  }
  write_file(path, example.to_json().pretty());
}

/// A fuzz corpus as one text file, which suits version control better than a file for each input:
/// a line with the format and its version, then each input in Base64, sorted.
constexpr std::string_view kCorpusHeading = "lpeg-verify-corpus 1";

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

void run(const std::vector<std::string>& arguments) {
  if (arguments.size() >= 2 && arguments[0] == "hunt") {
    return hunt(std::stoul(arguments[1]), {arguments.begin() + 2, arguments.end()});
  }
  if (arguments.size() == 4 && arguments[0] == "save")
    return save(find_check(arguments[1]), arguments[2], arguments[3]);
  if (arguments.size() == 3 && arguments[0] == "pack")
    return pack_corpus(arguments[1], arguments[2]);
  if (arguments.size() == 3 && arguments[0] == "unpack")
    return unpack_corpus(arguments[1], arguments[2]);
  throw InputError(
      "usage: lpeg_harness hunt | save | pack | unpack …; see fuzz/drivers/harness.cpp");
}

}  // namespace
}  // namespace lpeg::fuzz

int main(int argc, char** argv) {
  try {
    lpeg::fuzz::run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
