// From an operand as the user writes it (`FILE`, `FILE:RULE`, `peg:TEXT`, `re:TEXT`) to a rule of a
// classified grammar.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/budget.h"
#include "engine/dialects/document.h"
#include "engine/grammar/mode.h"
#include "engine/load/identify.h"

namespace lpeg {

/// What is known of one file, where the operands are not all read alike.
struct FileOptions {
  DialectChoice dialect{};
  std::vector<std::string> with{};
  std::string parser{};  ///< As in Whereabouts.
};

struct LoadOptions {
  Alphabet alphabet = Alphabet::unicode;
  /// Matters to a regex only, which in full mode may backtrack to reach the end.
  Mode mode = Mode::consume;
  /// Overrides the extension of a file.
  DialectChoice dialect{};
  bool as_written = false;
  /// Return a document with its `errors()` where a syntax error would be thrown. Text that cannot
  /// be decoded, or is in a notation that is not read, is refused all the same.
  bool recovers = false;
  /// More files of each grammar.
  std::vector<std::string> with{};
  /// The operands that are compared. One whose engine is not certain is read like the other, since
  /// an old version in a pipe or a temporary file has no extension, lock file or neighbours.
  std::vector<std::string> operands{};
  /// They are versions of one grammar, so one may be given the other files of the other.
  bool are_versions = false;
  /// Is told, in whole lines, what the user should know of how a file was read.
  std::function<void(const std::string&)> note{};
  /// By path. They stand in for `dialect` and `with` where those are not given.
  std::map<std::string, FileOptions> of_files{};
  const FileSystem* files = &disk();
};

/// The FILE of `FILE` or `FILE:RULE`. Empty for `peg:TEXT` and `re:TEXT`.
std::string path_in(const std::string& operand, const FileSystem& files);

/// Reads the contents of a file, which messages will call `name`. It looks at no other file.
DocumentPtr read_document(const std::string& name, std::string_view bytes,
                          const LoadOptions& options, Budget& budget);
inline Grammar read_grammar(const std::string& name, std::string_view bytes,
                            const LoadOptions& options, Budget& budget) {
  return read_document(name, bytes, options, budget)->grammar();
}

/// A document, and the rule that was named after its path, if one was.
struct Selection {
  DocumentPtr owner;
  std::optional<RuleId> named{};

  /// The named rule, or else all of them.
  std::vector<RuleId> rules() const {
    return named ? std::vector{*named} : owner->grammar().definitions();
  }
  /// The named rule, or else the first.
  Operand operand() const { return {owner, rules().front()}; }
};

class Loader {
 public:
  explicit Loader(LoadOptions options = {})
      : options_(std::move(options)), cache_(*options_.files) {}

  /// Throws InputError if `operand` cannot be read or names no rule. The rule may be ill-formed.
  Selection select(const std::string& operand, Budget& budget);
  Operand load(const std::string& operand, Budget& budget) {
    return select(operand, budget).operand();
  }

  /// Whether it will be read as ABNF.
  bool is_specification(const std::string& operand) const;

 private:
  DocumentPtr load_file(const std::string& path, Budget& budget);
  FileOptions options_of(const std::string& path) const;
  DialectChoice choice_for(const std::string& path) const;
  Inquiry inquiry_about(const std::string& path);
  /// What a file is taken for without a look at the other operand. Nothing if it cannot be read.
  struct Alone {
    Engine engine;
    bool is_certain;
    bool has_parts;
  };
  const std::optional<Alone>& read_alone(const std::string& path);
  Identified identify_beside_others(const std::string& path, Alphabet alphabet);
  /// The same, over bytes if the operands need that.
  Identified identify_fully(const std::string& path);

  LoadOptions options_;
  FileCache cache_;
  std::map<std::string, DocumentPtr> files_;
  std::map<std::string, std::optional<Alone>> alone_;
};

/// "pest 2.9.7", or "pest 2.9.7 and Peggy 5.1.1". Empty if neither is an engine's.
std::string engine_names(const Grammar& left, const Grammar& right);

}  // namespace lpeg
