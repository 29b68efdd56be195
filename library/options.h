// Between the public types and the inner ones, which are free to change.
#pragma once

#include "lpeg-verify/lpeg-verify.h"
#include "oracle/tree.h"
#include "workspace/workspace.h"

namespace lpeg_verify {

template <class Action>
auto with_public_errors(const Action& action) {
  try {
    return action();
  } catch (const lpeg::InputError& error) {
    throw InputError(error.what());
  } catch (const lpeg::LimitError& error) {
    throw LimitError(error.what());
  }
}

/// For one rule, and each of its inputs.
lpeg::Limits limits_of(const Options& options);

/// The workspace that the options describe. Its real memory counts from what the program has now.
class Project {
 public:
  explicit Project(const Options& options);

  lpeg::Workspace workspace;

 private:
  lpeg::Buffers unsaved_{lpeg::disk()};
};

lpeg::Operand rule_of(const std::string& operand, const Options& options);
std::optional<Tree> tree_of(const std::optional<lpeg::oracle::Tree>& tree);

}  // namespace lpeg_verify
