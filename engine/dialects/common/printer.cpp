#include "engine/dialects/common/printer.h"

namespace lpeg {
namespace {

Phrase joined(const std::vector<Phrase>& items, std::string_view sign, Tightness tightness) {
  if (items.size() == 1) return items.front();
  std::string text = items.front().at_least(Tightness::sequence).text;
  for (std::size_t i = 1; i < items.size(); ++i)
    text.append(sign).append(items[i].at_least(Tightness::sequence).text);
  return {text, tightness};
}

}  // namespace

Phrase Printer::literal(TextView text) const {
  const Text special{static_cast<Symbol>(signs_.quote), '\\'};
  std::string inside;
  for (const Symbol c : text) inside += print_symbol(c, special, signs_.escaped);
  return {signs_.quote + inside + signs_.quote};
}

Phrase Printer::set(const SymbolSet& symbols) const {
  if (symbols == SymbolSet::all(alphabet_)) return any();
  if (symbols.is_single()) return literal(Text(1, symbols.first()));
  return {print_class(symbols, alphabet_, signs_.escaped)};
}

Phrase Printer::sequence(const std::vector<Phrase>& items) const {
  return items.empty() ? literal({}) : joined(items, signs_.sequence, Tightness::sequence);
}

Phrase Printer::choice(const std::vector<Phrase>& alternatives) const {
  return alternatives.empty() ? sequence({not_before(any()), any()})
                              : joined(alternatives, signs_.choice, Tightness::choice);
}

Phrase Printer::prefixed(char sign, const Phrase& operand) {
  return {sign + operand.at_least(Tightness::suffix).text, Tightness::prefix};
}

Phrase Printer::repeat(const Phrase& body, Count count) const {
  return {body.at_least(Tightness::primary).text + count.suffix(), Tightness::suffix};
}

Phrase Printer::written_out(const Phrase& body, Count count) const {
  if (count.suffix().size() == 1) return Printer::repeat(body, count);
  std::vector<Phrase> turns(count.min, body);
  turns.resize(count.unbounded() ? count.min + 1 : count.max,
               Printer::repeat(body, count.unbounded() ? kZeroOrMore : kOptional));
  return sequence(turns);
}

std::string Printer::rule(const std::string& name, const Phrase& expression,
                          Atomicity atomicity) const {
  return name + ' ' + std::string(signs_.arrow) + ' ' + body(expression, atomicity);
}

}  // namespace lpeg
