// Collects the cases of one shard of the suite, and what the files that list its shapes share.
#pragma once

#include <array>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reports/conform/suite.h"

namespace lpeg::conform {

/// Forms: expressions in Ford's notation, with X, Y and Z for their parts.
inline constexpr std::array kUnary{"(X)?",     "(X)*",     "(X)+",    "(X){0}", "(X){2}",
                                   "(X){1,2}", "(X){0,2}", "(X){2,}", "&(X)",   "!(X)"};
inline constexpr std::array kBinary{"(X) (Y)", "(X) / (Y)"};

std::string filled(std::string_view form, std::string_view x, std::string_view y = "",
                   std::string_view z = "");

class Collector {
 public:
  Collector(const SuiteOptions& options, Alphabet alphabet)
      : options_(options), alphabet_(alphabet) {}

  void begin(std::string feature) { feature_ = std::move(feature); }
  Sample read(const std::string& text) const;
  /// Leaves out what is ill-formed, a repeat, or of another shard.
  void add(Sample sample);
  void add(const std::string& text, bool atomic = false);
  /// With X, Y and Z as plain literals, and again as a class and a rule that overlap.
  void add_form(const std::string& form, bool spaced = false);

  Alphabet alphabet() const { return alphabet_; }
  std::vector<Case> cases() && { return std::move(cases_); }

 private:
  SuiteOptions options_;
  Alphabet alphabet_;
  std::string feature_;
  std::set<std::string> seen_;
  std::vector<Case> cases_;
};

}  // namespace lpeg::conform
