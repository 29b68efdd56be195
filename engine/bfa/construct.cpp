#include "engine/bfa/construct.h"

#include <optional>
#include <utility>

#include "engine/base/errors.h"

namespace lpeg {
namespace {

/// A list of terms to match one after the other, and then a last continuation.
enum class Continuation : std::uint32_t {};

constexpr Continuation kAlways{0};
constexpr Continuation kAtMarker{1};

struct Cell {
  TermId head;
  Continuation rest;
  auto key() const { return std::tuple(head, rest); }
};

class Builder {
 public:
  Builder(Terms& terms, Budget& budget) : terms_(terms), budget_(budget), formulas_(budget) {
    // `push` never makes a cell of ε, so these two can stand for the last continuations.
    cells_.intern({Terms::kEmpty, kAlways});
    cells_.intern({Terms::kEmpty, kAtMarker});
    facts_.add({.value = kTrue});
    facts_.add({.ends_at_marker = true});
  }

  Bfa build(const std::vector<TermId>& roots, Mode mode) && {
    const Continuation last = mode == Mode::consume ? kAtMarker : kAlways;
    std::vector<Continuation> starts;
    for (TermId root : roots) {
      if (mode == Mode::full) root = terms_.to_end_of_input(root);
      number_states(root, last);
      starts.push_back(push(root, last));
    }
    const Formula stop = mode == Mode::consume ? add_marker_states() : kTrue;
    facts_[kAtMarker].value = stop;

    std::vector<Formula> initial;
    initial.reserve(starts.size());
    for (const Continuation start : starts) initial.push_back(value(start));
    while (!unfinished_.empty()) {
      const auto [state, rest] = unfinished_.back();
      unfinished_.pop_back();
      const Formula next = value(rest);
      states_[state].next = next;
    }

    std::vector<SymbolSet> sets;
    for (const GuardId guard : guards_.ids()) sets.push_back(guards_[guard]);
    Bfa bfa{.formulas = std::move(formulas_),
            .letters = Letters::separating(sets, terms_.alphabet(), mode, budget_),
            .states = std::move(states_),
            .initial = std::move(initial),
            .stop = stop};
    for (const SymbolSet& set : sets) bfa.guards.add({set, bfa.letters.within(set, budget_)});
    return bfa;
  }

 private:
  struct Facts {
    std::optional<Formula> value{};
    bool ends_at_marker = false;
    bool numbered = false;
  };

  Continuation push(TermId head, Continuation rest) {
    if (head == Terms::kEmpty || (rest == kAlways && terms_[head].never_fails)) return rest;
    const Continuation k = cells_.intern({head, rest});
    if (cells_.size() > facts_.size()) {
      budget_.charge(decltype(cells_)::kBytesEach + (2 * sizeof(Facts)));
      facts_.add({.ends_at_marker = facts_[rest].ends_at_marker});
    }
    return k;
  }

  StateId add_state(const SymbolSet& set) {
    budget_.check_states(states_.size() + 1, "the BFA");
    budget_.charge(4 * sizeof(BfaState));
    return states_.add({.guard = guards_.intern(set)});
  }

  /// q(C,k) for a list that begins with C or an opaque term; or the state of a test.
  Formula state_for(Continuation k) {
    if (const std::optional<Formula> known = facts_[k].value) return *known;
    const Cell cell = cells_[k];
    const Term term = terms_[cell.head];
    const StateId state =
        add_state(term.kind == TermKind::test ? SymbolSet() : terms_.first_of(term));
    if (term.kind == TermKind::opaque) states_[state].branch = id_at<Branch>(term.index + 1);
    if (term.kind == TermKind::test) states_[state].branch = kFreeTest;
    const Formula variable = formulas_.variable(state);
    // Lookahead reads past the marker. The match itself cannot, since it must stop there.
    states_[state].on_marker = facts_[k].ends_at_marker ? kFalse : variable;
    unfinished_.emplace_back(state, cell.rest);
    facts_[k].value = variable;
    return variable;
  }

  /// Returns "the marker stands here, and no other follows".
  Formula add_marker_states() {
    const StateId here = add_state({});
    const StateId ahead = add_state(SymbolSet::all(terms_.alphabet()));
    states_[ahead].next = formulas_.variable(ahead);
    states_[ahead].on_marker = kTrue;
    states_[here].on_marker = formulas_.negation(formulas_.variable(ahead));
    return formulas_.variable(here);
  }

