#include "engine/dfa/paths.h"

#include <algorithm>
#include <map>

namespace lpeg {

Paths::Paths(const Dfa& dfa) : letters_(spellings(dfa.letters)) {
  IdVector<DfaState, std::vector<Step>> forward(dfa.size());
  IdVector<DfaState, std::vector<Step>> backward(dfa.size());
  std::vector<DfaState> accepting;
  for (const DfaState state : dfa.states()) {
    if (dfa.accepting[state]) accepting.push_back(state);
    for (std::uint32_t i = 0; i < letters_.size(); ++i) {
      const DfaState target = dfa.next(state, letters_[i].letter);
      // The letters come cheapest first, so the first to each target is the one to keep.
      if (!backward[target].empty() && backward[target].back().state == state) continue;
      forward[state].push_back({target, i});
      backward[target].push_back({state, i});
    }
  }
  from_start_ = search(forward, {Dfa::kStart});
  to_acceptance_ = search(backward, accepting);
}

Paths::Tree Paths::search(const IdVector<DfaState, std::vector<Step>>& edges,
                          const std::vector<DfaState>& origins) const {
  Tree tree(edges.size());
  std::multimap<Cost, std::pair<DfaState, Step>> queue;
  for (const DfaState origin : origins) queue.insert({Cost(), {origin, {origin, 0}}});
  while (!queue.empty()) {
    const auto [cost, arrival] = *queue.begin();
    const auto [state, back] = arrival;
    queue.erase(queue.begin());
    if (tree[state]) continue;
    tree[state] = back;
    for (const Step step : edges[state]) {
      if (!tree[step.state])
        queue.insert({cost + letters_[step.spelling].cost, {step.state, {state, step.spelling}}});
    }
  }
  return tree;
}

Text Paths::trace(const Tree& tree, DfaState state) const {
  Text text;
  for (; tree[state]->state != state; state = tree[state]->state)
    text += letters_[tree[state]->spelling].text;
  return text;
}

Text Paths::to(DfaState state) const {
  Text text = trace(from_start_, state);
  std::ranges::reverse(text);
  return text;
}

std::optional<Text> Paths::to_acceptance(DfaState state) const {
  return to_acceptance_[state] ? std::optional(trace(to_acceptance_, state)) : std::nullopt;
}

std::set<Text> cover_transitions(const Dfa& dfa, const Paths& paths, const Suffixes& suffixes,
                                 Budget& budget) {
  std::set<Text> inputs = suffixes[Dfa::kStart];
  for (const DfaState state : dfa.states()) {
    const Text prefix = paths.to(state);
    for (const Spelling& spelling : paths.letters()) {
      for (const Text& suffix : suffixes[dfa.next(state, spelling.letter)]) {
        budget.charge(sizeof(Text) + ((prefix.size() + 1 + suffix.size()) * sizeof(Symbol)));
        inputs.insert(Text(prefix).append(spelling.text).append(suffix));
      }
    }
  }
  return inputs;
}

}  // namespace lpeg
