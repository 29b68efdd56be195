// Runs a ByteDfa over long input faster than its table allows, by not keeping the mark.
//
// A table step must wait for the one before, which costs a load's latency for each byte. A small
// automaton instead packs all its moves on a byte into one word and shifts that; a larger one takes
// two bytes with each load. Where a state stays the same for a block, vectors skip on.
#pragma once

#include <vector>

#include "engine/match/scan/byte_dfa.h"
#include "engine/match/scan/skip.h"

namespace lpeg {

/// A place in the input, and the state there.
struct Place {
  const Byte* at;
  ByteDfa::State state;
};

class Sprint {
 public:
  static constexpr std::ptrdiff_t kBlock = 16;

  explicit Sprint(const ByteDfa& dfa);

  /// Goes on from `place` for as many whole blocks as it can. It stops before a block in which the
  /// match ends, or for which its own tables are too small. `recent` becomes an earlier place on
  /// the way, a few hundred bytes back. `ascii_so_far` starts true, and is kept from call to call.
  Place run(const ByteDfa& dfa, Place place, const Byte* end, Place& recent,
            bool& ascii_so_far) const;

 private:
  template <class Block, class NumberOf>
  Place run_blocks(Place place, std::uint32_t code, std::uint32_t give_up, const Byte* end,
                   Place& recent, Block block, NumberOf number_of) const;
  void make_shifts(const ByteDfa& dfa);
  bool make_pairs(const ByteDfa& dfa);
  /// States from `limit` on all count as `limit`, which nothing leaves.
  std::uint32_t next(const ByteDfa& dfa, std::uint32_t state, Byte byte, std::uint32_t limit) const;

  // The sprint has its own numbers for states, without the marking copies.
  bool has_pairs_ = false;
  std::vector<std::uint32_t> number_of_row_;
  std::vector<ByteDfa::State> states_;
  std::uint32_t give_up_ = 0;
  std::vector<AsciiSet> self_loops_;
  SkipMembers skip_ = choose_skip();

  std::vector<std::uint64_t> shifts_;
  std::array<std::uint32_t, 256> first_class_{};
  std::array<std::uint32_t, 256> second_class_{};
  std::vector<std::uint32_t> moves_;
  std::uint32_t row_shift_ = 0;
};

}  // namespace lpeg
