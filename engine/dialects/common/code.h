// The user's code, which is never understood, only compared and searched for names.
#pragma once

#include "engine/base/text.h"

namespace lpeg {

enum class Language : std::uint8_t { javascript, c };

/// `code` without its comments and the white space that means nothing. Where it cannot be sure how
/// the language reads something, as a `/` that may begin a regex, it keeps all from there on.
Text essence_of(TextView code, Language language);

/// Whether `name` stands in `code` as a whole word, be it in a string. A proof goes by this.
bool mentions(TextView code, TextView name);

/// Whether it stands there as a variable: not in a string, and not as a field or key. A witness
/// goes by this.
bool uses(TextView code, TextView name, Language language);

}  // namespace lpeg
