// The engines that judge the readers, and the files that they are tried on.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "fuzz/generate/dialects.h"
#include "reports/readers/trial.h"
#include "testing/support.h"

namespace lpeg::readers {
namespace {

std::string node(const std::string& script, const std::string& argument = "") {
  return fmt::format("node {} {}", shell_word(testing::source_path("reports/" + script)), argument);
}

}  // namespace

LoadOptions Subject::options() const {
  const DialectChoice choice = DialectChoice::parse(dialect);
  return {.alphabet = choice.dialect->matches_bytes ? Alphabet::bytes : Alphabet::unicode,
          .dialect = choice};
}

std::vector<Subject> subjects() {
  std::vector<Subject> all;
  // One release from each side of every change in engine/dialects/pest/releases.h. Those of 2.6
  // have been withdrawn.
  for (const std::string release :
       {"2.1.3", "2.5.2", "2.7.0+extras", "2.8.3", "2.9.7", "2.9.7+extras"})
    all.push_back({"pest@" + release, node("readers/pest_vm.mjs", release),
                   node("readers/builds.mjs", "pest " + release)});
  for (const auto& [dialect, package] : {std::pair{"pegjs@0.10.0", "pegjs"},
                                         {"peggy@1.2.0", "peggy-1"},
                                         {"peggy@3.0.2", "peggy-3"},
                                         {"peggy@4.2.0", "peggy-4"},
                                         {"peggy@5.0.6", "peggy-5.0"},
                                         {"peggy@5.1.1", "peggy"}})
    all.push_back({dialect, node("adapters/peggy.mjs", package),
                   node("readers/builds.mjs", std::string("npm ") + package)});
  for (const auto& [dialect, program] : {std::pair{"peg-leg@0.1.18", "peg"}, {"leg@0.1.18", "leg"}})
    all.push_back({dialect, node("adapters/peg.mjs"), node("readers/builds.mjs", program)});
  return all;
}

std::vector<Subject> derived_pest() {
  return {{"pest@2.5.2", node("adapters/pest.mjs")},
          {"pest@2.9.7", node("adapters/pest.mjs", "2.9.7")},
          {"pest@2.9.7+extras", node("adapters/pest.mjs", "2.9.7+extras")}};
}

Subject subject_named(const std::string& dialect) {
  const std::vector<Subject> all = subjects();
  const auto found = std::ranges::find(all, dialect, &Subject::dialect);
  if (found == all.end()) throw InputError("no adapter is known for " + displayable(dialect));
  return *found;
}

std::vector<File> generated_files(const Subject& subject, std::size_t count, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<File> files;
  for (std::size_t i = 0; i < count; ++i) {
    Choices choices = Choices::drawn_from(random, fuzz::kChoicesForAFile);
    files.push_back(
        {fmt::format("file {}", i),
         fuzz::draw_file(choices, subject.options().dialect, fuzz::Purity::pure).text()});
  }
  return files;
}

std::vector<Edit> generated_edits(const Subject& subject, std::size_t count, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<Edit> edits;
  for (std::size_t i = 0; i < count; ++i) {
    Choices choices = Choices::drawn_from(random, fuzz::kChoicesForAFile);
    using enum fuzz::Purity;
    const fuzz::Purity purity = choices.among(std::array{impure, pure, acting, acting});
    const DialectChoice dialect = subject.options().dialect;
    const fuzz::Sketch sketch = fuzz::draw_file(choices, dialect, purity);
    const std::string name = fmt::format("edit {}", i);
    const bool acts = purity == acting && dialect.dialect->traits.trees == TreeKind::values;
    edits.push_back(
        {File{name, sketch.text(), acts}, File{name, sketch.edited(choices).text(), acts}});
  }
  return edits;
}

std::vector<Edit> edits_below(const std::string& folder, const Subject& subject) {
  const std::vector<File> files = files_below(folder, subject);
  std::vector<Edit> edits;
  for (const File& before : files) {
    std::filesystem::path path = before.name;
    if (path.stem() != "old") continue;
    path.replace_filename("new" + path.extension().string());
    const auto after = std::ranges::find(files, path.string(), &File::name);
    if (after != files.end()) edits.push_back({before, *after});
  }
  return edits;
}

std::vector<File> files_below(const std::string& folder, const Subject& subject) {
  const Dialect& ours = *subject.options().dialect.dialect;
  std::vector<File> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const Dialect* theirs = dialect_by_extension(entry.path());
    if (theirs == nullptr) continue;
    const bool is_plain_peg = theirs == &dialects().front() && ours.needs_evidence;
    if (theirs->read == ours.read || is_plain_peg)
      files.push_back({entry.path().lexically_relative(folder), read_file(entry.path())});
  }
  std::ranges::sort(files, {}, &File::name);
  return files;
}

}  // namespace lpeg::readers
