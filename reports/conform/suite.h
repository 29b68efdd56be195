// The grammars on which engines are tested.
#pragma once

#include <string>
#include <vector>

#include "reports/conform/sample.h"

namespace lpeg::conform {

/// Raise it when a seed no longer gives the same suite, so that unlike shards do not merge.
constexpr std::size_t kSuiteVersion = 2;

struct SuiteOptions {
  std::size_t seed = 1;
  std::size_t random = 100;  ///< How many random grammars. There are five times as many regexes.
  std::size_t shard = 1;
  std::size_t shards = 1;
};

struct Case {
  std::string feature;
  Sample sample;
};

/// Well-formed, and without repeats.
std::vector<Case> grammar_suite(const SuiteOptions& options, Alphabet alphabet);
std::vector<Case> regex_suite(const SuiteOptions& options, Alphabet alphabet);

}  // namespace lpeg::conform
