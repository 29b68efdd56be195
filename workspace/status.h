// How a job has come out. The numbers are the exit codes of the tool.
#pragma once

#include <cstdint>

namespace lpeg {

/// The version of the JSON in which results are printed, and baselines are read.
constexpr int kSchema = 1;

enum class Status : std::uint8_t {
  success = 0,
  finding = 1,
  bad_input = 2,
  unknown = 3,
  disagreement = 4,
};

/// Bad input comes before a finding, and that before what is unknown.
constexpr Status worse_of(Status a, Status b) {
  const auto rank = [](Status one) {
    return one == Status::unknown ? 1 : 2 * static_cast<int>(one);
  };
  return rank(a) < rank(b) ? b : a;
}

}  // namespace lpeg
