// Makes inputs out of others, along their parse trees. What it makes is only likely to be accepted,
// or rejected: ordered choice and predicates can spoil any edit, so the Judge has the last word.
#pragma once

#include <map>
#include <random>

#include "inputs/cover.h"
#include "inputs/judge.h"

namespace lpeg {

class Mutator {
 public:
  /// `judge` and `cover` are of one rule, and must outlive this.
  Mutator(Judge& judge, Cover& cover, std::uint64_t seed);

  void reseed(std::uint64_t seed);
  std::size_t below(std::size_t count) { return random_() % count; }

  /// A derivation of the whole rule by chance, of about `length` symbols at most.
  Text fresh(std::size_t length);
  /// Keeps some subtrees of an accepted input, to splice into others.
  void learn(const Text& input, const Parse& parse);
  /// Replaces a subtree by a new or a known one, repeats or drops a turn of a loop, or nests a
  /// subtree in itself.
  Text varied(const Text& input, const Parse& parse);
  /// One small edit that likely makes an accepted input wrong.
  Text broken(const Text& input, const Parse& parse);
  /// Edits a rejected input where it goes wrong, until it is accepted.
  std::optional<Text> mended(Text input);

  /// All of those, as a fuzzer needs them: most results are accepted, and the rest nearly.
  Text mutated(const Text& input, std::size_t length);

 private:
  Text derived(ExprId id, std::size_t steps);
  /// A match by chance that is wanted, or null.
  const Match* any_match(const Parse& parse, const std::function<bool(const Match&)>& is_wanted);
  bool is_turn(const Parse& parse, const Match& match) const;
  std::optional<RuleId> rule_called(const Match& match) const;
  Symbol any_symbol();
  Text stray_text();

  Judge& judge_;
  const Grammar& grammar_;
  Cover& cover_;
  Derivations derivations_;
  std::mt19937_64 random_;
  IdVector<RuleId, bool> is_layout_;
  std::vector<ExprId> terminals_;
  std::vector<Text> words_;
  std::map<RuleId, std::vector<Text>> subtrees_;
};

/// The literals that a rule reaches, in the form that libFuzzer and AFL++ take.
std::string dictionary_of(const Operand& rule);

}  // namespace lpeg
