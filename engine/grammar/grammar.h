// The one syntax tree. Every reader and Π produce it; every analysis starts from it.
//
// Expressions live in one table, and a child always has a smaller id than its parent, so a pass
// over a rule is a loop and not a recursion. Within a rule, a child may have several parents.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/source.h"
#include "engine/grammar/count.h"
#include "engine/grammar/operation.h"
#include "engine/grammar/symbol_set.h"
#include "engine/grammar/traits.h"

namespace lpeg {

enum class ExprId : std::uint32_t {};
enum class RuleId : std::uint32_t {};

enum class ExprKind : std::uint8_t {
  terminal,       ///< One symbol of a set. The empty set never matches.
  sequence,       ///< With no children this is ε.
  choice,         ///< Ordered; two children or more.
  repeat,         ///< Greedy: `e?`, `e*`, `e+` and `e{n,m}`.
  not_predicate,  ///< `!e`
  and_predicate,  ///< `&e`
  call,           ///< A nonterminal.
  operation,      ///< See operation.h. Its child, if it has one, is a call.
  unsupported,    ///< No meaning that is modelled. Its children are what it may match.
};

/// The reasons for the unsupported constructs that run rules which the grammar does not show.
constexpr const char* kRuleCalledByCode = "code that may call a rule as peg$parse…";
constexpr const char* kImportedRule =
    "the grammar of this imported rule was not found (--with names it)";

struct Expr {
  ExprKind kind = ExprKind::sequence;
  /// Whether the user wrote this, or a reader added it, as it does implicit white space.
  bool written = false;
  std::uint16_t depth = 1;
  std::uint32_t payload = 0;  ///< For set_of, callee_of, operation_of and construct_of.
  Span span{};
  Count count{};
  std::vector<ExprId> children{};

  /// The operand of a repetition or predicate.
  ExprId child() const { return children.front(); }
  bool is_predicate() const {
    return kind == ExprKind::not_predicate || kind == ExprKind::and_predicate;
  }
};

/// Something around an expression that does not change what it consumes, but that code can tell.
struct Wrapper {
  enum class Kind : std::uint8_t {
    action,  ///< Code that runs if the expression matches, and gives its value.
    label,   ///< Code can read its value.
    text,    ///< Its value is the text that it consumed.
    form,    ///< Any other syntax that shapes a value.
  };
  /// What an action may do besides giving a value. It may also do all that stands earlier here.
  enum class Power : std::uint8_t {
    none,
    reads,   ///< It sees what other code has done. Of a label: such an action reads it.
    writes,  ///< Other code, or the user's program, sees what it has done.
    throws,  ///< It ends the whole parse.
  };
  Kind kind;
  Text text{};
  Power power = Power::none;
  Span code{};  ///< Where an action stands.

  bool operator==(const Wrapper& other) const { return kind == other.kind && text == other.text; }
};

struct Action {
  Text code;  ///< Without white space and comments.
  Span span;
};

/// Whether pest's SOI and EOI stand in a rule itself. Such a rule is likely an entry.
struct Anchors {
  bool start = false;
  bool end = false;
};

struct Rule {
  std::string name;
  Span span{};                         ///< Of the name in its definition.
  std::optional<ExprId> body{};        ///< Nothing if the rule is called but never defined.
  std::optional<Span> redefinition{};  ///< Where it is defined a second time.
  /// For a helper, the written rule that it is a variant of, or else itself. A reader adds helpers
  /// where one rule means several things, as it does inside and outside an atomic rule.
  std::optional<RuleId> origin{};
  std::uint32_t variant = 0;  ///< Tells helpers of one name apart, alike from version to version.
  std::string tokens{};       ///< The definition as written, without white space and comments.
  Anchors anchors{};

  // Only the result of `Grammar::with_marks` has these.
  /// For a *marked* rule, which is a helper that makes a tree: the rule that only matches the same.
  std::optional<RuleId> plain{};
  std::optional<RuleId> marked{};  ///< For a written rule.
  std::vector<Action> actions{};   ///< For a written rule: all that stand in it.
};

class Grammar {
 public:
  /// Adding an expression past either limit throws InputError. The depth limit is what lets code
  /// recurse over one expression; nothing may recurse along calls.
  static constexpr std::size_t kMaxDepth = 2000;
  static constexpr std::size_t kMaxExprs = 2'000'000;

  /// `source` is the text that spans point into.
  Grammar(std::shared_ptr<const Source> source, Alphabet alphabet);

