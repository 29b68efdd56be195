// The library's one public header. docs/library.md shows how to use it.
//
// An operand is written as on the command line: `FILE`, `FILE:RULE`, `peg:TEXT` or `re:TEXT`.
// Text is UTF-8, or with `Options::bytes` any bytes. Lengths count symbols; they are `double`
// because a Peggy rule can stop in the middle of a surrogate pair.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)

namespace lpeg_verify {

/// Bad input. `what()` names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A limit of `Options` was reached.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Mode : std::uint8_t {
  consume,  ///< Both fail, or both consume the same prefix.
  prefix,   ///< Both succeed or both fail.
  full,     ///< Both or neither match the whole input.
  tree,     ///< `consume`, and both make the same parse tree.
};

struct Options {
  Mode mode = Mode::consume;
  bool bytes = false;
  /// As `--dialect` takes it. If it is empty, a file's extension and lock file decide.
  std::string dialect{};
  double timeout_seconds = 60;
  std::size_t max_states = 1'000'000;
  std::size_t max_memory_mib = 2048;
  /// Follow the text where the engine departs from it.
  bool as_written = false;
  /// More files of each grammar, as `--with` takes them.
  std::vector<std::string> with{};
  /// How many threads a comparison or `lint` may use. The result is the same.
  std::size_t jobs = 1;
  /// Take a semantic predicate to depend only on its place and the labels that it mentions.
  bool assume_pure = false;
  /// The rules that programs start from, as `--start` takes them.
  std::vector<std::string> starts{};
  /// Take a file's parts, dialect and start rules from lpeg-verify.toml, unless they are given
  /// here.
  bool use_settings = true;
  /// Contents that are read in the place of these files, which need not exist.
  std::map<std::string, std::string> unsaved{};
  /// Once another thread sets it, the call ends as at a limit. Other calls go on.
  const std::atomic<bool>* cancelled = nullptr;
  /// Have `lint` look for the fix of each finding, which takes longer.
  bool find_fixes = false;
};

enum class Verdict : std::uint8_t { equivalent, different, unknown };

/// The fields of a node in `--json`. Those that its kind does not have are empty.
struct Node {
  std::string kind;   ///< "rule", "token", "action", "text", "list", "null" or "undefined".
  std::size_t depth;  ///< 0 for a root.
  std::string rule{};
  std::string code{};
  std::string label{};  ///< pest's tag, or the name under which an action gets the value.
  std::optional<double> start{};
  std::optional<double> end{};
  std::optional<std::string> text{};
};

/// Each node comes before its children, which are the next ones of one more `depth`.
using Tree = std::vector<Node>;

struct Comparison {
  Verdict verdict = Verdict::unknown;
  /// If different: an input, and what each side consumes of it, or nothing if it fails.
  std::string witness{};
  std::optional<double> left{};
  std::optional<double> right{};
  std::string reason{};  ///< If unknown.
  /// If equivalent: the rules have no pure PEG meaning, and nothing they depend on has changed.
  bool unchanged = false;
  /// What the verdict is about, as in "pest 2.9.7". Empty for regexes and `peg:TEXT`.
  std::string engine{};
  /// With `Options::assume_pure`: what the verdict needs of predicates, in words.
  std::vector<std::string> assumes{};
  /// If different in tree mode: each side's tree of the witness, unless it fails or has none.
  std::optional<Tree> left_tree{};
  std::optional<Tree> right_tree{};
};

/// Unless it is `unchanged`, `equivalent` has a proof whose certificates Z3 has checked. A limit
/// gives `unknown`, not LimitError.
Comparison compare(const std::string& left, const std::string& right, const Options& options = {});

/// The fields of a rule in `diff --json`.
struct RuleChange {
  std::string name;
  /// False for a rule that is added, and for one that is removed.
  bool in_old = true;
  bool in_new = true;
  bool edited = false;
  bool start = false;
  /// On the accepted text, and on the tree. Nothing if that was not compared.
  std::optional<Comparison> text{};
  std::optional<Comparison> tree{};
  /// For an added or removed rule, the one of the other version that it is proved equivalent to.
  std::string other_name{};
  std::string cause{};  ///< If it differs: the edited rule that makes it so.
  /// For a start rule that differs: an input that just one version matches whole.
  std::optional<std::string> whole_input{};
  /// For a start rule that has taken the place of another: that one, and the verdict on the two.
  std::string old_start{};
  std::optional<Comparison> against_old_start{};
};

