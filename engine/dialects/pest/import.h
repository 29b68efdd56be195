// The first three steps of pest's optimizer, which keep the meaning: it nests to the right, makes
// `(!("a" | "b") ~ ANY)*` in an atomic rule a search for those strings, and writes counts out.
#pragma once

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/terms.h"

namespace lpeg::pest {

TermId import_rule(Draft& draft, const RuleIndex& rules, const DraftRule& rule, Terms& terms);

}  // namespace lpeg::pest
