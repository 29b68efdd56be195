// Parse trees as text and as JSON.
#pragma once

#include "engine/base/json.h"
#include "proofs/verdict/verdict.h"

namespace lpeg::render {

/// The list of its roots, or null.
Json tree_json(const std::optional<oracle::Tree>& tree);

/// A line for each node, indented.
std::string tree_text(const oracle::Tree& tree);

/// Indented lines with the nodes around the first difference. Empty unless there are two trees.
std::string side_by_side(const TreePair& trees, const std::string& left, const std::string& right);

}  // namespace lpeg::render
