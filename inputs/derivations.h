// Reads a grammar as a generator of strings, as if it were context-free. A *derivation* picks
// alternatives and counts without regard to order or predicates. `'a' / 'ab'` derives "ab", which
// it does not match whole, so a string is only a candidate until the interpreter has run on it.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "engine/grammar/classify.h"

namespace lpeg {

struct Derived {
  Text text;
  bool complete = true;  ///< False if it was cut short, or met something that derives nothing.
  std::size_t steps = 0;
  /// The predicates that were passed over, and where.
  std::vector<std::pair<ExprId, std::size_t>> predicates{};
};

/// A way down from an expression, through children and calls, that a derivation must take.
struct Route {
  std::vector<ExprId> steps{};
  /// What to put at its end, in place of a derivation of the last step.
  std::optional<Text> text{};
  /// Take each option or loop of white space once, which keeps words from running together.
  bool is_spaced = false;
  /// For some rules, what to put for a call that is neither on the way nor left to chance.
  const IdVector<RuleId, std::optional<Text>>* known = nullptr;
  /// If not 0, chance decides for so many steps, and also takes long loops and any symbol of a
  /// class.
  std::size_t wild_steps = 0;
  /// The rules of white space and comments, which chance mostly leaves alone.
  const IdVector<RuleId, bool>* layout = nullptr;
};

/// Drops repeats too.
void sort_shortest_first(std::vector<Text>& inputs);

class Derivations {
 public:
  explicit Derivations(const ClassifiedGrammar& owner);

  void reseed(std::uint64_t seed) { random_.seed(seed); }

  /// With `freedom` 0 the string is a shortest one. Otherwise about that many in a hundred
  /// decisions are left to chance. The same calls give the same strings.
  Derived derive(ExprId root, std::size_t freedom, const Route& route = {});

  /// A way to `target` that stays within one rule; empty if there is none. It enters a predicate
  /// only if it must, and a derivation then ends with what that looks at.
  std::vector<ExprId> way_within(ExprId root, ExprId target) const;

  /// Orders expressions by the length of their shortest strings, and a callee before its caller.
  std::uint64_t cost_of(ExprId id) const { return cost_[id]; }
  bool derives_something(ExprId id) const;

  /// 0 for the first try, and then ever more, up to a half.
  static std::size_t freedom_for(std::size_t attempt) {
    return attempt == 0 ? 0 : 5 + (attempt * 7 % 46);
  }

 private:
  struct Task {
    ExprId expr;
    std::size_t step;  // Its index in the route, or kOffRoute.
    std::optional<std::size_t> text_from{};

    bool ends(const Route& route) const { return route.text && step + 1 == route.steps.size(); }
    bool leads_on(const Route& route) const {
      return step != kOffRoute && step + 1 < route.steps.size();
    }
  };
  static constexpr std::size_t kOffRoute = static_cast<std::size_t>(-1);

  std::size_t below(std::size_t count) { return random_() % count; }
  Symbol pick(const SymbolSet& set, bool by_chance);
  void add_wild_symbol(const SymbolSet& set, Text& text);
  bool is_blank(ExprId id) const;
  bool is_left_alone(ExprId id, const Route& route);
  const Text* known_text(Task task, const Route& route) const;
  std::size_t draw_turns(const Expr& repeat, bool by_chance, bool needs_one, bool is_wild);
  void operate(Task task, Text& text, std::vector<Text>& stack, std::vector<Task>& pending) const;
  void perform(Task task, bool by_chance, const Route& route, Derived& derived,
               std::vector<Task>& pending);
  void expand(Task task, bool by_chance, const Route& route, std::vector<Task>& pending);

  const Grammar& grammar_;
  IdVector<ExprId, std::uint64_t> cost_;
  std::mt19937_64 random_;
};

}  // namespace lpeg
