// The three ways an operation ends without a result. They are never mixed: each has its own exit
// code, and only LimitError may be turned into the verdict `unknown`.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

namespace lpeg {

/// Both count from 1; a column is a code point.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// What is wrong with the user's input, and where.
struct Problem {
  std::string file;  ///< Empty if it is in no file.
  std::string cause;
  std::optional<Position> position{};
};

/// The user's input or usage is wrong. `what()` names the place, if there is one, and the cause.
class InputError : public std::runtime_error {
 public:
  /// `what()` is just `message`, for a caller that knows the place.
  explicit InputError(const std::string& message);
  explicit InputError(Problem problem, const std::string& excerpt = "");

  const Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const Problem> problem_;  // To copy an exception must not throw.
};

/// They throw an InputError: about the arguments, and about a file as a whole.
[[noreturn]] void fail_usage(const std::string& cause);
[[noreturn]] void fail_on(const std::string& file, const std::string& cause);

/// An InputError at an offset in a Source. Of several readers that refuse a file, the one that came
/// furthest knows best what is wrong.
class PlacedError : public InputError {
 public:
  PlacedError(Problem problem, const std::string& excerpt, std::uint32_t at)
      : InputError(std::move(problem), excerpt), offset(at) {}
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
