// What caseless and inverted terminals and implicit white space mean, as rewrites into a plain PEG.
#pragma once

#include <string_view>

#include "reports/conform/sample.h"

namespace lpeg::conform {

/// The same language from rules that use none of the `kExtensions`.
Sample expanded(const Sample& sample, Spacing spacing);

/// One sentence on how it differs from the reference's, or what the reference's is.
std::string_view explanation_of(Spacing spacing);

}  // namespace lpeg::conform
