#include "library/options.h"

#include <algorithm>

#include "engine/base/utf8.h"

namespace lpeg_verify {

lpeg::Limits limits_of(const Options& options) {
  return {options.max_states, options.max_memory_mib, options.timeout_seconds};
}

Project::Project(const Options& options) {
  constexpr std::size_t kMostMib = std::size_t{1} << 40U;
  for (const auto& [path, bytes] : options.unsaved) unsaved_.put(path, bytes);
  lpeg::LoadOptions& load = workspace.load;
  load.files = &unsaved_;
  if (options.bytes) load.alphabet = lpeg::Alphabet::bytes;
  if (options.mode == Mode::prefix) load.mode = lpeg::Mode::prefix;
  if (options.mode == Mode::full) load.mode = lpeg::Mode::full;
  if (!options.dialect.empty()) load.dialect = lpeg::DialectChoice::parse(options.dialect);
  load.as_written = options.as_written;
  load.with = options.with;
  workspace.starts = options.starts;
  workspace.uses_settings = options.use_settings;
  workspace.limits = limits_of(options);
  workspace.limits.max_resident_mib =
      (lpeg::resident_bytes() >> 20U) +
      std::clamp(options.max_memory_mib, lpeg::kLeastResidentMib, kMostMib);
  workspace.limits.jobs = std::max<std::size_t>(options.jobs, 1);
  workspace.limits.cancelled = options.cancelled;
}

lpeg::Operand rule_of(const std::string& operand, const Options& options) {
  const Project project(options);
  lpeg::Budget budget(limits_of(options));
  return project.workspace.rule_of(project.workspace.open(operand, budget));
}

std::optional<Tree> tree_of(const std::optional<lpeg::oracle::Tree>& tree) {
  if (!tree) return std::nullopt;
  const std::vector<double> offsets = tree->offsets();
  Tree nodes;
  for (const lpeg::oracle::TreeNode& inner : tree->nodes) {
    Node node{std::string(name_of(inner.kind)), inner.depth};
    if (inner.is_rule()) node.rule = lpeg::encode(inner.name);
    if (inner.is_code()) node.code = lpeg::encode(tree->code_of(inner));
    node.label = lpeg::encode(inner.label);
    if (inner.span) {
      node.start = offsets[inner.span->begin];
      node.end = offsets[inner.span->end];
    }
    if (inner.text)
      node.text = bytes_of(tree->text_of(*inner.text), tree->owner->grammar().alphabet());
    nodes.push_back(std::move(node));
  }
  return nodes;
}

}  // namespace lpeg_verify
