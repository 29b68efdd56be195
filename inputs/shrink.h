// Shrinking: makes an input shorter and more readable while it still shows the same thing, such as
// a difference between two rules or a fault of a parser.
#pragma once

#include <functional>
#include <optional>

#include "engine/base/text.h"

namespace lpeg {

class Generator;
struct NearMiss;

/// Whether a simpler input still shows the same. `nullopt` stops the shrinking.
using StillShows = std::function<std::optional<bool>(const Text&)>;

/// Offers edits of an input to a test, and goes on from each that passes.
class Shrinker {
 public:
  Shrinker(Text input, StillShows still_shows)
      : best_(std::move(input)), still_shows_(std::move(still_shows)) {}

  /// Returns whether it has passed.
  bool offer(Text input);
  /// Cuts out `size` symbols, at every `stride`th place from the start.
  void cut_forwards(std::size_t size, std::size_t stride = 1);
  /// Cuts out one piece of `size` symbols after the other, from the end.
  void cut_backwards(std::size_t size);
  /// Puts in the place of each symbol the first of its `plainer` ones that passes.
  void respell(const std::function<Text(Symbol)>& plainer);

  const Text& best() const { return best_; }
  bool was_ended() const { return was_ended_; }

 private:
  Text best_;
  StillShows still_shows_;
  bool was_ended_ = false;
};

/// Cuts pieces out of `text`, the large ones first, for as long as it `is_still_good`. It asks that
/// at most `tries` times.
Text shortened(Text text, std::size_t tries, const std::function<bool(const Text&)>& is_still_good);

/// Offers only inputs that the rule judges as it does the first. For one that is accepted, both
/// texts of `start` are the same.
///
/// It works on the parse tree: it puts a subtree in the place of one that holds it, replaces one by
/// the shortest text of its rule, or drops a turn of a loop. A rejected input has no tree, so that
/// of the accepted one beside it serves, wherever the two are alike. Last, it drops and simplifies
/// symbols.
Shrinker shrink_along_tree(Generator& generator, NearMiss start, StillShows still_shows);

}  // namespace lpeg
