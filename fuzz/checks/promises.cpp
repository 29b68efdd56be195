// The refactorings that the manual says are proved, around random rules. A prover that gives up on
// everything is sound, and would pass every other check.
#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {
namespace {

struct Promise {
  const char* left;
  const char* right;
  std::optional<Mode> only_in{};
};

// `Z` is the start, `S` the random grammar's, and X a recursive rule that both sides have.
constexpr std::array<Promise, 21> kPromises{{
    {"Z <- X 'c' / X 'd'", "Z <- X [cd]"},
    {"Z <- X Z / ''", "Z <- X*"},
    {"Z <- X Y / 'e'  Y <- ',' Z", "Z <- (X ',')* !X 'e'"},
    {"Z <- '[' Y ']'  Y <- X / Z Z", "Z <- '[' (X / Z Z) ']'"},
    {"Z <- '[' Y ']'  Y <- Z? X", "Z <- '[' Z? X ']'  Y <- Z? X"},
    {"Z <- '[' Z ']' / X", "Z <- '[' ('[' Z ']' / X) ']' / X"},
    {"Z <- Y X / W  Y <- 'yy'  W <- 'yw'", "Z <- W / Y X  Y <- 'yy'  W <- 'yw'"},
    {"Z <- Y / W  Y <- '[y' Z ']'  W <- '[w' X ']'",
     "Z <- W / Y  Y <- '[y' Z ']'  W <- '[w' X ']'"},
    {"Z <- Y / W  Y <- '[' V ']'  V <- 'v' Z ';'  W <- '[w' X ']'",
     "Z <- W / Y  Y <- '[' V ']'  V <- 'v' Z ';'  W <- '[w' X ']'"},
    {"Z <- Y W  Y <- '[' Y? ']'  W <- '{' W? X", "Z <- W Y  W <- '[' W? ']'  Y <- '{' Y? X"},
    {"Z <- '[' Z? X", "Z2 <- Z  Z <- '[' Z? X"},
    {"Z <- Y / 'q' X  Y <- 'q'{0} '[' Z ']'", "Z <- 'q' X / Y  Y <- 'q'{0} '[' Z ']'"},
    {"Z <- Y / '[' Y ']' / X  Y <- 'y' Z / 'c'",
     "Z <- Y / '[' ('y' Z / 'c') ']' / X  Y <- 'y' Z / 'c'"},

    {"Z <- X Z*", "Z <- X+"},
    {"Z <- '[' Y ']'  Y <- X+", "Z <- '[' Y ']'  Y <- X Y*"},
    {"Z <- X X Z / X / ''", "Z <- X Z / ''"},
    {"Z <- X Y?  Y <- X* 'a'?", "Z <- X Y  Y <- X* 'a'?"},
    {"Z <- X", "Z <- X !.", Mode::full},
    {"Z <- X 'a'?", "Z <- X", Mode::prefix},
    {"Z <- X Y  Y <- 'a' 'b'?", "Z <- X 'a'  Y <- 'a' 'b'?", Mode::prefix},
    {"Z <- 'a' Y  Y <- 'b'+", "Z <- 'ab'  Y <- 'c'", Mode::prefix},
}};

// Those that hold whatever the code does, or whatever is on the stack.
constexpr std::array<Promise, 14> kPromisesOfFiles{{
    // They differ only on half a surrogate pair, which is no text.
    {"peggy:z = [\\uD800-\\uDBFF] ![\\uDC00-\\uDFFF] / 'a'", "peggy:z = 'a'"},
    {"peggy:z = ('on' / 'off') &{p} ';'", "peggy:z = 'o' ('n' / 'ff') &{p} ';'"},
    {"peggy:z = x:$[a-b]+ ('c' / 'd') &{p(x)}", "peggy:z = x:$[a-b]+ [cd] &{p(x)}"},
    {"peggy:z = y &{p} ('a' {one})\ny = ('c' / 'd') {act}",
     "peggy:z = y &{p} ('a' {two})\ny = [cd] {act}"},
    {"peggy:z = (!(&{p} 'a') ('b' / 'c'))+", "peggy:z = (!(&{p} 'a') [bc])+"},
    {"peggy:z = (&{p} ('a' {one}))?", "peggy:z = (&{p} ('a' {two}))?"},
    {"peggy:z = '(' z ')' / &{p} 'a' / 'b' / 'c'", "peggy:z = '(' z ')' / &{p} 'a' / [bc]"},
    {"peggy:z = x:y &{p(x)}\ny = $('a' / 'b')", "peggy:z = x:y &{p(x)}\ny = $[ab]"},
    {"peggy:z = x:(!('a' / 'b') .) &{p(x)}", "peggy:z = x:(![ab] .) &{p(x)}"},
    {"peggy:z = 'a'* &{p}", "peggy:z = ('a' 'a'?)* &{p}"},
    {"peggy:z = &{p} y\ny = 'a' / 'b'", "peggy:z = &{p} [ab]"},
    {R"(pest:z = { PUSH("a" | "b") ~ POP })", "pest:z = { PUSH('a'..'b') ~ POP }"},
    {R"(pest:z = { PUSH("a") ~ (PEEK ~ "b" | "c" | PEEK ~ "d") })",
     R"(pest:z = { PUSH("a") ~ (PEEK ~ "b" | "c" | y) } y = { PEEK ~ "d" })"},
    {R"(pest:z = { "a"? ~ SOI ~ ("b" | "c") })", R"(pest:z = { "a"? ~ SOI ~ 'b'..'c' })"},
}};

// These differ, on inputs too long for the search by length.
constexpr std::array<Promise, 3> kSlips{{
    {"Z <- '[' Z ']' / 'a long word of no use' X", "Z <- '[' Z ']' / 'a long word of no fuse' X"},
    {"Z <- 'the first long word' Y  Y <- X 'c'", "Z <- 'the first long word' Y  Y <- X 'd'"},
    {"Z <- 'the first long word' X 'c'", "Z <- 'the first long word' X X 'c'"},
}};

void generate_promise(Choices& choices, Case& example) {
  example.equivalent = true;
  if (choices.one_in(3)) {
    const Promise promise = choices.among(kPromisesOfFiles);
    example.operands = {promise.left, promise.right};
    return;
  }
  example.equivalent = !choices.one_in(8);
  const Promise promise = example.equivalent ? choices.among(kPromises) : choices.among(kSlips);
  const Palette palette = add_grammar(choices, example, RuleClass::recursive).first;
  const std::string common = "\nX <- '(' X? ')' / '<' S '>'\n" +
                             example.operands[0].substr(std::string_view("peg:").size());
  example.operands = {"peg:" + (promise.left + common), "peg:" + (promise.right + common)};
  example.mode = promise.only_in.value_or(example.mode);
  example.threshold = 0;
  add_inputs(choices, example, palette.symbols, 3);
}

void verify_promise(const Case& example, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  const auto compare = [&](Budget budget) {
    return compare_rules({left.owner, right.owner}, {{left.rule, right.rule}},
                         {.mode = example.mode,
                          .keep_smtlib = example.inputs.size() % 2 == 0,
                          .searches_by_length = false},
                         budget)
        .front();
  };
  Verdict verdict = compare(case_budget(example));
  if (std::holds_alternative<Unknown>(verdict)) {
    // Each try at a proof has a limit of its own, whatever the budget.
    if (left.grammar().rule_count() > 8 || has_large_counts(left.grammar())) return;
    verdict = compare(Budget());
  }
  if (!example.equivalent)
    return require(std::holds_alternative<Different>(verdict), "this slip has a witness");
  require(std::holds_alternative<Equivalent>(verdict), "this refactoring is proved");
  require(!std::get<Equivalent>(verdict).unchanged, "it is proved, and not taken for unchanged");
  if (!is_plain_peg(left.rule_class())) return;
  judge_verdict(example, left, right, verdict, tally, 1);
  if (example.inputs.size() % 2 != 0 || has_dfa(left.rule_class())) return;
  const std::string& proof = std::get<Equivalent>(verdict).smtlib;
  require(proof.find("; lpeg-verify proof") != proof.rfind("; lpeg-verify proof"),
          "a proof holds the lemma on X too");
  require(proof.find("; What the proof assumes") != std::string::npos,
          "a proof holds what it assumes of X");
}

}  // namespace

Check promises_check() { return {"promises", generate_promise, verify_promise}; }

}  // namespace lpeg::fuzz
