// A hash that is the same in every release and on every machine, for names that are stored.
#pragma once

#include <cstdint>
#include <string_view>

namespace lpeg {

/// FNV-1a.
constexpr std::uint64_t stable_hash(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  return hash;
}

}  // namespace lpeg
