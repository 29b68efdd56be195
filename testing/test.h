// What every test file includes.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/base/json.h"
#include "generate/inputs.h"
#include "testing/sandbox.h"
#include "testing/support.h"

namespace lpeg::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

/// They differ, but first on an input of 9,699,690 symbols: the product of the periods.
constexpr const char* kHardLeft =
    "peg:&(('a'{2})+ !.) &(('a'{3})+ !.) &(('a'{5})+ !.) &(('a'{7})+ !.) &(('a'{11})+ !.) "
    "&(('a'{13})+ !.) "
    "&(('a'{17})+ !.) ('a'{19})+ !.";
constexpr const char* kHardRight = "peg:!''";

constexpr Consumed kNoMatch = std::nullopt;
inline constexpr std::array kBothBackends{BackendKind::bdd, BackendKind::z3};

/// The message with which `operand` is refused, by its reader or as ill-formed.
inline std::string refusal(const std::string& operand, const LoadOptions& options = {}) {
  return input_error([&] { load(operand, options).require(is_plain_peg); });
}

}  // namespace lpeg::testing
