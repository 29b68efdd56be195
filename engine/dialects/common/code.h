// The user's code, which is never understood, only compared and searched for names.
#pragma once

#include <vector>

#include "engine/base/text.h"

namespace lpeg {

enum class Language : std::uint8_t { javascript, c };

/// `code` without its comments and the white space that means nothing. Where it cannot be sure how
/// the language reads something, as a `/` that may begin a regex, it keeps all from there on.
Text essence_of(TextView code, Language language);

/// Its tokens, as views into `code`, which must end in a brace or white space. Where the reading is
/// in doubt, and in the `${ }` of a template, every name and every sign is one, be it in a string.
std::vector<TextView> tokens_of(TextView code, Language language);

/// Whether `word` is among `words`, which have a space on each side.
bool is_listed(TextView word, TextView words);

/// Whether `name` stands in `code` as a whole word, be it in a string. A proof goes by this.
bool mentions(TextView code, TextView name);

/// Whether it stands there as a variable: not in a string, and not as a field or key. A witness
/// goes by this.
bool uses(TextView code, TextView name, Language language);

}  // namespace lpeg