  /// Symbols outside the alphabet are dropped from `set`.
  ExprId terminal(const SymbolSet& set, Span span = {});
  ExprId any(Span span = {}) { return terminal(SymbolSet::all(alphabet_), span); }
  ExprId empty(Span span = {}) { return sequence({}, span); }
  ExprId literal(TextView text, Span span = {});
  /// A sequence or choice of one item is that item; a choice of none never matches.
  ExprId sequence(std::vector<ExprId> items, Span span = {});
  ExprId choice(std::vector<ExprId> alternatives, Span span = {});
  ExprId repeat(ExprId body, Count count, Span span = {});
  ExprId not_predicate(ExprId body, Span span = {});
  ExprId and_predicate(ExprId body, Span span = {});
  ExprId call(RuleId rule, Span span = {});
  ExprId operation(Operation operation, std::vector<ExprId> children, Span span = {});
  /// `reason` tells the user why: "a cut has no pure PEG meaning".
  ExprId unsupported(std::string reason, std::vector<ExprId> parts, Span span);
  void mark_written(ExprId id) { exprs_[id].written = true; }
  /// Puts `wrapper` around those that `id` has.
  void wrap(ExprId id, Wrapper wrapper) { wrappers_[id].push_back(std::move(wrapper)); }

  /// The rule of that name, which is declared if this is its first mention.
  RuleId declare(const std::string& name);
  /// A rule that only other rules can call. It is not among the `definitions`.
  RuleId add_helper(const std::string& name, std::uint32_t variant, std::optional<RuleId> origin);
  /// A second definition is recorded as a fault of that rule, and the first one stays.
  void define(RuleId rule, ExprId body, Span span = {}, std::string tokens = {},
              Anchors anchors = {});
  void set_plain(RuleId marked, RuleId plain) { rules_[marked].plain = plain; }
  void set_marked(RuleId written, RuleId marked, std::vector<Action> actions);

  /// All its rules under the same ids, and for each written one a rule with the marks of mark.h.
  /// It must have `traits().trees`. Throws InputError past a limit.
  Grammar with_marks() const { return make_with_marks_(); }
  void set_maker_of_marks(std::function<Grammar()> make) { make_with_marks_ = std::move(make); }

  const Expr& operator[](ExprId id) const { return exprs_[id]; }
  const Rule& operator[](RuleId id) const { return rules_[id]; }
  const SymbolSet& set_of(ExprId terminal) const { return sets_[exprs_[terminal].payload]; }
  RuleId callee_of(ExprId call) const { return id_at<RuleId>(exprs_[call].payload); }
  const std::string& construct_of(ExprId unsupported) const {
    return constructs_[exprs_[unsupported].payload];
  }
  const Operation& operation_of(ExprId id) const { return operations_[exprs_[id].payload]; }
  bool is_mark(ExprId id) const {
    return exprs_[id].kind == ExprKind::operation && operation_of(id).is_mark();
  }
  bool is_marked(RuleId rule) const { return rules_[rule].plain.has_value(); }
  bool has_operations() const { return !operations_.empty(); }
  /// Innermost first. Only a grammar with predicates, or with an action that writes, has any.
  std::span<const Wrapper> wrappers_of(ExprId id) const;
  bool has_wrappers() const { return !wrappers_.empty(); }
  /// The body of a rule that is defined.
  ExprId body_of(RuleId rule) const { return rules_[rule].body.value(); }

  std::size_t expr_count() const { return exprs_.size(); }
  std::size_t rule_count() const { return rules_.size(); }
  IdRange<RuleId> rule_ids() const { return rules_.ids(); }
  /// The defined rules in the order of their definitions. The first is the start rule.
  const std::vector<RuleId>& definitions() const { return definitions_; }
  /// The defined rule of that name.
  std::optional<RuleId> find(std::string_view name) const;
  /// "; did you mean 'X'?" if a defined rule has nearly that name, or "".
  std::string suggest(std::string_view name) const;

  /// `root` and all below it, each once, children before parents. Calls are not followed.
  std::vector<ExprId> subexpressions(ExprId root) const;

  const Source& source() const { return *source_; }
  const std::shared_ptr<const Source>& shared_source() const { return source_; }
  Alphabet alphabet() const { return alphabet_; }
  const Traits& traits() const { return traits_; }
  void set_traits(Traits traits) { traits_ = std::move(traits); }

 private:
  ExprId add(Expr expr);

  std::shared_ptr<const Source> source_;
  Alphabet alphabet_;
  IdVector<ExprId, Expr> exprs_;
  IdVector<RuleId, Rule> rules_;
  std::vector<RuleId> definitions_;
  Traits traits_;
  std::function<Grammar()> make_with_marks_;
  std::vector<std::string> constructs_;
  std::vector<Operation> operations_;
  absl::flat_hash_map<ExprId, std::vector<Wrapper>> wrappers_;
  std::vector<SymbolSet> sets_;
  absl::flat_hash_map<SymbolSet, std::uint32_t> set_indices_;
  absl::flat_hash_map<std::string, RuleId> rule_ids_;
};

}  // namespace lpeg
