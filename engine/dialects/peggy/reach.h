// What code in a grammar of Peggy may do. It sees the variables of the generated parser and of the
// initializers, so `{ return byte(n); }` may do all that the function `byte` may.
//
// The reading is cautious: a method that is not known to only compute may change its object, and a
// function that is imported may have any effect. But only code that the grammar shows can throw,
// and a function that nothing in it declares is taken to only compute, if its result is used.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "engine/base/text.h"

namespace lpeg::peggy {

class Script;

enum class Reach : std::uint8_t {
  values,    ///< It only computes, and may read the position.
  position,  ///< It may assign to `peg$currPos`, `input` or another variable of the parser.
  rules,     ///< It may call a rule, as `peg$parseName()`.
};

struct Conduct {
  Reach reach = Reach::values;
  bool reads_span = false;
  bool throws = false;
  bool rejects = false;  ///< It may return `peg$FAILED`.
  bool shares = false;   ///< It sees a variable or an object that other code can change.
  bool mutates = false;  ///< It may change an object that it has not made.
  bool writes = false;   ///< It may have an effect, even if nothing that it is given is shared.
  /// A hash of the code outside the rules that it depends on, or 0.
  std::uint64_t context = 0;
};

class Initializers {
 public:
  /// A block with its braces, or two pairs of them.
  void add(TextView code);
  void add_import(const std::string& name, const std::string& origin);
  /// After a syntax error in them, they may do anything.
  void give_up() { reach_ = Reach::rules; }

  /// Of a block with its braces, which has those labels in sight.
  Conduct conduct_of(TextView code, const std::set<Text>& labels) const;
  /// Of what runs before the start rule.
  Conduct startup() const;

  /// What some code does by itself, and the names in it that it has not declared.
  struct Reading {
    Conduct own{};
    std::set<Text> names{};
    std::set<Text> called{};
    std::set<Text> assigned{};
    std::set<Text> commands{};  ///< Called, with the result dropped.
  };

 private:
  struct Declaration {
    enum class Kind : std::uint8_t { constant, function, variable };
    Kind kind = Kind::constant;
    Reading reading{};
    std::uint64_t hash = 0;
  };

  std::size_t add_statement(const Script& script, std::size_t begin);
  std::size_t add_command(const Script& script, std::size_t begin);
  void declare(const Text& name, Declaration::Kind kind, const Script& script, std::size_t begin,
               std::size_t end);
  void add_names(const Reading& reading, Conduct& conduct) const;
  Conduct follow(const Reading& reading) const;

  /// The statements that declare nothing have the name "".
  std::map<Text, Declaration> declarations_;
  Reading at_once_;
  Reach reach_ = Reach::values;
};

}  // namespace lpeg::peggy
