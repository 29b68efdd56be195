// The two rewrites by which pest's optimizer can change what a rule means.
#pragma once

#include <optional>
#include <string_view>

#include "engine/dialects/common/draft.h"

namespace lpeg {

struct PestRewrite {
  Span span;
  std::string_view what;
};

/// Rewrites one rule of a draft that `lower` accepts, as pest 2.5.2 does. Returns the first step
/// that may change its meaning. Whether it does is for a comparison to say.
std::optional<PestRewrite> optimize_as_pest(Draft& draft, std::size_t rule);

}  // namespace lpeg
