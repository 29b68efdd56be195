#include "engine/dialects/peggy/reach.h"

#include <algorithm>

#include "engine/base/hash.h"
#include "engine/dialects/common/code.h"
#include "engine/dialects/peggy/script.h"

namespace lpeg::peggy {
namespace {

using Reading = Initializers::Reading;

/// None of their functions changes anything.
constexpr TextView kHarmless = U" Array BigInt Boolean JSON Math Number String Symbol ";
constexpr TextView kOtherBuiltins =
    U" Date Error Infinity Map NaN Object RangeError RegExp Set SyntaxError TypeError arguments"
    U" async decodeURI decodeURIComponent encodeURI encodeURIComponent false input isFinite isNaN"
    U" null of parseFloat parseInt super this true undefined unescape peg$FAILED ";
constexpr TextView kAboutSpan =
    U" error expected location offset range text peg$currPos peg$savedPos ";
constexpr TextView kWithCallback =
    U" every filter find findIndex flatMap map reduce reduceRight some ";
constexpr TextView kComputing =
    U" at charAt charCodeAt codePointAt concat create endsWith entries flat fromEntries get has"
    U" hasOwn hasOwnProperty includes indexOf join keys lastIndexOf localeCompare match normalize"
    U" padEnd padStart repeat replace replaceAll search slice split startsWith substr substring"
    U" test toFixed toLowerCase toString toUpperCase trim trimEnd trimLeft trimRight trimStart"
    U" valueOf values ";

/// Whether the parser matches otherwise after an assignment to it.
bool is_parsers_own(TextView name) {
  return name == U"input" || (name.starts_with(U"peg$") && !name.starts_with(U"peg$maxFail") &&
                              !is_listed(name, U" peg$savedPos peg$silentFails "));
}

/// What passes from code to any code that can get hold of it.
void add_jumps(const Conduct& more, Conduct& conduct) {
  conduct.reach = std::max(conduct.reach, more.reach);
  conduct.reads_span |= more.reads_span;
  conduct.throws |= more.throws;
  conduct.rejects |= more.rejects;
}

enum class Part : std::uint8_t {
  action,   ///< All of it, and what its outermost block declares is its own.
  stored,   ///< Of an initializer, what its functions do when they are called.
  at_once,  ///< Of an initializer, what runs with it.
};

class CodeReader {
 public:
  CodeReader(const Script& script, Part part, Reading& reading)
      : script_(script), part_(part), reading_(reading) {}

  void read(std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (part_ == Part::at_once && script_.is_deferred(i)) continue;
      if (script_.is_variable(i) && !is_own(i)) read_name(i);
      if (part_ != Part::stored || script_.is_in_function(i)) read_act(i);
    }
  }

 private:
  bool is_own(std::size_t i) const {
    return script_.home_of(i) >=
           (part_ == Part::action ? Script::Home::outer : Script::Home::inner);
  }

  void read_name(std::size_t i) {
    if (part_ == Part::at_once && script_.is(i - 1, U" function class ")) return;
    reading_.names.emplace(script_[i]);
    const bool is_compared =
        (script_[i - 1] == U"=" && !script_.assigns(i - 1)) || script_.is(i + 1, U" = ! ");
    if (script_[i] == U"peg$FAILED" && !is_compared) reading_.own.rejects = true;
    if (script_[i] == U"eval" && script_.text(0, script_.size()).find(U"peg$") != TextView::npos)
      reading_.own.reach = Reach::rules;
  }

  void read_act(std::size_t i) {
    if (script_.is_field(i) && script_[i] != U"(") return;
    const bool leaves = part_ == Part::at_once && !script_.is_in_function(i);
    if (script_[i] == U"throw" || (leaves && script_[i] == U"return")) reading_.own.throws = true;
    if (script_[i] == U"delete") reading_.own.mutates = true;
    if (script_.assigns(i)) {
      std::size_t target = i - 1;
      while (script_.is(target, U" + - * / % & | ^ ? < > ")) --target;
      assign(target);
    } else if (script_.is(i, U" ++ -- ")) {
      count(i);
    } else if (script_.is(i, U" in of ") && script_[script_.partner(i - 1) - 2] == U"for") {
      assign(i - 1);
    } else if (script_[i] == U"(") {
      call(script_.is_field(i) ? i - 3 : i - 1, i + 1);  // As in `f?.(x)`.
    }
  }

  void count(std::size_t i) {
    if (script_.ends_value(i - 1) && !script_.starts_line(i)) return assign(i - 1);
    if (script_.is(i + 2, U" . [ ")) return mutate(i + 1);
    assign(script_.partner(i + 1));
  }

