// Parse trees, built from the trace of a match. engine/grammar/mark.h says what each mark does.
#pragma once

#include "engine/grammar/classify.h"
#include "oracle/interpreter.h"

namespace lpeg::oracle {

struct TreeNode {
  enum class Kind : std::uint8_t { rule, token, action, effect, text, list, null, undefined };

  Kind kind;
  std::uint32_t depth = 0;
  std::optional<Span> span{};  ///< What it matched, where that is a part of the tree.
  std::optional<Span> text{};  ///< The same for a text, of which only the symbols count.
  TextView name{};             ///< Of the rule; or the code, without white space and comments.
  TextView label{};            ///< pest's tag, or the name under which an action gets it.
  Span place{};                ///< In the grammar.

  bool is_rule() const { return kind == Kind::rule || kind == Kind::token; }
  bool is_code() const { return kind == Kind::action || kind == Kind::effect; }
};

std::string_view name_of(TreeNode::Kind kind);

/// There may be several roots, as for a silent rule of pest, or none.
struct Tree {
  std::shared_ptr<const ClassifiedGrammar> owner;  ///< The names point into it.
  Text input;
  std::vector<TreeNode> nodes{};  ///< Each before its children.

  TextView text_of(Span span) const {
    return TextView(input).substr(span.begin, span.end - span.begin);
  }
  /// As it is written.
  TextView code_of(const TreeNode& action) const {
    return owner->grammar().source().text(action.place);
  }
  /// For each position in the input, its offset as users count it.
  std::vector<double> offsets() const;
};

Tree build_tree(std::shared_ptr<const ClassifiedGrammar> owner, TextView input,
                const std::vector<Passed>& trace, Budget& budget);

/// Of a marked rule without predicates. Nothing if it fails.
std::optional<Tree> parse(const Operand& marked, TextView input, Budget& budget);

enum class RuleNames : std::uint8_t { count, ignore };

/// The index of the first node that is not the same in both, or that one lacks.
std::optional<std::size_t> first_difference(const Tree& left, const Tree& right,
                                            RuleNames names = RuleNames::count);

}  // namespace lpeg::oracle
