// What both trials ask of an engine.
#pragma once

#include <random>

#include "reports/readers/trial.h"

namespace lpeg::readers {

Operand read_start(const Subject& subject, const File& file);

/// Walks of the rule, as whole symbols.
std::vector<Text> inputs_for(const Operand& rule, std::size_t count, std::mt19937_64& random);

/// Whether the reference interpreter says that pest would. A run of the engine would end there.
bool panics(const Operand& rule, const Text& input);
/// What the reference interpreter consumes of whole symbols, as an adapter counts it.
std::optional<double> our_length(const Operand& rule, const Text& input);

conform::Request request_for(const Subject& subject, const File& file, const std::string& rule,
                             std::vector<Text> inputs);

/// For a person to look into.
std::string describe_difference(const File& file, const std::string& rule, const std::string& what);

}  // namespace lpeg::readers
