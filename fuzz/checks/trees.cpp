// Verdicts on parse trees, against the trees of every short input.
#include "proofs/equiv/trees.h"

#include "fuzz/checks/pairs.h"
#include "generate/inputs.h"
#include "testing/trees.h"

namespace lpeg::fuzz {
namespace {

// Each keeps the tree, and must be proved to.
constexpr std::array<std::array<const char*, 2>, 12> kKeptTrees{{
    {R"(pest:S = { X ~ "a" | X ~ Y })", R"(pest:S = { X ~ ("a" | Y) })"},
    {R"(pest:S = { Y | Z } Z = { "ac" })", R"(pest:S = { Z | Y } Z = { "ac" })"},
    {R"(pest:S = { Z } Z = _{ X ~ Z | Y })", R"(pest:S = { X* ~ Y })"},
    {R"(pest:S = { X+ ~ !Y })", R"(pest:S = { X ~ X* ~ !"ab" })"},
    {R"(pest:S = { X | !X ~ Y })", R"(pest:S = { X | Y })"},
    {R"(pest:S = @{ Y ~ X })", R"(pest:S = @{ "ab" ~ X })"},
    {R"(pest:S = { PUSH(X) ~ (Y | "c") ~ POP })", R"(pest:S = { PUSH(X) ~ ("c" | Y) ~ POP })"},
    {"peggy:S = x:$[a]+ ('b' / 'c') {f(x)}", "peggy:S = x:$('a' 'a'*) [bc] { f( x ) }"},
    {R"(pest:S = { Z | "c" } Z = _{ X ~ Z | Y })", R"(pest:S = { X* ~ Y | "c" })"},
    {R"(pest:S = { Z | "c" } Z = _{ X ~ Z? })", R"(pest:S = { X+ | "c" })"},
    {"peggy:S = &{p} @('a' / 'b')", "peggy:S = &{p} @[ab]"},
    {"peggy:S = (@'a' 'b' / 'c')*", "peggy:S = ('c' / @[a] 'b')*"},
}};

// Each consumes alike, and changes the tree where a proof could overlook it.
constexpr std::array<std::array<const char*, 2>, 4> kChangedTrees{{
    {R"(pest:S = { PUSH(Y) ~ POP })", R"(pest:S = { PUSH("ab") ~ POP })"},
    {R"(pest:S = { Z } Z = _{ "c" ~ Z | Y })", R"(pest:S = { Z } Z = _{ "c" ~ Z | "ab" })"},
    {R"(pest:S = { Z } Z = { "a" ~ Z? })", R"(pest:S = { Z } Z = { "a"+ })"},
    {"peggy:S = x:'a' y:'b' &{p(x)} {f(y)}", "peggy:S = x:'a' y:'b'|1| &{p(x)} {f(y)}"},
}};

void generate_trees(Choices& choices, Case& example) {
  const std::size_t kind = choices.below(16);
  if (kind == 15) {
    example.equivalent = !choices.one_in(4);
    for (const std::string side :
         example.equivalent ? choices.among(kKeptTrees) : choices.among(kChangedTrees)) {
      example.operands.push_back(
          side.starts_with("peggy") ? side : side + R"( X = { "c" ~ X? ~ "b" } Y = { "ab" })");
    }
  } else if (kind >= 12) {
    generate_near_pair(choices, example);
    example.equivalent = false;
  } else {
    generate_pair_with_forms(choices, example, kind < 8 ? Flavour::pairs : Flavour::values);
  }
  if (!choices.one_in(4)) example.mode = Mode::consume;
}

/// All that must be the same on one input. Nothing if pest panics.
std::optional<std::string> outcome_on(const Operand& marked, const Text& input, Mode mode,
                                      const PredicateAnswers& answers) {
  const Grammar& grammar = marked.grammar();
  const auto answer = [&](ExprId id, std::size_t position, const std::vector<Span>&) {
    const auto given = answers.find(grammar.operation_of(id).text);
    return given == answers.end() ? position % 3 != 1 : given->second.holds;
  };
  Budget budget = case_budget();
  try {
    const oracle::Run run =
        oracle::run(grammar, grammar.body_of(marked.rule), input, budget, {}, answer);
    require_same("the marked rule", run.consumed,
                 oracle::consume(grammar, grammar.body_of(*grammar[marked.rule].plain), input,
                                 budget, {}, answer),
                 input);
    if (!in_mode(mode, run.consumed, input.size())) return "fails";
    return std::to_string(mode == Mode::prefix ? 0 : *run.consumed) +
           testing::one_line(build_tree(marked.owner, input, run.trace, budget));
  } catch (const oracle::Panic&) {
    return std::nullopt;
  }
}

class TreeJudge {
 public:
  TreeJudge(const Operand& left, const Operand& right, Tally& tally)
      : left_(left.with_marks()), right_(right.with_marks()), tally_(tally) {}

  bool can_run() const { return is_modelled(std::max(left_.rule_class(), right_.rule_class())); }

  void judge(const Verdict& verdict, Mode mode) const {
    if (std::holds_alternative<Equivalent>(verdict)) return require_same_below(Text::npos, mode);
    if (const auto* unknown = std::get_if<Unknown>(&verdict))
      return require_same_below(unknown->bound ? *unknown->bound + 1 : 0, mode);
    const auto& found = std::get<Different>(verdict);
    require(differ_on(found.witness, mode, found.answers), "the trees of the witness differ");
    require(found.trees != nullptr, "a witness has its trees");
    if (found.shortest) require_same_below(from_utf16(found.witness).size(), mode);
    if (is_proved_unguessed(left_, right_, case_budget()))
      require_same_below(Text::npos, Mode::consume);
  }

 private:
  bool differ_on(const Text& input, Mode mode, const PredicateAnswers& answers = {}) const {
    const std::optional<std::string> ours = outcome_on(left_, input, mode, answers);
    const std::optional<std::string> theirs = outcome_on(right_, input, mode, answers);
    ++tally_.inputs;
    if (ours != "fails") ++tally_.matches;
    return ours && theirs && ours != theirs;
  }

  void require_same_below(std::size_t length, Mode mode) const {
    static const std::vector<Text> inputs = all_inputs(U"abc", 4);
    for (const Text& input : inputs) {
      if (input.size() < length && differ_on(input, mode))
        require(false, "the trees are the same on " + quote(input));
    }
  }

  Operand left_;
  Operand right_;
  Tally& tally_;
};

void verify_trees(const Case& example, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  if (!is_modelled(std::max(left.rule_class(), right.rule_class()))) return;
  const TreeJudge judge(left, right, tally);
  if (!judge.can_run()) return;
  const bool with_z3 = example.operands[0].size() % 4 == 0;
  const EquivOptions options{.mode = example.mode,
                             .check_certificate = with_z3,
                             .bound = 4,
                             .searches_by_length = with_z3,
                             .assume_pure = true,
                             .trees = true};
  const auto [known, verdict] = compare_with_trees(example, left, right, options);
  if (example.equivalent)
    require(std::holds_alternative<Equivalent>(verdict), "these trees are proved equal");
  judge.judge(verdict, example.mode);
}

}  // namespace

Check trees_check() { return {"trees", generate_trees, verify_trees}; }

}  // namespace lpeg::fuzz
