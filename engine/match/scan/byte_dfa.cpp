#include "engine/match/scan/byte_dfa.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "engine/base/interner.h"
#include "engine/match/scan/utf8_trie.h"

namespace lpeg {
namespace {

using Stop = ByteDfa::Stop;

/// What reading one symbol does.
struct Move {
  enum class Kind : std::uint8_t { plain, marks, fails, stops_before, stops_after, stops_at_mark };
  Kind kind;
  std::uint32_t base = 0;
};

/// The automaton over symbols.
class BaseAutomaton {
 public:
  explicit BaseAutomaton(const Dfa& dfa) : dfa_(dfa), dead_(dfa.dead_state()) {
    for (const DfaState state : dfa.states())
      settled_.add(dfa.accepting[state] && dfa.is_sink(state));
  }

  Move arrive(DfaState main, std::optional<DfaState> candidate, bool is_new) {
    if (settled_[stopping(main)]) return {Move::Kind::stops_after};
    if (candidate && settled_[*candidate])
      return {is_new ? Move::Kind::stops_before : Move::Kind::stops_at_mark};
    if (!candidate && main == dead_) return {Move::Kind::fails};
    return {is_new ? Move::Kind::marks : Move::Kind::plain,
            index_of(states_.intern({main, candidate}))};
  }

  std::optional<Move> step(std::size_t base, Letter letter) {
    const auto [main, candidate] = states_[id_at<DfaState>(base)];
    const std::optional<DfaState> old =
        candidate ? alive(dfa_.next(*candidate, letter)) : std::nullopt;
    const std::optional<DfaState> fresh = alive(dfa_.next(stopping(main), letter));
    if (old && fresh) return std::nullopt;
    return arrive(dfa_.next(main, letter), fresh ? fresh : old, fresh.has_value());
  }

  /// What the end of the input does there.
  ByteDfa::Row row(std::uint32_t base) const {
    const auto [main, candidate] = states_[id_at<DfaState>(base)];
    const Stop by_candidate = candidate && dfa_.accepting[*candidate] ? Stop::at_mark : Stop::none;
    return {dfa_.accepting[stopping(main)] ? Stop::back : by_candidate, 0, base,
            candidate.has_value()};
  }

  std::size_t size() const { return states_.size(); }

 private:
  DfaState stopping(DfaState main) const { return dfa_.next(main, dfa_.letters.marker()); }
  std::optional<DfaState> alive(DfaState state) const {
    return state == dead_ ? std::nullopt : std::optional(state);
  }

  const Dfa& dfa_;
  std::optional<DfaState> dead_;
  IdVector<DfaState, bool> settled_;
  ValueInterner<DfaState, std::pair<DfaState, std::optional<DfaState>>> states_;
};

/// Puts the trie between the base states. Rows are numbered as they come, and sorted at the end.
class Spreader {
 public:
  Spreader(const Dfa& dfa, Budget& budget)
      : dfa_(dfa), budget_(budget), base_(dfa), trie_(make_utf8_trie(dfa.letters, budget)) {
    std::map<std::vector<Utf8Trie::Edge>, Byte> class_of_column;
    for (std::size_t byte = 0; byte <= kMaxByte; ++byte) {
      std::vector<Utf8Trie::Edge> column;
      column.reserve(trie_.nodes.size());
      for (const Utf8Trie::Node& node : trie_.nodes) column.push_back(node.edges[byte]);
      const auto [entry, added] = class_of_column.emplace(std::move(column), samples_.size());
      if (added) samples_.push_back(byte);
      result_.classes[byte] = entry->second;
    }
  }

  std::optional<ByteDfa> run() && {
    const std::size_t start = row_for(base_.arrive(Dfa::kStart, std::nullopt, false), 0);
    for (std::uint32_t base = 0; base < base_.size(); ++base) {
      IdVector<Letter, Move> moves;
      for (const Letter letter : dfa_.letters.classes()) {
        const std::optional<Move> move = base_.step(base, letter);
        if (!move) return std::nullopt;
        moves.add(*move);
      }
      row_for({Move::Kind::plain, base}, 0);
      base_targets_.push_back(spread(moves, base_.row(base).has_candidate));
    }
    find_runs();
    assemble(start);
    return std::move(result_);
  }

 private:
  enum class Order : std::uint8_t { plain, marking, run, final };
  using Targets = std::vector<std::size_t>;
  struct Draft {
    Order order;
    ByteDfa::Row row;
    Targets targets{};
    AsciiSet stays{};
  };

  std::size_t add(Draft draft) {
    budget_.charge(sizeof(Draft) + (4 * samples_.size() * sizeof(std::size_t)));
    drafts_.push_back(std::move(draft));
    return drafts_.size() - 1;
  }

