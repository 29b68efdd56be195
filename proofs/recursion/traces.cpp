#include "proofs/recursion/traces.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/bfa/letters.h"

namespace lpeg {
namespace {

class TraceReader {
 public:
  explicit TraceReader(Terms& terms) : terms_(terms) {}

  std::pair<TermId, TermId> run(std::pair<TermId, TermId> roots) {
    survey({roots.first, roots.second});
    if (with_marks_.empty()) return roots;
    constexpr Symbol kLastMark = 0x7FFFFFFF;
    any_marks_ = terms_.star(terms_.symbol({{kFirstMark, kLastMark}}));
    // Only the body of a call can come after the term that has it.
    std::ranges::sort(reached_);
    for (const TermId id : reached_) {
      plain_[id] = plain(id);
      marked_[id] = with_marks_.contains(id) ? marked(id) : plain_.at(id);
    }
    for (const TermId id : reached_) {
      if (terms_[id].kind != TermKind::call) continue;
      const TermId body = terms_.body_of(terms_[id]);
      terms_.define(plain_.at(id), plain_.at(body));
      terms_.define(marked_.at(id), marked_.at(body));
    }
    return {marked_.at(roots.first), marked_.at(roots.second)};
  }

 private:
  void survey(std::vector<TermId> pending) {
    absl::flat_hash_map<TermId, std::vector<TermId>> users;
    absl::flat_hash_set<TermId> seen;
    std::vector<TermId> marks;
    while (!pending.empty()) {
      const TermId id = pending.back();
      pending.pop_back();
      if (!seen.insert(id).second) continue;
      reached_.push_back(id);
      const Term term = terms_[id];
      if (term.kind == TermKind::mark) marks.push_back(id);
      // An operand that a term does not have is ε.
      for (const TermId part :
           {term.kind == TermKind::call ? terms_.body_of(term) : term.left, term.right}) {
        users[part].push_back(id);
        pending.push_back(part);
      }
    }
    for (std::size_t i = 0; i < marks.size(); ++i) {
      if (with_marks_.insert(marks[i]).second)
        std::ranges::copy(users[marks[i]], std::back_inserter(marks));
    }
  }

  TermId plain(TermId id) {
    const Term term = terms_[id];
    switch (term.kind) {
      case TermKind::mark: return Terms::kEmpty;
      case TermKind::symbol:
      case TermKind::opaque: return terms_.sequence(any_marks_, id);
      case TermKind::test: return terms_.negation(terms_.negation(terms_.sequence(any_marks_, id)));
      case TermKind::sequence: return terms_.sequence(plain_.at(term.left), plain_.at(term.right));
      case TermKind::choice: return terms_.choice(plain_.at(term.left), plain_.at(term.right));
      case TermKind::star: return terms_.star(plain_.at(term.left));
      case TermKind::negation: return terms_.negation(plain_.at(term.left));
      case TermKind::call: return terms_.new_call(term.never_fails);
      default: return id;
    }
  }

  TermId marked(TermId id) {
    const Term term = terms_[id];
    const auto left_fails = [&] { return terms_.negation(plain_.at(term.left)); };
    switch (term.kind) {
      case TermKind::mark: return terms_.symbol(SymbolSet::of(kFirstMark + term.index));
      case TermKind::sequence:
        return terms_.sequence(marked_.at(term.left), marked_.at(term.right));
      case TermKind::choice:
        return terms_.choice(marked_.at(term.left),
                             terms_.sequence(left_fails(), marked_.at(term.right)));
      case TermKind::star: {
        const TermId turns = terms_.star(marked_.at(term.left));
        return terms_.sequence(turns, left_fails());
      }
      case TermKind::call: return terms_.new_call(/*never_fails=*/false);
      default: return plain_.at(id);
    }
  }

  Terms& terms_;
  TermId any_marks_{};
  std::vector<TermId> reached_;
  absl::flat_hash_set<TermId> with_marks_;
  absl::flat_hash_map<TermId, TermId> plain_;
  absl::flat_hash_map<TermId, TermId> marked_;
};

}  // namespace

std::pair<TermId, TermId> with_traces_as_input(Terms& terms, std::pair<TermId, TermId> roots) {
  return terms.has_marks() ? TraceReader(terms).run(roots) : roots;
}

}  // namespace lpeg
