#include "proofs/search/bounded.h"

#include <algorithm>
#include <bit>
#include <map>

#include "engine/dfa/readable.h"
#include "engine/unicode/surrogates.h"

namespace lpeg {

BoundedSearch::BoundedSearch(const Terms& terms, Budget& budget)
    : terms_(terms),
      budget_(budget),
      letters_(Letters::separating(terms.all_sets(), terms.alphabet(), Mode::prefix, budget)),
      width_(static_cast<std::size_t>(std::bit_width(letters_.size() - 1))),
      formulas_(budget) {
  traces_.intern({});
}

/// A symbol is the number of its class, in binary. `code` holds the bits above `bit`.
Formula BoundedSearch::is_in(const SymbolSet& set, std::uint32_t left, std::size_t bit,
                             std::size_t code) {
  if (bit == 0) return set.contains(letters_.symbols(letter_of(code)).first()) ? kTrue : kFalse;
  const Formula one = is_in(set, left, bit - 1, (2 * code) + 1);
  const Formula zero = is_in(set, left, bit - 1, 2 * code);
  return formulas_.ite(formulas_.variable(bit_of(left, bit - 1)), one, zero);
}

Formula BoundedSearch::succeeds(const Stops& stops) {
  Formula any = kFalse;
  for (const auto& [left, when] : stops) any = formulas_.either(when, any);
  return any;
}

BoundedSearch::Trace BoundedSearch::joined(Trace first, Trace second, Budget& share) {
  if (first == Trace{} || second == Trace{}) return std::max(first, second);
  std::vector<Link> links;
  for (; first != Trace{}; first = std::get<Trace>(links.back())) links.push_back(traces_[first]);
  constexpr std::size_t kStepsEach = 4;
  share.tick(kStepsEach * links.size());
  const std::size_t before = traces_.size();
  for (; !links.empty(); links.pop_back()) {
    std::get<Trace>(links.back()) = second;
    second = traces_.intern(links.back());
  }
  budget_.charge((traces_.size() - before) * decltype(traces_)::kBytesEach);
  return second;
}

std::optional<BoundedSearch::Stops> BoundedSearch::leaf_stops(TermId id, std::uint32_t left) {
  const Term term = terms_[id];
  if (term.kind == TermKind::empty) return Stops{{{left}, kTrue}};
  if (term.kind == TermKind::mark) return Stops{{{left, traces_.intern({id, left, {}})}, kTrue}};
  if (term.kind == TermKind::fail || (term.kind == TermKind::symbol && left == 0)) return Stops();
  if (term.kind != TermKind::symbol) return std::nullopt;
  return Stops{{{left - 1}, is_in(terms_.first_of(term), left - 1, width_, 0)}};
}

/// Nothing, if it had to add to `missing`.
std::optional<BoundedSearch::Stops> BoundedSearch::evaluate(Cell cell, std::vector<Cell>& missing,
                                                            Budget& share) {
  const auto [id, left] = cell;
  const Term term = terms_[id];
  const std::size_t known_before = missing.size();
  const auto part = [&](TermId which, std::uint32_t at) {
    const auto found = table_.find({which, at});
    if (found == table_.end()) missing.emplace_back(which, at);
    return found == table_.end() ? Stops() : found->second;
  };
  std::map<Stop, Formula> result;
  const auto add = [&](Formula condition, const Stops& stops, Trace before = {}) {
    for (const auto& [stop, when] : stops) {
      const Stop whole{stop.left, joined(before, stop.trace, share)};
      Formula& known = result.try_emplace(whole, kFalse).first->second;
      known = formulas_.either(formulas_.both(condition, when), known);
    }
  };

  if (std::optional<Stops> stops = leaf_stops(id, left)) return stops;
  Stops first = part(term.kind == TermKind::call ? terms_.body_of(term) : term.left, left);
  if (missing.size() > known_before) return std::nullopt;
  if (term.kind == TermKind::call) return first;

  if (term.kind == TermKind::sequence || term.kind == TermKind::star) {
    std::vector<Stops> rests;
    for (const auto& [stop, when] : first)
      rests.push_back(part(term.kind == TermKind::star ? id : term.right, stop.left));
    if (missing.size() > known_before) return std::nullopt;
    for (std::size_t i = 0; i < first.size(); ++i)
      add(first[i].second, rests[i], first[i].first.trace);
  }
  if (term.kind == TermKind::choice) {
    add(kTrue, first);
    add(formulas_.negation(succeeds(first)), part(term.right, left));
  } else if (term.kind != TermKind::sequence) {
    add(formulas_.negation(succeeds(first)), Stops{{{left}, kTrue}});
  }
  if (missing.size() > known_before) return std::nullopt;
  std::erase_if(result, [](const auto& entry) { return entry.second == kFalse; });
  return Stops(result.begin(), result.end());
}

const BoundedSearch::Stops& BoundedSearch::stops(Cell root, Budget& share) {
  for (std::vector<Cell> missing{root}; !missing.empty();) {
    const Cell cell = missing.back();
    share.tick(cell.second + 1);
    if (table_.contains(cell)) {
      missing.pop_back();
    } else if (std::optional<Stops> result = evaluate(cell, missing, share)) {
      budget_.charge((4 * sizeof(Stops)) + (result->size() * sizeof(Stops::value_type)));
      table_.emplace(cell, std::move(*result));
    }
  }
  return table_.at(root);
}

Formula BoundedSearch::has_pairs(std::size_t pairs, std::size_t units) {
  std::vector<Formula> exactly(pairs + 1, kFalse);
  exactly[0] = kTrue;
  for (std::uint32_t left = 0; left < units; ++left) {
    const Formula is_high = is_in({kHighSurrogates}, left, width_, 0);
    for (std::size_t count = pairs + 1; count-- > 0;)
      exactly[count] =
          formulas_.ite(is_high, count == 0 ? kFalse : exactly[count - 1], exactly[count]);
  }
  return exactly[pairs];
}

std::vector<BoundedSearch::Difference> BoundedSearch::differences_at(TermId left, TermId right,
                                                                     Mode mode, std::size_t length,
                                                                     Budget& share) {
  const bool has_units = terms_.alphabet() == Alphabet::utf16;
  std::vector<Difference> differences;
  for (std::size_t pairs = 0; pairs <= (has_units ? length : 0); ++pairs) {
    const std::size_t units = length + pairs;
    Formula when = differ_on({left, right}, mode, units, share);
    if (has_units) when = formulas_.both(has_pairs(pairs, units), when);
    if (when != kFalse) differences.push_back({when, units});
  }
  return differences;
}

Formula BoundedSearch::differ_on(std::array<TermId, 2> sides, Mode mode, std::size_t length,
                                 Budget& share) {
  std::map<Stop, std::array<Formula, 2>> outcomes;
  for (const std::size_t side : {0U, 1U}) {
    for (const auto& [stop, when] :
         stops({sides.at(side), static_cast<std::uint32_t>(length)}, share)) {
      if (mode == Mode::full && stop.left != 0) continue;
      Formula& known = outcomes[{mode == Mode::prefix ? 0 : stop.left, stop.trace}][side];
      known = formulas_.either(when, known);
    }
  }
  Formula differs = kFalse;
  for (const auto& [rest, when] : outcomes) {
    if (when[0] != when[1]) differs = formulas_.either(formulas_.differ(when[0], when[1]), differs);
  }
  return differs;
}

std::optional<Text> BoundedSearch::solve(const std::vector<Difference>& differences,
                                         SatSolver& solver, Budget& share) const {
  for (const auto [when, units] : differences) {
    if (const std::optional<std::vector<StateId>> bits = solver.satisfy(when, share))
      return input_of(*bits, units);
  }
  return std::nullopt;
}

Text BoundedSearch::input_of(const std::vector<StateId>& bits, std::size_t units) const {
  Text input;
  for (std::size_t rest = units; rest-- > 0;) {
    std::size_t code = 0;
    for (std::size_t bit = width_; bit-- > 0;)
      code = (2 * code) + (std::ranges::binary_search(bits, bit_of(rest, bit)) ? 1 : 0);
    input += most_readable(letters_.symbols(letter_of(code)), letters_.alphabet());
  }
  return input;
}

}  // namespace lpeg
