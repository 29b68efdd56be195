#include "cli/inputs.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/output.h"
#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "lint/wording.h"

namespace lpeg::cli {

void describe_drawing(Flags& flags, GeneratorOptions& options) {
  flags.number("--seed", options.seed, 0, "The same seed gives the same inputs");
  flags.number("--max-length", options.max_length, 0, "Draw no input of more symbols");
}

void note_what_is_left_out(const Operand& rule, bool assume_pure) {
  const RuleClass own = rule.rule_class();
  if (own != RuleClass::unsupported && (own != RuleClass::coded || assume_pure)) return;
  const Reason reason = rule.owner->reason(rule.rule);
  print_error(fmt::format(
      "{}: note: inputs that come here are left out: {}{}",
      rule.grammar().source().place(reason.span), reason.text,
      own == RuleClass::coded ? "; --assume-pure takes predicates to let them through" : ""));
}

std::vector<std::string> files_at(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path, error);
       !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
    if (std::error_code ignored; entry->is_regular_file(ignored)) files.push_back(entry->path());
  }
  if (error)
    throw InputError(
        fmt::format("{}: error: cannot read it: {}", displayable(path), error.message()));
  std::ranges::sort(files);
  return files;
}

std::optional<Text> read_input(const std::string& path, Alphabet alphabet) {
  const std::string bytes = read_file(path, Source::kMaxBytes);
  const std::optional<std::size_t> invalid =
      alphabet == Alphabet::bytes ? std::nullopt : decode(bytes).invalid_at;
  if (bytes.size() <= Source::kMaxBytes && !invalid) return symbols_of(bytes, alphabet);
  print_error(fmt::format("{}: note: left out, since {}", displayable(path),
                          bytes.size() > Source::kMaxBytes
                              ? "it is over 4 MiB"
                              : fmt::format("it is not UTF-8 at byte {}", *invalid)));
  return std::nullopt;
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error)
    throw InputError(
        fmt::format("{}: error: cannot make this folder: {}", displayable(path), error.message()));
}

Json coverage_json(const Coverage& coverage, const Grammar& grammar) {
  Json places = Json::array();
  for (const Span span : coverage.uncovered()) {
    const Position at = grammar.source().position(span.begin);
    places.push(Json::object({{"file", grammar.source().part_at(span.begin).name},
                              {"line", at.line},
                              {"column", at.column}}));
  }
  return Json::object(
      {{"covered", coverage.covered()}, {"total", coverage.total()}, {"uncovered", places}});
}

std::string describe_coverage(const Coverage& coverage, const Grammar& grammar, std::size_t most) {
  std::string text = fmt::format("coverage: {} of {} alternatives, loops and options\n",
                                 coverage.covered(), coverage.total());
  std::size_t shown = 0;
  for (const Span span : coverage.uncovered()) {
    if (++shown > most)
      return text + fmt::format("  and {} more\n", coverage.uncovered().size() - most);
    text += fmt::format("  {}: not taken: {}\n", grammar.source().place(span),
                        as_written(grammar, span));
  }
  return text;
}

}  // namespace lpeg::cli
