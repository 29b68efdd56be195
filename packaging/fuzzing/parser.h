// A JSON parser written by hand, in which one of ten faults can be planted.
#pragma once

#include <cstdint>
#include <string_view>

enum class Planted : std::uint8_t {
  nothing,
  trailing_comma,       ///< Accepts `[1,]`.
  leading_zero,         ///< Accepts `-01`.
  upper_case_sign,      ///< Rejects `1E+5`.
  short_escape,         ///< Accepts `\u` with three digits before the quote.
  last_control,         ///< Accepts U+001F in a string.
  depth_limit,          ///< Rejects more than 16 levels.
  return_before_colon,  ///< Rejects a CR after a key.
  wrong_bracket,        ///< Lets `]` close an object that has two members or more.
  many_members,         ///< Rejects an object with more than eight members.
  escape_in_key,        ///< Rejects `\/` in a key of a nested object.
};
constexpr int kPlantedFaults = 10;

bool is_json(std::string_view text, Planted fault = Planted::nothing);
