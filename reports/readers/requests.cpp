#include "reports/readers/requests.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/generate/dialects.h"
#include "generate/inputs.h"
#include "inputs/derivations.h"
#include "oracle/interpreter.h"
#include "testing/support.h"

namespace lpeg::readers {

Operand read_start(const Subject& subject, const File& file) {
  Budget budget;
  return Operand::start_of(read_grammar(file.name, file.text, subject.options(), budget));
}

std::vector<Text> inputs_for(const Operand& rule, std::size_t count, std::mt19937_64& random) {
  const Alphabet alphabet = rule.grammar().alphabet();
  const Text symbols = alphabet == Alphabet::bytes ? Text(U"aabb  A\n\r\0\xC3\xA9", 12)
                                                   : Text(fuzz::kSymbolsOfFiles) + U"\r+-_1\"";
  Choices choices = Choices::drawn_from(random, 200 * count);
  std::vector<Text> inputs;
  std::vector<Text> drawn = draw_inputs(choices, rule, symbols, count, 12);
  if (!is_plain_peg(rule.rule_class())) {  // Only derivations follow the stack.
    Derivations derivations(*rule.owner);
    for (std::size_t i = 0; i < count; ++i)
      drawn.push_back(
          derivations.derive(rule.grammar().body_of(rule.rule), random() % 50).text.substr(0, 60));
  }
  for (const Text& input : drawn) {
    Text whole = alphabet == Alphabet::utf16 ? from_utf16(input) : input;
    if (std::ranges::none_of(whole, is_surrogate)) inputs.push_back(std::move(whole));
  }
  return inputs;
}

bool panics(const Operand& rule, const Text& input) {
  return rule.rule_class() == RuleClass::stateful &&
         !oracle::unless_panic([&] { return testing::reference(rule, input); });
}

std::optional<double> our_length(const Operand& rule, const Text& input) {
  const Alphabet alphabet = rule.grammar().alphabet();
  const Text symbols = alphabet == Alphabet::utf16 ? to_utf16(input) : input;
  return symbols_consumed(testing::reference(rule, symbols), symbols, alphabet);
}

conform::Request request_for(const Subject& subject, const File& file, const std::string& rule,
                             std::vector<Text> inputs) {
  const std::string_view notation = subject.options().dialect.dialect->name;
  return {Json::object({{"source", file.text}, {"rule", rule}, {"notation", notation}}),
          std::move(inputs)};
}

std::string describe_difference(const File& file, const std::string& rule,
                                const std::string& what) {
  constexpr std::size_t kMostShown = 1500;
  return fmt::format("{}, rule {}: {}\n{}", file.name, rule, what,
                     file.text.size() > kMostShown ? "" : file.text);
}

}  // namespace lpeg::readers