  /// The token before `.name` or `[key]`, if one of those ends at `last`.
  std::optional<std::size_t> object_before(std::size_t last) const {
    if (script_.is_field(last)) return script_[last - 2] == U"?" ? last - 3 : last - 2;
    const std::size_t before = script_.partner(last) - 1;
    if (script_[last] == U"]" && script_.ends_value(before)) return before;
    return std::nullopt;
  }

  void assign(std::size_t last) {
    if (const std::optional<std::size_t> object = object_before(last)) {
      if (script_[*object] == U"options" && part_ == Part::at_once &&
          mentions(script_.text(*object, last + 1), U"startRule"))
        reading_.own.reach = std::max(reading_.own.reach, Reach::position);
      return mutate(*object);
    }
    if (script_.partner(last) != last && !script_.is(script_.partner(last) - 1, U" var let const "))
      reading_.own.mutates = true;
    for (const std::size_t name : script_.targets_in(script_.partner(last))) {
      if (!is_own(name)) reading_.assigned.emplace(script_[name]);
    }
  }

  void mutate(std::size_t object) {
    reading_.own.mutates |= !is_own(object) || !script_.is_fresh(object);
  }

  void call(std::size_t callee, std::size_t argument) {
    if (const std::optional<std::size_t> object = object_before(callee)) {
      if (script_.is(callee, kWithCallback)) {
        if (script_.is_variable(argument) && script_[argument + 1] != U"=") call_back(argument);
      } else if (!script_.is(callee, kComputing) && !script_.is(*object, kHarmless)) {
        mutate(*object);
      }
    } else if (script_.is_variable(callee) && script_[callee - 1] != U"function") {
      call_by_name(callee);
    } else if (script_[callee] == U")" && script_.ends_value(callee)) {
      reading_.own.mutates = true;
    }
  }

  void call_back(std::size_t i) {
    if (script_.is(i + 1, U" , ) ")) return call_by_name(i);
    reading_.own.mutates = true;
  }

  void call_by_name(std::size_t i) {
    if (is_own(i)) {
      reading_.own.mutates = true;
      return;
    }
    reading_.called.emplace(script_[i]);
    if (script_.starts_statement(i)) reading_.commands.emplace(script_[i]);
  }

  const Script& script_;
  Part part_;
  Reading& reading_;
};

/// Where a `function` or a `class` ends, if one begins there.
std::optional<std::size_t> end_of_definition(const Script& script, std::size_t i) {
  if (!script.is(i, U" function class ")) return std::nullopt;
  while (i + 1 < script.size() && script[i] != U"{") i = std::max(i, script.partner(i)) + 1;
  return script.partner(i) + 1;
}

}  // namespace

void Initializers::add(TextView code) {
  const Script script(
      code.starts_with(U"{{") && code.ends_with(U"}}") ? code.substr(1, code.size() - 2) : code);
  for (std::size_t i = 1; i < script.size();)
    i = script.is(i, U" ; , } async ") ? i + 1 : add_statement(script, i);
  CodeReader(script, Part::at_once, at_once_).read(0, script.size());
}

/// Returns where it ends.
std::size_t Initializers::add_statement(const Script& script, std::size_t begin) {
  using enum Declaration::Kind;
  if (const std::optional<std::size_t> end = end_of_definition(script, begin)) {
    // What a class does is in its methods, and a method is not followed by its name.
    declare(Text(script[begin + 1]), script[begin] == U"class" ? variable : function, script, begin,
            *end);
    return *end;
  }
  if (!script.is(begin, U" var let const ")) return add_command(script, begin);
  std::size_t end = 0;
  for (const std::size_t pattern : script.declarators_after(begin)) {
    end = script.end_of(pattern);
    const std::size_t value = pattern + 2;
    const bool is_function =
        script[script.partner(value) + 2] == U">" && script[script.partner(value) + 1] == U"=";
    const bool is_constant =
        script[begin] == U"const" && end == value + 1 && !script.is_variable(value);
    Declaration::Kind kind = is_constant ? constant : variable;
    if (is_function || (script[value] == U"function" && end_of_definition(script, value) == end))
      kind = function;
    for (const std::size_t name : script.targets_in(pattern))
      declare(Text(script[name]), kind, script, pattern, end);
  }
  return std::max(end, begin + 1);
}

/// Whatever it assigns to, or defines in a block, can hold anything.
std::size_t Initializers::add_command(const Script& script, std::size_t begin) {
  const std::size_t end = script.end_of(begin);
  declare(U"", Declaration::Kind::variable, script, begin, end);
  Reading reading;
  CodeReader(script, Part::at_once, reading).read(begin, end);
  for (std::size_t i = begin; i < end; ++i) {
    if (script[i - 1] == U"function" && script.is_variable(i)) reading.assigned.emplace(script[i]);
  }
  for (const Text& name : reading.assigned) {
    if (!is_parsers_own(name)) declarations_[name].kind = Declaration::Kind::variable;
  }
  return end;
}

