// A DFA in Graphviz's DOT.
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "engine/emit/emit.h"
#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

/// A class such as \p{L} has hundreds of ranges, so a label shows only the first few.
std::string label_of(const SymbolSet& set, Alphabet alphabet) {
  constexpr std::size_t kLongestLabel = 60;
  constexpr std::size_t kRangesShown = 4;
  std::string text = print_set(set, alphabet);
  if (text.size() > kLongestLabel && set.ranges().size() > kRangesShown) {
    const SymbolSet shown(std::vector(set.ranges().begin(), set.ranges().begin() + kRangesShown));
    text = fmt::format("{} and {} more ranges", print_set(shown, alphabet),
                       set.ranges().size() - kRangesShown);
  }
  // Graphviz reads escapes and HTML entities even in plain labels.
  return absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
}

}  // namespace

std::string emit_dot(const Dfa& dfa) {
  const std::optional<DfaState> dead = dfa.dead_state();
  std::string out =
      "digraph dfa {\n  rankdir=LR;\n  node [shape=circle];\n  edge [fontname=monospace];\n"
      "  start [shape=point];\n  start -> 0;\n";
  for (const DfaState state : dfa.states()) {
    if (dfa.accepting[state]) out += fmt::format("  {} [shape=doublecircle];\n", index_of(state));
    for (const Dfa::Edge& edge : dfa.edges(state)) {
      if (edge.target == dead) continue;
      out += fmt::format("  {} -> {} [label=\"{}\"];\n", index_of(state), index_of(edge.target),
                         label_of(edge.symbols, dfa.letters.alphabet()));
    }
    if (dfa.letters.has_marker() && dfa.next(state, dfa.letters.marker()) != dead) {
      out += fmt::format("  {} -> {} [label=\"stop\", style=dashed];\n", index_of(state),
                         index_of(dfa.next(state, dfa.letters.marker())));
    }
  }
  return out + "}\n";
}

}  // namespace lpeg
