// Pairs that are nearly equivalent. Each is a law that holds only if a callee cannot fail, cannot
// be empty, begins with certain symbols, or the like; and nothing makes sure that it does. A prover
// that assumes too much of a call proves exactly such pairs.
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <array>
#include <vector>

#include "engine/dialects/ford/printer.h"
#include "engine/syntax/class_printer.h"
#include "fuzz/generate/edits.h"

namespace lpeg::fuzz {
namespace {

struct Law {
  const char* left;
  const char* right;
};

// $X and $Y are calls, $c and $d are terminals, $n is a count and $m is one more.
constexpr std::array kLaws{
    // X cannot fail.
    Law{"$X?", "$X"},
    Law{"$X / $Y", "$X"},
    Law{"&$X $Y", "$Y"},
    Law{"!$X / $c", "$c"},
    // X cannot be empty; or it is always empty.
    Law{"&. $X", "$X"},
    Law{"$X / !.", "!. / $X"},
    Law{"$X $X", "$X"},
    Law{"$X $Y", "&$X $Y"},
    Law{"$X !$X", "$X"},
    Law{"$X &$X", "$X"},
    // X begins with certain symbols, or not with those that Y does.
    Law{"&$c $X", "$X"},
    Law{"!$c $X", "$X"},
    Law{"$c / $X", "$X / $c"},
    Law{"!$X $c", "$c"},
    Law{"$X / $Y", "$Y / $X"},
    Law{"!$X $Y", "$Y"},
    Law{"&($c $d) $X", "&$c $X"},
    // X consumes one symbol, or up to the end, or what Y does.
    Law{"&$X .", "$X"},
    Law{"$X !.", "$X"},
    Law{"&$Y $X", "&$X $Y"},
    Law{"$X $Y", "$Y $X"},
    // What follows a choice or a loop never makes it give anything back.
    Law{"($X / $Y) $c", "$X $c / $Y $c"},
    Law{"$X? $Y", "$X $Y / $Y"},
    Law{"$X* $Y", "$X $X* $Y / $Y"},
    Law{"($X $c)* $X", "$X ($c $X)*"},
    // A count is not reached.
    Law{"$X{0,$n}", "$X{0,$m}"},
    Law{"$X{0,$n}", "$X*"},
    Law{"$c{$n} $X", "$c{$n,$m} $X"},
};

/// What stands around the law. All but the first make the rule recursive, so that it needs
/// induction.
constexpr std::array kSettings{"$L", "$d $T $d / ($L)", "$L / $d $T $d", "($L) ($d $T $d)?",
                               "$d $T ($L) / ''"};

}  // namespace

std::pair<std::string, std::string> draw_near_law(Choices& choices, const Palette& palette,
                                                  const Grammar& grammar) {
  const auto call = [&] { return grammar[choices.among(grammar.definitions())].name; };
  const auto terminal = [&] { return print_set(palette.draw_set(choices), palette.alphabet); };
  std::string rules = print_grammar(grammar);
  std::string x = call();
  // A chain of rules, through which what is known of X must be handed up.
  for (std::size_t links = choices.one_in(4) ? choices.below(30) : 0; links > 0; --links) {
    const std::string link = fmt::format("L{}_", links);
    rules += choices.one_in(2) ? fmt::format("{} <- {}\n", link, x)
                               : fmt::format("{0} <- {1} / {2} {0} {1}\n", link, x, terminal());
    x = link;
  }
  const std::size_t count = 1 + choices.below(choices.one_in(8) ? 40 : 3);
  const std::vector<std::pair<std::string, std::string>> parts{{"$T", "Law_"},
                                                               {"$X", x},
                                                               {"$Y", call()},
                                                               {"$c", terminal()},
                                                               {"$d", terminal()},
                                                               {"$n", std::to_string(count)},
                                                               {"$m", std::to_string(count + 1)}};
  const char* setting = choices.among(kSettings);
  const auto text = [&](const char* side) {
    return fmt::format("Law_ <- {}\n{}",
                       absl::StrReplaceAll(absl::StrReplaceAll(setting, {{"$L", side}}), parts),
                       rules);
  };
  const Law law = choices.among(kLaws);
  return choices.one_in(2) ? std::pair(text(law.right), text(law.left))
                           : std::pair(text(law.left), text(law.right));
}

}  // namespace lpeg::fuzz
