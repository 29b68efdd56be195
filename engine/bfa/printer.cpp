#include "engine/bfa/printer.h"

#include <fmt/format.h>

#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

class FormulaPrinter {
 public:
  FormulaPrinter(const Formulas& formulas, const std::vector<Formula>& roots)
      : texts_(formulas.size()) {
    const std::vector<Formula> cone = formulas.cone(roots);
    IdVector<Formula, std::size_t> uses(formulas.size());
    for (const Formula root : roots) ++uses[root];
    for (const Formula f : cone) {
      const Formulas::Node node = formulas[f];
      if (node.is_leaf()) continue;
      for (const Formula operand : {node.test, node.then, node.otherwise}) ++uses[operand];
    }

    constexpr std::size_t kLongestInline = 60;
    std::size_t named = 0;
    texts_[kFalse] = "false";
    texts_[kTrue] = "true";
    for (const Formula f : cone) {
      const std::string text = spell(formulas[f]);
      const bool has_operator = text.find(' ') != std::string::npos;
      const bool gets_name = has_operator && (uses[f] > 1 || text.size() > kLongestInline);
      texts_[f] = gets_name ? fmt::format("g{}", named++) : text;
      if (gets_name) definitions_ += fmt::format("{} = {}\n", texts_[f], text);
    }
  }

  const std::string& text(Formula f) const { return texts_[f]; }
  const std::string& definitions() const { return definitions_; }

 private:
  std::string operand(Formula f) const {
    return texts_[f].find(' ') == std::string::npos ? texts_[f] : '(' + texts_[f] + ')';
  }

  std::string spell(const Formulas::Node& node) const {
    if (node.is_variable()) return fmt::format("q{}", index_of(node.variable()));
    const std::string test = operand(node.test);
    const std::string then = operand(node.then);
    const std::string otherwise = operand(node.otherwise);
    if (node.then == kFalse && node.otherwise == kTrue) return '!' + test;
    if (node.then == kTrue) return fmt::format("{} | {}", test, otherwise);
    if (node.then == kFalse) return fmt::format("!{} & {}", test, otherwise);
    if (node.otherwise == kFalse) return fmt::format("{} & {}", test, then);
    return fmt::format("{} ? {} : {}", test, then, otherwise);
  }

  IdVector<Formula, std::string> texts_;
  std::string definitions_;
};

}  // namespace

std::string print_bfa(const Bfa& bfa) {
  std::vector<Formula> roots = bfa.initial;
  for (const BfaState& state : bfa.states) roots.insert(roots.end(), {state.next, state.on_marker});
  const FormulaPrinter formulas(bfa.formulas, roots);

  std::string out = fmt::format(
      "# BFA, {} mode. Every state is false at the end of the input and on letters not listed.\n",
      name_of(bfa.letters.mode()));
  for (const Formula f : bfa.initial) out += fmt::format("initial = {}\n", formulas.text(f));
  for (const StateId id : bfa.states.ids()) {
    const BfaState& state = bfa.states[id];
    const SymbolSet& symbols = bfa.guards[state.guard].symbols;
    if (!symbols.empty()) {
      out += fmt::format("q{} on {} -> {}\n", index_of(id),
                         print_set(symbols, bfa.letters.alphabet()), formulas.text(state.next));
    }
    if (bfa.letters.has_marker() && state.on_marker != kFalse) {
      out += fmt::format("q{} on marker -> {}\n", index_of(id), formulas.text(state.on_marker));
    }
  }
  return out + formulas.definitions();
}

}  // namespace lpeg
