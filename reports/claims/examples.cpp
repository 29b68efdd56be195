// The paper's worked examples, recomputed by oracle/paper.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include "reports/claims/claims.h"
#include "reports/claims/trials.h"
#include "testing/support.h"

namespace lpeg::claims {
namespace {

Claim recomputed(const std::string& statement, const std::string& actual,
                 const std::string& printed) {
  return {statement, "Recomputed and compared with the paper", actual == printed,
          '`' + actual + '`'};
}

Claim classified(const std::string& rules, bool is_lpeg) {
  const RuleClass found = testing::load("peg:" + rules).rule_class();
  return {fmt::format("`{}` is {}an LPEG", rules, is_lpeg ? "" : "not "), "`classify`",
          (found == RuleClass::linear) == is_lpeg, std::string(name_of(found))};
}

std::string rules_of(const paper::Lpeg& grammar) {
  std::vector<std::string> rules;
  rules.reserve(grammar.rules.size());
  for (const auto& [name, body] : grammar.rules) rules.push_back(name + " ← " + to_string(body));
  return absl::StrJoin(rules, "; ");
}

std::string table_of(const paper::Bfa& bfa) {
  std::vector<std::string> rows;
  for (const auto& [state, transition] : bfa.delta) {
    std::string letters;
    for (const char c : {'a', 'b'}) {
      if (transition.on.contains(static_cast<Symbol>(c))) letters += c;
    }
    rows.push_back(fmt::format("{} on {}: {}", to_string(paper::variable(state)), letters,
                               to_string(transition.to)));
  }
  return absl::StrJoin(rows, "; ");
}

void add_definitions(std::vector<Claim>& claims) {
  const auto q = [](std::uint32_t i) { return paper::variable(paper::State{i}); };
  using paper::State;
  claims.push_back(recomputed(
      "eval_F(q0 ∧ (q1 ∨ q2), {q1}) is q0 ∧ q2",
      to_string(eval_f(conjunction(q(0), disjunction(q(1), q(2))), {State{1}})), "q0 & q2"));
  claims.back().evidence += ", since true ∨ q2 is true; a slip in the example only";
  claims.push_back(
      recomputed("eval_P(q0 ∧ ¬q1, {q0}) is true",
                 eval_p(conjunction(q(0), negation(q(1))), {State{0}}) ? "true" : "false", "true"));
  claims.push_back(recomputed(
      "The example of φ",
      to_string(phi(disjunction(conjunction(q(1), q(2)), q(3)), q(4), {State{2}, State{3}})),
      "(q1 & (q2 | q4)) | q3 | q4"));
  claims.push_back(recomputed(
      "The BFA of `&(ab) a` consumes a of ab",
      Json(consume(construct(lpeg_of("peg:&'ab' 'a'"), kTrialStates), U"ab")).dump(), "1"));
  claims.push_back(recomputed("copy(copy(!(aA))) is !(aA')",
                              to_string(copy(copy(lpeg_of("peg:A <- !('a' A)").rules.at("A")))),
                              "!(a A')"));
}

void add_construction(std::vector<Claim>& claims) {
  const paper::Lpeg rewritten =
      rewrite_choices(lpeg_of("peg:A <- !('a' A / 'b' B / 'c') 'd'  B <- 'a' B / 'b'"));
  const std::string a = "!(a A' | !(a A') (b B' | !(b B') c)) d";
  claims.push_back(recomputed(
      "The example of the choice rewrite, which the paper prints without the inner parentheses",
      rules_of(rewritten), "A ← !(a A | !(a A) (b B | !(b B) c)) d; B ← a B | !(a B) b"));
  claims.push_back(
      recomputed("The example of C_G, likewise", rules_of(c_g(rewritten)),
                 fmt::format("A ← {0}; A' ← {0}; B ← a B | !(a B') b; B' ← a B' | !(a B') b", a)));

  const paper::Lpeg modified = c_g(rewrite_choices(lpeg_of("peg:A <- 'a' A / 'b'")));
  const paper::Bfa draft = t(modified, modified.start, kTrialStates);
  const paper::Bfa bfa = replace_temporaries(draft);
  const std::string initial = "q0 | ((q11 | q12) & !q2)";
  const std::string primed = "q4 | ((q8 | q9) & !q6)";
  constexpr std::string_view kTable =
      "q0 on a: q1 | {0}; q2 on a: q3 | {2}; q4 on a: q5 | {1}; q6 on a: q7 | {1}; q9 on b: q10; "
      "q10 on ab: q10; q12 on b: q13";
  const auto only = [](const paper::States& states) {
    return states.size() == 1 ? to_string(paper::variable(*states.begin())) : "?";
  };
  claims.push_back(
      recomputed("The states, initial function, F and P of T(A) for A ← aA / b",
                 fmt::format("{}; {}; {}; {}", draft.state_count, to_string(draft.initial),
                             only(draft.accepting), only(draft.lookahead_accepting)),
                 fmt::format("14; {}; q13; q10", initial)));
  claims.push_back(recomputed("Its transition table with temporary variables", table_of(draft),
                              fmt::format(kTable, "f_tmp_A", "f_tmp_A'", primed)));
  claims.push_back(recomputed("Its final transition table", table_of(bfa),
                              fmt::format(kTable, initial, primed, primed)));
  claims.push_back(recomputed("It accepts b and rejects a",
                              fmt::format("b: {}, a: {}", accepts(bfa, U"b"), accepts(bfa, U"a")),
                              "b: true, a: false"));
}

}  // namespace

Section examples() {
  Section section{"Examples",
                  "The construction is `oracle/paper`, which follows the paper step by step.",
                  {classified("A <- 'a' A / 'b' B / 'c'  B <- 'a' B / 'b' A / 'c'", true),
                   classified("A <- !('a' A) 'a' A / 'b'", true),
                   classified("A <- 'a' A 'a' / B*  B <- 'a' B / 'b'", false)}};
  add_definitions(section.claims);
  add_construction(section.claims);
  return section;
}

}  // namespace lpeg::claims
