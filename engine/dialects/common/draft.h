// A grammar as its dialect writes it, before names are resolved and before white space is made
// explicit. The readers produce this, and `lower` turns it into the one syntax tree.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/dialects/common/readers.h"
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
  unsupported,  ///< `name` says what.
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
  bool is_bare = true;  ///< In Peggy, no label, action or display name stands around it.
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
  bool is_pest_atomic = false;  ///< `@` and not `$`, which pest optimizes differently.
};

/// Where a dialect skips white space without being told.
enum class Skipping : std::uint8_t {
  nowhere,
  between_items,  ///< pest: at each `~` and between turns.
  after_tokens,   ///< cpp-peglib: after literals and tokens, and before the start rule.
};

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

  /// Nodes, with a large class counted as many: three letters can stand for 700 ranges.
  std::size_t weight = 0;

  /// Both throw InputError past the limit on `weight`.
  NodeId add(Node node);
  void replace(NodeId id, Node node);
  /// A sequence or choice; of one item, that item.
  NodeId list(NodeKind kind, std::vector<NodeId> items, Span span);
  /// For the parts that a reader makes up to say what one written construct means.
  NodeId implied(Node node);
  bool defines(std::string_view name) const;
};

Draft draft_of_pest(const SourcePtr& source);
Draft draft_of_peggy(const SourcePtr& source);

/// Throws InputError if macros expand past their limit.
Grammar lower(const Draft& draft);

}  // namespace lpeg
