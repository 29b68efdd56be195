#include "engine/match/scan/sprint.h"

#include <bit>
#include <map>
#include <utility>

namespace lpeg {
namespace {

constexpr std::uint32_t kBitsPerState = 6;
constexpr std::uint32_t kStatesPerWord = 64 / kBitsPerState;
constexpr std::size_t kAsciiBytes = 0x80;
constexpr std::size_t kAllBytes = 0x100;
/// Beyond this a table of pairs misses the cache more than it saves.
constexpr std::size_t kMaxPairEntries = std::size_t{1} << 17U;

}  // namespace

Sprint::Sprint(const ByteDfa& dfa) : states_(dfa.plain_of_base) {
  // States between symbols come first, so that they are all there is to an automaton for ASCII.
  const bool few_bases = states_.size() < kStatesPerWord;
  const auto is_inside = [&](std::size_t row) {
    return !dfa.rows[row].base && (row << dfa.row_shift) < dfa.first_final;
  };
  bool reads_beyond_ascii = false;
  for (std::size_t row = 0; row < dfa.rows.size(); ++row) {
    const auto state = static_cast<ByteDfa::State>(row << dfa.row_shift);
    number_of_row_.push_back(
        dfa.rows[row].base.value_or(static_cast<std::uint32_t>(states_.size())));
    if (!is_inside(row)) continue;
    states_.push_back(state);
    for (std::size_t byte = kAsciiBytes; byte < kAllBytes; ++byte) {
      reads_beyond_ascii =
          reads_beyond_ascii || dfa.row(dfa.next(state, static_cast<Byte>(byte))).base.has_value();
    }
  }
  give_up_ = static_cast<std::uint32_t>(states_.size());
  const auto forget_insides = [&] {
    give_up_ = static_cast<std::uint32_t>(dfa.plain_of_base.size());
  };
  if (!reads_beyond_ascii) forget_insides();

  if (few_bases) make_shifts(dfa);
  has_pairs_ = make_pairs(dfa);
  if (!has_pairs_) {
    forget_insides();
    has_pairs_ = make_pairs(dfa);
  }

  self_loops_.resize(dfa.plain_of_base.size());
  for (std::uint32_t state = 0; state < self_loops_.size(); ++state) {
    for (Byte byte = 0; byte < kAsciiBytes; ++byte) {
      if (next(dfa, state, byte, give_up_) == state) insert(self_loops_[state], byte);
    }
  }
}

std::uint32_t Sprint::next(const ByteDfa& dfa, std::uint32_t state, Byte byte,
                           std::uint32_t limit) const {
  if (state >= limit) return limit;
  const ByteDfa::State target = dfa.next(states_[state], byte);
  return target >= dfa.first_final ? limit
                                   : std::min(number_of_row_[target >> dfa.row_shift], limit);
}

void Sprint::make_shifts(const ByteDfa& dfa) {
  const auto bases = static_cast<std::uint32_t>(dfa.plain_of_base.size());
  shifts_.resize(kAllBytes);
  for (std::size_t byte = 0; byte < kAllBytes; ++byte) {
    for (std::uint32_t state = 0; state <= bases; ++state) {
      shifts_[byte] |=
          (std::uint64_t{next(dfa, state, static_cast<Byte>(byte), bases)} * kBitsPerState)
          << (state * kBitsPerState);
    }
  }
}

bool Sprint::make_pairs(const ByteDfa& dfa) {
  if (give_up_ >= kMaxPairEntries / 16) return false;
  std::map<std::vector<std::uint32_t>, std::uint32_t> class_of_column;
  std::vector<Byte> samples;
  for (std::size_t byte = 0; byte < kAllBytes; ++byte) {
    std::vector<std::uint32_t> column;
    column.reserve(give_up_);
    for (std::uint32_t state = 0; state < give_up_; ++state)
      column.push_back(next(dfa, state, static_cast<Byte>(byte), give_up_));
    const auto [entry, added] = class_of_column.emplace(std::move(column), samples.size());
    if (added) samples.push_back(static_cast<Byte>(byte));
    second_class_[byte] = entry->second;
  }
  for (std::size_t byte = 0; byte < kAllBytes; ++byte)
    first_class_[byte] = second_class_[byte] * static_cast<std::uint32_t>(samples.size());
  row_shift_ = static_cast<std::uint32_t>(std::bit_width((samples.size() * samples.size()) - 1));
  if ((std::size_t{give_up_ + 1} << row_shift_) > kMaxPairEntries) return false;
  for (std::uint32_t state = 0; state <= give_up_; ++state) {
    for (const Byte first : samples) {
      for (const Byte second : samples)
        moves_.push_back(next(dfa, next(dfa, state, first, give_up_), second, give_up_)
                         << row_shift_);
    }
    moves_.resize(std::size_t{state + 1} << row_shift_);
  }
  return true;
}

/// `block` takes a state over kBlock bytes. States are coded as it likes: `number_of` decodes them.
template <class Block, class NumberOf>
Place Sprint::run_blocks(Place place, std::uint32_t code, std::uint32_t give_up, const Byte* end,
                         Place& recent, Block block, NumberOf number_of) const {
  constexpr std::ptrdiff_t kLeg = 16 * kBlock;
  const Byte* at = place.at;
  // Skipping pays only if runs are long. Each try that does not puts off the next for longer.
  std::ptrdiff_t patience = kBlock;
  const Byte* skip_from = at;
  while (end - at >= kBlock) {
    if (at - place.at >= kLeg) recent = std::exchange(place, {at, states_[number_of(code)]});
    const std::uint32_t after = block(code, at);
    if (after == give_up) break;
    at += kBlock;
    // One branch for both, since the first alone is a matter of chance.
    if (((std::exchange(code, after) ^ after) | static_cast<std::uint32_t>(at < skip_from)) != 0 ||
        number_of(code) >= self_loops_.size())
      continue;
    const Byte* from = std::exchange(at, skip_(at, end, self_loops_[number_of(code)]));
    patience =
        at - from >= 2 * kBlock ? kBlock : std::min<std::ptrdiff_t>(2 * patience, 256 * kBlock);
    skip_from = at + std::min(patience - kBlock, end - at);
  }
  return {at, states_[number_of(code)]};
}

Place Sprint::run(const ByteDfa& dfa, Place place, const Byte* end, Place& recent,
                  bool& ascii_so_far) const {
  const std::uint32_t number = number_of_row_[place.state >> dfa.row_shift];
  const auto bases = static_cast<std::uint32_t>(dfa.plain_of_base.size());
  if (!shifts_.empty() && ascii_so_far && number < bases) {
    const auto block = [shifts = shifts_.data()](std::uint32_t code, const Byte* at) {
      std::uint64_t word = code;
#pragma GCC unroll 16
      for (std::ptrdiff_t i = 0; i < kBlock; ++i) word = shifts[at[i]] >> (word & 63U);
      return static_cast<std::uint32_t>(word & 63U);
    };
    const Byte* from = place.at;
    place = run_blocks(place, number * kBitsPerState, bases * kBitsPerState, end, recent, block,
                       [](std::uint32_t code) { return code / kBitsPerState; });
    ascii_so_far = !has_pairs_ || give_up_ == bases || place.at - from >= 8 * kBlock;
    return place;
  }
  if (!has_pairs_ || number >= give_up_) return place;
  const auto block = [this, moves = moves_.data()](std::uint32_t code, const Byte* at) {
#pragma GCC unroll 8
    for (std::ptrdiff_t i = 0; i < kBlock; i += 2)
      code = (moves + first_class_[at[i]] + second_class_[at[i + 1]])[code];
    return code;
  };
  return run_blocks(place, number << row_shift_, give_up_ << row_shift_, end, recent, block,
                    [this](std::uint32_t code) { return code >> row_shift_; });
}

}  // namespace lpeg