struct Diff {
  /// `different` if a rule is or there are `refusals`, and else `unknown` if a rule is. In tree
  /// mode, by their trees.
  Verdict verdict = Verdict::unknown;
  /// Every rule of either version, the edited ones first.
  std::vector<RuleChange> rules{};
  /// Removed rules that a program may have started from.
  std::vector<std::string> removed_entries{};
  /// The limit that has ended the work early, if the clock or another of `Options` did.
  std::string cut_short{};
  /// Why the engine builds no parser from the new version, each as `file:line:column: cause`.
  std::vector<std::string> refusals{};
};

/// Compares two versions of a grammar, rule by rule. A limit gives `unknown`, not LimitError.
Diff diff(const std::string& old_grammar, const std::string& new_grammar,
          const Options& options = {});

/// Puts `text` in the place of a span. Lines and columns count from 1, a column is a code point,
/// and the end is just behind the span.
struct Edit {
  std::string file;
  std::size_t line;
  std::size_t column;
  std::size_t end_line;
  std::size_t end_column;
  std::string text;
};

struct Fix {
  std::string message;
  /// Every rule is proved to match the same and to make the same tree.
  bool safe;
  std::vector<Edit> edits;
  std::string changes{};                 ///< Otherwise, an input that comes out differently.
  std::optional<std::string> rejects{};  ///< An input that is no longer accepted, if one was found.
};

struct Finding {
  std::string code;
  std::string severity;
  std::string rule;
  std::size_t line;
  std::size_t column;
  std::string message;
  std::string file{};
  /// It changes what an entry rule does, as `entry_input` shows.
  bool harmful = false;
  std::string entry_input{};
  std::size_t end_line = 0;
  std::size_t end_column = 0;
  std::optional<Fix> fix{};  ///< Only with `Options::find_fixes`, and from `apply_fixes`.
};

/// Throws LimitError if a limit cut some check short.
std::vector<Finding> lint(const std::string& grammar, const Options& options = {});

enum class Fixes : std::uint8_t { safe, all };

struct Fixed {
  /// The new contents of each file that changes, in its own encoding.
  std::map<std::string, std::string> files;
  /// Each has its place in the text as it was when that fix was made.
  std::vector<Finding> fixed;
  std::vector<Finding> left;
};

/// As `lint --fix`, but it writes no file. Throws LimitError as `lint` does.
Fixed apply_fixes(const std::string& grammar, Fixes wanted = Fixes::safe,
                  const Options& options = {});

/// A rule, compiled once. Use each from one thread at a time.
class Matcher {
 public:
  explicit Matcher(const std::string& operand, const Options& options = {});
  Matcher(Matcher&&) noexcept;
  Matcher& operator=(Matcher&&) noexcept;
  ~Matcher();

  /// What it consumes at the start of `input`, or nothing if it fails. In full mode, it fails
  /// unless it consumes all.
  std::optional<double> match(std::string_view input);

  /// The parse tree of that match, from the reference interpreter, which is far slower.
  std::optional<Tree> tree(std::string_view input);

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

/// For fuzzing a parser with libFuzzer or AFL++. Its rule always has to match a whole input. Use
/// each from one thread at a time.
class Mutator {
 public:
  explicit Mutator(const std::string& operand, const Options& options = {});
  Mutator(Mutator&&) noexcept;
  Mutator& operator=(Mutator&&) noexcept;
  ~Mutator();

  /// Replaces, splices or repeats a subtree of `input`, which may be any bytes, and then mends or
  /// breaks the result. That has at most `max_size` bytes.
  std::string mutate(std::string_view input, std::size_t max_size, unsigned seed);
  /// The same in place, as `LLVMFuzzerCustomMutator` is called. Returns the new size.
  std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);

  /// Nothing if the rule has no answer: the input is not UTF-8, pest would panic, or the run meets
  /// a predicate without `Options::assume_pure`.
  std::optional<bool> accepts(std::string_view input);
  /// Prints the input and aborts, if the rule has another answer than the parser.
  void check(std::string_view input, bool parser_accepts);

  /// The rule's literals, as a dictionary file of either fuzzer has them.
  std::string dictionary() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lpeg_verify

#pragma GCC visibility pop
