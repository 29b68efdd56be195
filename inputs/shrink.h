// Makes an input small that shows a fault of a parser.
#pragma once

#include "inputs/generator.h"

namespace lpeg {

/// Offers smaller inputs one by one, each of which the rule judges as it does the first.
///
/// It works on the parse tree: it puts a subtree in the place of one that holds it, replaces one by
/// the shortest text of its rule, or drops a turn of a loop. A rejected input has no tree, so that
/// of the accepted one beside it serves, wherever the two are alike. Last, it drops and simplifies
/// symbols.
class Shrinker {
 public:
  /// For an input that is accepted, both texts of `start` are the same.
  Shrinker(Generator& generator, NearMiss start);

  std::optional<Text> next();
  /// The last offer still shows the fault.
  void take();
  const Text& best() const { return best_.input; }

 private:
  void plan();
  void plan_on_tree();
  /// Of `accepted`, puts `text` in the place of `outer`; or, with `inner`, what that holds.
  void offer(Span outer, const Text& text, std::optional<Span> inner = {});

  Judge& judge_;
  Cover& cover_;
  NearMiss best_;
  std::optional<bool> is_accepted_;
  Span differs_{};                // The part of `accepted` that the input has something else for.
  std::vector<NearMiss> offers_;  // The next is the last.
  NearMiss last_;
  std::set<Text> offered_;
};

}  // namespace lpeg
