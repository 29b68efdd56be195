// What caseless and inverted terminals and implicit white space mean, as rewrites into a plain PEG.
#include <algorithm>

#include "engine/unicode/unicode.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {
namespace {

Shape sequence_of(std::vector<Shape> items) {
  return {.op = Op::sequence, .items = std::move(items)};
}

Shape loop_of(Shape item, Count count) {
  return {.op = Op::repeat, .count = count, .items = {std::move(item)}};
}

Shape spaces() { return loop_of({.text = U" "}, kZeroOrMore); }

/// Case is ignored first, so an inverted class refuses both cases of its members.
Shape plain_terminal(const Shape& shape, Alphabet alphabet) {
  const CaseFolding& folding = CaseFolding::ascii();
  if (shape.op == Op::set) {
    const SymbolSet set = shape.caseless ? folding.close(shape.set) : shape.set;
    return {.op = Op::set, .set = shape.inverted ? SymbolSet::all(alphabet) - set : set};
  }
  std::vector<Shape> letters;
  for (const Symbol c : shape.text)
    letters.push_back({.op = Op::set, .set = folding.close(SymbolSet::of(c))});
  return sequence_of(std::move(letters));
}

Shape spaced_sequence(const std::vector<Shape>& items) {
  std::vector<Shape> spaced;
  for (const Shape& item : items) {
    if (!spaced.empty()) spaced.push_back(spaces());
    spaced.push_back(item);
  }
  return sequence_of(std::move(spaced));
}

/// With `_` for the spaces, e{2,3} is `e (_ e){1,2}`: a turn that fails gives its spaces back.
Shape spaced_loop(const Shape& item, Count count) {
  if (count.max <= 1) return loop_of(item, count);
  const Count rest{std::max(count.min, 1U) - 1, count.unbounded() ? count.max : count.max - 1};
  const Shape turns = sequence_of({item, loop_of(sequence_of({spaces(), item}), rest)});
  return count.min == 0 ? loop_of(turns, kOptional) : turns;
}

/// e{2,3} is `e _ e _ e?`, which keeps the spaces before a turn that is not taken.
Shape unrolled_loop(const Shape& item, Count count) {
  std::vector turns(count.min, item);
  if (count.unbounded()) {
    turns.push_back(spaced_loop(item, kZeroOrMore));
  } else {
    turns.resize(count.max, loop_of(item, kOptional));
  }
  return spaced_sequence(turns);
}

/// The parts of `shape` have their spaces already.
Shape with_spaces(const Shape& shape, Spacing spacing) {
  if (spacing == Spacing::before)
    return shape.items.empty() ? sequence_of({spaces(), shape}) : shape;
  if (shape.op == Op::sequence) return spaced_sequence(shape.items);
  if (shape.op != Op::repeat) return shape;
  const bool unrolls = spacing == Spacing::unrolled_loops ||
                       (spacing == Spacing::unrolled_counts && shape.count != kOneOrMore);
  return (unrolls ? unrolled_loop : spaced_loop)(shape.items.front(), shape.count);
}

}  // namespace

Sample expanded(const Sample& sample, Spacing spacing) {
  Sample plain = sample;
  plain.spaced = false;
  for (std::size_t i = 0; i < plain.rules.size(); ++i) {
    if (!sample.is_spaced(i)) continue;
    Shape& rule = plain.rules[i];
    visit({&rule, 1}, [&](Shape& shape) { shape = with_spaces(shape, spacing); });
    // The call of the start rule is one more call.
    if (spacing == Spacing::before) rule = sequence_of({spaces(), rule});
  }
  visit(plain.rules, [&](Shape& shape) {
    if (shape.caseless || shape.inverted) shape = plain_terminal(shape, sample.alphabet);
  });
  return plain;
}

std::string_view explanation_of(Spacing spacing) {
  switch (spacing) {
    case Spacing::unrolled_counts:
      return "The engine writes a counted loop out as a sequence, so it keeps the white space "
             "before a turn that is not taken.";
    case Spacing::unrolled_loops:
      return "The engine writes e+ and counted loops out as sequences, so it keeps the white space "
             "before a turn that is not taken.";
    case Spacing::before: return "The engine skips white space before each terminal and call.";
    case Spacing::between: break;
  }
  return "The reference skips white space between the items of a sequence and between the turns of "
         "a loop.";
}

}  // namespace lpeg::conform
