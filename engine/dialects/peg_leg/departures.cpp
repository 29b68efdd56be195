// Where the C that peg and leg write does not match what a literal or class says.
#include <algorithm>

#include "engine/dialects/ford/terminals.h"
#include "engine/dialects/peg_leg/passes.h"
#include "engine/unicode/ascii_classes.h"

namespace lpeg {
namespace {

/// Where no terminal tells apart symbols outside ASCII, it does not matter whether they are bytes.
bool goes_beyond_ascii(const Node& node) {
  const SymbolSet beyond = complement({{0, 0x7F}});
  if (node.kind == NodeKind::literal) return !(SymbolSet::of(node.text) & beyond).empty();
  const SymbolSet members = node.set & beyond & SymbolSet::all(Alphabet::unicode);
  return !members.empty() && members != (beyond & SymbolSet::all(Alphabet::unicode));
}

/// The terminal with the line breaks that were saved in it.
Node with_saved_breaks(const Draft& draft, Node node) {
  const Text saved = draft.source->as_saved(node.span);
  if (saved == draft.source->text(node.span)) return node;
  if (node.kind == NodeKind::literal) {
    node.text = rescan(draft, saved, PegFlavor::piumarta, &PegTerminals::literal);
  } else {
    const auto [ranges, negated] =
        rescan(draft, saved, PegFlavor::piumarta, &PegTerminals::symbol_class);
    node.set = negated ? complement(SymbolSet(ranges)) : SymbolSet(ranges);
  }
  return node;
}

void check_terminal(Draft& draft, NodeId id) {
  const Node written = draft.nodes[id];
  if (draft.alphabet != Alphabet::bytes && goes_beyond_ascii(written)) {
    draft.needs_bytes = true;
    return draft.depart_unmodelled(
        id, "peg and leg match bytes, so outside ASCII this has their meaning only with --bytes");
  }
  Node run = with_saved_breaks(draft, written);
  // A literal becomes a C string, unless it is at most one escape of two characters.
  const bool is_string = written.span.end - written.span.begin > TextView(U"'\\0'").size();
  if (const std::size_t zero = run.text.find(U'\0'); is_string && zero != Text::npos) {
    run.text.resize(zero);
    draft.departures.push_back({id, draft.add(run), written.span,
                                "ends this literal at its zero byte", "write the class [\\000]"});
  } else if (run.text != written.text || run.set != written.set) {
    draft.departures.push_back(
        {id, draft.add(run), written.span, kKeepsCarriageReturn, kWriteEscapes});
  }
}

}  // namespace

void add_peg_leg_departures(Draft& draft) {
  for (const NodeId id : draft.nodes.ids()) {
    const NodeKind kind = draft.nodes[id].kind;
    if (kind == NodeKind::literal || kind == NodeKind::set) check_terminal(draft, id);
  }
}

}  // namespace lpeg
