// What the reader of cpp-peglib hands to the code that follows the engine.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/ford/terminals.h"

namespace lpeg::peglib {

/// The optimizer: first bytes, keyword guards and loops over a class. Also left recursion.
constexpr Version kOptimizer{1, 10, 0};
/// Before this, the escapes `\^` and `\-` are read as an octal escape with no digits.
constexpr Version kPunctuationEscapes{1, 13, 0};
/// Before this, `\-` is a syntax error.
constexpr Version kDashEscape{1, 10, 0};
/// `\d` and `[:alpha:]` in a class, and the instruction `no_whitespace`.
constexpr Version kNamedClasses{1, 14, 0};

inline PegFlavor flavor_of(const Engine& engine) {
  return engine.version >= kNamedClasses ? PegFlavor::cpp_peglib_with_names : PegFlavor::cpp_peglib;
}

struct Precedence {
  Span span;
  std::vector<Text> operators{};
};

struct File {
  Draft draft;
  RuleIndex rules{};
  /// By the name of the rule that has the instruction.
  std::map<std::string, Precedence> precedences{};
  std::set<std::string> without_white_space{};
  /// Where each count ends whose bounds are out of order.
  std::set<std::uint32_t> backwards_counts{};
  std::map<std::string, std::string> ast_names{};
  std::set<std::string> without_ast_opt{};

  /// The rule that `node` calls. Null for anything else, a parameter of `caller` included.
  const DraftRule* callee(const Node& node, const DraftRule& caller) const {
    const bool is_parameter = std::ranges::count(caller.parameters, node.name) > 0;
    const auto found = rules.find(node.name);
    if (node.kind != NodeKind::call || is_parameter || found == rules.end()) return nullptr;
    return &draft.rules[found->second];
  }
};

/// A class as the engine holds it.
struct Class {
  std::vector<SymbolRange> ranges;
  bool negated;
  bool caseless;

  static Class of(const Draft& draft, NodeId id);
  bool is_ascii() const;
  /// With `i`, the engine lowers both ends of a range and the input: `[A-z]i` is `[a-z]i`.
  SymbolSet members() const;
  /// Each listed symbol in either case. The optimizer's tables hold this.
  SymbolSet listed() const;
};

bool is_class(const Draft& draft, NodeId id);
/// Whether `\^` or `\-` stands in the terminal, in a release that misreads those.
bool has_misread_escape(const Draft& draft, NodeId id);
/// A literal as the engine reads it: it takes every digit that follows an escape for a part of it.
Text text_of_literal(const Draft& draft, NodeId id);

/// Adds the refusals. Nothing else may have changed the draft.
void check_rules(File& file);

/// Gives the rules the shapings of the tree that `enable_ast` makes.
void shape_ast(File& file);

/// Each adds departures, and they run in this order.
void follow_optimizer(File& file);
void follow_reader(File& file);
/// Rewrites the rules that have a `precedence` instruction, which is no departure.
void apply_precedences(File& file);

}  // namespace lpeg::peglib
