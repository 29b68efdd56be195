#include "proofs/verdict/replay.h"

#include <fmt/format.h>

#include "oracle/all_results.h"

namespace lpeg {
namespace {

/// One side on one input, which is over `alphabet`. That may be UTF-16 for an operand over Unicode.
class SideRun {
 public:
  SideRun(const Operand& operand, TextView input, Alphabet alphabet)
      : operand_(operand), input_(input), is_converted_(alphabet != operand.grammar().alphabet()) {
    if (is_converted_) input_ = converted_ = from_utf16(input);
  }
  SideRun(const SideRun&) = delete;
  SideRun& operator=(const SideRun&) = delete;

  /// A predicate that `answers` lacks holds, and is added.
  Consumed consume(PredicateAnswers& answers, Budget& budget,
                   const oracle::Observer& observer = {}) {
    const Grammar& grammar = operand_.grammar();
    const auto answer = [&](ExprId id, std::size_t, const std::vector<Span>&) {
      const auto [entry, added] = answers.try_emplace(grammar.operation_of(id).text);
      if (added) entry->second.place = grammar.source().place(grammar[id].span);
      return entry->second.holds;
    };
    last_ = oracle::run(grammar, grammar.body_of(operand_.rule), input_, budget, observer, answer);
    const Consumed consumed = last_.consumed;
    return consumed && is_converted_ ? Consumed(to_utf16(input_.substr(0, *consumed)).size())
                                     : consumed;
  }

  /// Of the last run.
  std::optional<oracle::Tree> tree(Mode mode, Budget& budget) const {
    if (!in_mode(mode, last_.consumed, input_.size())) return std::nullopt;
    return oracle::build_tree(operand_.owner, input_, last_.trace, budget);
  }

  bool has_one_result(Budget& budget) const {
    if (operand_.rule_class() != RuleClass::coded) return true;
    std::size_t results = 0;
    if (!limit_met([&] {
           results = oracle::all_results(operand_.grammar(), operand_.rule, input_, budget).size();
         }).empty())
      budget.check();
    return results == 1;
  }

  /// The code that may throw and that runs with those answers.
  PredicateAnswers throwers(PredicateAnswers answers, Budget& budget) {
    const Grammar& grammar = operand_.grammar();
    PredicateAnswers found;
    const auto add = [&](const std::string& place) {
      found[decode(place).text] = {.place = place, .is_only_run = true};
    };
    if (grammar.traits().startup.power == Startup::Power::throws)
      add("the start of " + displayable(grammar.source().name()));
    const auto note = [&](ExprId id, Consumed stop) {
      for (const Wrapper& wrapper : grammar.wrappers_of(id)) {
        if (wrapper.power == Wrapper::Power::throws &&
            (stop || wrapper.kind != Wrapper::Kind::action))
          add(grammar.source().place(wrapper.code));
      }
    };
    if (grammar.has_wrappers()) consume(answers, budget, note);
    return found;
  }

 private:
  const Operand& operand_;
  Text converted_;
  TextView input_;
  bool is_converted_;
  oracle::Run last_;
};

/// The answers to try: that all predicates fail, and then that each of the first few fails alone.
std::vector<PredicateAnswers> variations_of(const PredicateAnswers& met) {
  constexpr std::size_t kMost = 5;
  std::vector<PredicateAnswers> variations(met.size() > 1 ? 1 : 0, met);
  for (const auto& [code, answer] : met) {
    if (met.size() > 1) variations.front().at(code).holds = false;
    if (variations.size() < kMost) variations.push_back({{code, {answer.place, false}}});
  }
  return variations;
}

/// A side that throws rejects the input. So a witness stands if a side that matches it cannot
/// throw.
PredicateAnswers what_must_not_throw(const Different& found, SideRun& ours, SideRun& theirs,
                                     Mode mode, Budget& budget) {
  PredicateAnswers all;
  for (const auto& [side, consumed] :
       {std::pair(&theirs, found.right), std::pair(&ours, found.left)}) {
    if (!in_mode(mode, consumed, found.witness.size())) continue;
    PredicateAnswers own = side->throwers(found.answers, budget);
    if (own.empty()) return {};
    if (all.empty()) all = std::move(own);
  }
  return all;
}

}  // namespace

std::optional<Different> try_input(const Operand& left, const Operand& right, Text input, Mode mode,
                                   Budget& budget) {
  const Alphabet alphabet = common_alphabet(left, right);
  if (alphabet == Alphabet::utf16 && !is_valid_utf16(input)) return std::nullopt;
  Different found{.witness = std::move(input), .alphabet = alphabet, .left = {}, .right = {}};
  SideRun ours(left, found.witness, alphabet);
  SideRun theirs(right, found.witness, alphabet);
  const bool are_marked =
      left.grammar().is_marked(left.rule) && right.grammar().is_marked(right.rule);
  const auto differ = [&] {
    found.right = theirs.consume(found.answers, budget);  // Places in the new version come first.
    found.left = ours.consume(found.answers, budget);
    if (found.consumes_otherwise(mode) || !are_marked) return found.consumes_otherwise(mode);
    const std::optional<oracle::Tree> tree = ours.tree(mode, budget);
    return tree && first_difference(*tree, theirs.tree(mode, budget).value()).has_value();
  };
  const auto differ_with = [&](const PredicateAnswers& answers) {
    found.answers = answers;
    return differ();
  };
  try {
    if (!differ()) {
      if (std::ranges::none_of(variations_of(found.answers), differ_with)) return std::nullopt;
    } else if (!found.answers.empty() && found.consumes_otherwise(mode) &&
               ours.has_one_result(budget) && theirs.has_one_result(budget)) {
      found.answers.clear();
    }
    found.answers.merge(what_must_not_throw(found, ours, theirs, mode, budget));
  } catch (const oracle::Panic&) {
    return std::nullopt;
  }
  return found;
}

Different replay(const Operand& left, const Operand& right, const Text& witness, Mode mode,
                 Budget& budget) {
  if (std::optional<Different> different = try_input(left, right, witness, mode, budget))
    return std::move(*different);
  throw Disagreement(fmt::format(
      "the search finds a difference on {}, but on the reference interpreter the operands agree",
      quote(witness, common_alphabet(left, right))));
}

TreePair trees_on(const Operand& left, const Operand& right, const Different& different, Mode mode,
                  Budget& budget) {
  const auto tree_of = [&](const Operand& operand) {
    PredicateAnswers answers = different.answers;
    SideRun side(operand, different.witness, different.alphabet);
    side.consume(answers, budget);
    return side.tree(mode, budget);
  };
  return {tree_of(left), tree_of(right)};
}

Consumed observe(const Operand& operand, const Different& different,
                 const oracle::Observer& observer, Budget& budget) {
  PredicateAnswers answers = different.answers;
  return SideRun(operand, different.witness, different.alphabet).consume(answers, budget, observer);
}

}  // namespace lpeg
