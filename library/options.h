// From the public options and errors to the inner ones.
#pragma once

#include "engine/base/errors.h"
#include "engine/load/load.h"
#include "lpeg-verify/lpeg-verify.h"

namespace lpeg_verify {

template <class Action>
auto with_public_errors(const Action& action) {
  try {
    return action();
  } catch (const lpeg::InputError& error) {
    throw InputError(error.what());
  } catch (const lpeg::LimitError& error) {
    throw LimitError(error.what());
  }
}

inline lpeg::Mode mode_of(const Options& options) {
  if (options.mode == Mode::consume || options.mode == Mode::tree) return lpeg::Mode::consume;
  return options.mode == Mode::prefix ? lpeg::Mode::prefix : lpeg::Mode::full;
}

inline lpeg::Budget budget_of(const Options& options) {
  return lpeg::Budget({options.max_states, options.max_memory_mib, options.timeout_seconds});
}

inline lpeg::Loader loader_of(const Options& options, std::vector<std::string> compared = {}) {
  lpeg::LoadOptions load{
      .alphabet = options.bytes ? lpeg::Alphabet::bytes : lpeg::Alphabet::unicode,
      .mode = mode_of(options),
      .as_written = options.as_written,
      .with = options.with,
      .operands = std::move(compared)};
  if (!options.dialect.empty()) load.dialect = lpeg::DialectChoice::parse(options.dialect);
  return lpeg::Loader(load);
}

}  // namespace lpeg_verify
