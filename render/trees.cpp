#include "render/trees.h"

#include <fmt/format.h>

#include <algorithm>

namespace lpeg::render {
namespace {

using oracle::Tree;
using oracle::TreeNode;

Text shortened(const Text& text, std::size_t longest) {
  return text.size() <= longest ? text : text.substr(0, longest - 1) + U'…';
}

class NodeWriter {
 public:
  explicit NodeWriter(const Tree& tree)
      : tree_(tree), alphabet_(tree.owner->grammar().alphabet()), offsets_(tree.offsets()) {}

  Json json(std::size_t index) const {
    const TreeNode& node = tree_.nodes[index];
    Json object = Json::object({{"kind", name_of(node.kind)}});
    if (node.is_rule()) object.set("rule", Text(node.name));
    if (node.is_code()) object.set("code", Text(tree_.code_of(node)));
    if (!node.label.empty()) object.set(node.is_rule() ? "tag" : "label", Text(node.label));
    if (node.span) {
      object.set("start", offsets_[node.span->begin]);
      object.set("end", offsets_[node.span->end]);
    }
    if (node.text) object.set("text", json_text(Text(tree_.text_of(*node.text)), alphabet_));
    return object;
  }

  /// `indent` counts levels.
  std::string line(std::size_t index, std::size_t indent) const {
    constexpr std::size_t kDeepest = 40;
    const TreeNode& node = tree_.nodes[index];
    std::string text(2 * std::min(indent, kDeepest), ' ');
    if (indent > kDeepest) text += fmt::format("({} deep) ", node.depth);
    if (!node.label.empty())
      text += fmt::format(fmt::runtime(node.is_rule() ? "#{} = " : "{}: "), shown(node.label));
    text += title_of(index);
    if (node.span)
      text +=
          fmt::format(" {:.16g}..{:.16g}", offsets_[node.span->begin], offsets_[node.span->end]);
    const bool is_leaf_rule = node.is_rule() && !has_children(index);
    if (const std::optional<Span> span = node.text || !is_leaf_rule ? node.text : node.span) {
      constexpr std::size_t kLongest = 60;
      const TextView whole = tree_.text_of(*span);
      text += (node.kind == TreeNode::Kind::text ? "" : " ") +
              quote(whole.substr(0, kLongest), alphabet_) + (whole.size() > kLongest ? "…" : "");
    }
    return text;
  }

 private:
  static std::string shown(TextView name) { return displayable(encode(name)); }

  bool has_children(std::size_t index) const {
    return index + 1 < tree_.nodes.size() &&
           tree_.nodes[index + 1].depth > tree_.nodes[index].depth;
  }

  std::string title_of(std::size_t index) const {
    const TreeNode& node = tree_.nodes[index];
    if (node.is_rule()) return shown(node.name);
    if (node.kind == TreeNode::Kind::text) return "";
    if (node.kind == TreeNode::Kind::list && !has_children(index)) return "empty list";
    if (!node.is_code()) return std::string(name_of(node.kind));
    Text code;
    for (const Symbol c : tree_.code_of(node)) {
      if (c > ' ' || !code.ends_with(' ')) code += std::max(c, U' ');
    }
    constexpr std::size_t kLongest = 36;
    return shown(shortened(code, kLongest));
  }

  const Tree& tree_;
  Alphabet alphabet_;
  std::vector<double> offsets_;
};

/// The lines from `first` on, at most `count` of them and a "…" for what is left out.
std::vector<std::string> column_of(const Tree& tree, std::size_t first, std::size_t count,
                                   std::size_t least_depth) {
  const NodeWriter writer(tree);
  std::vector<std::string> lines;
  for (std::size_t i = first; i < std::min(first + count, tree.nodes.size()); ++i)
    lines.push_back(writer.line(i, tree.nodes[i].depth - least_depth));
  if (first + count < tree.nodes.size()) lines.emplace_back("…");
  return lines;
}

std::string note_on_renaming(const Tree& left, const Tree& right, std::size_t at) {
  if (first_difference(left, right, oracle::RuleNames::ignore)) return "";
  const std::string before = encode(left.nodes[at].name);
  const std::string after = encode(right.nodes[at].name);
  if (right.owner->grammar().find(before) || left.owner->grammar().find(after)) return "";
  return fmt::format("  Only names differ: {} is now {}.\n", displayable(before),
                     displayable(after));
}

}  // namespace

// Readers of JSON recurse, and so does our writer.
Json tree_json(const std::optional<Tree>& tree) {
  constexpr std::size_t kDeepest = 2000;
  if (!tree) return {};
  const NodeWriter writer(*tree);
  std::vector<Json> open;
  std::vector<Json> children{Json::array()};
  const auto close_down_to = [&](std::size_t depth) {
    for (; open.size() > depth; open.pop_back()) {
      open.back().set("children", std::move(children.back()));
      children.pop_back();
      children.back().push(std::move(open.back()));
    }
  };
  for (std::size_t i = 0; i < tree->nodes.size(); ++i) {
    if (tree->nodes[i].depth >= kDeepest) {
      open.back().set("truncated", true);
      continue;
    }
    close_down_to(tree->nodes[i].depth);
    open.push_back(writer.json(i));
    children.push_back(Json::array());
  }
  close_down_to(0);
  return std::move(children.front());
}

std::string tree_text(const Tree& tree) {
  const NodeWriter writer(tree);
  std::string text;
  for (std::size_t i = 0; i < tree.nodes.size(); ++i)
    text += "  " + writer.line(i, tree.nodes[i].depth) + '\n';
  return text;
}

std::string side_by_side(const TreePair& trees, const std::string& left, const std::string& right) {
  constexpr std::size_t kBefore = 6;
  constexpr std::size_t kLines = 14;
  const std::optional<std::size_t> at =
      trees.left && trees.right ? first_difference(*trees.left, *trees.right) : std::nullopt;
  if (!at) return "";
  const std::size_t first = *at - std::min(*at, kBefore);
  std::size_t least_depth = std::numeric_limits<std::size_t>::max();
  for (const Tree* tree : {&*trees.left, &*trees.right}) {
    for (std::size_t i = first; i < std::min(first + kLines, tree->nodes.size()); ++i)
      least_depth = std::min<std::size_t>(least_depth, tree->nodes[i].depth);
  }
  std::vector<std::string> ours = column_of(*trees.left, first, kLines, least_depth);
  std::vector<std::string> theirs = column_of(*trees.right, first, kLines, least_depth);
  theirs.resize(std::max(ours.size(), theirs.size()));
  ours.resize(theirs.size());
  std::size_t width = decode(left).text.size();
  for (const std::string& line : ours) width = std::max(width, decode(line).text.size());
  const auto row = [&](char sign, const std::string& a, const std::string& b) {
    const std::string padding(width - decode(a).text.size(), ' ');
    return fmt::format("  {} {}{} |{}\n", sign, a, padding, b.empty() ? b : ' ' + b);
  };
  std::string text = row(' ', left, right) + (first > 0 ? row(' ', "…", "…") : "");
  for (std::size_t i = 0; i < ours.size(); ++i)
    text += row(first + i == *at ? '>' : ' ', ours[i], theirs[i]);
  return text + note_on_renaming(*trees.left, *trees.right, *at);
}

}  // namespace lpeg::render