  /// Creates the states in the order of their terminals in the inlined grammar, with all copies of
  /// a terminal side by side. This is the BDDs' variable order, and they are exponential without
  /// it. So each term is visited with all the continuations that it has in that place.
  void number_states(TermId root, Continuation last) {
    std::vector<std::pair<TermId, std::vector<Continuation>>> stack{{root, {last}}};
    while (!stack.empty()) {
      auto [id, rests] = std::move(stack.back());
      stack.pop_back();
      budget_.tick(rests.size());
      const Term term = terms_[id];
      std::erase_if(rests, [&, head = id](Continuation rest) {
        const Continuation k = push(head, rest);
        return k == rest || std::exchange(facts_[k].numbered, true);
      });
      if (rests.empty()) continue;

      switch (term.kind) {
        case TermKind::test: state_for(push(id, kAlways)); break;
        case TermKind::either:
          stack.emplace_back(term.right, rests);
          stack.emplace_back(term.left, std::move(rests));
          break;
        case TermKind::any_times:
          stack.emplace_back(term.left, push_each(id, std::move(rests)));
          break;
        case TermKind::opaque:
        case TermKind::symbol:
          for (const Continuation rest : rests) state_for(push(id, rest));
          break;
        case TermKind::sequence:
          stack.emplace_back(term.right, rests);
          stack.emplace_back(term.left, push_each(term.right, std::move(rests)));
          break;
        case TermKind::choice:
          stack.emplace_back(term.right, rests);
          stack.emplace_back(term.left, with_test(std::move(rests)));
          break;
        case TermKind::star:
          stack.emplace_back(term.left, with_test(push_each(id, std::move(rests))));
          break;
        case TermKind::negation: stack.emplace_back(term.left, with_test({})); break;
        case TermKind::call: stack.emplace_back(terms_.body_of(term), std::move(rests)); break;
        case TermKind::empty:
        case TermKind::mark:
        case TermKind::fail: break;
      }
    }
  }

  std::vector<Continuation> push_each(TermId head, std::vector<Continuation> rests) {
    for (Continuation& rest : rests) rest = push(head, rest);
    return rests;
  }

  static std::vector<Continuation> with_test(std::vector<Continuation> rests) {
    rests.insert(rests.begin(), kAlways);
    return rests;
  }

  /// The equations of the header, each as `test ? then : otherwise`.
  std::array<Continuation, 3> equation(Continuation k) {
    const auto [id, rest] = cells_[k];
    const Term term = terms_[id];
    const auto just = [](Continuation same) { return std::array{kAlways, same, same}; };
    switch (term.kind) {
      case TermKind::sequence: return just(push(term.left, push(term.right, rest)));
      case TermKind::choice:
        return {push(term.left, kAlways), push(term.left, rest), push(term.right, rest)};
      case TermKind::star: return {push(term.left, kAlways), push(term.left, k), rest};
      case TermKind::negation: return {push(term.left, kAlways), push(Terms::kFail, kAlways), rest};
      case TermKind::either: return {push(term.left, rest), kAlways, push(term.right, rest)};
      case TermKind::any_times: return {rest, kAlways, push(term.left, k)};
      case TermKind::test: return {push(id, kAlways), rest, push(Terms::kFail, kAlways)};
      case TermKind::mark: throw Disagreement("a BFA was built from a term with marks");
      default: return just(push(terms_.body_of(term), rest));
    }
  }

  /// ⟦head⟧rest. It stops at terminals, and in a well-formed grammar it always comes to them.
  Formula value(Continuation root) {
    for (std::vector<Continuation> stack{root}; !stack.empty();) {
      budget_.tick();
      const Continuation k = stack.back();
      const TermKind kind = terms_[cells_[k].head].kind;
      if (kind == TermKind::symbol || kind == TermKind::opaque ||
          (kind == TermKind::test && cells_[k].rest == kAlways))
        state_for(k);
      if (kind == TermKind::fail) facts_[k].value = kFalse;
      if (facts_[k].value) {
        stack.pop_back();
        continue;
      }
      const std::array<Continuation, 3> parts = equation(k);
      for (const Continuation part : parts) {
        if (!facts_[part].value) stack.push_back(part);
      }
      if (stack.back() == k) {
        facts_[k].value = formulas_.ite(known(parts[0]), known(parts[1]), known(parts[2]));
      }
    }
    return known(root);
  }

  Formula known(Continuation k) const { return facts_[k].value.value(); }

  Terms& terms_;
  Budget& budget_;
  Formulas formulas_;
  Interner<Continuation, Cell> cells_;
  IdVector<Continuation, Facts> facts_;
  ValueInterner<GuardId, SymbolSet> guards_;
  IdVector<StateId, BfaState> states_;
  std::vector<std::pair<StateId, Continuation>> unfinished_;
};

}  // namespace

Bfa build_bfa(Terms& terms, const std::vector<TermId>& roots, Mode mode, Budget& budget) {
  return Builder(terms, budget).build(roots, mode);
}

Bfa build_bfa(const std::vector<Operand>& operands, Mode mode, Budget& budget) {
  Terms terms(common_alphabet(operands.front(), operands.back()), budget);
  std::vector<TermId> roots;
  for (const Operand& operand : operands) {
    operand.require(has_dfa);
    roots.push_back(terms.on_valid_input(terms.lower(operand)));
  }
  return build_bfa(terms, roots, mode, budget);
}

}  // namespace lpeg
