// Skips a run of ASCII bytes with vectors. The instruction set is chosen at run time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace lpeg {

constexpr std::ptrdiff_t kSkipWidth = 16;

/// For each low nibble, a bit for each high nibble below 8.
using AsciiSet = std::array<std::uint8_t, 16>;

inline void insert(AsciiSet& set, std::uint8_t byte) {
  set[byte & 15U] |= static_cast<std::uint8_t>(1U << (byte >> 4U));
}

/// Moves over members of `set`. It may stop early, by less than kSkipWidth before `end`.
using SkipMembers = const std::uint8_t* (*)(const std::uint8_t* at, const std::uint8_t* end,
                                            const AsciiSet& set);

/// Choosing takes as long as a short skip, so callers keep the result.
SkipMembers choose_skip();

}  // namespace lpeg
