#include "proofs/solver/formula_text.h"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

namespace lpeg {
namespace {

/// `(op first rest)`, with a `rest` of the same operator spliced in. A solver would copy the
/// operands at each level of the nest, in quadratic time.
std::string spliced(const std::string& opening, const std::string& first, const std::string& rest) {
  if (!rest.starts_with(opening)) return absl::StrCat(opening, first, " ", rest, ")");
  return absl::StrCat(opening, first, " ", rest.substr(opening.size()));
}

std::string ite_text(const std::string& test, const std::string& then,
                     const std::string& otherwise) {
  if (then == "true") return spliced("(or ", test, otherwise);
  if (otherwise == "false") return spliced("(and ", test, then);
  if (then == "false") return spliced("(and ", absl::StrCat("(not ", test, ")"), otherwise);
  return absl::StrCat("(ite ", test, " ", then, " ", otherwise, ")");
}

}  // namespace

// No push or pop: cvc5 refuses them without an option that Z3 does not know.
std::string script_of(const Obligations& obligations) {
  return absl::StrCat("(set-logic QF_UF)\n", obligations.definitions, "(assert (not (and true\n",
                      absl::StrJoin(obligations.claims, "\n"), ")))\n(check-sat)\n");
}

std::string smt_join(std::string_view op, const std::vector<std::string>& operands) {
  if (operands.empty()) return op == "and" ? "true" : "false";
  if (operands.size() == 1) return operands[0];
  return absl::StrCat("(", std::string(op), " ", absl::StrJoin(operands, " "), ")");
}

std::string smt_term(const Formulas& formulas, Formula f, const VariableText& variable,
                     const Budget& budget) {
  constexpr std::size_t kLongestInline = 2000;
  struct Part {
    std::size_t uses = 0;
    std::string text{};
  };
  const std::vector<Formula> cone = formulas.cone({f});
  absl::flat_hash_map<Formula, Part> parts{{kFalse, {.text = "false"}}, {kTrue, {.text = "true"}}};
  parts.reserve(cone.size() + parts.size());
  for (const Formula id : cone) {
    const Formulas::Node node = formulas[id];
    if (node.is_leaf()) continue;
    for (const Formula operand : {node.test, node.then, node.otherwise}) ++parts[operand].uses;
  }
  const auto take = [&](Formula id) {
    Part& part = parts.at(id);
    return part.uses == 1 ? std::move(part.text) : part.text;
  };
  std::string bindings;
  std::size_t depth = 0;
  for (const Formula id : cone) {
    const Formulas::Node node = formulas[id];
    std::string text = node.is_variable()
                           ? variable(node.variable())
                           : ite_text(take(node.test), take(node.then), take(node.otherwise));
    Part& part = parts[id];
    if (!node.is_leaf() && (part.uses > 1 || text.size() > budget.threshold(kLongestInline))) {
      absl::StrAppend(&bindings, "(let ((n", depth, " ", text, ")) ");
      text = absl::StrCat("n", depth++);
    }
    part.text = std::move(text);
  }
  return bindings + take(f) + std::string(depth, ')');
}

}  // namespace lpeg
