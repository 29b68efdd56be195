// How a long analysis says what it is doing, and how it shares its work.
#pragma once

#include <functional>
#include <string_view>

namespace lpeg {

/// Is told the stage that the work has come to, and the name of a rule.
using Progress = std::function<void(std::string_view stage, std::string_view rule)>;

/// The part of the steps left that one step on one of many rules may take.
constexpr double kShareOfEachRule = 0.2;

}  // namespace lpeg
