// Pairs of regexes that match the same whole inputs, in the syntax that every peer reads.
#pragma once

#include <string>
#include <vector>

#include "engine/grammar/regex.h"

namespace lpeg::bench {

/// Their classes hold only ASCII, since Mata has a transition for each symbol.
struct RegexPair {
  std::string name;
  std::string left;
  std::string right;
};

/// Common tokens, and a family whose DFA blows up.
std::vector<RegexPair> own_pairs();
/// Drawn by rule from other people's regexes and grammars. None where ../shared is absent.
std::vector<RegexPair> real_pairs();

Regex parsed(const std::string& pattern);

}  // namespace lpeg::bench
