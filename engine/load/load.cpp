#include "engine/load/load.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/dialects/common/readers.h"
#include "engine/regex/parser.h"
#include "engine/regex/pi.h"

namespace lpeg {
namespace {

std::shared_ptr<const Source> shared(Source source) {
  return std::make_shared<const Source>(std::move(source));
}

std::shared_ptr<const ClassifiedGrammar> classified(Grammar grammar) {
  return std::make_shared<const ClassifiedGrammar>(std::move(grammar));
}

Source regex_source(const std::string& name, std::string_view pattern, Alphabet alphabet) {
  return alphabet == Alphabet::bytes ? Source(name, decode(pattern, Alphabet::bytes).text)
                                     : Source::from_utf8(name, pattern);
}

Grammar read_regex(const std::string& name, std::string_view pattern, const LoadOptions& options,
                   Budget& budget) {
  const auto source = shared(regex_source(name, pattern, options.alphabet));
  return pi(parse_regex(*source, options.alphabet), options.mode, source, budget);
}

/// The last line break of a file is the editor's doing.
std::string pattern_in(const Source& file) {
  TextView pattern = file.text();
  if (pattern.empty()) file.fail({}, "the file is empty");
  if (pattern.ends_with('\n')) pattern.remove_suffix(1);
  return encode(pattern);
}

/// A pipe has no extension. No grammar of one of these dialects is also one of another, so the
/// first reader that takes it is the right one.
Grammar read_unlabelled(const std::string& name, std::string_view bytes, const LoadOptions& options,
                        Budget& budget) {
  try {
    return read_grammar(name, bytes, options.likely_dialect.value_or(Dialect::peg), options,
                        budget);
  } catch (const InputError&) {
    for (const Dialect other : {Dialect::peg, Dialect::pest, Dialect::peggy}) {
      try {
        return read_grammar(name, bytes, other, options, budget);
      } catch (const InputError&) {
        continue;
      }
    }
    throw;
  }
}

bool names_file(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::exists(path, ignored);
}

}  // namespace

const std::map<std::string, Dialect>& dialect_names() {
  static const std::map<std::string, Dialect> names{{"cpp-peglib", Dialect::cpp_peglib},
                                                    {"leg", Dialect::leg},
                                                    {"peg", Dialect::peg},
                                                    {"peg-leg", Dialect::piumarta},
                                                    {"peggy", Dialect::peggy},
                                                    {"pegjs", Dialect::peggy},
                                                    {"pest", Dialect::pest},
                                                    {"regex", Dialect::regex}};
  return names;
}

std::optional<Dialect> dialect_by_extension(const std::string& operand) {
  if (operand.starts_with("re:") || operand.starts_with("peg:")) return std::nullopt;
  std::string extension =
      absl::AsciiStrToLower(std::filesystem::path(operand).extension().string());
  extension = extension.substr(0, extension.find(':'));
  const auto named = dialect_names().find(extension.empty() ? "" : extension.substr(1));
  return named == dialect_names().end() ? std::nullopt : std::optional(named->second);
}

Grammar read_grammar(const std::string& name, std::string_view bytes, Dialect dialect,
                     const LoadOptions& options, Budget& budget) {
  const auto source = shared(Source::from_file_bytes(name, bytes));
  if (options.alphabet == Alphabet::bytes &&
      (dialect == Dialect::pest || dialect == Dialect::peggy)) {
    source->fail({}, "pest and Peggy match text, so --bytes does not apply to their grammars");
  }
  switch (dialect) {
    case Dialect::regex: return read_regex(name, pattern_in(*source), options, budget);
    case Dialect::pest: return read_pest(source);
    case Dialect::peggy: return read_peggy(source);
    case Dialect::piumarta: return read_peg(source, options.alphabet, PegFlavor::piumarta);
    case Dialect::leg: return read_peg(source, options.alphabet, PegFlavor::leg);
    case Dialect::cpp_peglib: return read_peg(source, options.alphabet, PegFlavor::cpp_peglib);
    case Dialect::peg: break;
  }
  return read_peg(source, options.alphabet, PegFlavor::detect);
}

Selection Loader::select(const std::string& operand, Budget& budget) {
  if (operand.starts_with("re:")) {
    return {classified(read_regex("<re>", operand.substr(3), options_, budget))};
  }
  if (operand.starts_with("peg:")) {
    const auto source = shared(Source::from_utf8("<peg>", operand.substr(4)));
    return {classified(read_peg(source, options_.alphabet, PegFlavor::inline_text))};
  }
  // A path may hold colons: the last one starts a rule's name only if the whole is no file.
  const std::size_t colon = operand.rfind(':');
  if (colon == std::string::npos || names_file(operand) ||
      operand.find('/', colon) != std::string::npos) {
    return {load_file(operand, budget)};
  }
  const auto owner = load_file(operand.substr(0, colon), budget);
  const Grammar& grammar = owner->grammar();
  const std::string name = operand.substr(colon + 1);
  if (const std::optional<RuleId> rule = grammar.find(name)) return {owner, rule};
  throw InputError(fmt::format("{}: error: there is no rule '{}'{}", grammar.source().place({}),
                               displayable(name), grammar.suggest(name)));
}

std::optional<Regex> Loader::regex_of(const std::string& operand) {
  const auto parse = [&](const std::string& name, std::string_view pattern) {
    return parse_regex(regex_source(name, pattern, options_.alphabet), options_.alphabet);
  };
  if (operand.starts_with("re:")) return parse("<re>", std::string_view(operand).substr(3));
  if (operand.starts_with("peg:") || dialect_of(operand) != Dialect::regex || !names_file(operand))
    return std::nullopt;
  const std::string name = name_of_path(operand);
  return parse(name, pattern_in(Source::from_file_bytes(name, contents_of(operand))));
}

const std::string& Loader::contents_of(const std::string& path) {
  if (!contents_.contains(path)) contents_.emplace(path, read_file(path, Source::kMaxBytes));
  return contents_.at(path);
}

std::shared_ptr<const ClassifiedGrammar> Loader::load_file(const std::string& path,
                                                           Budget& budget) {
  std::shared_ptr<const ClassifiedGrammar>& file = files_[path];
  if (!file) {
    const std::string& bytes = contents_of(path);
    const std::optional<Dialect> dialect = dialect_of(path);
    file = classified(dialect ? read_grammar(name_of_path(path), bytes, *dialect, options_, budget)
                              : read_unlabelled(name_of_path(path), bytes, options_, budget));
  }
  return file;
}

}  // namespace lpeg
