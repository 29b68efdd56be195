#include "testing/trees.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

namespace lpeg::testing {
namespace {

std::string opening_of(const oracle::Tree& tree, const oracle::TreeNode& node) {
  std::string text;
  if (node.is_rule()) {
    text = '(' + encode(node.name) + (node.label.empty() ? "" : '#' + encode(node.label));
  } else if (!node.label.empty()) {
    text = encode(node.label) + '=';
  }
  if (node.is_code()) {
    Text words(node.name);
    std::erase_if(words, [](Symbol c) { return !is_word(c); });
    text += '{' + encode(words);
  }
  if (node.span) text += fmt::format(" {} {}", node.span->begin, node.span->end);
  if (node.text) {
    const TextView symbols = tree.text_of(*node.text);
    text +=
        '"' + absl::StrJoin(std::vector<std::uint32_t>(symbols.begin(), symbols.end()), ".") + '"';
  }
  if (node.kind == oracle::TreeNode::Kind::list) return text + '[';
  return node.is_rule() || node.is_code() || node.text ? text : text.append(name_of(node.kind));
}

}  // namespace

std::string one_line(const oracle::Tree& tree) {
  std::string line;
  std::vector<std::string_view> closings;
  const auto close_down_to = [&](std::size_t depth) {
    for (; closings.size() > depth; closings.pop_back()) line += closings.back();
  };
  for (const oracle::TreeNode& node : tree.nodes) {
    close_down_to(node.depth);
    line += (line.empty() ? "" : " ") + opening_of(tree, node);
    const bool is_list = node.kind == oracle::TreeNode::Kind::list;
    closings.emplace_back(node.is_rule() ? ")" : node.is_code() ? "}" : is_list ? "]" : "");
  }
  close_down_to(0);
  return line;
}

std::string tree_line(const Operand& marked, TextView input) {
  Budget budget;
  const std::optional<oracle::Tree> tree = oracle::parse(marked, input, budget);
  return tree ? one_line(*tree) : "";
}

}  // namespace lpeg::testing
