// One grammar of the suite. It is a tree of values, unlike a Grammar, so that it can be edited, and
// it keeps apart what optimizers keep apart, such as 'ab' and 'a' 'b'.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/json.h"
#include "engine/grammar/classify.h"

namespace lpeg::conform {

enum class Op : std::uint8_t {
  any,
  literal,
  set,
  call,
  negation,
  lookahead,
  choice,
  sequence,
  repeat,
};

/// What a sample may use beyond Ford's operators. An engine is asked only about those that it
/// names.
inline constexpr std::array kExtensions{"caseless", "inverted", "spaced"};

/// Where implicit white space is skipped. The first is the reference's; see `explanation_of`.
enum class Spacing : std::uint8_t { between, unrolled_counts, unrolled_loops, before };
inline constexpr std::array kSpacingNames{"between", "unrolled-counts", "unrolled-loops", "before"};
/// Throws InputError for any other name.
Spacing spacing_named(const std::string& name);

struct Shape {
  Op op = Op::literal;
  Text text{};
  SymbolSet set{};
  Count count{};
  std::size_t callee = 0;
  std::vector<Shape> items{};
  bool caseless = false;  ///< A literal or set also takes the other case of A to Z.
  bool inverted = false;  ///< A set takes the symbols that it would otherwise refuse.

  bool operator==(const Shape&) const = default;
};

/// Children before their parents.
void visit(std::span<Shape> shapes, const std::function<void(Shape&)>& action);

struct Sample {
  Alphabet alphabet = Alphabet::unicode;
  /// The first is the start rule. With none, the sample is `regex`.
  std::vector<Shape> rules{};
  /// Asks for the engine's token rules, which mean the same and may be optimized differently.
  bool atomic = false;
  std::string regex{};
  /// U+0020 is implicit white space. Then `atomic` leaves out the start rule, and the rules that it
  /// covers skip nothing and must not call the start rule.
  bool spaced = false;

  /// The rules that `operand` reaches.
  static Sample of(const Operand& operand);

  /// Throws InputError for a regex that cannot be translated. The rule may be ill-formed.
  Operand operand(Spacing spacing = Spacing::between) const;
  bool is_spaced(std::size_t rule) const { return spaced && (rule == 0 || !atomic); }
  /// Those of `kExtensions` that it uses.
  std::set<std::string> extensions() const;
  /// What it means in Ford's notation, or the regex.
  std::string text() const;
  /// Its part of a request. Two samples are the same if these are.
  Json fields() const;
};

/// Reads what `Sample::text` writes.
Operand read_sample(const std::string& text, bool is_regex, Alphabet alphabet);

/// The same language from rules that use none of the `kExtensions`.
Sample expanded(const Sample& sample, Spacing spacing);

/// One sentence on how it differs from the reference's, or what the reference's is.
std::string_view explanation_of(Spacing spacing);

/// Well-formed samples that are one step simpler, simplest first. Simplicity is a total order with
/// no endless descent, and it prefers one spelling, so that samples with one cause end alike.
std::vector<Sample> simpler_samples(const Sample& sample);

}  // namespace lpeg::conform
