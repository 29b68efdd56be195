#include "engine/dialects/pest/terms.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/unicode/unicode.h"

namespace lpeg::pest {

TermId Terms::add(Term term) {
  if (allowance_ <= term.text.size()) throw TooLarge();
  allowance_ -= 1 + term.text.size();
  const auto shape = [&](std::optional<TermId> part) { return part ? terms_[*part].shape : 0; };
  const auto departs = [&](std::optional<TermId> part) { return part && terms_[*part].departs; };
  const Key key{term.op, shape(term.left), shape(term.right), term.text};
  term.shape = shapes_.try_emplace(key, shapes_.size() + 1).first->second;
  term.departs = term.before || term.is_kept || departs(term.left) || departs(term.right);
  return terms_.add(std::move(term));
}

TermId Terms::pair(Op op, TermId left, TermId right) {
  const Span a = terms_[left].span;
  const Span b = terms_[right].span;
  return add({op, {std::min(a.begin, b.begin), std::max(a.end, b.end)}, left, right});
}

TermId Terms::around(Op op, TermId part) { return add({op, terms_[part].span, part}); }

TermId Terms::harmless(TermId old, TermId replacement) {
  if (!terms_[old].same_as) return replacement;
  Term term = terms_[replacement];
  term.same_as = terms_[old].same_as;
  return add(std::move(term));
}

TermId Terms::kept(TermId replacement) {
  Term term = terms_[replacement];
  term.is_kept = true;
  return add(std::move(term));
}

TermId Terms::risky(TermId old, TermId replacement, const Rewrite& rewrite, Span span) {
  Term term = terms_[replacement];
  term.span = span;
  term.before = old;
  term.rewrite = &rewrite;
  return add(std::move(term));
}

class Terms::Mapping {
 public:
  Mapping(Terms& terms, Order order, const std::function<TermId(TermId)>& step)
      : terms_(terms), order_(order), step_(step) {}

  TermId map(TermId root) {
    if (const auto known = known_.find(root); known != known_.end()) return known->second;
    std::vector<TermId> chain;
    for (std::optional<TermId> next = root; next; next = terms_[chain.back()].right)
      chain.push_back(order_ == Order::top_down ? step_(*next) : *next);
    std::optional<TermId> right;
    for (; !chain.empty(); chain.pop_back()) {
      const TermId rebuilt = with_parts(chain.back(), right);
      right = order_ == Order::bottom_up ? step_(rebuilt) : rebuilt;
    }
    return known_[root] = *right;
  }

 private:
  TermId with_parts(TermId id, std::optional<TermId> right) {
    if (!terms_[id].left) return id;
    const TermId left = map(*terms_[id].left);
    if (left == terms_[id].left && right == terms_[id].right) return id;
    Term term = terms_[id];
    term.left = left;
    term.right = right;
    return terms_.add(std::move(term));
  }

  Terms& terms_;
  Order order_;
  const std::function<TermId(TermId)>& step_;
  absl::flat_hash_map<TermId, TermId> known_;  // The turns of a count are one term.
};

TermId Terms::map(TermId root, Order order, const std::function<TermId(TermId)>& step) {
  return Mapping(*this, order, step).map(root);
}

class Terms::Writer {
 public:
  Writer(const Terms& terms, Draft& draft) : terms_(terms), draft_(draft) {}

  NodeId write(TermId id) {
    const Term& term = terms_[id];
    if (is_as_written(term)) return *term.same_as;
    if (const auto known = known_.find(id); known != known_.end()) return known->second;
    NodeId result = build(term);
    if (term.before) {
      // A copy, since one node has one departure and `before` may have another.
      const NodeId written = draft_.implied({NodeKind::sequence, term.span, {write(*term.before)}});
      draft_.departures.push_back(
          {written, result, term.span, term.rewrite->what, term.rewrite->advice});
      result = written;
    }
    return known_[id] = result;
  }

 private:
  static bool is_as_written(const Term& term) { return term.same_as && !term.departs; }

  NodeId build(const Term& term) {
    switch (term.op) {
      case Op::atom: return term.node;
      case Op::string:
      case Op::caseless:
        return draft_.add({.kind = NodeKind::literal,
                           .span = term.span,
                           .text = term.text,
                           .folding = term.op == Op::caseless ? &CaseFolding::ascii() : nullptr});
      case Op::sequence: return draft_.add({NodeKind::sequence, term.span, items_of(term)});
      case Op::choice: return draft_.add({NodeKind::choice, term.span, items_of(term)});
      case Op::optional:
      case Op::star:
        return draft_.add({.kind = NodeKind::repeat,
                           .span = term.span,
                           .children = {write(*term.left)},
                           .count = term.op == Op::star ? kZeroOrMore : kOptional});
      case Op::wrapper: break;
    }
    Node node = draft_.nodes[term.node];
    node.children = {write(*term.left)};
    return draft_.add(std::move(node));
  }

  std::vector<NodeId> items_of(const Term& chain) {
    std::vector<NodeId> items;
    for (const Term* link = &chain;;) {
      items.push_back(write(*link->left));
      const Term& rest = terms_[*link->right];
      if (rest.op != chain.op || rest.before || is_as_written(rest)) {
        items.push_back(write(*link->right));
        return items;
      }
      link = &rest;
    }
  }

  const Terms& terms_;
  Draft& draft_;
  absl::flat_hash_map<TermId, NodeId> known_;
};

NodeId Terms::to_draft(TermId root, Draft& draft) const { return Writer(*this, draft).write(root); }

}  // namespace lpeg::pest
