// What every test file includes.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "generate/inputs.h"
#include "testing/sandbox.h"
#include "testing/support.h"

namespace lpeg::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

constexpr Consumed kNoMatch = std::nullopt;
inline constexpr std::array kBothBackends{BackendKind::bdd, BackendKind::z3};

/// The message with which `operand` is refused, by its reader or as ill-formed.
inline std::string refusal(const std::string& operand, const LoadOptions& options = {}) {
  return input_error([&] { load(operand, options).require(RuleClass::recursive); });
}

}  // namespace lpeg::testing
