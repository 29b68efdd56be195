// A DFA as an LPEG. This is Π applied to the automaton's right-linear equations instead of to one
// regex, which spares the blow-up of writing that regex down.
#include "engine/dialects/ford/printer.h"
#include "engine/emit/emit.h"
#include "engine/regex/flow.h"

namespace lpeg {

std::string emit_peg(const Dfa& dfa) {
  const Letters& letters = dfa.letters;
  const std::optional<DfaState> dead = dfa.dead_state();
  Flow flow;
  const FlowId at_end = flow.add(FlowKind::not_predicate,
                                 flow.symbol(SymbolSet::all(letters.alphabet())), Flow::kSucceed);

  // Where all that follows is accepted, only full mode needs to read it.
  IdVector<DfaState, FlowId> nodes;
  for (const DfaState state : dfa.states()) {
    const bool settled = dfa.accepting[state] && dfa.is_sink(state) && letters.mode() != Mode::full;
    nodes.add(state == dead ? Flow::kFail : settled ? Flow::kSucceed : flow.reserve());
  }
  for (const DfaState state : dfa.states()) {
    if (nodes[state] == Flow::kFail || nodes[state] == Flow::kSucceed) continue;
    FlowId body = dfa.accepting[state] ? at_end : Flow::kFail;
    if (letters.has_marker() && dfa.next(state, letters.marker()) != dead) {
      const FlowId after = nodes[dfa.next(state, letters.marker())];
      body = after == Flow::kSucceed ? after
                                     : flow.add(FlowKind::and_predicate, after, Flow::kSucceed);
    }
    const std::vector<Dfa::Edge> edges = dfa.edges(state);
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
      if (edge->target == dead) continue;
      body = flow.choice(flow.symbol(edge->symbols, nodes[edge->target]), body);
    }
    flow.define(nodes[state], body);
  }
  return print_grammar(to_grammar(flow, nodes[Dfa::kStart],
                                  std::make_shared<const Source>("<dfa>", Text()),
                                  letters.alphabet()));
}

}  // namespace lpeg
