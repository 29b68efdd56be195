// pest's Unicode rules, such as LETTER. Each release has the tables of some version of Unicode.
#pragma once

#include <optional>
#include <string>

#include "engine/grammar/symbol_set.h"
#include "engine/grammar/traits.h"

namespace lpeg::pest {

/// What the rule matches in that release, which is kUnicode15 or later. Nothing if there is no such
/// rule. It is the same with any ICU whose Unicode is from 15.0 up to that of the newest pest.
std::optional<SymbolSet> unicode_rule(const std::string& name, const Version& version);

}  // namespace lpeg::pest
