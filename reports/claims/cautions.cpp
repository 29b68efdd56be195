// The places where the paper, read to the letter, goes wrong. Each has a counterexample that runs.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include "engine/dialects/ford/printer.h"
#include "reports/claims/claims.h"
#include "reports/claims/trials.h"
#include "testing/pcre2.h"
#include "testing/support.h"

namespace lpeg::claims {
namespace {

std::string shown(Consumed consumed) {
  return consumed ? fmt::format("consumes {}", *consumed) : "fails";
}

Consumed run(const std::string& operand, TextView input) {
  return testing::reference(testing::load(operand), input);
}

Claim temporaries() {
  constexpr auto kLiteral = paper::Temporaries::as_first_returned;
  const bool accepted =
      accepts(construct_for_language(lpeg_of("peg:S <- 'a' S / ''"), kTrialStates, kLiteral), U"a");
  const auto trials = [](paper::Temporaries kind) {
    return run_trials(
               1000,
               [kind](Choices& choices) { return t_keeps_language(draw_lpeg(choices), kind); })
        .summary();
  };

  return {"f_tmp can be the initial function as T(A) returns it",
          "`S <- 'a' S / ''`, and random LPEGs", accepted,
          fmt::format("It {} a. {}. Repair: apply the later φ substitutions to it. Then: {}",
                      accepted ? "accepts" : "rejects", trials(kLiteral),
                      trials(paper::Temporaries::after_phi))};
}

/// Whether sizes for 1, 2, 3, … grow by steps that do not double.
Claim growth(const std::string& statement, const std::string& method,
             const std::function<std::size_t(std::size_t)>& size, const std::string& repair) {
  std::vector<std::size_t> sizes;
  for (std::size_t k = 1; k <= 8; ++k) sizes.push_back(size(k));
  return {statement, method, sizes[7] - sizes[6] < 2 * (sizes[6] - sizes[5]),
          fmt::format("For k = 1 to 8: {}. {}", absl::StrJoin(sizes, ", "), repair)};
}

Claim size_of_t() {
  const auto states = [](std::size_t k) {
    return construct(lpeg_of("peg:" + testing::repeated("(", k) + "'a'" +
                             testing::repeated(" / 'b')", k)),
                     10'000)
        .state_count;
  };
  return growth("T is of polynomial size", "States for `((a / b) / b) …`, nested k deep", states,
                "The rewrite copies e1. Repair: share one copy that only tests for success");
}

Claim size_of_pi() {
  const auto terminals = [](std::size_t k) {
    return static_cast<std::size_t>(
        std::ranges::count(literal_pi(testing::repeated("(?:a|b)", k), "!."), '\'') / 2);
  };
  return growth("Π is of polynomial size", "Terminals for k copies of `(a|b)`", terminals,
                "A choice copies its continuation. Repair: name it as a rule");
}

Claim star() {
  const RuleClass found = testing::load("peg:S <- A 'b'  A <- 'a' A / ''").rule_class();
  return {"T needs no rule for p*, since `A <- p A / ''` replaces it",
          "`classify` on `'a'* 'b'` after that replacement", found == RuleClass::linear,
          fmt::format("It is {}: A stands before the rest of a sequence. Repair: a new nonterminal "
                      "each time that T meets a star",
                      name_of(found))};
}

Claim free_rest() {
  const paper::Bfa bfa = construct(lpeg_of("peg:!'ab'"), kTrialStates);
  const bool succeeds = stops_after(bfa, U"", U"a");
  return {"consume(B, w) may split w as xyz with any z",
          "`!'ab'` on ab, with x = ε, y = a and z = b",
          succeeds == run("peg:!'ab'", U"ab").has_value(),
          fmt::format("The BFA {}. Repair: y is all the rest. Then it {}",
                      succeeds ? "succeeds" : "fails", shown(consume(bfa, U"ab")))};
}

Claim example_language() {
  const Consumed consumed = run("peg:A <- 'a' A / 'b'", U"ba");
  return {
      "The language of `A <- 'a' A / 'b'` is aⁱb", "The interpreter on ba", !consumed,
      fmt::format("It {}. By the paper's own definition the language is aⁱbΣ*", shown(consumed))};
}

Claim last_continuation() {
  const Consumed consumed = run(literal_pi("a"), U"ab");
  return {"L(Π(r, G0)) = L(r), which the theorem on DFAs uses", "r = `a`, on ab", !consumed,
          fmt::format("It {}, so ab is in the language. Repair: the continuation `!.`. Then it {}",
                      shown(consumed), shown(run(literal_pi("a", "!."), U"ab")))};
}

Claim nullable_loop() {
  const RuleClass found = testing::load(literal_pi("(?:a*)*")).rule_class();
  return {
      "Π gives a grammar that can be run", "r = `(a*)*`", found != RuleClass::ill_formed,
      fmt::format("It is {}, by left recursion. Making the body non-nullable changes lengths: on "
                  "a, PCRE2 {} for `(|a)*` and {} for `a*`. "
                  "Repair: one continuation for an empty turn and one for the others. Then Π {}",
                  name_of(found), shown(testing::Pcre2::compile("(|a)*")->match(U"a")),
                  shown(testing::Pcre2::compile("a*")->match(U"a")), shown(run("re:(|a)*", U"a")))};
}

}  // namespace

Section cautions() {
  return {"Where the paper needs care",
          "Each row is what a literal reading says or lets one expect. None of them undoes the "
          "main result.",
          {temporaries(), size_of_t(), star(), free_rest(), example_language(), last_continuation(),
           size_of_pi(), nullable_loop()}};
}

}  // namespace lpeg::claims
