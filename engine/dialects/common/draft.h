// A grammar as its dialect writes it, before names are resolved and before white space is made
// explicit. The readers produce this, and `lower` turns it into the one syntax tree.
//
// An engine does not always run what the text says. pest runs `("a" ~ "b")* ~ "a"` as
// `"a" ~ ("b" ~ "a")*`, which matches the start of "ab" where the text fails. Such a place is a
// *departure*: the draft has the written node in its tree, and beside it the node that is run.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/base/errors.h"
#include "engine/dialects/common/dialect.h"
#include "engine/dialects/common/shaping.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

enum class NodeId : std::uint32_t {};

enum class NodeKind : std::uint8_t {
  set,
  literal,     ///< `text`, in either case if there is a `folding`.
  dictionary,  ///< The longest of its children, which are literals.
  sequence,
  choice,
  repeat,  ///< A second child stands between the turns.
  not_predicate,
  and_predicate,
  call,   ///< Of `name`. The children are a macro's arguments.
  token,  ///< No white space is skipped inside.
  start_of_input,
  operation,
  unsupported,  ///< `name` says why.
};

class CaseFolding;

struct Node {
  NodeKind kind;
  Span span{};
  std::vector<NodeId> children{};
  std::string name{};
  Text text{};
  SymbolSet set{};
  Count count{};
  const CaseFolding* folding = nullptr;
  bool written = true;
  /// Nothing stands around it that hides it from the engine's optimizer, as a label does in Peggy.
  bool is_bare = true;
  /// pest writes the loop out turn by turn, so white space after the last turn is consumed.
  bool is_unrolled = false;
  std::uint16_t depth = 1;
  std::shared_ptr<const Operation> operation{};
  std::vector<Wrapper> wrappers{};  ///< Innermost first.
  Shapings shapings{};
};

/// Whether white space is skipped in a rule's body and in the rules it calls.
enum class Spacing : std::uint8_t { inherited, never, always };

struct DraftRule {
  std::string name;
  Span span;
  NodeId body{};
  std::string tokens{};
  Spacing spacing = Spacing::inherited;
  std::vector<std::string> parameters{};
  char modifier = 0;  ///< In pest: `@`, `$`, `!` or `_`. In cpp-peglib: `~`.
  Shapings shapings{};
  std::uint32_t modifier_at = 0;  ///< Where pest's stands, or would.
  Anchors anchors{};
};

/// Where a dialect skips white space without being told.
enum class Skipping : std::uint8_t {
  nowhere,
  between_items,  ///< pest: at each `~` and between turns.
  after_tokens,  ///< cpp-peglib: after literals and tokens, and before whichever rule it starts at.
};

struct Departure {
  NodeId written;
  NodeId run;  ///< It may hold the children of `written`, but not that node itself.
  Span span{};
  /// What follows the engine's name in a message: "runs this as …". Empty if `run` is unsupported.
  std::string what{};
  std::string advice{};
};

/// A reason why the engine builds no parser from a file that we can read all the same.
struct Refusal {
  Span span;
  std::string cause;  ///< It names no line, so that two versions of a file can be compared by it.
  std::string advice;
  /// It is the engine's own test for one of the faults of engine/grammar/well_formed.h.
  bool is_fault = false;
};

/// An item of a sequence, or an alternative. A node's span leaves out its brackets, label and
/// action; this has them all.
struct WrittenItem {
  Span span{};
  Span operand{};          ///< Without the label, pluck or tag.
  Span sign{};             ///< Between it and the item before, if the dialect has a sign there.
  Span tokens{};           ///< Its bytes of `Draft::tokens`.
  std::uint32_t next = 0;  ///< Where the token after it begins.
};

/// A sequence or choice as it stands in the text, even of one item.
struct WrittenList {
  NodeKind kind;
  Span span;
  std::vector<WrittenItem> items;
  /// The essence of Peggy's action, which follows a sequence. Elsewhere an action is an item.
  Text action{};
  bool action_reads_span = false;
};

/// `what` and `advice` for a line break inside a literal or class, in a file saved with CRLF.
constexpr const char* kKeepsCarriageReturn = "keeps the CR of the line break in this";
constexpr const char* kWriteEscapes = "write the line break as an escape, such as \\n";

struct Draft {
  SourcePtr source;
  Alphabet alphabet;
  IdVector<NodeId, Node> nodes{};
  std::vector<DraftRule> rules{};
  Traits traits{};
  Skipping skipping = Skipping::nowhere;
  std::optional<NodeId> white_space{};
  /// What may not follow a literal that begins with it: cpp-peglib's %word.
  std::optional<NodeId> word{};
  /// At most one for each written node.
  std::vector<Departure> departures{};

  /// Each after those inside it.
  std::vector<WrittenList> lists{};
  /// Each with the token before it.
  std::map<Span, Span> comments{};
  /// Its actions and predicates, with their braces. Each has the token before it, too.
  std::map<Span, Span> code_blocks{};
  /// The whole text without white space and comments, with a space after each token.
  std::string tokens{};
  /// In the order in which they were met. The rules that they stand in are `unsupported`.
  std::vector<PlacedError> errors{};
  /// `read_draft` puts them in the order of the text.
  std::vector<Refusal> refusals{};
  /// If the release is not known: the oldest that takes the file, and so must take its fixes.
  std::optional<Engine> oldest_engine{};
  /// The file uses something that only this dialect has.
  bool is_distinctive = false;
  /// The engine matches bytes, and the file says something of those outside ASCII.
  bool needs_bytes = false;
  /// To tell the user if the engine was only guessed.
  std::string doubt{};

  /// Nodes, with a large class counted as many: three letters can stand for 700 ranges.
  std::size_t weight = 0;

  /// Both throw InputError past the limits on `weight` and depth.
  NodeId add(Node node);
  void replace(NodeId id, Node node);
  /// A sequence or choice; of one item, that item.
  NodeId list(NodeKind kind, std::vector<NodeId> items, Span span);
  /// For the parts that a reader makes up to say what one written construct means.
  NodeId implied(Node node);
  /// Its `name` tells it from all others that pest takes for different.
  NodeId add_operation(Operation operation, Span span, std::vector<NodeId> children = {});
  /// For what the engine does in a way that we do not model.
  NodeId unmodelled(std::string reason, Span span, std::vector<NodeId> parts = {});
  /// Puts `shaping` around those that the node has, and returns the node.
  NodeId shape(NodeId id, Shaping shaping);
  void depart_unmodelled(NodeId written, std::string reason);

  /// The rule in whose definition `span` begins.
  const DraftRule& rule_at(Span span) const;
  std::string_view tokens_of(const WrittenItem& item) const {
    return std::string_view(tokens).substr(item.tokens.begin, item.tokens.end - item.tokens.begin);
  }
  bool defines(std::string_view name) const;
  /// Whether every rule that is called is defined, without which the engine refuses the file.
  bool is_complete() const;
  /// `root` and all below it, each once, parents first. Calls are not followed.
  std::vector<NodeId> subtree(NodeId root) const;
};

/// The draft with just these departures made, and none left to make.
Draft with_departures(const Draft& draft, std::span<const Departure> departures);

/// The grammar as its engine runs it, or as it is written if `traits.engine` says so. Throws
/// InputError past a limit.
Grammar lower(const std::shared_ptr<const Draft>& draft);
inline Grammar lower(Draft draft) { return lower(std::make_shared<const Draft>(std::move(draft))); }

}  // namespace lpeg
