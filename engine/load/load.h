// From an operand as the user writes it (`FILE`, `FILE:RULE`, `peg:TEXT`, `re:TEXT`) to a rule of a
// classified grammar.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"
#include "engine/regex/regex.h"

namespace lpeg {

enum class Dialect : std::uint8_t { peg, piumarta, leg, cpp_peglib, pest, peggy, regex };

/// The dialects by the names that `--dialect` takes.
const std::map<std::string, Dialect>& dialect_names();

/// For `FILE` or `FILE:RULE`.
std::optional<Dialect> dialect_by_extension(const std::string& operand);

struct LoadOptions {
  Alphabet alphabet = Alphabet::unicode;
  /// Matters to a regex only, which in full mode may backtrack to reach the end.
  Mode mode = Mode::consume;
  /// Overrides the extension of a file.
  std::optional<Dialect> dialect{};
  /// To try first for a file whose extension says nothing.
  std::optional<Dialect> likely_dialect{};
};

/// Reads the contents of a file, which messages will call `name`.
Grammar read_grammar(const std::string& name, std::string_view bytes, Dialect dialect,
                     const LoadOptions& options, Budget& budget);

/// A grammar, and the rule that was named after its path, if one was.
struct Selection {
  std::shared_ptr<const ClassifiedGrammar> owner;
  std::optional<RuleId> named{};

  /// The named rule, or else all of them.
  std::vector<RuleId> rules() const {
    return named ? std::vector{*named} : owner->grammar().definitions();
  }
  /// The named rule, or else the first.
  Operand operand() const { return {owner, rules().front()}; }
};

/// Reads each file once, so that two operands can name rules of the same pipe.
class Loader {
 public:
  explicit Loader(const LoadOptions& options = {}) : options_(options) {}

  /// Throws InputError if `operand` cannot be read or names no rule. The rule may be ill-formed.
  Selection select(const std::string& operand, Budget& budget);
  Operand load(const std::string& operand, Budget& budget) {
    return select(operand, budget).operand();
  }
  /// The regex that `operand` is, before Π; nothing for a grammar.
  std::optional<Regex> regex_of(const std::string& operand);

 private:
  std::shared_ptr<const ClassifiedGrammar> load_file(const std::string& path, Budget& budget);
  const std::string& contents_of(const std::string& path);
  std::optional<Dialect> dialect_of(const std::string& path) const {
    return options_.dialect ? options_.dialect : dialect_by_extension(path);
  }

  LoadOptions options_;
  std::map<std::string, std::string> contents_;
  std::map<std::string, std::shared_ptr<const ClassifiedGrammar>> files_;
};

}  // namespace lpeg
