#include "engine/regex/printer.h"

#include <fmt/format.h>

#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

enum class Precedence : std::uint8_t { alternation, concat, atom };

std::string regex_escape(Symbol c) {
  return c <= kMaxByte ? escape(c) : fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(c));
}

std::string print_members(const SymbolSet& set, Alphabet alphabet) {
  if (set.empty()) return "[^\\s\\S]";
  if (set == SymbolSet::all(alphabet)) return "[\\s\\S]";
  if (set.is_single()) return print_symbol(set.first(), U"\\^$.|?*+()[]{}", regex_escape);
  return print_class(set, alphabet, regex_escape);
}

Precedence precedence_of(RegexKind kind) {
  switch (kind) {
    case RegexKind::alternation: return Precedence::alternation;
    case RegexKind::set:
    case RegexKind::atomic:
    case RegexKind::lookahead:
    case RegexKind::negative_lookahead: return Precedence::atom;
    default: return Precedence::concat;
  }
}

void print(const Regex& regex, RegexId id, Precedence context, std::string& out) {
  const RegexNode& node = regex.nodes[id];
  const auto group = [&](std::string_view opening, RegexId body) {
    out += opening;
    print(regex, body, Precedence::alternation, out);
    out += ')';
  };
  if (precedence_of(node.kind) < context) return group("(?:", id);
  switch (node.kind) {
    case RegexKind::set: out += print_members(node.set, regex.alphabet); break;
    case RegexKind::concat:
    case RegexKind::alternation:
      for (std::size_t i = 0; i < node.children.size(); ++i) {
        if (i > 0 && node.kind == RegexKind::alternation) out += '|';
        print(regex, node.children[i], precedence_of(node.kind), out);
      }
      break;
    case RegexKind::greedy_loop:
    case RegexKind::lazy_loop:
      print(regex, node.child(), Precedence::atom, out);
      out += node.count.suffix();
      if (node.kind == RegexKind::lazy_loop) out += '?';
      break;
    case RegexKind::atomic: group("(?>", node.child()); break;
    case RegexKind::lookahead: group("(?=", node.child()); break;
    case RegexKind::negative_lookahead: group("(?!", node.child()); break;
    case RegexKind::text_start: out += "^"; break;
    case RegexKind::line_start: out += "(?m:^)"; break;
    case RegexKind::text_end: out += "\\z"; break;
    case RegexKind::last_line_end: out += "$"; break;
    case RegexKind::line_end: out += "(?m:$)"; break;
    case RegexKind::word_boundary: out += "\\b"; break;
    case RegexKind::not_word_boundary: out += "\\B"; break;
  }
}

}  // namespace

std::string print_regex(const Regex& regex) {
  std::string out;
  print(regex, regex.root, Precedence::alternation, out);
  return out;
}

}  // namespace lpeg
