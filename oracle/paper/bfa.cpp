#include "oracle/paper/bfa.h"

#include "engine/base/errors.h"

namespace lpeg::paper {
namespace {

SymbolSet any_symbol() { return {{0, kMaxCodePoint}}; }

/// The unions of Q, δ and P.
void absorb(Bfa& into, Bfa& other) {
  into.state_count += other.state_count;
  into.delta.merge(other.delta);
  into.lookahead_accepting.merge(other.lookahead_accepting);
  into.initial_functions.merge(other.initial_functions);
}

class Construction {
 public:
  Construction(const Lpeg& modified, std::size_t max_states, Temporaries temporaries)
      : rules_(modified.rules), max_states_(max_states), temporaries_(temporaries) {}

  Bfa t(const E& e) {
    switch (e->op) {
      case Op::empty: {
        const State s = fresh();
        return {.state_count = 1, .initial = variable(s), .accepting = {s}};
      }
      case Op::terminal: {
        const State s = fresh();
        const State end = fresh();
        return {2, {{s, {e->set, variable(end)}}}, variable(s), {end}};
      }
      case Op::negation: return t_negation(t(e->left));
      case Op::nonterminal: return t_nonterminal(e->name);
      case Op::star: return t_nonterminal(add_loop_rule(e->left));
      case Op::choice: throw Disagreement("T met a choice that was not rewritten");
      case Op::sequence:
      case Op::alternation: break;
    }
    Bfa first = t(e->left);
    Bfa second = t(e->right);
    return e->op == Op::sequence ? t_sequence(std::move(first), std::move(second))
                                 : t_alternation(std::move(first), std::move(second));
  }

 private:
  State fresh() {
    if (next_state_ >= max_states_) throw LimitError("the paper's BFA has too many states");
    return static_cast<State>(next_state_++);
  }

  Bfa t_negation(Bfa b) {
    const State s = fresh();
    ++b.state_count;
    b.lookahead_accepting.merge(b.accepting);
    for (const State q : b.lookahead_accepting) b.delta[q] = {any_symbol(), variable(q)};
    b.initial = conjunction(variable(s), negation(b.initial));
    b.accepting = {s};
    return b;
  }

  Bfa t_sequence(Bfa b1, Bfa b2) const {
    const auto go_on = [&](F& f) { f = phi(f, b2.initial, b1.accepting); };
    go_on(b1.initial);
    for (auto& [state, transition] : b1.delta) go_on(transition.to);
    if (temporaries_ == Temporaries::after_phi) {
      for (auto& [name, f] : b1.initial_functions) go_on(f);
    }
    b1.accepting = b2.accepting;
    absorb(b1, b2);
    return b1;
  }

  static Bfa t_alternation(Bfa b1, Bfa b2) {
    b1.initial = disjunction(b1.initial, b2.initial);
    b1.accepting.merge(b2.accepting);
    absorb(b1, b2);
    return b1;
  }

  Bfa t_nonterminal(const std::string& name) {
    if (!applied_.insert(name).second) return {.initial = f_tmp(name)};
    Bfa b = t(rules_.at(name));
    b.initial_functions[name] = b.initial;
    return b;
  }

  std::string add_loop_rule(const E& p) {
    std::string name = '*' + std::to_string(rules_.size());
    const E body = make(Op::choice, make(Op::sequence, p, nonterminal(name)), make(Op::empty));
    rules_.merge(c_g(rewrite_choices(Lpeg{{{name, body}}, nonterminal(name)})).rules);
    return name;
  }

  std::map<std::string, E> rules_;
  std::size_t max_states_;
  Temporaries temporaries_;
  std::set<std::string> applied_;
  std::size_t next_state_ = 0;
};

F without_temporaries(const F& f, const std::map<std::string, F>& initial_functions,
                      std::size_t depth) {
  if (depth > initial_functions.size()) throw LimitError("an initial function depends on itself");
  return substitute(f, [&](const F& v) {
    if (v->kind != Function::Kind::temporary) return v;
    return without_temporaries(initial_functions.at(v->nonterminal), initial_functions, depth + 1);
  });
}

bool stops_here(const Bfa& bfa, const F& f, TextView rest) {
  return eval_p(delta(bfa, eval_f(f, bfa.accepting), rest), bfa.lookahead_accepting);
}

}  // namespace

Bfa t(const Lpeg& modified, const E& e, std::size_t max_states, Temporaries temporaries) {
  return Construction(modified, max_states, temporaries).t(e);
}

Bfa replace_temporaries(Bfa bfa) {
  bfa.initial = without_temporaries(bfa.initial, bfa.initial_functions, 0);
  for (auto& [state, transition] : bfa.delta) {
    transition.to = without_temporaries(transition.to, bfa.initial_functions, 0);
  }
  return bfa;
}

Bfa construct(const Lpeg& grammar, std::size_t max_states) {
  const Lpeg modified = c_g(rewrite_choices(grammar));
  return replace_temporaries(t(modified, modified.start, max_states));
}

Bfa construct_for_language(const Lpeg& grammar, std::size_t max_states, Temporaries temporaries) {
  const Lpeg modified = c_g(rewrite_choices(grammar));
  const E start = make(Op::sequence, modified.start, make(Op::star, terminal(any_symbol())));
  return replace_temporaries(t(modified, start, max_states, temporaries));
}

F delta(const Bfa& bfa, F f, TextView w) {
  for (const Symbol a : w) {
    f = substitute(f, [&](const F& q) {
      const auto entry = bfa.delta.find(q->state);
      return entry != bfa.delta.end() && entry->second.on.contains(a) ? entry->second.to
                                                                      : constant(false);
    });
  }
  return f;
}

bool accepts(const Bfa& bfa, TextView w) {
  return eval_p(eval_f(delta(bfa, bfa.initial, w), bfa.accepting), bfa.lookahead_accepting);
}

bool stops_after(const Bfa& bfa, TextView x, TextView y) {
  return stops_here(bfa, delta(bfa, bfa.initial, x), y);
}

Consumed consume(const Bfa& bfa, TextView w) {
  Consumed result;
  F after_x = bfa.initial;
  for (std::size_t length = 0; length <= w.size(); ++length) {
    if (length > 0) after_x = delta(bfa, after_x, w.substr(length - 1, 1));
    if (!stops_here(bfa, after_x, w.substr(length))) continue;
    if (result) throw Disagreement("the paper's BFA stops at two places in " + quote(w));
    result = length;
  }
  return result;
}

}  // namespace lpeg::paper
