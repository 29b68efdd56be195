// Draws inputs that a rule accepts whole, or near misses that it rejects, and none of them twice.
//
// Two in three of the first inputs follow a plan, which takes every alternative, some counts of
// every loop and the edges of every class. The others are random: new derivations (derivations.h),
// and variations of earlier inputs. A large grammar rejects most derivations, and so gets more
// variations. A *near miss* is a rejected input one small edit away from an accepted one. The first
// of those lie just outside each class and each loop's count.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <deque>

#include "inputs/mutator.h"

namespace lpeg {

struct GeneratorOptions {
  std::size_t seed = 0;
  std::size_t max_length = 200;  ///< In symbols.
  bool assume_pure = false;
};

struct NearMiss {
  Text input;
  Text accepted;  ///< What it was made from.
};

class Generator {
 public:
  /// Throws InputError if the rule is ill-formed. `budget` must outlive it.
  Generator(const Operand& rule, const GeneratorOptions& options, Budget& budget);

  /// Nothing once many tries have given no new one.
  std::optional<Text> next_accepted();
  std::optional<NearMiss> next_rejected();

  Judge& judge() { return judge_; }
  Cover& cover() { return cover_; }
  Mutator& mutator() { return mutator_; }

 private:
  struct Parsed {
    Text input;
    Parse parse;
  };

  bool is_new(const Text& input, bool wanted);
  std::optional<Text> next_planned();
  void plan_for(ExprId id);
  std::optional<Text> next_by_chance();
  void keep(const Text& input);
  std::optional<Text> draw();
  /// Gives near misses a new input to start from, which `next_accepted` still has to return.
  void draw_ahead();

  GeneratorOptions options_;
  Budget& budget_;
  Judge judge_;
  Cover cover_;
  Mutator mutator_;
  std::deque<ExprId> targets_;  // Branches first, then loops and classes.
  std::size_t branches_left_ = 0;
  std::deque<Text> planned_;
  std::deque<NearMiss> planned_misses_;
  std::deque<Text> drawn_ahead_;
  std::size_t covering_ = 0;  // How many of the inputs of `cover_` have been planned.
  std::vector<Parsed> pool_;
  absl::flat_hash_set<std::size_t> seen_;  // Hashes. A collision only loses an input.
  std::size_t drawn_ = 0;
  std::size_t rejected_ = 0;
  bool is_exhausted_ = false;
};

}  // namespace lpeg