  std::size_t final_row(Stop stop, std::uint8_t back = 0) {
    const auto [entry, added] = finals_.try_emplace({stop, back});
    return added ? entry->second = add({Order::final, {stop, back}}) : entry->second;
  }

  std::size_t row_for(Move move, std::uint8_t width) {
    switch (move.kind) {
      case Move::Kind::fails: return final_row(Stop::none);
      case Move::Kind::stops_before: return final_row(Stop::back, width);
      case Move::Kind::stops_after: return final_row(Stop::back);
      case Move::Kind::stops_at_mark: return final_row(Stop::at_mark);
      default: break;
    }
    ByteDfa::Row row = base_.row(move.base);
    row.back = move.kind == Move::Kind::marks ? width : 0;
    const auto [entry, added] = between_symbols_.try_emplace({move.base, row.back});
    return added ? entry->second = add({row.back > 0 ? Order::marking : Order::plain, row})
                 : entry->second;
  }

  Targets spread(const IdVector<Letter, Move>& moves, bool has_candidate) {
    std::vector<std::size_t> row_of_node;
    Targets targets;
    for (const Utf8Trie::Node& node : trie_.nodes) {
      budget_.tick(samples_.size());
      targets.clear();
      for (const std::size_t byte : samples_) {
        const Utf8Trie::Edge edge = node.edges[byte];
        if (edge.kind == Utf8Trie::Edge::Kind::invalid) targets.push_back(final_row(Stop::invalid));
        if (edge.kind == Utf8Trie::Edge::Kind::node) targets.push_back(row_of_node[edge.index]);
        if (edge.kind == Utf8Trie::Edge::Kind::letter)
          targets.push_back(row_for(moves[id_at<Letter>(edge.index)], node.width));
      }
      if (&node == &trie_.nodes.back()) break;
      const auto [entry, added] = inside_symbols_.try_emplace({targets, has_candidate});
      if (added)
        entry->second =
            add({Order::plain, {.stop = Stop::invalid, .has_candidate = has_candidate}, targets});
      row_of_node.push_back(entry->second);
    }
    return targets;
  }

  /// The inside of a string or a comment, as a rule. Runs of letters or digits are too short to
  /// gain from vectors.
  void find_runs() {
    constexpr std::size_t kMostOfAscii = 80;
    for (std::uint32_t base = 0; base < base_.size(); ++base) {
      const std::size_t row = between_symbols_.at({base, 0});
      std::size_t count = 0;
      for (Byte byte = 0; byte < 0x80; ++byte) {
        if (base_targets_[base][result_.classes[byte]] != row) continue;
        insert(drafts_[row].stays, byte);
        ++count;
      }
      if (count >= kMostOfAscii) drafts_[row].order = Order::run;
    }
  }

  void assemble(std::size_t start) {
    std::vector<std::size_t> sorted(drafts_.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    std::ranges::stable_sort(sorted, {}, [&](std::size_t i) { return drafts_[i].order; });
    result_.row_shift = static_cast<std::uint32_t>(std::bit_width(samples_.size() - 1));
    const auto offset = [&](std::size_t index) {
      return static_cast<ByteDfa::State>(index << result_.row_shift);
    };
    std::vector<ByteDfa::State> states(sorted.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) states[sorted[i]] = offset(i);

    for (const std::size_t i : sorted) {
      const Draft& draft = drafts_[i];
      result_.rows.push_back(draft.row);
      for (const std::size_t target :
           draft.row.base ? base_targets_[*draft.row.base] : draft.targets)
        result_.table.push_back(states[target]);
      result_.table.resize(offset(result_.rows.size()));
      if (draft.order < Order::marking) result_.first_marking = offset(result_.rows.size());
      if (draft.order < Order::run) result_.first_run = offset(result_.rows.size());
      if (draft.order == Order::run) result_.runs.push_back(draft.stays);
      if (draft.order < Order::final) result_.first_final = offset(result_.rows.size());
    }
    result_.start = states[start];
    for (std::uint32_t base = 0; base < base_.size(); ++base)
      result_.plain_of_base.push_back(states[between_symbols_.at({base, 0})]);
  }

  const Dfa& dfa_;
  Budget& budget_;
  BaseAutomaton base_;
  Utf8Trie trie_;
  std::vector<std::size_t> samples_;  // A byte of each class.
  std::vector<Draft> drafts_;
  std::vector<Targets> base_targets_;
  std::map<std::pair<Stop, std::uint8_t>, std::size_t> finals_;
  absl::flat_hash_map<std::pair<std::uint32_t, std::uint8_t>, std::size_t> between_symbols_;
  absl::flat_hash_map<std::pair<Targets, bool>, std::size_t> inside_symbols_;
  ByteDfa result_;
};

}  // namespace

std::optional<ByteDfa> make_byte_dfa(const Dfa& minimal, Budget& budget) {
  return Spreader(minimal, budget).run();
}

}  // namespace lpeg
