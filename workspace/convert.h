// The jobs that give a grammar or a rule another form: `classify`, `compile` and `translate`.
#pragma once

#include "proofs/regular/compile.h"
#include "workspace/workspace.h"

namespace lpeg {

/// Its owner has the classes.
Opened classify(const Workspace& workspace, const std::string& operand);

enum class Form : std::uint8_t { stats, bfa, dot, json, regex, peg, cpp };
inline constexpr std::array kFormNames{"stats", "bfa", "dot", "json", "regex", "peg", "cpp"};

struct Emitted {
  Form form;
  Mode mode;
  std::optional<Compiled> compiled{};  ///< Unless the form is `bfa`.
  std::string text{};                  ///< Unless it is `stats`.
};

Emitted compile(const Workspace& workspace, const std::string& operand, Form form,
                BackendKind backend);

/// In Ford's notation.
std::string translate(const Workspace& workspace, const std::string& operand);

}  // namespace lpeg