void Initializers::declare(const Text& name, Declaration::Kind kind, const Script& script,
                           std::size_t begin, std::size_t end) {
  Declaration& declaration = declarations_[name];
  declaration.kind = std::max(declaration.kind, kind);
  CodeReader(script, Part::stored, declaration.reading).read(begin, end);
  declaration.hash = stable_hash(std::to_string(declaration.hash) +
                                 encode(essence_of(script.text(begin, end), Language::javascript)));
  if (is_parsers_own(name)) at_once_.assigned.insert(name);
}

void Initializers::add_import(const std::string& name, const std::string& origin) {
  declarations_[decode(name).text] = {Declaration::Kind::variable, {}, stable_hash(name + origin)};
}

/// Adds what follows from which names it has, but not what their declarations do.
void Initializers::add_names(const Reading& reading, Conduct& conduct) const {
  for (const Text& name : reading.assigned) {
    conduct.writes = true;
    if (is_parsers_own(name)) conduct.reach = std::max(conduct.reach, Reach::position);
  }
  for (const Text& name : reading.names) {
    const bool is_called = reading.called.contains(name);
    if (const auto known = declarations_.find(name); known != declarations_.end()) {
      const bool is_variable = known->second.kind == Declaration::Kind::variable;
      conduct.shares |= is_variable;
      conduct.writes |= is_variable && is_called;
    } else if (name.starts_with(U"peg$parse")) {
      conduct.reach = Reach::rules;
    } else if (is_listed(name, kAboutSpan)) {
      conduct.reads_span = true;
      conduct.throws |= name == U"error" || name == U"expected";
    } else if (!is_listed(name, kHarmless) && !is_listed(name, kOtherBuiltins)) {
      conduct.shares |= !is_called;
      conduct.writes |= reading.commands.contains(name) || is_listed(name, U" eval require ");
    }
  }
}

/// What a function does, its callers do too. What is stored in a variable has an effect only if it
/// is called, which shows where that happens.
Conduct Initializers::follow(const Reading& reading) const {
  Conduct conduct{.reach = reach_};
  std::set<TextView> seen;
  std::vector<std::pair<const Reading*, bool>> pending{{&reading, true}};
  std::vector<std::pair<const Reading*, bool>> stored;
  const auto meet = [&](TextView name, bool is_direct) {
    const auto known = declarations_.find(Text(name));
    if (known == declarations_.end() || !seen.insert(name).second) return;
    conduct.context += known->second.hash;
    is_direct = is_direct && known->second.kind == Declaration::Kind::function;
    (is_direct ? pending : stored).emplace_back(&known->second.reading, is_direct);
  };
  while (!pending.empty() || !stored.empty()) {
    if (pending.empty()) pending.swap(stored);
    const auto [next, is_direct] = pending.back();
    pending.pop_back();
    Conduct own = next->own;
    add_names(*next, own);
    add_jumps(own, conduct);
    conduct.shares |= is_direct && own.shares;
    conduct.mutates |= is_direct && own.mutates;
    conduct.writes |= is_direct && own.writes;
    for (const Text& name : next->names) meet(name, is_direct);
    if (own.shares || own.mutates) meet(U"", false);
  }
  conduct.writes |= conduct.mutates && conduct.shares;
  return conduct;
}

Conduct Initializers::conduct_of(TextView code, const std::set<Text>& labels) const {
  const Script script(code);
  Reading reading;
  CodeReader(script, Part::action, reading).read(0, script.size());
  for (const Text& label : labels) {
    reading.names.erase(label);
    reading.assigned.erase(label);
    reading.own.mutates |= reading.called.erase(label) > 0;
  }
  return follow(reading);
}

Conduct Initializers::startup() const {
  // To name a function does not run it, but to hand it on may.
  Reading run = at_once_;
  std::erase_if(run.names, [&](const Text& name) {
    return !run.called.contains(name) && declarations_.contains(name) && !run.own.mutates;
  });
  Conduct conduct = follow(run);
  run = {.own = {.throws = run.own.throws}, .names = run.called, .called = run.called};
  conduct.throws = follow(run).throws;
  conduct.context = 0;
  for (const auto& [name, declaration] : declarations_) {
    if (declaration.kind != Declaration::Kind::function) conduct.context += declaration.hash;
  }
  conduct.context += follow({.names = run.names}).context;
  return conduct;
}

}  // namespace lpeg::peggy
