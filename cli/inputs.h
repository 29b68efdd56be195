// What `generate`, `fuzz` and `coverage` share.
#pragma once

#include "cli/command.h"
#include "engine/base/json.h"
#include "inputs/coverage.h"
#include "inputs/generator.h"

namespace lpeg::cli {

void describe_drawing(Flags& flags, GeneratorOptions& options);

/// Says so if only some of the rule's inputs can be judged.
void note_what_is_left_out(const Operand& rule, bool assume_pure);

/// The plain files at or below `path`, in the order of their names.
std::vector<std::string> files_at(const std::string& path);
/// Nothing, and a note, if it is too large or no valid text.
std::optional<Text> read_input(const std::string& path, Alphabet alphabet);
/// Throws InputError if it cannot be made.
void make_folder(const std::string& path);

Json coverage_json(const Coverage& coverage, const Grammar& grammar);
/// Whole lines, with at most `most` of the branches that were not taken.
std::string describe_coverage(const Coverage& coverage, const Grammar& grammar, std::size_t most);

}  // namespace lpeg::cli
