// The three ways an operation ends without a result. They are never mixed: each has its own exit
// code, and only LimitError may be turned into the verdict `unknown`.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace lpeg {

/// The user's input or usage is wrong. `what()` names the place, if there is one, and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An InputError at an offset in a Source. Of several readers that refuse a file, the one that came
/// furthest knows best what is wrong.
class PlacedError : public InputError {
 public:
  PlacedError(const std::string& message, std::uint32_t at) : InputError(message), offset(at) {}
  std::uint32_t offset;
};

/// A budget ran out. `what()` gives the limit and the flag that raises it.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Runs `action`, and returns the message of the limit that stopped it, or "".
template <class Action>
std::string limit_met(const Action& action) {
  try {
    action();
    return "";
  } catch (const LimitError& limit) {
    return limit.what();
  }
}

/// Two of our own methods disagreed, so neither can be believed. `what()` holds the case.
class Disagreement : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace lpeg
