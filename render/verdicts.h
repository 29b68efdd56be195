// A verdict as text and as JSON.
#pragma once

#include <string>

#include "render/output.h"
#include "workspace/compare.h"

namespace lpeg::render {

/// What was compared, as the output should name it.
struct Comparison {
  std::string left;
  std::string right;
  Mode mode;
  bool trees = false;
};

/// `left` and `right` name the operands.
Output of_judgement(const Judgement& judgement, const std::string& left, const std::string& right,
                    Format format);

/// As --mode has it.
inline std::string_view mode_name(const EquivOptions& options) {
  return options.trees ? "tree" : name_of(options.mode);
}

/// Adds `verdict` and the fields that go with it to `object`.
void add_verdict(Json& object, const Verdict& verdict, Mode mode);

/// Where the clock or Ctrl-C has ended an analysis, another run may give another result. These say
/// so: as the field `cut_short`, and on standard error.
void add_deadline(Json& object, const std::optional<std::string>& deadline);
std::string describe_deadline(const std::optional<std::string>& deadline);

/// Whole lines, indented. Empty for a verdict that holds outright.
std::string describe_assumptions(const Verdict& verdict);
/// Whole lines.
std::string describe(const Verdict& verdict, const Comparison& comparison);

}  // namespace lpeg::render
