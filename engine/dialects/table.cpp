#include "engine/dialects/table.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/base/errors.h"
#include "engine/base/spelling.h"
#include "engine/dialects/abnf/reader.h"
#include "engine/dialects/cpp_peglib/reader.h"
#include "engine/dialects/ford/reader.h"
#include "engine/dialects/peg_leg/reader.h"
#include "engine/dialects/peggy/reader.h"
#include "engine/dialects/pest/reader.h"

namespace lpeg {

const std::vector<Dialect>& dialects() {
  static const std::vector<Dialect> table{
      {.name = "peg",
       .title = "Ford's notation",
       .extensions = {"peg"},
       .candidates = {"cpp-peglib", "peg-leg", "peg", "peggy", "pegjs", "pest"},
       .cache = "use a packrat parser",
       .traits = {.trees = TreeKind::spans},
       .read = read_ford},
      {.name = "peg-leg",
       .title = "peg",
       .extensions = {"peg-leg"},
       .needs_evidence = true,
       .releases = {{0, 1, 18}},
       .matches_bytes = true,
       .accepts_prefix = true,
       .traits = {.start_name = "start", .has_state = true, .trees = TreeKind::effects},
       .read = read_peg,
       .printer = peg_leg_printer},
      {.name = "leg",
       .title = "leg",
       .extensions = {"leg"},
       .releases = {{0, 1, 18}},
       .matches_bytes = true,
       .accepts_prefix = true,
       .traits = {.start_name = "start", .has_state = true, .trees = TreeKind::effects},
       .read = read_leg,
       .printer = peg_leg_printer},
      {.name = "cpp-peglib",
       .title = "cpp-peglib",
       .extensions = {"cpp-peglib"},
       .needs_evidence = true,
       // clang-format off
       .releases = {{1, 8, 1}, {1, 8, 8}, {1, 9, 1}, {1, 10, 3}, {1, 11, 0}, {1, 12, 0}, {1, 13, 0},
                    {1, 14, 0}, {1, 15, 1}, {1, 16, 0}, {1, 17, 0}},
       // clang-format on
       .cache = "call enable_packrat_parsing() on the parser",
       .traits = {.implicit_rules = {"%whitespace", "%word"}, .trees = TreeKind::rules},
       .read = read_cpp_peglib,
       .printer = cpp_peglib_printer},
      {.name = "pest",
       .title = "pest",
       .extensions = {"pest"},
       // clang-format off
       .releases = {{2, 1, 0}, {2, 1, 3}, {2, 2, 1}, {2, 3, 1}, {2, 4, 1}, {2, 5, 7}, {2, 6, 1},
                    {2, 7, 15}, {2, 8, 8}, {2, 9, 7}},
       // clang-format on
       .extras = "grammar-extras",
       .extras_since = {2, 7, 0},
       .manager = PackageManager::cargo,
       .packages = {"pest_meta", "pest_generator", "pest_derive", "pest"},
       .takes_bytes = false,
       .accepts_prefix = true,
       .factors = true,
       .traits = {.starts_at_first_rule = false,
                  .implicit_rules = {"WHITESPACE", "COMMENT"},
                  .trees = TreeKind::rules},
       .read = read_pest,
       .printer = pest_printer},
      {.name = "peggy",
       .title = "Peggy",
       .extensions = {"peggy"},
       .releases =
           {{1, 0, 0}, {1, 2, 0}, {2, 0, 1}, {3, 0, 2}, {4, 0, 3}, {4, 2, 0}, {5, 0, 6}, {5, 1, 1}},
       .extension_since = {1, 2, 0},
       .manager = PackageManager::npm,
       .packages = {"peggy"},
       .takes_bytes = false,
       .cache = "generate the parser with --cache, or the option cache: true",
       .traits = {.has_state = true, .trees = TreeKind::values},
       .read = read_peggy,
       .printer = peggy_printer,
       .imports = peggy_imports},
      {.name = "pegjs",
       .title = "PEG.js",
       .extensions = {"pegjs"},
       .candidates = {"peggy", "pegjs"},
       .releases = {{0, 10, 0}},
       .manager = PackageManager::npm,
       .packages = {"pegjs"},
       .takes_bytes = false,
       .cache = "generate the parser with --cache, or the option cache: true",
       .traits = {.has_state = true, .trees = TreeKind::values},
       .read = read_peggy,
       .printer = peggy_printer},
      {.name = "abnf",
       .title = "ABNF",
       .extensions = {"abnf"},
       .traits = {.is_context_free = true},
       .read = read_abnf,
       .printer = abnf_printer},
      {.name = "regex", .title = "PCRE2", .extensions = {"regex"}},
  };
  return table;
}

namespace {

/// The numbers of `2.7` or `2.7.15`; none for any other text.
std::vector<std::uint32_t> numbers_of(std::string_view text) {
  std::vector<std::uint32_t> numbers;
  for (const std::string& part : std::vector<std::string>(absl::StrSplit(std::string(text), '.'))) {
    if (!std::ranges::all_of(part, absl::ascii_isdigit) ||
        !absl::SimpleAtoi(part, &numbers.emplace_back()))
      return {};
  }
  return numbers;
}

std::string modelled_releases(const Dialect& dialect) {
  const std::string newest = to_string(dialect.releases.back());
  return dialect.releases.size() == 1 ? newest
                                      : to_string(dialect.releases.front()) + " to " + newest;
}

Version release_of(const Dialect& dialect, std::string_view text) {
  if (dialect.releases.empty())
    throw InputError(fmt::format("the dialect {} has no versions", dialect.name));
  std::optional<Version> version = parse_version(text);
  if (const std::vector<std::uint32_t> start = numbers_of(text); start.size() % 3 != 0) {
    for (const Version& release : dialect.releases) {
      if (std::ranges::mismatch(start, release).in1 == start.end()) version = release;
    }
  }
  if (version && is_modelled(dialect, *version)) return *version;
  throw InputError(fmt::format("'{}' is no release of {} that lpeg-verify models; give {}",
                               displayable(text), dialect.title, modelled_releases(dialect)));
}

std::string engine_name(const Dialect& dialect, const Engine& engine) {
  std::string name(dialect.title);
  if (dialect.releases.empty()) return name;
  name += ' ' + to_string(engine.version);
  if (engine.extras) name += fmt::format(" with {}", dialect.extras);
  return engine.as_written ? name + " as written" : name;
}

}  // namespace

const Dialect& dialect_named(std::string_view name) {
  const auto found = std::ranges::find(dialects(), name, &Dialect::name);
  if (found != dialects().end()) return *found;
  std::vector<std::string> names;
  for (const Dialect& dialect : dialects()) names.emplace_back(dialect.name);
  std::ranges::sort(names);
  throw InputError(fmt::format("there is no dialect '{}'; give one of {}{}", displayable(name),
                               absl::StrJoin(names, ", "),
                               did_you_mean(name, {names.begin(), names.end()})));
}

const Dialect& dialect_of(const Grammar& grammar) {
  const std::string_view name = grammar.traits().engine.dialect;
  return name.empty() ? dialects().front() : dialect_named(name);
}

const Dialect* dialect_by_extension(const std::string& operand) {
  std::string extension =
      absl::AsciiStrToLower(std::filesystem::path(operand).extension().string());
  extension = extension.empty() ? "" : extension.substr(1, extension.find(':') - 1);
  const auto found = std::ranges::find_if(dialects(), [&](const Dialect& dialect) {
    return std::ranges::count(dialect.extensions, extension) > 0;
  });
  return found == dialects().end() ? nullptr : &*found;
}

DialectChoice DialectChoice::parse(std::string_view text) {
  const std::size_t plus = text.find('+');
  const std::string_view release = text.substr(0, plus);
  const std::size_t at = release.find('@');
  DialectChoice choice{&dialect_named(release.substr(0, at))};
  const Dialect& dialect = *choice.dialect;
  if (at != std::string_view::npos) choice.version = release_of(dialect, release.substr(at + 1));
  if (plus == std::string_view::npos) return choice;
  const std::string_view feature = text.substr(plus + 1);
  if (dialect.extras.empty() || (feature != "extras" && feature != dialect.extras)) {
    throw InputError(fmt::format("{} has no feature '{}'{}", dialect.title, displayable(feature),
                                 dialect.extras.empty() ? "" : "; its only one is extras"));
  }
  if (choice.version && *choice.version < dialect.extras_since) {
    throw InputError(fmt::format("{} has {} only from {} on", dialect.title, dialect.extras,
                                 to_string(dialect.extras_since)));
  }
  choice.extras = true;
  return choice;
}

std::optional<Version> parse_version(std::string_view text) {
  const std::vector<std::uint32_t> numbers = numbers_of(text);
  if (numbers.size() != 3) return std::nullopt;
  return Version{numbers[0], numbers[1], numbers[2]};
}

std::string to_string(const Version& version) { return absl::StrJoin(version, "."); }

bool is_modelled(const Dialect& dialect, const Version& version) {
  return dialect.releases.empty() ||
         (dialect.releases.front() <= version && version <= dialect.releases.back());
}

std::string name_of_release(Engine engine) {
  engine.as_written = false;
  return engine_name(dialect_named(engine.dialect), engine);
}

Draft read_draft(const SourcePtr& source, const Engine& engine, Alphabet alphabet,
                 Rewrites rewrites, bool recovers) {
  const Dialect& dialect = dialect_named(engine.dialect);
  if (alphabet == Alphabet::bytes && !dialect.takes_bytes)
    source->fail({}, "pest and Peggy match text, so --bytes does not apply to their grammars");
  ToRead given{source, alphabet, dialect.traits, rewrites, recovers};
  given.traits.engine = engine;
  Draft draft = dialect.read(given);
  draft.traits.engine_name = engine_name(dialect, draft.traits.engine);
  // Broken text may define any rule, and of a release that is not modelled little is known.
  std::erase_if(draft.refusals, [&](const Refusal& refusal) {
    return refusal.is_fault ? !draft.errors.empty() : !is_modelled(dialect, engine.version);
  });
  std::ranges::stable_sort(draft.refusals, {}, &Refusal::span);
  const auto repeats = std::ranges::unique(draft.refusals, {}, &Refusal::span);
  draft.refusals.erase(repeats.begin(), repeats.end());
  if (engine.as_written || is_modelled(dialect, engine.version)) return draft;
  const std::string reason =
      fmt::format("{}, which the lock file names, is not modelled (--dialect {}@VERSION takes {})",
                  draft.traits.engine_name, dialect.name, modelled_releases(dialect));
  for (DraftRule& rule : draft.rules) rule.body = draft.unmodelled(reason, rule.span, {rule.body});
  return draft;
}

std::unique_ptr<Printer> printer_for(const Engine& engine, Alphabet alphabet) {
  const auto make = engine.dialect.empty() ? nullptr : dialect_named(engine.dialect).printer;
  return make == nullptr ? std::make_unique<Printer>(alphabet) : make(engine, alphabet);
}

Draft read_like(const Grammar& grammar, const SourcePtr& source, Rewrites rewrites) {
  const bool has_bytes = grammar.alphabet() == Alphabet::bytes;
  return read_draft(source, grammar.traits().engine,
                    has_bytes ? Alphabet::bytes : Alphabet::unicode, rewrites);
}

}  // namespace lpeg
