// Formulas as terms of SMT-LIB.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/bfa/formula.h"

namespace lpeg {

/// What a solver is to prove. Every name in it is a letter and numbers: nothing that a user wrote
/// gets into the text.
struct Obligations {
  /// Declares and defines all that the claim mentions. It asserts nothing.
  std::string definitions;
  /// A Boolean term that must be valid.
  std::string claim;
};

/// A script whose one answer is `unsat` if the claim holds.
std::string script_of(const Obligations& obligations);

/// `(op a b …)` for "and" or "or", which SMT-LIB allows only with two operands or more.
std::string smt_join(std::string_view op, const std::vector<std::string>& operands);

/// Writes formulas of one table, which may grow meanwhile. A node with several uses, or a long one,
/// gets a name, and so is written once however many terms have it. The names are bound by `let`:
/// Z3 walks through the whole of a `define-fun` at each use.
class TermWriter {
 public:
  using VariableText = std::function<std::string(StateId)>;

  /// `variable` is asked once for each.
  TermWriter(const Formulas& formulas, VariableText variable)
      : formulas_(formulas), variable_(std::move(variable)) {}

  /// A name or a constant.
  std::string name_of(Formula f);

  /// The conjunction of one or more `claims`, each on a line, inside the bindings of all the names.
  /// After it no formula has a name, as at the start.
  std::string close_over(const std::vector<std::string>& claims);

  /// The length of those bindings.
  std::size_t size() const { return size_; }

 private:
  struct Part {
    std::string text{};
    std::uint32_t uses = 0;    // Within the term that is being written.
    std::uint32_t layers = 0;  // How many its text needs.
    bool is_named = false;
  };

  std::vector<Formula> count_uses_below(Formula f);

  const Formulas& formulas_;
  VariableText variable_;
  std::vector<std::string> layers_;  // Bindings that use only the names of earlier layers.
  std::vector<Formula> written_;
  std::size_t size_ = 0;
  IdVector<Formula, Part> parts_;
};

}  // namespace lpeg
