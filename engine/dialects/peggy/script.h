// Enough of the structure of JavaScript to tell which names are variables, and which of those the
// code has declared itself. It takes any text, and needs no valid program.
#pragma once

#include <map>
#include <vector>

#include "engine/base/text.h"

namespace lpeg::peggy {

/// A block of code with its braces. Tokens go by their index, and one that is out of range is "".
class Script {
 public:
  explicit Script(TextView code);

  std::size_t size() const { return tokens_.size(); }
  TextView operator[](std::size_t i) const { return at(i).text; }
  /// Whether the token is among `words`, which have a space on each side.
  bool is(std::size_t i, TextView words) const;
  /// The code from one token up to another.
  TextView text(std::size_t begin, std::size_t end) const;

  /// Of a bracket, the other one. Of any other token, itself.
  std::size_t partner(std::size_t i) const { return i < size() ? tokens_[i].partner : i; }
  /// Where the expression ends that begins there: at a comma, or with its statement.
  std::size_t end_of(std::size_t i) const { return i < size() ? tokens_[i].end : size(); }
  bool ends_value(std::size_t i) const;
  bool starts_line(std::size_t i) const { return at(i).starts_line; }
  bool starts_statement(std::size_t i) const;
  bool is_field(std::size_t i) const;
  /// A name that is no keyword, field or key.
  bool is_variable(std::size_t i) const;
  /// Whether an `=` is that of an assignment.
  bool assigns(std::size_t i) const;
  /// The variables that a name, or a pattern in brackets, gives a value.
  std::vector<std::size_t> targets_in(std::size_t i) const;
  /// Where each declaration begins that follows a `var`, `let` or `const`.
  std::vector<std::size_t> declarators_after(std::size_t i) const;

  /// Of a variable. The outermost block is `outer`, and all that is inside it `inner`.
  enum class Home : std::uint8_t { elsewhere, outer, inner };
  Home home_of(std::size_t i) const { return at(i).home; }
  /// Whether a declared variable only ever holds objects that this code has made.
  bool is_fresh(std::size_t i) const;
  bool is_in_function(std::size_t i) const { return at(i).function_end > 0; }
  /// Whether it is in a function that is only stored, and so does not run with the code around it.
  bool is_deferred(std::size_t i) const { return at(i).is_deferred; }

 private:
  struct Token {
    TextView text{};
    std::size_t partner = 0;
    std::size_t end = 0;
    std::size_t around = 0;  // The opening bracket that it stands in.
    std::size_t function_begin = 0;
    std::size_t function_end = 0;
    bool starts_line = false;
    bool is_deferred = false;
    Home home = Home::elsewhere;
  };
  struct Scope {
    TextView name;
    std::size_t end;
  };

  const Token& at(std::size_t i) const;
  bool is_arrow(std::size_t i) const { return (*this)[i] == U"=" && (*this)[i + 1] == U">"; }
  bool has_parameters_of_block(std::size_t i) const;
  void match_brackets();
  void find_ends();
  void find_functions();
  void declare(std::size_t pattern, std::size_t begin, std::size_t end);
  void declare_at(std::size_t i);
  void find_homes();

  std::vector<Token> tokens_;
  std::multimap<std::size_t, Scope> scopes_;  // By where they begin.
  std::map<TextView, bool> is_fresh_;
};

}  // namespace lpeg::peggy
