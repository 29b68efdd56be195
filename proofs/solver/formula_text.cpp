#include "proofs/solver/formula_text.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <utility>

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
  if (then == "false" && otherwise == "true") return absl::StrCat("(not ", test, ")");
  if (otherwise == "false") return spliced("(and ", test, then);
  if (then == "false") return spliced("(and ", absl::StrCat("(not ", test, ")"), otherwise);
  return absl::StrCat("(ite ", test, " ", then, " ", otherwise, ")");
}

}  // namespace

// No push or pop: cvc5 refuses them without an option that Z3 does not know.
std::string script_of(const Obligations& obligations) {
  return absl::StrCat("(set-logic QF_UF)\n", obligations.definitions, "(assert (not\n",
                      obligations.claim, "))\n(check-sat)\n");
}

std::string smt_join(std::string_view op, const std::vector<std::string>& operands) {
  if (operands.empty()) return op == "and" ? "true" : "false";
  if (operands.size() == 1) return operands[0];
  return absl::StrCat("(", std::string(op), " ", absl::StrJoin(operands, " "), ")");
}

/// Returns `f` and the nodes below it that have no name.
std::vector<Formula> TermWriter::count_uses_below(Formula f) {
  std::vector<Formula> unnamed{f};
  for (std::size_t i = 0; i < unnamed.size(); ++i) {
    const Formulas::Node node = formulas_[unnamed[i]];
    if (node.is_leaf()) continue;
    for (const Formula operand : {node.test, node.then, node.otherwise}) {
      if (!is_constant(operand) && !parts_[operand].is_named && parts_[operand].uses++ == 0)
        unnamed.push_back(operand);
    }
  }
  return unnamed;
}

std::string TermWriter::name_of(Formula f) {
  constexpr std::size_t kLongestInline = 1000;
  parts_.grow(formulas_.size());
  if (is_constant(f)) return f == kTrue ? "true" : "false";
  if (parts_[f].is_named) return parts_[f].text;
  std::vector<Formula> unnamed = count_uses_below(f);
  formulas_.budget().tick(unnamed.size());
  std::ranges::sort(unnamed);
  written_.insert(written_.end(), unnamed.begin(), unnamed.end());
  const auto take = [&](Formula operand) -> std::string {
    if (is_constant(operand)) return operand == kTrue ? "true" : "false";
    Part& part = parts_[operand];
    return part.is_named ? part.text : std::exchange(part.text, {});
  };
  for (const Formula id : unnamed) {
    const Formulas::Node node = formulas_[id];
    Part& part = parts_[id];
    part.text = node.is_variable()
                    ? variable_(node.variable())
                    : ite_text(take(node.test), take(node.then), take(node.otherwise));
    part.is_named = std::exchange(part.uses, 0) != 1 || node.is_variable() ||
                    part.text.size() > formulas_.budget().threshold(kLongestInline);
    if (node.is_variable()) continue;
    part.layers = std::max(
        {parts_[node.test].layers, parts_[node.then].layers, parts_[node.otherwise].layers});
    if (!part.is_named) continue;
    if (part.layers == layers_.size()) layers_.emplace_back();
    absl::StrAppend(&layers_[part.layers++], "(f", index_of(id), " ", part.text, ")\n");
    size_ += part.text.size();
    part.text = absl::StrCat("f", index_of(id));
  }
  return parts_[f].text;
}

std::string TermWriter::close_over(const std::vector<std::string>& claims) {
  std::string text;
  for (const std::string& layer : layers_) absl::StrAppend(&text, "(let (", layer, ")\n");
  text += "(and true";
  for (const std::string& claim : claims) absl::StrAppend(&text, "\n", claim);
  text.append(layers_.size() + 1, ')');
  for (const Formula f : std::exchange(written_, {})) parts_[f] = {};
  layers_.clear();
  size_ = 0;
  return text;
}

}  // namespace lpeg
