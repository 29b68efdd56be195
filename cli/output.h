// Standard output and standard error.
#pragma once

#include <string>
#include <vector>

#include "render/output.h"

namespace lpeg::cli {

/// Both throw InputError if standard output cannot be written, so that a full disk is no success.
void print(const render::Output& output);
void flush_output();

void print_error(const std::string& line);

}  // namespace lpeg::cli
